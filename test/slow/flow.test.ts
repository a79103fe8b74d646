import { agingLaw, builtInLaws } from "@gouge/core";
import { createFault, simulateFault } from "@gouge/fault-1d";
import { simulatePlane } from "@gouge/fault-2d";
import { expect, test } from "vitest";
import { gougeFault, rateStateFault } from "../../packages/fault-1d/test/models.js";
import { example, workspace } from "../support/cli.js";
import { largestGap, relativeError, threeFunctions, YEAR } from "../support/numbers.js";
import { SHELF_VALUES } from "../support/shelf.js";

const WATER = { storage: 1e-9, viscosity: 1e-3 };
const VALVE = {
  ...WATER,
  storage: 1e-11,
  permeability: 1e-15,
  pressureScale: 3e7,
  top: "drained",
  inflow: 2e-10,
  valve: { slip: 1, healingTime: 1e9, least: 2e-16, most: 2e-15 },
};
const OPENING = { ...WATER, permeability: 1e-13, dilationSensitivity: 300, top: "drained", inflow: 5e-8 };
const aging = (more) => rateStateFault(agingLaw, { dc: 0.03 }, { cells: 160, ...more });
const gouge = (more) => gougeFault({}, { cells: 160, ...more });
const well = (rate, more) => [{ position: 9000, spread: 400, rate, ...more }];

// The onsets, and the pressure at one place and time, are an independent C code's.
test.each([
  ["a valve", aging({ flow: VALVE }), [314902400, 4153294040], [20125, 4733640000, 1960853.41]],
  [
    "a well",
    aging({ flow: { ...WATER, permeability: 1e-14, wells: well(3e-8, { stop: 3786912000 }) } }),
    [104989899, 1584735610, 3530529500],
    [9125, 4733640000, 6782069.38],
  ],
  [
    "a gouge that opens its own path",
    gouge({ flow: OPENING }),
    [218579516, 3096737600],
    [20125, 4733640000, 4217371.71],
  ],
])(
  "%s has the earthquakes and the pressure of another code",
  (_, options, onsets, [place, time, pressure]) => {
    const output = { stations: [place], times: [time], fields: false };
    const { events, stations, measures } = simulateFault({ ...options, duration: time, output });
    expect(events.length).toBe(onsets.length);
    for (const [k, onset] of onsets.entries())
      expect(relativeError(events[k].time, onset)).toBeLessThan(1e-3);
    expect(relativeError(stations[0].porePressure[0], pressure)).toBeLessThan(3e-3);
    expect(measures.fluidImbalance).toBeLessThan(1e-11);
  },
);

test("diffusion at any rate takes no more evaluations than a dry fault, and leaves cells idle in a rupture", () => {
  const [dry, ...wet] = [0, 1e-16, 1e-12, 1e-10].map((permeability) => {
    const flow = permeability ? { ...WATER, permeability, wells: well(1e-11) } : undefined;
    const run = createFault(
      rateStateFault(agingLaw, { dc: 0.008 }, { cells: 600, duration: 100 * YEAR, flow }),
    );
    let narrow = 0;
    while (!run.done) {
      run.step();
      const { stretch } = run.solver.lean;
      if (stretch && stretch.end - stretch.first < 600) narrow++;
    }
    return { ...run.statistics, narrow };
  });
  expect(dry.narrow).toBeGreaterThan(100);
  for (const { evaluations, narrow } of wet) {
    expect(evaluations / dry.evaluations).toBeLessThan(1.1);
    expect(narrow / dry.narrow).toBeGreaterThan(0.9);
  }
});

test("a gouge fault with every kind of source resumes exactly, from any step", () => {
  const wells = [
    ...well([1e-8, -1e-8], { times: [YEAR, 3 * YEAR] }),
    { position: 30e3, spread: 500, pressure: 1e6, start: 2 * YEAR, stop: 5 * YEAR },
  ];
  const options = gouge({ flow: { ...VALVE, ...OPENING, wells }, duration: 9 * YEAR });
  let run = createFault(options);
  for (let step = 0; !run.done; step++) {
    run.step();
    if (step % 61 === 0 || run.time % YEAR === 0)
      run = createFault(options, JSON.parse(JSON.stringify(run.save())));
  }
  const { events, measures } = simulateFault(options);
  expect(events.length).toBe(1);
  expect([run.events, run.measures]).toEqual([events, measures]);
});

const depth = (x) => Math.min(1, Math.max(0, (x - 15e3) / 3e3));
const HEAT = {
  halfWidth: 0.1,
  heatCapacity: 2.7e6,
  thermalDiffusivity: 1e-6,
  hydraulicDiffusivity: 1e-3,
  pressurisation: 5e4,
};
const SEGALL_RICE = (x) =>
  builtInLaws["segall-rice"]({ a: 0.01 + 0.015 * depth(x), b: 0.015, dc: 0.03, epsilon: 2e-4, thickness: 1 });
const OWN = (x) => ({ ...threeFunctions(SEGALL_RICE(x)), thickness: (theta) => theta ** -2e-4 });

