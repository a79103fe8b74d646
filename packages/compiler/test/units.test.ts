import { inSI, parseUnit } from "@gouge/compiler";
import { expect, test } from "vitest";

test.each([
  ["µm/s", "velocity", 1e-6],
  ["μm / s", "velocity", 1e-6],
  ["mm/yr", "velocity", 1e-3 / 31_557_600],
  ["MPa/mm", "stiffness", 1e9],
  ["MPa·s/m", "damping", 1e6],
  ["m²/s", "diffusivity", 1],
  ["s⁻¹", "rate", 1],
  ["1/MPa", "storage", 1e-6],
  ["kg m-2", "arealMass", 1],
])("%s is a %s", (text, quantity, factor) => {
  expect(parseUnit(text)).toMatchObject({
    quantity,
    factor: expect.closeTo(factor, 12 - Math.round(Math.log10(factor))),
  });
});

test("capitals matter, except in column names", () => {
  expect(parseUnit("mpa")).toBeUndefined();
  expect(parseUnit("MPA", true).factor).toBe(1e6);
});

test("a converted value is the double that its SI spelling gives", () => {
  expect(inSI(10, 1e-6)).toBe(1e-5);
});
