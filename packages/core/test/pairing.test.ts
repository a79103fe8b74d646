import { expect, test } from "vitest";
import { isIrregular } from "../src/verification/chaos.js";
import {
  cyclingPatches,
  intervalChanges,
  meansOf,
  sequenceChanges,
} from "../src/verification/differences.js";

const WIDE = { from: 0, to: 10, width: 10 };
const NARROW = { from: 20, to: 25, width: 5 };

const cycle = (patch, period, more = {}) =>
  Array.from({ length: Math.floor(1000 / period) }, (_, k) => ({
    time: (k + 1) * period,
    duration: 1e-3,
    peakSlipRate: 1,
    slip: 1,
    stressDrop: 1,
    complete: true,
    patches: [{ ...patch, share: 1 }],
    ...more,
  }));
const trial = (...cycles) => ({
  events: cycles.flat().sort((a, b) => a.time - b.time),
  peakSlipRate: 1,
  duration: 1000,
});

test("twin patches that swap their order by a hair have hardly changed", () => {
  const finer = { from: 20.2, to: 24.9, width: 4.7 };
  const [a, b] = [
    trial(cycle(WIDE, 90), cycle(NARROW, 90.001)),
    trial(cycle(WIDE, 90), cycle(finer, 89.999)),
  ];
  expect(sequenceChanges(a, b).onsets).toBeCloseTo(0.002 / 90, 8);
  expect(Math.max(...intervalChanges(a, b))).toBeCloseTo(0.002 / 90, 8);
});

test("patches that trade their cycles have changed, though the onsets are the same", () => {
  const [a, b] = [trial(cycle(WIDE, 90), cycle(NARROW, 70)), trial(cycle(WIDE, 70), cycle(NARROW, 90))];
  expect(sequenceChanges(a, b).onsets).toBeCloseTo(2 / 9, 12);
});

test("the narrower patch is checked too, even across the seam of a periodic fault", () => {
  const [middle, seam] = [
    { from: 10, to: 20, width: 10 },
    { from: 28, to: 3, width: 5 },
  ];
  const [a, b] = [1, 0.8].map((stressDrop) => trial(cycle(middle, 90), cycle(seam, 70, { stressDrop })));
  expect(sequenceChanges(a, b)).toMatchObject({
    onsets: 0,
    recurrence: 0,
    stressDrop: expect.closeTo(0.2, 12),
  });
});

test("a rupture that is still running when a later one has ended is left out", () => {
  const [a, b] = [0, 1].map(() => trial(cycle(WIDE, 90), cycle(NARROW, 90.0001)));
  Object.assign(a.events.at(-2), { complete: false, peakSlipRate: 0.01 });
  b.events.at(-2).peakSlipRate = 2;
  expect(sequenceChanges(a, b).peakSlipRate).toBe(0);
});

test("two regular patches are not irregular together, and the mean recurrence is the widest's own", () => {
  const both = trial(cycle(WIDE, 47), cycle(NARROW, 29 * Math.SQRT2));
  expect(isIrregular(both)).toBe(false);
  expect(meansOf(both, cyclingPatches(both.events)[0]).mean.recurrence).toBe(47);
  const uneven = cycle(NARROW, 40).map((event, k) => ({ ...event, time: event.time + 9 * Math.sin(k * k) }));
  expect(isIrregular(trial(cycle(WIDE, 47), uneven))).toBe(true);
});