test.each([
  ["a dip", { geometry: "dipping", dip: 60, sense: "thrust" }],
  ["waves", { inertia: "full" }],
  ["heat and a tide", { heat: HEAT, stressing: [{ period: YEAR, normalStress: 1e5 }] }],
  ["a mirrored period", { geometry: "periodic", symmetric: true }],
  ["the full gouge law", { law: gougeFault({ form: "full", openingDamping: 8e6 }).law }],
  [
    "a thickness that is curved in the state",
    {
      law: (x) => builtInLaws.cns({ ...SHELF_VALUES.cns, h: 0.5, creepRate: 3e-13 * 0.1 ** depth(x) }),
      flow: { ...WATER, storage: 1e-7, permeability: 1e-11, top: "drained", wells: well(1e-6) },
      duration: 400 * YEAR,
    },
  ],
  ["a law of plain functions", { law: OWN }],
])("with %s, the first earthquake is that of tight steps on the plain engine", (_, more) => {
  const flow = { ...WATER, permeability: 1e-12, top: "drained", wells: well(1e-7) };
  const options = aging({
    law: SEGALL_RICE,
    flow,
    cells: 96,
    duration: 100 * YEAR,
    stopAfterEvents: 1,
    ...more,
  });
  const [usual, tight] = [{}, { tolerance: 1e-5, vector: false }].map((solver) =>
    simulateFault({ ...options, solver, output: { fields: false } }),
  );
  expect(relativeError(usual.events[0].time, tight.events[0].time)).toBeLessThan(1e-3);
  expect(relativeError(usual.events[0].slip, tight.events[0].slip)).toBeLessThan(1e-2);
  expect(usual.measures.fluidImbalance).toBeLessThan(1e-11);
});

test("with leakage and no permeability to speak of, flow is the coupling `dilatancy`", () => {
  const layer = { storage: 1e-9, drainageTime: 1e6 };
  const [local, flowing] = [{ dilatancy: layer }, { flow: { ...WATER, ...layer, permeability: 1e-30 } }].map(
    (more) => simulateFault(gouge({ ...more, duration: 10 * YEAR })).events[0],
  );
  for (const key of ["time", "slip"]) expect(relativeError(flowing[key], local[key])).toBeLessThan(1e-3);
});

test("a stiff gouge takes implicit steps at about the cost of a dry one, and as exactly under a well", () => {
  const options = gougeFault({ referenceRate: 1e-7 }, { duration: 100 * YEAR });
  const drained = { ...WATER, permeability: 1e-12, top: "drained" };
  const flow = { ...drained, wells: well(1e-7) };
  const [dry, wet, pumped, tight] = [
    {},
    { flow: drained },
    { flow },
    { flow, solver: { tolerance: 1e-5 } },
  ].map((more) => simulateFault({ ...options, ...more }));
  expect(wet.statistics.evaluations / dry.statistics.evaluations).toBeLessThan(1.5);
  expect(pumped.statistics.implicitSteps).toBeGreaterThan(10);
  expect(relativeError(pumped.finalState.slip[20], tight.finalState.slip[20])).toBeLessThan(1e-3);
  expect(pumped.measures.fluidImbalance).toBeLessThan(1e-11);
});

const { gouge: command, json, csv, write } = workspace();

test("a run with flow is lengthened exactly, and its well can be swept", () => {
  const coarse = ["--set", "fault.cells=200", "--set", "friction.dc=20mm"];
  const run = (...more) => command("run", "injection-segall-rice", ...coarse, ...more).status;
  expect(run("--out", "whole")).toBe(0);
  expect(run("--out", "parts", "--set", "duration=50d")).toBe(0);
  expect(run("--out", "parts", "--resume")).toBe(0);
  expect(csv("parts", "station-1.csv")).toEqual(csv("whole", "station-1.csv"));
  const [parts, whole] = ["parts", "whole"].map((folder) => json(folder, "summary.json"));
  expect([parts.fluidStored, parts.peakPorePressure]).toEqual([whole.fluidStored, whole.peakPorePressure]);
  write(
    "swept.toml",
    `${example("injection-segall-rice")}\n[sweep]\n"flow.wells[1].rate" = ["1 um/s", "2 um/s"]\n`,
  );
  expect(command("sweep", "swept.toml", ...coarse, "--out", "swept").status).toBe(0);
  const [weak, strong] = csv("swept", "sweep.csv");
  expect([weak["flow.wells[1].rate"], strong.peakSlipRate > weak.peakSlipRate]).toEqual([1e-6, true]);
});

test("on a plane, wells balance their fluid, and even inflow gives the pressure of a line", () => {
  const { duration, ...fault } = aging({
    duration: 1e6,
    plateRate: 0,
    initial: { slipRate: 1e-20 },
    length: 400,
  });
  const law = agingLaw({ a: 0.02, b: 0.005, dc: 0.01 });
  const flow = { ...WATER, permeability: 1e-13, pressureScale: 2e6, top: "drained" };
  const onPlane = (more) =>
    simulatePlane({ ...fault, law, duration, width: 400, cells: [7, 20], flow: { ...flow, ...more } });
  const wells = [
    { position: [100, 200], spread: 60, rate: 1e-4 },
    { position: [300, 300], spread: 60, pressure: 1e6, stop: 5e5 },
  ];
  expect(onPlane({ wells }).measures.fluidImbalance).toBeLessThan(1e-11);
  const plane = onPlane({ inflow: 1e-6 }).finalState;
  const line = simulateFault({
    ...fault,
    law,
    duration,
    cells: 20,
    flow: { ...flow, inflow: 1e-6 },
  }).finalState;
  const column = plane.porePressure.filter((_, i) => plane.x[i] === plane.x[0]);
  expect(largestGap(column, line.porePressure) / line.porePressure[19]).toBeLessThan(1e-4);
});
