import { findStages } from "@gouge/lab";
import fc from "fast-check";
import { expect, test } from "vitest";

/** A synthetic record: 1 then 10 µm/s, after which the ram wanders while the normal stress is taken off. */
function driftingRecord(seed, drift) {
  let state = seed;
  const random = () => {
    state = (state * 16807) % 2147483647;
    return state / 2147483647;
  };
  const time = Float64Array.from({ length: 2400 }, (_, i) => (i < 1600 ? i / 20 : 80 + (i - 1600)));
  let [position, wander] = [0, 0];
  const displacement = time.map((now, i) => {
    if (i % 50 === 0) wander = drift * random();
    position += (now <= 60 ? 1e-6 : now <= 80 ? 1e-5 : wander) * (now - (time[i - 1] ?? 0));
    return position + 6e-8 * (random() - 0.5);
  });
  const normalStress = time.map((now) => 2e7 * Math.min(1, 1.2 - now / 1500));
  return { time, displacement, normalStress, friction: time.map(() => 0.6) };
}

test("stages follow one another, however the ram drifts", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e9 }), fc.integer({ min: 1, max: 30 }), (seed, drift) => {
      const stages = findStages(driftingRecord(seed, drift * 1e-8));
      for (const [k, { start, end }] of stages.entries()) {
        expect(end).toBeGreaterThan(start);
        expect(start).toBe(stages[k - 1]?.end ?? 0);
      }
    }),
    { numRuns: 60 },
  );
});

test("drift after the last step is set aside", () => {
  const used = findStages(driftingRecord(7, 4e-8)).filter(({ setAside }) => !setAside);
  expect(used.map(({ velocity, end }) => [Math.round(velocity * 1e6), Math.round(end)])).toEqual([
    [1, 60],
    [10, 80],
  ]);
});
