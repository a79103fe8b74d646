import { atTemperature, compileLaw } from "@gouge/core";
import { contactOf } from "@gouge/core/internal";
import { expect, test } from "vitest";
import { WARM } from "../../../test/support/law-files.js";
import { relativeError } from "../../../test/support/numbers.js";
import { CellLoops, loopNeeds } from "../../dynamics/src/engine/cell-loops.js";
import { Machine } from "../../dynamics/src/engine/machine.js";

test("a compiled cell loop reads a row of temperatures, or else each law's default", () => {
  const law = compileLaw(WARM)({ a: 0.01, b: 0.015, dc: 1e-5 });
  const [defaults, given] = [
    [300, 300, 450, 600, 900],
    [700, 350, 300, 1000, 280],
  ];
  const cells = defaults.map((kelvin) => ({ contact: contactOf(atTemperature(law, kelvin), 1e7) }));
  const grid = { cells, stride: 8, slipRow: 16 };
  const needs = loopNeeds(grid);
  const { machine } = Machine.create(needs.doubles + 1000, { ...needs, stride: 8 });
  const loops = new CellLoops(grid, machine);
  const row = (value, rows = 1) => machine.allocate(8 * rows).fill(value);
  const arrays = { normalStress: row(1e7), branch: row(Math.log(1e-6)), nextBranch: row(0) };
  const [y, rates, temperature] = [row(Math.log(10), 2).fill(7.2e6, 0, 8), row(0, 3), row(0)];
  temperature.set(given);
  for (const [more, expected] of [
    [{}, defaults],
    [{ temperature }, given],
  ]) {
    expect(
      loops.evaluate(loops.batchesFor({ first: 0, end: 8 }), y, rates, { ...arrays, ...more }, 0, 1e-12),
    ).toBe(false);
    for (const [i, kelvin] of expected.entries())
      expect(relativeError(rates[16 + i], 1e-6 * Math.exp((2 * 293.15) / kelvin))).toBeLessThan(1e-9);
  }
});
