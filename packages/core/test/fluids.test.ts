import { effectiveStress, injectionPressure } from "@gouge/core";
import { expect, test } from "vitest";
import { range, relativeError } from "../../../test/support/numbers.js";

const well = { position: 100, rate: 1.25e-6, storage: 1e-9, diffusivity: 0.1, stop: 8.64e6 };
const pressure = injectionPressure(well);

test.each([4e6, 2e7])("injected pressure obeys the diffusion equation at %f s", (time) => {
  for (const x of [300, 1500, 3300, 4500]) {
    const change = (pressure(x, time + 1e3) - pressure(x, time - 1e3)) / 2e3;
    const curvature = pressure(x + 1, time) - 2 * pressure(x, time) + pressure(x - 1, time);
    expect(relativeError(0.1 * curvature, change)).toBeLessThan(1e-4);
  }
});

test("the fault stores all that was injected", () => {
  const stored = range(-2e4, 2e4, 4001).reduce((sum, x) => sum + 10 * well.storage * pressure(x, 2e7), 0);
  expect(relativeError(stored, well.rate * well.stop)).toBeLessThan(1e-9);
});

test("effective stress is refused where the fault would open", () => {
  expect(effectiveStress(5e7, 2e7)).toBe(3e7);
  expect(() => effectiveStress(5e7, 5e7)).toThrow(/must be below the normal stress/);
});
