import { agingLaw, builtInLaws, gougeLaw } from "@gouge/core";
import { analyzeFault, createFault, simulateFault } from "@gouge/fault-1d";
import { simulateSlider } from "@gouge/spring-slider";
import { expect, test } from "vitest";
import { relativeError, YEAR } from "../../../test/support/numbers.js";
import { gougeFault, rateStateFault } from "./models.js";

const bp1 = (more) =>
  rateStateFault(
    agingLaw,
    { dc: 0.008 },
    { cells: 400, initial: { slipRate: 1e-9, shearStress: 26.54612237e6 }, ...more },
  );
const WET = {
  halfWidth: 0.1,
  heatCapacity: 2.7e6,
  thermalDiffusivity: 1e-6,
  hydraulicDiffusivity: 1e-3,
  pressurisation: 5e4,
};

test("a step of shear stress advances BP1's first earthquake as in an independent C code", () => {
  const { events } = simulateFault(
    bp1({ duration: 151 * YEAR, stressing: [{ time: 150 * YEAR, shearStress: 5e5 }] }),
  );
  expect(relativeError(events[0].time, 4749462670)).toBeLessThan(1e-4);
});

test.each([
  [{ period: 2 * YEAR, shearStress: 1e5, normalStress: 3e5 }, 6210015610],
  [{ time: 120 * YEAR, normalStress: -2e6 }, 3805848450],
])("under %o a gouge fault's second earthquake is the independent C code's", (entry, time) => {
  const { events } = simulateFault(
    gougeFault({ form: "reduced" }, { cells: 200, duration: 1.01 * time, stressing: [entry] }),
  );
  expect(relativeError(events[1].time, time)).toBeLessThan(2e-4);
});

test("a profile of stress starts a rupture at the chosen place and time", () => {
  const shearStress = { at: [4e3, 6e3, 8e3], value: [0, 2e7, 0] };
  const [event] = simulateFault(
    bp1({ duration: 101 * YEAR, stressing: [{ time: 100 * YEAR, shearStress }] }),
  ).events;
  expect(event.time).toBe(100 * YEAR);
  expect(Math.abs(event.hypocenter - 6e3)).toBeLessThan(100);
  expect(event.extent).toBeGreaterThan(1e4);
});

// Plates this near the fault make each cell a slider of its own, with the stiffness μ/(2·loadingDistance).
const LONE_CELLS = {
  geometry: "periodic",
  loadedModes: "all",
  loadingDistance: 7.5,
  length: 4e9,
  cells: 4,
  shearModulus: 3e10,
  shearWaveSpeed: 3000,
  plateRate: 1e-6,
};
const gouge = (form) => gougeLaw({ form, thickness: 3e-3, preconsolidation: 1e7 });

test.each([
  ["aging", agingLaw({ a: 0.01, b: 0.018, dc: 1e-5 }), {}],
  ["aging, in implicit steps", agingLaw({ a: 0.01, b: 0.018, dc: 1e-5 }), { method: "implicit" }],
  [
    "flash heating that feels T",
    builtInLaws["flash-warm"]({ a: 0.01, b: 0.018, dc: 1e-5, fw: 0.4, vw: 0.1, tw: 500 }),
    {},
  ],
  ["reduced gouge, on the plain engine", gouge("reduced"), { vector: false }],
  ["full gouge", gouge("full"), {}],
])("cells that do not interact are sliders, with every coupling at once: %s", (_, law, solver) => {
  const heatAt = (share) => ({
    halfWidth: 1e-4 * (1 + 3 * share),
    heatCapacity: 2.7e6 * (1 + share),
    thermalDiffusivity: 1e-6,
    hydraulicDiffusivity: 1e-6 + 1e-4 * share,
    pressurisation: 3e5 * (1.2 - share),
    temperature: 300 + 50 * share,
  });
  const shared = {
    law,
    normalStress: 1e7,
    initial: { slipRate: 5e-7 },
    porePressure: (_x, time) => 100 * time,
    dilatancy: law.dilationRate && { storage: 1e-8, drainageTime: 1 },
    stressing: [{ period: 170, shearStress: 2e4, normalStress: 1e4 }],
  };
  const positions = [0.5e9, 2.5e9];
  const heat = Object.fromEntries(
    Object.keys(heatAt(0)).map((key) => [key, (x) => heatAt((x - 0.5e9) / 3e9)[key]]),
  );
  const output = { times: [300] };
  const { stations } = simulateFault({
    ...shared,
    ...LONE_CELLS,
    heat,
    duration: 300,
    output: { ...output, stations: positions },
    solver: { tolerance: 1e-6, ...solver },
  });
  positions.forEach((x, k) => {
    const own = heatAt((x - 0.5e9) / 3e9);
    const { series, events } = simulateSlider({
      ...shared,
      heat: own,
      stiffness: 2e9,
      damping: 5e6,
      loading: [{ velocity: 1e-6, duration: 300 }],
      output,
    });
    expect(events.length).toBeGreaterThan(0);
    for (const name of ["slip", "shearStress", "porePressure"])
      expect(relativeError(stations[k][name][0], series[name][0]), name).toBeLessThan(1e-4);
    expect(
      relativeError(stations[k].temperature[0] - own.temperature, series.temperature[0] - own.temperature),
    ).toBeLessThan(1e-4);
  });
});

