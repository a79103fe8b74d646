import { expect, test } from "vitest";
import { example, workspace } from "../support/cli.js";
import { relativeError, YEAR } from "../support/numbers.js";

const { gouge, write, read, files, exists } = workspace();
const SEAS = /^(fltst|srfst|global)/;
const namesIn = (folder) => Object.keys(files(folder, SEAS)).sort();
const run = (name, folder, settings = {}, ...flags) => {
  const sets = Object.entries(settings).flatMap(([key, value]) => [
    "--set",
    `${key}=${JSON.stringify(value)}`,
  ]);
  return gouge("run", name, "--out", folder, ...sets, ...flags);
};

function rowsOf(folder, name) {
  const [names, ...rows] = read(folder, name)
    .trim()
    .split("\n")
    .filter((line) => !line.startsWith("#"))
    .map((line) => line.split(" "));
  return rows.map((row) => Object.fromEntries(names.map((column, j) => [column, Number(row[j])])));
}

/** The same columns in the same order, each within a relative error. */
function expectRow(row, expected, within) {
  expect(Object.keys(row)).toEqual(Object.keys(expected));
  for (const [name, value] of Object.entries(expected))
    expect(relativeError(row[name], value), name).toBeLessThan(within);
}

const DIPPING = { "fault.geometry": "dipping", "fault.dip": 30, "fault.sense": "normal" };

// FDRA, as run by C. Cattania and Y. Sun with 25 m cells.
test("a normal fault's files have the columns, signs and values of an entry to BP3", () => {
  const times = [3.4469458074288e8, 8.9460521498954e8];
  const settings = {
    ...DIPPING,
    "fault.cells": 800,
    duration: times[1],
    "output.times": times,
    "output.stations": [7500],
    "output.surface": [-16e3, -1e-3, 1e-3, 16e3],
  };
  expect(run("bp1", "bp3", settings).status).toBe(0);
  expect(namesIn("bp3").join(" ")).toBe(
    "fltst_dp075 global.dat srfst_fn+00 srfst_fn+16 srfst_fn-00 srfst_fn-16",
  );
  const onFault = {
    slip: -1.598046e-5,
    slip_rate: -15.70617,
    shear_stress: -26.75791,
    normal_stress: 49.86826,
  };
  expectRow(rowsOf("bp3", "fltst_dp075")[0], { t: times[0], ...onFault, state: 8.537439 }, 3e-4);
  const onGround = { disp_1: 0.1057004, disp_2: 0.1488994, vel_1: 1.013847e-10, vel_2: 1.255145e-10 };
  expectRow(rowsOf("bp3", "srfst_fn+16")[1], { t: times[1], ...onGround }, 5e-4);
});

// CYCLAPS, as run by P. Dublanchet. Its pressures place its station 488 m from the well.
test("a well's files have the columns and values of an entry to BP6", () => {
  const settings = { "fault.cells": 1000, "output.times": [10_368_000], "output.stations": [20_488, 19_512] };
  expect(run("bp6-aging", "bp6", { ...settings, duration: 10_368_000 }).status).toBe(0);
  const sliding = { t: 10_368_000, slip: 0.1763557, slip_rate: -8.122918, shear_stress: 27.2612 };
  for (const [name, side] of Object.entries({ "fltst_strk+05": 1, "fltst_strk-05": -1 })) {
    const fluid = { pore_pressure: 3.701426, darcy_vel: side * 2.052117e-7 };
    expectRow(rowsOf("bp6", name)[0], { ...sliding, ...fluid, state: 5.602445 }, 1e-3);
  }
});

