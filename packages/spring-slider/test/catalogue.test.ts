import { agingLaw, builtInLaws } from "@gouge/core";
import { interpolate } from "@gouge/core/internal";
import { createSlider, simulateSlider } from "@gouge/spring-slider";
import fc from "fast-check";
import { expect, test } from "vitest";
import { logUniform, relativeError, uniform } from "../../../test/support/numbers.js";
import { tidePhases } from "../../core/src/couplings/stressing.js";

const STICK_SLIP = {
  law: agingLaw({ a: 0.01, b: 0.015, dc: 1e-5 }),
  normalStress: 1e7,
  stiffness: 2e9,
  damping: 5e6,
  initial: { slipRate: 5e-7 },
  loading: [{ velocity: 1e-6, duration: 1200 }],
};
const HEAT = { halfWidth: 1e-4, heatCapacity: 2.7e6, thermalDiffusivity: 1e-6 };

test("a tide is the cosine of its phase, which is negative while it rises", () => {
  fc.assert(
    fc.property(logUniform(1, 1e8), uniform(-720, 720), uniform(0, 1000), (period, phase, turns) => {
      const [got] = tidePhases([{ time: 0 }, { period, phase }], turns * period);
      const angle = 2 * Math.PI * turns + (phase * Math.PI) / 180;
      expect(Math.abs(got)).toBeLessThanOrEqual(180);
      expect(Math.cos((got * Math.PI) / 180)).toBeCloseTo(Math.sin(angle), 9);
      expect(-Math.sin((got * Math.PI) / 180)).toBeCloseTo(Math.cos(angle), 9);
    }),
  );
});

test("the phases of an event give the normal stress that the slider felt", () => {
  const stressing = [
    { period: 97, normalStress: 3e4 },
    { period: 231, phase: 40, normalStress: -1e4 },
  ];
  const { events, series } = simulateSlider({ ...STICK_SLIP, stressing });
  expect(events.length).toBeGreaterThan(1);
  for (const { time, tidePhases } of events) {
    const [first, second] = tidePhases.map((phase) => Math.cos((phase * Math.PI) / 180));
    expect(interpolate(series.time, series.normalStress, time)).toBeCloseTo(
      1e7 + 3e4 * first - 1e4 * second,
      0,
    );
  }
});

test("the work in an event is the spring's energy less what the damping radiates, and survives a checkpoint", () => {
  const options = { ...STICK_SLIP, heat: HEAT };
  const { events, series } = simulateSlider(options);
  const { time, duration, slip, frictionalWork } = events[1];
  const load = series.shearStress.map((stress, i) => stress + 5e6 * series.slipRate[i]);
  const released = interpolate(series.time, load, time) * slip - (2e9 * slip ** 2) / 2;
  let radiated = 0;
  for (let i = 1; i < load.length; i++)
    if (series.time[i] > time && series.time[i] < time + duration)
      radiated +=
        (5e6 * (series.slipRate[i] + series.slipRate[i - 1]) * (series.slip[i] - series.slip[i - 1])) / 2;
  expect(radiated / released).toBeGreaterThan(0.05);
  expect(relativeError(frictionalWork, released - radiated)).toBeLessThan(1e-3);

  const first = createSlider(options);
  while (first.events.length < 2) first.step();
  const resumed = createSlider(options, JSON.parse(JSON.stringify(first.save())));
  while (!resumed.done) resumed.step();
  expect(resumed.events).toEqual(events);
});

test.each([1e-5, 1e-4, 5e-4])(
  "at %d m/s, each rise through the threshold is an event that ends",
  (velocity) => {
    const { events, series } = simulateSlider({
      ...STICK_SLIP,
      damping: 1e6,
      initial: { slipRate: velocity / 2 },
      loading: [{ velocity, duration: 3e-3 / velocity }],
    });
    const rises = series.slipRate.filter((rate, i) => rate >= 1e-3 && series.slipRate[i - 1] < 1e-3);
    expect(rises.length).toBeGreaterThan(5);
    expect(events).toHaveLength(rises.length);
  },
);

test("loading faster than the threshold is no event, but stick-slip under it is", () => {
  const loading = [1e-2, 1e-6].map((velocity) => ({ velocity, duration: 0.2 }));
  const fast = { ...STICK_SLIP, damping: 1e4, initial: { slipRate: 9e-3 }, loading };
  expect(simulateSlider({ ...fast, stiffness: 2e10 }).events).toEqual([]);
  expect(simulateSlider(fast).events.length).toBeGreaterThan(3);
});

test("slip weakening costs half its fall of strength times dc, and damping takes the rest of the spring's energy", () => {
  const [fall, dc, stiffness] = [1e6, 1e-4, 2e9];
  const { events } = simulateSlider({
    ...STICK_SLIP,
    law: builtInLaws["slip-weakening"]({ static: 0.6, residual: 0.5, dc }),
    damping: 1e5,
    initial: { state: 0 },
    loading: [{ velocity: 1e-6, duration: 4000 }],
    output: { eventThreshold: 2e-4 },
  });
  const [{ breakdownWork, radiatedEnergy, riseTime, timeAboveThreshold, dilation }] = events;
  expect(relativeError(breakdownWork, (fall * dc) / 2)).toBeLessThan(0.01);
  expect(relativeError(radiatedEnergy, fall ** 2 / (2 * stiffness) - (fall * dc) / 2)).toBeLessThan(0.01);
  expect(relativeError(riseTime, timeAboveThreshold)).toBeLessThan(1e-6);
  expect(dilation).toBeUndefined();
});

test("a run stops after so many events, and another goes on from its final state", () => {
  const whole = simulateSlider(STICK_SLIP);
  const { events, duration, finalState } = simulateSlider({ ...STICK_SLIP, stopAfterEvents: 2 });
  expect(events).toEqual(whole.events.slice(0, 2));
  const initial = { slipRate: finalState.slipRate[0], state: finalState.state[0] };
  const [next] = simulateSlider({ ...STICK_SLIP, initial }).events;
  expect(relativeError(duration + next.time, whole.events[2].time)).toBeLessThan(1e-5);
  expect(() => createSlider({ ...STICK_SLIP, stopAfterEvents: 0 })).toThrow(/stopAfterEvents/);
});
