import { mkdirSync, readFileSync } from "node:fs";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import * as zarr from "zarrita";
import { example, workspace } from "./support/cli.js";
import { largestGap } from "./support/numbers.js";

const space = workspace();
const { gouge, write, json, csv, read, exists } = space;
const smallFault = (changes = {}) =>
  example("gouge-fault", { "cells = 400": "cells = 80", "1000 yr": "20 yr", ...changes });

test("a run writes its series, catalogue, summary and report, and is quiet in a pipe", () => {
  const { status, stdout, stderr } = gouge("run", "stick-slip", "--out", "first");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/sticks and slips: 4 events/);
  const summary = json("first", "summary.json");
  expect(summary).toMatchObject({
    formatVersion: 1,
    status: "complete",
    regime: "stick-slip",
    scenario: { friction: { thickness: 0.003, eta1: 0.015 } },
  });
  expect(csv("first", "events.csv").map(({ time }) => time)).toEqual(summary.events.map(({ time }) => time));
  expect(read("first", "series.csv").split("\n")[0]).toBe(
    "time,slip,slipRate,shearStress,normalStress,friction,state,thickness,loadPoint",
  );

  gouge("run", write("resolved.json", JSON.stringify(summary.scenario)), "--out", "again");
  expect(read("again", "series.csv")).toBe(read("first", "series.csv"));
  const page = read("first", "report.html");
  expect(gouge("report", "first").status).toBe(0);
  expect(read("first", "report.html") === page).toBe(true);
});

test("earlier results are never replaced unasked, and other files never at all", () => {
  for (const _ of [1, 2]) gouge("run", "creep");
  expect([exists("results", "creep", "summary.json"), exists("results", "creep-2", "summary.json")]).toEqual([
    true,
    true,
  ]);
  write("results/creep/notes.txt", "mine");
  expect(gouge("run", "stick-slip", "--out", "results/creep")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/already holds results.*--overwrite/),
  });
  expect(json("results", "creep", "summary.json").regime).toBe("creep");
  expect(gouge("run", "stick-slip", "--out", "results/creep", "--overwrite").status).toBe(0);
  expect([json("results", "creep", "summary.json").regime, read("results", "creep", "notes.txt")]).toEqual([
    "stick-slip",
    "mine",
  ]);
});

test("scenario files read alike however they were saved", () => {
  const text = example("stick-slip");
  const micro = text.replaceAll("um/s", "µm/s");
  const forms = [
    text,
    `\ufeff${micro.replaceAll("\n", "\r\n")}`,
    Buffer.from(`\ufeff${micro}`, "utf16le"),
    Buffer.from(micro, "latin1"),
    text.replace("um/s", "μm/s"),
    JSON.stringify(parse(text)),
  ];
  const [clean, ...others] = forms.map(
    (form) => gouge("stability", write("form.toml", form), "--json").stdout,
  );
  expect(JSON.parse(clean).criticalStiffness).toBeCloseTo(4.5714e9, -6);
  expect(others).toEqual(others.map(() => clean));
});

describe("bad input exits with 2, names its cause, and touches nothing", () => {
  test.each([
    [
      "a typo",
      example("stick-slip", { thickness: "thicknes" }),
      /friction: unknown key thicknes\. Did you mean thickness\?/,
    ],
    [
      "a unit of the wrong kind",
      example("stick-slip", { "3 mm": "3 MPa" }),
      /friction\.thickness: must be a length.*is a stress/,
    ],
    ["a missing key", example("stick-slip", { 'normalStress = "10 MPa"': "" }), /normalStress: is missing/],
    ["a unit without quotes", example("stick-slip", { '"10 MPa"': "10 MPa" }), /Line 4 .*go in quotes/s],
    [
      "a law that is not known",
      example("stick-slip", { '"gouge"': '"ageing"' }),
      /friction\.law: .*Did you mean aging\?/,
    ],
    [
      "a hold with no end",
      example("stick-slip", { '"1 um/s"': "0", duration: "slip", "2000 s": "1 mm" }),
      /loading\[1\] needs a duration/,
    ],
    ["too many cells", smallFault({ "cells = 80": "cells = 1000000000" }), /fault\.cells: .*262144/],
    [
      "too many rows",
      `${example("stick-slip")}[output]\ntimes = { from = 0, to = 1, count = 1e9 }`,
      /output\.times: count .*2000000/,
    ],
    ["a row beyond the end", `${example("stick-slip")}[output]\ntimes = [3000]`, /beyond the end of the run/],
    ["a station off the fault", smallFault({ "25 km": "45 km" }), /45000 m, which is not on the fault/],
    ["too large a file", `# ${"x".repeat(17 * 2 ** 20)}`, /limit of 16 MB/],
    ["a newer format", `formatVersion = 9\n${example("creep")}`, /Install a newer one/],
  ])("%s", (_, text, message) => {
    expect(gouge("run", write("bad.toml", text), "--out", "bad")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
    expect(exists("bad")).toBe(false);
  });

  test("a missing file, a wrong flag, and a folder that cannot be made", () => {
    expect(gouge("run", "stick-slop")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Did you mean stick-slip\?/),
    });
    expect(gouge("run", "creep", "--ot", "x")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--out/),
    });
    expect(gouge("run", "creep", "--out", `${write("file", "")}/x`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/not a folder/),
    });
  });
});

