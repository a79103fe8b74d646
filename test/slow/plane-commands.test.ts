import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { storedFields } from "../../packages/cli/src/store/fields-store.js";
import { workspace } from "../support/cli.js";
import { relativeError } from "../support/numbers.js";

const { gouge, write, json, csv, read, files, path } = workspace();
const DISC = `[[segments]]
centre = ["290 m", "260 m"]
radius = "200 m"
friction = { a = 0.004 }`;
const scenario = (name, { a = "0.016", segments = DISC, rest = "" } = {}) =>
  write(
    `${name}.toml`,
    `model = "fault-2d"
normalStress = "25 MPa"
duration = "1 yr"
[friction]
law = "aging"
a = ${a}
b = 0.01
dc = "0.53 mm"
${segments}
[initial]
slipRate = 5e-10
[fault]
geometry = "finite"
length = "600 m"
width = "540 m"
cells = [27, 25]
shearModulus = "32 GPa"
shearWaveSpeed = 3464
plateRate = 1e-9
${rest}`,
  );
const disc = scenario("disc", { rest: "[output]\nstations = [[200, 370]]\nseas = true" });
const ok = (...args) => {
  const result = gouge(...args);
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
};
const onsetIn = (folder) => json(folder, "summary.json").events[0].time;

test("a run states its memory, and one that is lengthened gives the same files", () => {
  expect(ok("run", disc, "--set", "output.vtk=true", "--out", "whole")).toMatch(/about [\d.]+ MB of memory/);
  const midway = onsetIn("whole") + 0.5;
  ok("run", disc, "--set", `duration=${midway}`, "--out", "parts");
  ok("run", disc, "--set", "output.vtk=true", "--resume", "--out", "parts");
  const outputs = /^(?!checkpoint)/;
  expect(files("parts", outputs)).toEqual(files("whole", outputs));
  const page = read("whole", "report.html");
  ok("report", "whole");
  expect(read("whole", "report.html")).toBe(page);
});

test("the maps, the VTK images and the SEAS files hold what the tables do", () => {
  const maps = [...storedFields(path("whole", "fields.zarr"))].at(-1);
  expect(json("whole", "fields.zarr", "slip", ".zattrs")._ARRAY_DIMENSIONS).toEqual(["time", "z", "x"]);
  const cell = csv("whole", "final-state.csv")[3 * 27 + 5];
  expect([maps.x[5], maps.z[3], maps.values.slip.get(maps.time.length - 1, 3, 5)]).toEqual([
    cell.x,
    cell.z,
    Math.fround(cell.slip),
  ]);
  const image = read("whole", "fields-vtk", readdirSync(path("whole", "fields-vtk")).sort().at(-1));
  const bytes = Buffer.from(image.match(/Name="slip" format="binary">([^<]*)/)[1], "base64");
  expect(bytes.readFloatLE(4 * (1 + (24 - 3) * 27 + 5))).toBe(Math.fround(cell.slip));
  const lines = read("whole", "fltst_strk-100dp+100").trim().split("\n");
  expect(lines).toContain("t slip_2 slip_3 slip_rate_2 slip_rate_3 shear_stress_2 shear_stress_3 state");
  const { time, slip, slipRate, shearStress, state } = csv("whole", "station-1.csv").at(-1);
  expect(lines.at(-1).split(" ").map(Number)).toEqual([
    time,
    slip,
    0,
    Math.log10(slipRate),
    -99,
    shearStress / 1e6,
    0,
    Math.log10(state),
  ]);
});

test("a disc, an expression and a file in any order are the same fault", () => {
  const rows = csv("whole", "final-state.csv").map(({ x, z }) => [
    z / 1000,
    Math.hypot(x - 290, z - 260) < 200 ? 0.004 : 0.016,
    x,
  ]);
  write("a.csv", `Depth (km),a,x [m]\n${rows.toReversed().join("\n")}`);
  write("bare.csv", rows.map(([, a]) => a).join("\n"));
  const verdictOf = (a) =>
    JSON.parse(ok("stability", scenario("other", { a, segments: "" }), "--json")).patches;
  const [{ area, criticalLength }] = JSON.parse(ok("stability", disc, "--json")).patches;
  for (const a of [
    '{ expression = "0.016 - 0.012*step(200^2 - (x - 290)^2 - (z - 260)^2)" }',
    '{ file = "a.csv" }',
    '{ file = "bare.csv" }',
  ])
    expect(verdictOf(a)).toMatchObject([{ area, criticalLength: expect.closeTo(criticalLength, 4) }]);
  write("holed.csv", `z (km),a,x\n${rows.slice(1).join("\n")}`);
  expect(gouge("run", scenario("holed", { a: '{ file = "holed.csv" }' })).stderr).toMatch(
    /674 rows for 27 values of x and 25 of z/,
  );
});

test("a run starts where another ended, and is compared with it", () => {
  ok("run", disc, "--set", 'duration="0.1 yr"', "--out", "early");
  const later = write("later.toml", read(disc).replace("slipRate = 5e-10", 'from = "early"'));
  expect(ok("compare", disc, later, "--out", "both")).toMatch(/Magnitude/);
  expect(relativeError(onsetIn("both/run-b") + 0.1 * 31557600, onsetIn("whole"))).toBeLessThan(2e-3);
});

test("its law is converted and upscaled, and a material is put onto it", () => {
  const varied = scenario("varied", { a: '{ expression = "0.016 + x/1e6 + z/2e5" }' });
  ok("convert", varied, "--to", "gouge", "--form", "reduced", "--out", "gouge.toml");
  ok("upscale", "gouge.toml", "--factor", "2", "--out", "twice.toml");
  const [before, after] = [varied, "twice.toml"].map(
    (file) => JSON.parse(ok("stability", file, "--json")).profile,
  );
  const worst = (name, factor) =>
    Math.max(...before[name].map((value, k) => relativeError(after[name][k], factor * value)));
  expect([worst("a", 1), worst("dc", 2)]).toEqual(Array(2).fill(expect.closeTo(0, 3)));
  expect(ok("upscale", "stick-slip", "--onto", disc, "--out", "onto.toml")).toMatch(
    /weakening part: .*\n.*cells of 22.2 m/,
  );
});

test("verify halves the cells both ways", () => {
  const creeping = ["--set", "segments[1].friction.a=0.012", "--set", "fault.cells=[9,8]", "--json"];
  const { runs } = JSON.parse(gouge("verify", disc, ...creeping).stdout);
  expect(runs.at(-1).settings).toMatchObject({ "fault.cells[1]": 18, "fault.cells[2]": 16 });
});

test.each([
  ["fault.dip=60", /fault.dip: cannot be 60: a plane is vertical/],
  ["fault.geometry=dipping", /normal stress.*use fault-1d/],
  ["fault.inertia=full", /quasi-dynamic.*For waves, use fault-1d/],
  ["fault.cells=40", /pair \[along strike, in depth\]/],
  ["fault.cells=[3000,3000]", /limit of 524288/],
  ["segments[1].from=[0,0]", /needs from and to, for a rectangle, or centre and radius/],
  ['friction.b={ expression = "sqrt(300 - z)" }', /undefined at x = 11.1111 m, z = 313.2 m/],
  ["injection={ rate = 1e-6, storage = 1e-9, diffusivity = 0.1 }", /give the well to \[flow\]/],
])("%s is refused with the reason", (setting, reason) => {
  expect(gouge("run", disc, "--set", setting)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(reason),
  });
});
