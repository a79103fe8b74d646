import { expect, test } from "vitest";
import { builtInLaws } from "../src/index.js";
import {
  COUPLINGS,
  CoupledPoint,
  contactOf,
  coupledColumns,
  couplingsOf,
  kindsIn,
  lonePoint,
  OPTION_NAMES,
  onsetFigures,
  PointWriter,
  talliesOf,
} from "../src/internal.js";

const law = builtInLaws.aging({ a: 0.01, b: 0.015, dc: 1e-5, f0: 0.6, v0: 1e-6 });
const lone = lonePoint(law, contactOf(law, 1e7), 1e7);
const options = {
  heat: { halfWidth: 1e-3, heatCapacity: 2.7e6, thermalDiffusivity: 1e-6 },
  stressing: [
    { period: 100, shearStress: 1 },
    { time: 1, shearStress: 2 },
    { period: 40, shearStress: 4 },
  ],
  porePressure: () => 0,
};
const point = new CoupledPoint(lone, couplingsOf(options, [lone]));

test("a run has the columns, measures and figures that its kinds describe", () => {
  const kinds = kindsIn(options).map(([kind]) => kind);
  const names = (measures) => measures.map(({ name }) => name);
  expect(names(coupledColumns(kinds))).toEqual(["porePressure", "effectiveStress", "temperature"]);
  expect(coupledColumns(point.couplings)).toEqual(coupledColumns(kinds));
  expect(Object.keys(point.actions.measures)).toEqual(names(kinds.flatMap(({ measures = [] }) => measures)));
  expect(onsetFigures(point.couplings, 0)).toEqual({ tidePhases: [-90, -90] });
  expect(kinds[1].figures[0].columns(options.stressing)).toEqual(["tidePhase", "tidePhase2"]);
});

test("the order of the kinds and the keys of their tallies are those that checkpoints hold", () => {
  expect(COUPLINGS.flatMap(({ name, create }) => (create ? name : [])).slice(0, 4)).toEqual([
    "porePressure",
    "dilatancy",
    "stressing",
    "heat",
  ]);
  expect(talliesOf(point.couplings, point.variables)).toEqual([
    { name: "frictionalWork", key: "work", row: 1 },
  ]);
});

test("a column can read any variable", () => {
  const writer = new PointWriter(lone, point);
  const sliding = { slipRate: 1e-6, shearStress: 6e6 };
  writer.write(
    new Float64Array(writer.columns.length),
    0,
    Float64Array.of(1, 2, 3),
    point.actions.around,
    sliding,
  );
  expect(writer.variable("frictionalWork")).toBe(2);
});

test("keys that only a scenario has are no options", () => {
  expect(OPTION_NAMES.SliderOptions.porePressure).toBe(true);
  expect(OPTION_NAMES.SliderOptions).not.toHaveProperty("injection");
  expect(OPTION_NAMES.SliderOptions.stressing).not.toHaveProperty("file");
});
