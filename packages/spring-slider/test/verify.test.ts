import { agingLaw, InputError, slipLaw } from "@gouge/core";
import { simulateSlider, verifySlider } from "@gouge/spring-slider";
import { expect, test } from "vitest";
import { relativeError } from "../../../test/support/numbers.js";

const shared = { normalStress: 1e7, damping: 5e6, initial: { slipRate: 5e-7 } };
const loading = (duration) => [{ velocity: 1e-6, duration }];
const periodic = {
  ...shared,
  law: agingLaw({ a: 0.01, b: 0.015, dc: 1e-5 }),
  stiffness: 2e9,
  loading: loading(4000),
};

test("a converged slider passes, and a loose one is told its true error and a setting that cures it", () => {
  expect(verifySlider(periodic)).toMatchObject({ converged: true, chaotic: false, settingsToTry: {} });
  const loose = { ...periodic, solver: { tolerance: 0.01, maxStep: 400 } };
  const found = verifySlider(loose, { within: 1e-4 });
  const [rough, exact] = [loose, { ...periodic, solver: { tolerance: 1e-10 } }].map(simulateSlider);
  const truth = Math.max(...rough.events.map(({ time }, k) => relativeError(time, exact.events[k].time)));
  expect([found.converged, found.chaotic]).toEqual([false, false]);
  expect(relativeError(found.onsets.errors.timeStepping, truth)).toBeLessThan(0.2);
  expect(found.runs[1].settings).toEqual({ "solver.tolerance": 1e-4, "solver.maxStep": 100 });
  const { "solver.tolerance": tolerance, "solver.maxStep": maxStep } = found.settingsToTry;
  expect(verifySlider({ ...periodic, solver: { tolerance, maxStep } }, { within: 1e-4 }).converged).toBe(
    true,
  );
});

// With these two state variables, softer springs double the period of the surges until they are chaotic.
const twoStates = (stiffness, duration) => ({
  ...shared,
  law: slipLaw({ a: 0.01, b: [0.01, 0.0084], dc: [1e-5, 1e-5 / 0.048] }),
  initial: { slipRate: 9e-7 },
  stiffness,
  loading: loading(duration),
});

test("chaos is told from a cycle, and is judged by its means once the run is long enough for them", () => {
  expect(verifySlider(twoStates(7.5e8, 3e4))).toMatchObject({ converged: true, chaotic: false });
  const short = verifySlider(twoStates(6.85e8, 3e4));
  expect(short).toMatchObject({
    converged: false,
    chaotic: true,
    settingsToTry: {},
    onsets: { value: null },
  });
  expect(short.durationToTry).toBeGreaterThan(3e4);
  const long = verifySlider(twoStates(6.85e8, 3e5));
  expect([long.converged, long.chaotic]).toEqual([true, true]);
  expect(relativeError(short.recurrence.value, long.recurrence.value)).toBeLessThan(
    3 * short.recurrence.scatter,
  );
});

test("a run that is too short is not verified, and what cannot be refined is refused before any work", () => {
  const short = verifySlider({ ...periodic, initial: undefined, loading: loading(50) });
  expect(short).toMatchObject({ converged: false, verdict: { regime: "undecided" } });
  expect(short.durationToTry).toBeGreaterThan(50);
  const reports = [];
  const onProgress = (progress) => reports.push(progress);
  expect(() => verifySlider({ ...periodic, solver: { tolerance: 1e-11 } }, { onProgress })).toThrow(/limit/);
  expect(() => verifySlider(periodic, { within: 5, onProgress })).toThrow(InputError);
  expect(reports).toEqual([]);
  verifySlider(periodic, { onProgress });
  expect(reports.at(-1)).toEqual({ purpose: "timeStepping", run: 2, share: 1 });
});
