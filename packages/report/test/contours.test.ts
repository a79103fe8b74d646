import { expect, test } from "vitest";
import { slipContours } from "../src/fields/contours.js";

test("an event that lasts a few roundings of a late time still has its few contours", () => {
  const [start, rounding] = [2 ** 33, 2 ** -19];
  const frames = [0, 1, 2].map((k) => ({ time: start + k * rounding, maxSlipRate: 1, slip: [k, k] }));
  const fields = { position: [0, 1], frames, framesBetween: () => frames };
  const events = [{ time: start, duration: 1, slip: 2 }];
  const { lines } = slipContours(fields, events, { label: "Position" });
  expect(lines).toHaveLength(2);
  for (const { x } of lines) {
    expect(x.length / 3).toBeGreaterThan(10);
    expect(x.length / 3).toBeLessThan(60);
    expect(x).toEqual(x.toSorted((a, b) => a - b));
  }
});
