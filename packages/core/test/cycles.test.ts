import { cycleStatistics, wholeRuptures } from "@gouge/core";
import { EventDetector, eventLevels, Summit } from "@gouge/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../../test/support/numbers.js";

const rupture = (time, size, measure = "zoneShare") => ({
  time,
  [measure]: size,
  stressDrop: size,
  slip: 2 * size,
  complete: true,
});

test.each(["zoneShare", "extent"])("small ruptures leave the cycle of whole ones alone, by %s", (measure) => {
  const small = fc.array(
    fc.tuple(fc.integer({ min: 1, max: 999 }), fc.double({ min: 0.01, max: 0.7, noNaN: true })),
  );
  fc.assert(
    fc.property(small, (others) => {
      const events = [
        ...range(0, 1000, 11).map((time) => rupture(time, 0.95, measure)),
        ...others.map(([time, size]) => rupture(time, size, measure)),
      ].sort((a, b) => a.time - b.time);
      const found = cycleStatistics(events);
      expect(found).toMatchObject({ stressDrop: 0.95, slip: 1.9, partialEvents: others.length });
      expect(found.recurrence).toBeCloseTo(100, 9);
    }),
  );
});

test("ruptures that all break little of the zone are all partial", () => {
  const events = [0, 7, 14].map((time) => rupture(time, 0.3));
  expect(wholeRuptures(events)).toEqual([false, false, false]);
  expect(cycleStatistics(events)).toMatchObject({ recurrence: null, partialRecurrence: 7 });
});

test("the time above the threshold leaves out a lull and the tail", () => {
  const detector = new EventDetector(eventLevels(1));
  // log10 of the speed, which crosses 0 at 0.5, 2.5, 4.5 and 5.5, and ends the event at 104.
  const samples = [
    [0, -1],
    [1, 1],
    [2, 1],
    [3, -1],
    [4, -1],
    [5, 1],
    [6, -1],
    [202, -3],
  ];
  for (const [time, log] of samples) detector.observe(time, 10 ** log);
  expect(detector.timing().timeAboveThreshold).toBeCloseTo(3, 12);
  expect(detector.timing().duration).toBeCloseTo(103.5, 9);
});

test("a smooth peak is found between steps, and a jump is not overshot", () => {
  const highest = (samples) => {
    const summit = new Summit();
    return Math.max(...samples.map(([time, value]) => summit.observe(time, value, value)));
  };
  fc.assert(
    fc.property(fc.double({ min: 0, max: 0.2, noNaN: true }), (shift) => {
      const samples = range(-1, 1, 11).map((time) => [time, Math.cos(time + shift + 0.003)]);
      expect(Math.abs(highest(samples) - 1)).toBeLessThan(1e-4);
    }),
  );
  expect(
    highest([
      [0, 1],
      [1, 100],
      [2, 99],
    ]),
  ).toBe(100);
});
