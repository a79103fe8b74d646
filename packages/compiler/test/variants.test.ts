import { builtInLaws, compileLaw } from "@gouge/core";
import { expect, test } from "vitest";

const VISCOUS = `[choices]
shape = { options = ["flat", "steep"] }
sign = { options = ["plus", "minus"] }
[parameters]
strength = { unit = "Pa" }
ratio = { instead = "strength = ratio*sigma" }
[equations]
tau = "strength*(k + j)"
k = "1"
j = "0"
[when."steep minus".equations]
k = "100"
[when.steep.equations]
k = "2"
[when.minus.equations]
j = "-0.5"`;
const stressOf = (text, values) => compileLaw(text)(values, 10).shearStress(1, [], 1);

test("later tables override earlier ones, whether a choice is made in the values or in the text", () => {
  for (const [shape, sign, expected] of [
    [undefined, undefined, 4],
    ["steep", "plus", 8],
    ["flat", "minus", 2],
    ["steep", "minus", 6],
  ])
    for (const made of [{}, { shape }, { sign }, { shape, sign }])
      expect(stressOf(compileLaw(VISCOUS).text(made), { shape, sign, ratio: 0.4 })).toBe(expected);
});

test("a key stands in for another, and only one of the two is given", () => {
  expect(stressOf(VISCOUS, { strength: 4 })).toBe(4);
  for (const values of [{}, { strength: 4, ratio: 1 }])
    expect(() => stressOf(VISCOUS, values)).toThrow("Give exactly one of strength and ratio.");
  expect(() => compileLaw(VISCOUS)({ ratio: 1 })).toThrow(/normalStress, which ratio refers to/);
});

const aging = builtInLaws.aging.text();

test("lists repeat the states, in the general file and in one that is written out", () => {
  const lists = { a: 0.01, b: [0.01, 0.005], dc: [1e-5, 1e-4] };
  const written = compileLaw(builtInLaws.aging.text(lists));
  const laws = [
    compileLaw(aging)(lists),
    written(lists),
    written({ a: 0.01, b: 0.01, dc: 1e-5, b2: 0.005, dc2: 1e-4 }),
  ];
  for (const law of laws)
    expect(law.shearStress(1e-6, [10 * Math.E, 100 / Math.E], 1)).toBeCloseTo(0.605, 13);
  const twelve = compileLaw(aging)({ a: 0.01, b: Array(12).fill(0.001), dc: 1e-5 });
  expect(twelve.steadyState(1e-6, 1e7)).toHaveLength(12);
  expect(() => compileLaw(aging)({ ...lists, dc: [1, 2, 3] })).toThrow(
    /b needs one value, or one for each of the 3/,
  );
  expect(() => written({ ...lists, b2: 1 })).toThrow(/b2 is given twice/);
});

test.each([
  [VISCOUS.replace("when.steep", "when.stepe"), /when\.stepe: stepe is no option.*Did you mean steep/],
  [VISCOUS.replace('"plus"', '"flat"'), /the option flat stands twice/],
  [
    VISCOUS.replace('j = "-0.5"', 'j = "sigma"'),
    /with shape = "flat" and sign = "minus", equations\.tau: the units/,
  ],
  [VISCOUS.replace("ratio*sigma", "ratio"), /parameters\.ratio\.instead: it must be in Pa/],
  [VISCOUS.replace("ratio*sigma", "ratio*tau"), /instead can use only ratio and sigma/],
  [VISCOUS.replace('"strength = ', '"other = '), /instead must give another parameter/],
  [VISCOUS.replace('k = "1"', 'k = "ratio"'), /there is no ratio/],
  [aging.replace("sum(", "("), /equations\.tau: it would have a value for each state/],
  [aging.replace("/dc))", "/dc)"), /sum\( has no "\)"/],
  [`${aging}scale = 1`, /a positive state takes no scale/],
])("a wrong variant is refused with its cause: %#", (text, message) => {
  expect(() => compileLaw(text)).toThrow(message);
});
