import { agingLaw, builtInLaws, gougeLaw, injectionPressure, nagataLaw, theory } from "@gouge/core";
import { analyzeFault, createFault, simulateFault } from "@gouge/fault-1d";
import { createOedometer, createShearTest, readRecord } from "@gouge/lab";
import { createSlider, simulateSlider } from "@gouge/spring-slider";
import { afterEach, expect, test, vi } from "vitest";

const RATES = { a: 0.01, b: 0.005, dc: 0.01 };
const LAYER = { thickness: 3e-3, preconsolidation: 1e7 };
const point = { law: agingLaw(RATES), normalStress: 1e7, loading: [{ velocity: 1e-6, duration: 10 }] };
const slider = { ...point, stiffness: 1e10 };
const fault = {
  law: point.law,
  normalStress: 1e7,
  geometry: "finite",
  length: 100,
  cells: 8,
  shearModulus: 3e10,
  shearWaveSpeed: 3e3,
  plateRate: 1e-9,
  duration: 1e5,
};
const printed = () => vi.spyOn(console, "warn").mockImplementation(() => {}).mock.calls;
afterEach(() => vi.restoreAllMocks());

test.each([
  ["dampng", "damping", () => createSlider({ ...slider, dampng: 5e6 })],
  ["tolerance", "solver.tolerance", () => createSlider({ ...slider, tolerance: 1e-3 })],
  [
    "loading.normalstress",
    "normalStress",
    () =>
      createShearTest({
        ...point,
        loading: [1, 2].map((duration) => ({ velocity: 1e-6, duration, normalstress: 1 })),
      }),
  ],
  ["output.fields.strid", "stride", () => createFault({ ...fault, output: { fields: { strid: 2 } } })],
  [
    "cycle",
    "cycles",
    () => createOedometer({ law: gougeLaw(LAYER), loading: [{ normalStress: 1e6, duration: 1 }], cycle: 2 }),
  ],
])("the unknown option %s gets one warning, which offers %s", (name, nearest, create) => {
  expect(create().warnings).toEqual([
    `The option ${name} is not known, and is ignored. Did you mean ${nearest}?`,
  ]);
});

test("an unknown option changes no number", () => {
  expect(simulateSlider({ ...slider, dampng: 5e6 }).series).toEqual(simulateSlider(slider).series);
});

test("a misspelt parameter of a law is printed once, and listed by the run", () => {
  const calls = printed();
  const { warnings } = createFault({ ...fault, law: () => agingLaw({ ...RATES, F0: 0.5 }) });
  expect(warnings).toEqual(["The law's parameter F0 is not known, and is ignored. Did you mean f0?"]);
  expect(calls).toEqual([[`Gouge: ${warnings[0]}`]]);
  expect(createShearTest({ ...point, law: gougeLaw({ ...LAYER, alfa: 1 }) }).warnings.join()).toMatch(
    /alfa.*alpha\?/,
  );
  expect(createShearTest({ ...point, law: agingLaw({ ...RATES, c: 1 }) }).warnings.join()).toMatch(
    /c is not known.* Known: a, b, dc/,
  );
  expect(createShearTest({ ...point, law: nagataLaw({ ...RATES, c: 1 }) }).warnings).toEqual([]);
});

test("calls with no list of warnings print theirs, and a record lists its own", async () => {
  const calls = printed();
  injectionPressure({ position: 0, rate: 1, storage: 1, diffusivity: 1, stopp: 5 });
  analyzeFault({ ...fault, symetric: true });
  expect(calls.join()).toMatch(/stopp.*stop\?.*symetric.*symmetric\?/);
  const rows = Array.from({ length: 10 }, (_, i) => `${2 ** i},${1 - i / 20}`);
  const record = await readRecord(new TextEncoder().encode(["stress (kPa),void ratio", ...rows].join("\n")), {
    unit: {},
  });
  expect(record.warnings.join()).toMatch(/unit is not known.*units\?/);
});

test("a normal stress that takes the time is warned of on a fault, and refused on a slider", () => {
  const warned = (normalStress) =>
    /function of time/.test(createFault({ ...fault, normalStress }).warnings.join());
  expect(
    [(t) => 1e7 + t, (_, when) => (when > 5 ? 2e7 : 1e7), (x, time = 0) => 1e7 + x + time].map(warned),
  ).toEqual([true, true, true]);
  expect([(depth) => 1e7 + depth, (top) => 1e7 + top, () => 1e7].map(warned)).toEqual([false, false, false]);
  expect(() => createSlider({ ...slider, normalStress: (t) => 1e7 + t })).toThrow(
    "give a loading stage its own",
  );
});

const R = [
  [0, 0, 1e-3],
  [0, 0, 2e-3],
  [1e-3, 2e-3, 1e-5],
];
const MATERIAL = { preconsolidation: 1e7 };
test.each(
  Object.entries({
    "a slider": (list) =>
      simulateSlider({
        ...slider,
        law: nagataLaw({ a: 0.02, b: list([0.005, 0.003]), dc: list([1e-5, 1e-4]), c: list([1, 0.5]) }),
        initial: { slipRate: 1e-6, state: list([100, 90]) },
        loading: { time: list([0, 5, 10]), displacement: list([0, 5e-6, 2e-5]) },
        output: { times: list([1, 9]) },
      }).series,
    "a fault": (list) =>
      simulateFault({
        ...fault,
        law: agingLaw({ a: 0.02, b: list([0.005, 0.003]), dc: list([0.01, 0.1]) }),
        normalStress: { at: list([0, 100]), value: list([1e7, 2e7]) },
        initial: { slipRate: 1e-9, state: list([1e6, 1e7]) },
        output: { stations: list([10, 50]), times: list([1, 1e5]) },
      }).stations,
    "a law's text": (list) => builtInLaws.aging.text({ b: list([1, 2]) }),
    "the kinematics": (list) => [
      theory.deformationGradient(list(R[2]), 1),
      theory.spin(list(R[2]), 1),
      theory.elasticRotation(R.map(list), 1),
    ],
    "the layer": (list) =>
      ["tractions", "layerPotential", "lateralStress", "isConvex"].map((name) =>
        theory[name](MATERIAL, list(R[2]), 0),
      ),
    "the tensors": (list) => theory.camClayStress(MATERIAL, R.map(list), 0),
  }),
)("a Float64Array is as good as a list for %s", (_, compute) => {
  expect(compute((values) => Float64Array.from(values))).toEqual(compute((values) => values));
});
