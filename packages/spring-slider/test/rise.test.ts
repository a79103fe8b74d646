import { builtInLaws } from "@gouge/core";
import { simulateSlider } from "@gouge/spring-slider";
import { expect, test } from "vitest";

const stuck = (stressing, times) =>
  simulateSlider({
    law: builtInLaws["slip-weakening"]({ static: 0.7, residual: 0.5, dc: 1e-3 }),
    normalStress: 1e7,
    stiffness: 1e9,
    damping: 5e6,
    initial: { state: 0, shearStress: 1e6 },
    loading: [{ velocity: 0, duration: 2e9 }],
    stressing,
    output: { times },
  }).series;

test.each([0, 1e9])(
  "a step at %d s with a rise grows as its formula says, on a slider that is stuck",
  (time) => {
    const since = [0.25, 0.5, 1, 1.75, 2, 50];
    const { shearStress, normalStress } = stuck(
      [{ time, rise: 2, shearStress: 2e6, normalStress: -1e6 }],
      since.map((t) => time + t),
    );
    const shares = since.map((t) => expect.closeTo(t < 2 ? Math.exp((t - 2) ** 2 / (t * (t - 4))) : 1, 5));
    expect(Array.from(shearStress, (stress) => (stress - 1e6) / 2e6)).toEqual(shares);
    expect(Array.from(normalStress, (stress) => (1e7 - stress) / 1e6)).toEqual(shares);
  },
);

test("only a step can rise, and only over a time that can be told from a jump", () => {
  expect(() => stuck([{ period: 10, rise: 2, shearStress: 1 }])).toThrow(/only to a step/);
  expect(() => stuck([{ time: 1e9, rise: 1e-9, shearStress: 1 }])).toThrow(/too short/);
});