test("heat does not shorten the steps between earthquakes, and by itself changes nothing", () => {
  const [dry, warm, wet] = [
    undefined,
    { ...WET, halfWidth: 1e-4, pressurisation: 0 },
    { ...WET, halfWidth: 1e-4 },
  ].map((heat) => simulateFault(bp1({ cells: 200, duration: 150 * YEAR, heat })));
  expect(warm.series.maxSlipRate).toEqual(dry.series.maxSlipRate);
  expect(wet.peaks.peakPorePressure).toBeGreaterThan(0);
  expect(wet.statistics.steps).toBeLessThan(1.02 * dry.statistics.steps);
});

test("heat that varies along the fault gives what uniform heat does, where it is the same", () => {
  const far = { at: [39e3, 40e3], value: [WET.halfWidth, 0.9 * WET.halfWidth] };
  const [uniform, varying] = [WET, { ...WET, halfWidth: far }].map((heat) =>
    simulateFault(rateStateFault(agingLaw, {}, { cells: 160, heat })),
  );
  expect(uniform.peaks.peakPorePressure).toBeGreaterThan(1e5);
  for (const name of ["peakTemperature", "peakPorePressure"])
    expect(relativeError(varying.peaks[name], uniform.peaks[name]), name).toBeLessThan(1e-4);
  expect(relativeError(varying.events[0].slip, uniform.events[0].slip)).toBeLessThan(1e-4);
});

test("a heated earthquake resumes exactly", () => {
  const stressing = [{ time: 100 * YEAR, shearStress: { at: [4e3, 6e3, 8e3], value: [0, 2e7, 0] } }];
  const options = bp1({ cells: 100, duration: 100 * YEAR + 30, heat: WET, stressing });
  let run = createFault(options);
  for (let step = 0; !run.done; step++) {
    run.step();
    if (step % 97 === 0 || run.time === 100 * YEAR)
      run = createFault(options, JSON.parse(JSON.stringify(run.save())));
  }
  const { events, peaks } = simulateFault(options);
  expect(peaks.peakTemperature).toBeGreaterThan(350);
  expect([run.events, run.peaks]).toEqual([events, peaks]);
});

test("grid advice counts the weakening by pressurisation", () => {
  const heat = {
    ...WET,
    halfWidth: 1e-3,
    thermalDiffusivity: 0,
    hydraulicDiffusivity: 0,
    pressurisation: 2e5,
  };
  const { shearModulus, ...rest } = bp1({ heat });
  // Adiabatic and undrained, the stress falls by f²σΛ/(C·√(2π)·w) for each metre, with f at the plate rate.
  const slope = ((0.6 + 0.005 * Math.log(1e3)) ** 2 * 5e7 * 2e5) / (2.7e6 * Math.sqrt(2 * Math.PI) * 1e-3);
  const { cohesiveZone } = analyzeFault({ ...rest, shearModulus });
  expect(relativeError(cohesiveZone, shearModulus / (slope + (0.015 * 5e7) / 0.008))).toBeLessThan(1e-3);
  expect(createFault(bp1({ heat })).warnings).toEqual([expect.stringMatching(/too coarse/)]);
});