test("a run that cannot go on exits with 1, and its output up to there is whole", () => {
  const { status, stderr } = gouge(
    "run",
    write("runaway.toml", example("stick-slip", { '"5 MPa*s/m"': "0" })),
    "--out",
    "runaway",
  );
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^Error: At time 35\.\d+ s: .*Set damping[^\n]*\n$/),
  ]);
  expect(json("runaway", "summary.json")).toMatchObject({
    status: "failed",
    message: expect.stringMatching(/damping/),
  });
  expect(csv("runaway", "series.csv").at(-1).time).toBe(json("runaway", "summary.json").time);
});

test.each([
  ["MPa given as Pa", example("creep", { '"10 MPa"': "10" }), /normalStress is 10 Pa.*write "10 MPa"/],
  ["mm given as m", example("creep", { '"3 mm"': "3" }), /thickness is 3 m.*write "3 mm"/],
  ["a coarse grid", smallFault({ "cells = 80": "cells = 20" }), /too coarse.*cells = 68/],
])("doubtful input runs, with a warning: %s", (_, text, warning) => {
  expect(gouge("run", write("doubtful.toml", text))).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(warning),
  });
});

test("a profile file, segments and a load-point file give what their plain equivalents do", () => {
  mkdirSync(space.path("inputs"));
  write("inputs/n.csv", "Site A\r\nDepth (km);Confinement\r\n18;0,2\r\n15;1,0\r\n");
  const inline = '{ at = ["15 km", "18 km"], value = [1, 0.2] }';
  const segment =
    '\n[[segments]]\nfrom = 0\nto = "10 km"\nfriction = { law = "gouge", form = "reduced", confinement = 1, thickness = 4, referenceRate = 1e-10 }';
  const texts = [
    smallFault(),
    smallFault({ [inline]: '{ file = "n.csv" }' }),
    smallFault({ [inline]: '{ at = [9999, "10 km", "15 km", "18 km"], value = [0.3, 1, 1, 0.2] }' }) +
      segment,
  ];
  const series = texts.map((text, k) => {
    expect(gouge("run", write("inputs/fault.toml", text), "--out", `profile-${k}`).stderr).toMatch(
      k === 1 ? /"Depth \(km\)" \(km\) and "Confinement"/ : /^$/,
    );
    return read(`profile-${k}`, "series.csv");
  });
  expect(series.map((text) => text === series[0])).toEqual([true, true, true]);

  write("inputs/path.txt", "time (s)\tdisplacement (mm)\n0\t0\n2000\t2\n");
  gouge(
    "run",
    write(
      "inputs/path.toml",
      `${example("stick-slip").split("[[loading]]")[0]}[loadPoint]\nfile = "path.txt"`,
    ),
    "--out",
    "path",
  );
  expect(json("path", "summary.json").recurrence).toBeCloseTo(544.38, 1);
});

test("a prescribed pore pressure is linear between its times", () => {
  const extra =
    '\n[porePressure]\ntimes = [0, "1 yr"]\nvalues = [0, { at = [0, "40 km"], value = [0, "8 MPa"] }]';
  gouge(
    "run",
    write("wet.toml", smallFault({ "stations = [": 'times = ["0.5 yr", "2 yr"]\nstations = [' }) + extra),
    "--out",
    "wet",
  );
  expect(
    largestGap(
      csv("wet", "station-3.csv").map(({ porePressure }) => porePressure),
      [2.5e6, 5e6],
    ),
  ).toBeLessThan(1e-6);
});

test("fields open in another Zarr reader, and SEAS files hold the stations in the benchmarks' units", async () => {
  const text = example("bp1", {
    "cells = 1600": "cells = 80",
    "8 mm": "40 mm",
    "3000 yr": "200 yr",
    '"20 km"]': '"20.25 km"]\nfields = { every = 1, precision = "double" }',
  });
  expect(gouge("run", write("seas.toml", text), "--out", "seas").status).toBe(0);
  const store = {
    get: async (key) =>
      exists("seas", "fields.zarr", key) ? readFileSync(space.path("seas", "fields.zarr", key)) : undefined,
  };
  const [time, slipRate] = await Promise.all(
    ["time", "slipRate"].map((name) => zarr.open.v2(zarr.root(store).resolve(name), { kind: "array" })),
  );
  const station = csv("seas", "station-3.csv");
  expect(slipRate.attrs).toMatchObject({ units: "m s-1", _ARRAY_DIMENSIONS: ["time", "position"] });
  expect([...(await zarr.get(time)).data]).toEqual(station.map((row) => row.time));
  expect([...(await zarr.get(slipRate, [null, 40])).data]).toEqual(station.map((row) => row.slipRate));

  const [names, ...rows] = read("seas", "fltst_dp075")
    .trim()
    .split("\n")
    .filter((line) => !line.startsWith("#"));
  const { time: t, slip, slipRate: rate, shearStress, state } = csv("seas", "station-2.csv").at(-1);
  expect(names).toBe("t slip slip_rate shear_stress state");
  expect(rows.at(-1).split(" ").map(Number)).toEqual([
    t,
    slip,
    Math.log10(rate),
    shearStress / 1e6,
    Math.log10(state),
  ]);
});
