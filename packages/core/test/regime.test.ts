import { classifyRegime } from "@gouge/core";
import { expect, test } from "vitest";
import { range } from "../../../test/support/numbers.js";

const time = range(0, 100, 2001);
const classify = (logRate, events = []) => {
  const rates = time.map((t) => Math.exp(logRate(t)));
  return classifyRegime(
    { time, maxSlipRate: rates, minSlipRate: rates },
    events.map((at) => ({ time: at })),
    1,
  );
};

test("a run is judged once its start-up is past", () => {
  expect(classify((t) => 3 * Math.exp(-t / 20) * Math.sin(t), [2])).toBe("creep");
  expect(classify((t) => 0.5 * Math.sin(t))).toBe("slow-slip");
  expect(classify((t) => 4 * Math.sin(t / 20))).toBe("slow-slip");
  expect(classify(() => 0, [30, 70])).toBe("stick-slip");
});

test("a fault that is locked again after its only event sticks and slips", () => {
  expect(classify((t) => (t < 10 ? 0 : -8), [10])).toBe("stick-slip");
});