test("global.dat of a fault that slides steadily holds the plate rate, and μ·V·length", () => {
  const steady = example("bp1", { "b = 0.015": "b = 0.005" }).replace(/\[initial\][^[]*/, "");
  const settings = { ...DIPPING, "fault.cells": 50, duration: YEAR, "output.times": [YEAR] };
  expect(run(write("steady.toml", steady), "steady", settings).status).toBe(0);
  const expected = { t: YEAR, max_slip_rate: -9, moment_rate: -32.03812032e9 * 1e-9 * 40e3 };
  expectRow(rowsOf("steady", "global.dat")[0], expected, 1e-6);
});

test("seas = true alone writes what release 0.1 wrote, even with a well", () => {
  const released = example("bp6-slip", { 'seasLayout = "bp6"': "" });
  const settings = { "fault.cells": 100, duration: 1, "output.stations": [20_500] };
  expect(run(write("released.toml", released), "released", settings).status).toBe(0);
  expect(namesIn("released")).toEqual(["fltst_dp205"]);
  expect(read("released", "fltst_dp205").split("\n").slice(0, 10)).toEqual([
    "# problem=SEAS BP6-QD-S",
    "# code=Gouge",
    "# element_size=400 m",
    "# location=on fault, 20.5 km along it",
    "# Column #1 = Time (s)",
    "# Column #2 = Slip (m)",
    "# Column #3 = Slip rate (log10 m/s; -99 where it is exactly 0)",
    "# Column #4 = Shear stress (MPa)",
    "# Column #5 = State (log10 s)",
    "t slip slip_rate shear_stress state",
  ]);
});

const PROFILES = ["slip", "shear_stress", "normal_stress"];
const SHORT_BP3 = { ...DIPPING, "fault.cells": 160, duration: 100 * YEAR, "output.stations": [7500, 16_000] };

test.each([
  ["dry", {}],
  ["wet", { "porePressure.times": [0, 1e9], "porePressure.values": [1e6, 5e6] }],
])("BP3's profiles of a %s fault agree with its stations", (folder, more) => {
  const times = [10 * YEAR, 100 * YEAR];
  const settings = { ...SHORT_BP3, ...more, "output.times": times, "output.fields.times": times };
  expect(run("bp3", folder, settings).status).toBe(0);
  for (const name of PROFILES) {
    const [axis, names, ...lines] = read(folder, `${name}.dat`)
      .replace(/^#.*\n/gm, "")
      .trim()
      .split("\n");
    const [places, ...rows] = lines.map((line) => line.split(" ").map(Number));
    expect([axis, names, rows.length]).toEqual(["xd", `t max_slip_rate ${name}`, 2]);
    expect(places).toEqual([0, 0, ...Array.from({ length: 81 }, (_, k) => 500 * k)]);
    rows.forEach((row, k) => {
      const { t, max_slip_rate } = rowsOf(folder, "global.dat")[k];
      expectRow({ t: row[0], rate: row[1] }, { t, rate: max_slip_rate }, 1e-6);
      for (const [file, place] of Object.entries({ fltst_dp075: 7500, fltst_dp160: 16_000 }))
        expect(relativeError(row[places.indexOf(place)], rowsOf(folder, file)[k][name])).toBeLessThan(1e-6);
    });
  }
});

test("profiles follow a resumed run, never replace the user's own, and say when the fields lack them", () => {
  const dat = (folder) => files(folder, /\.dat$/);
  run("bp3", "unbroken", SHORT_BP3);
  run("bp3", "halves", { ...SHORT_BP3, duration: 50 * YEAR });
  expect(run("bp3", "halves", SHORT_BP3, "--resume").status).toBe(0);
  expect(dat("halves")).toEqual(dat("unbroken"));
  write("halves/slip.dat", "mine");
  expect(run("bp3", "halves", SHORT_BP3, "--overwrite").stderr).toContain(
    "slip.dat was not written by Gouge",
  );
  const bare = run("bp3", "halves", { ...SHORT_BP3, "output.fields.write": false }, "--overwrite");
  expect(bare.stderr).toContain("goes without slip.dat, shear_stress.dat, normal_stress.dat");
  expect([Object.keys(dat("halves")).sort(), read("halves/slip.dat")]).toEqual([
    ["global.dat", "slip.dat"],
    "mine",
  ]);
});

const GOUGE_THRUST = {
  ...DIPPING,
  "fault.sense": "thrust",
  "output.surface": [-8e3, 1],
  "output.seasLayout": "bp3",
};

test.each([
  ["gouge-fault", { ...GOUGE_THRUST, "fault.cells": 80 }, 20 * YEAR, 6],
  ["bp6-slip", { "fault.cells": 200 }, 0.4 * YEAR, 10],
])(
  "%s resumes to the same bytes, and --overwrite leaves no file behind",
  (name, settings, duration, count) => {
    const [whole, parts] = [`${name}-whole`, `${name}-parts`];
    expect(run(name, whole, { ...settings, duration }).status).toBe(0);
    expect(run(name, parts, { ...settings, duration: duration / 2 }).status).toBe(0);
    expect(run(name, parts, { ...settings, duration }, "--resume").status).toBe(0);
    expect(namesIn(parts)).toHaveLength(count);
    expect(files(parts, SEAS)).toEqual(files(whole, SEAS));
    for (const file of namesIn(whole))
      expect(rowsOf(whole, file).flatMap(Object.values).every(Number.isFinite), file).toBe(true);
    expect(run(name, parts, { ...settings, duration: 1, "output.seas": false }, "--overwrite").status).toBe(
      0,
    );
    expect(namesIn(parts)).toEqual([]);
  },
);

test.each([
  ["bp1", { "output.seasLayout": "bp3" }, /is for a dipping fault, but fault.geometry is "free-surface"/],
  ["bp1", { "output.seasLayout": "bp6" }, /there is no \[injection\]/],
  ["bp1", { ...DIPPING, "output.seasLayout": "bp1" }, /no column for the normal stress/],
  ["bp1", { ...DIPPING, "output.surface": [0] }, /a file for each side of the trace/],
  ["bp1", { ...DIPPING, "output.surface": [100, 200] }, /would both be srfst_fn\+00/],
  ["bp6-aging", { "output.stations": [18_500, 18_510] }, /would both be fltst_strk-15/],
])("%s with %j is refused before any file is written", (name, settings, reason) => {
  expect(run(name, "refused", settings)).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
  expect(exists("refused")).toBe(false);
});
