import { expect, test } from "vitest";
import { MethodSwitch } from "../src/stepping/method-switch.js";

/** Steps until it switches, or 10,000. */
function stepped({ held, pays, promising }) {
  const choice = new MethodSwitch(false);
  let [steps, looks] = [0, 0];
  const isHeld = () => held(++looks);
  for (; steps < 10_000 && !choice.switched; steps++) choice.consider(isHeld, () => pays, promising);
  return { steps, looks, switched: choice.switched };
}

test("it switches at the first look that finds steps held and the other method promising", () => {
  expect(stepped({ held: (look) => look >= 3, pays: true, promising: true })).toEqual({
    steps: 48,
    looks: 3,
    switched: true,
  });
});

test("it looks an eighth as often while the other method could not pay", () => {
  const [usual, rare] = [true, false].map((promising) =>
    stepped({ held: () => false, pays: false, promising }),
  );
  expect([usual.switched, rare.switched]).toEqual([false, false]);
  expect(usual.looks / rare.looks).toBeCloseTo(8, 1);
});

test.each([true, false])(
  "steps held for long try it regardless, however rare the looks (%s)",
  (promising) => {
    const { steps } = stepped({ held: () => true, pays: false, promising });
    expect(steps).toBeGreaterThan(4096);
    expect(steps).toBeLessThanOrEqual(4096 + 128);
  },
);
