import { agingLaw, gougeLaw, nagataLaw } from "@gouge/core";
import { simulateFault } from "@gouge/fault-1d";
import { expect, test } from "vitest";
import { threeFunctions } from "../../../test/support/numbers.js";
import { rock } from "./models.js";

const parameters = { a: 0.02, b: 0.01, dc: 0.04, c: 2 };
const [aging, nagata] = [agingLaw(parameters), nagataLaw(parameters)];
const gouge = gougeLaw({ thickness: 4, preconsolidation: 2e8, referenceRate: 1e-10 });

/** The last rows at the centres of the cells on either side of a boundary, and a quarter of the way between them. */
function across(first, second) {
  const { stations, fields } = simulateFault({
    ...rock,
    length: 4000,
    cells: 4,
    law: (x) => (x < 2000 ? first : second),
    initial: { slipRate: 5e-10 },
    porePressure: (x) => x,
    duration: 1e7,
    output: { stations: [1500, 1750, 2500] },
  });
  const [near, between, far] = stations.map((table) =>
    Object.fromEntries(Object.entries(table).map(([name, column]) => [name, column.at(-1)])),
  );
  const mixed = (name) => near[name] + 0.25 * (far[name] - near[name]);
  return { near, between, mixed, fields };
}

test.each([
  ["aging and nagata", aging, nagata],
  ["two laws of a user's", threeFunctions(aging), threeFunctions(nagata)],
  ["gouge and aging", gouge, aging],
  ["one state variable and two", aging, agingLaw({ a: 0.02, b: [0.01, 0.005], dc: [0.01, 0.1] })],
])("between %s, a station has the nearer state, and interpolates the rest", (_, first, second) => {
  const { near, between, mixed } = across(first, second);
  expect([between.state, between.thickness]).toEqual([near.state, near.thickness]);
  for (const name of ["slip", "slipRate", "shearStress", "porePressure"])
    expect(between[name]).toBe(mixed(name));
});

test("within one law, the state is interpolated though its parameters vary", () => {
  const { near, between, mixed } = across(aging, agingLaw({ ...parameters, dc: 0.05 }));
  expect(between.state).toBe(mixed("state"));
  expect(between.state).not.toBe(near.state);
});

test("fields say which cells lack a quantity, and hold 0 there", () => {
  const { values, lacking } = across(gouge, aging).fields;
  expect([lacking, values.thickness.get(0, 3)]).toEqual([{ thickness: [2, 3] }, 0]);
});
