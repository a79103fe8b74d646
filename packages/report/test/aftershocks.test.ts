import { expect, test } from "vitest";
import { aftershockChart, ratesAround } from "../src/catalogue/aftershock-chart.js";

const event = (time, magnitude, hypocenter) => ({
  time,
  magnitude,
  hypocenter,
  from: 0,
  to: 1e4,
  extent: 1e4,
  complete: true,
});
/** Synthetic: after each mainshock, ten events in every decade of time, which is Omori's law, and as many far away. */
const OMORI = [0, 1e9, 2e9].flatMap((onset) => [
  event(onset, 7, 5e3),
  ...Array.from({ length: 50 }, (_, k) =>
    [1.5e4, 9e4].map((at) => event(onset + 10 ** (1.05 + k / 10), 4, at)),
  ).flat(),
]);

test("Omori's law is drawn as it is, with nothing before the mainshocks but the last sequence", () => {
  const { lag, rate } = ratesAround([...OMORI, event(2.1e9, 4, 9e4)], 1);
  for (let k = 0; k < 5; k++)
    expect((rate[k] * lag[k]) / 86_400).toBeCloseTo(10 / (Math.sqrt(10) - Math.sqrt(0.1)), 9);
  expect(Math.min(...ratesAround(OMORI, -1).lag)).toBeGreaterThan(1e8);
});

test("like events have no aftershocks to draw", () => {
  const events = Array.from({ length: 40 }, (_, k) => event(k * 1e9, 7, 5e3));
  expect([
    aftershockChart([{ title: "", events }]),
    aftershockChart([{ title: "", events: OMORI }]).length,
  ]).toEqual([[], 1]);
});
