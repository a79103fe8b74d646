import { buildModel, Closures, cellLoop, differentiate, Level } from "@gouge/compiler";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expression, lawWithRate, point, reference } from "./expressions.js";

function plainly({ inputs }, terms, { u, s, p, q }) {
  const closures = new Closures([...inputs.parameters, inputs.x, ...inputs.coordinates], terms);
  const registers = closures.registers();
  registers.set([p, q, u, s]);
  for (const level of Object.values(Level)) closures.run(level, registers);
  return terms.map((term) => registers[closures.slot(term)]);
}

const memory = new WebAssembly.Memory({ initial: 1 });

/** The rate that the cell loop gives for each of two cells, from a branch this far off. NaN where it leaves the cell. */
function inLanes(model, cells, offset) {
  const code = cellLoop(model);
  const doubles = new Float64Array(memory.buffer);
  let top = 16;
  const place = (values) => {
    doubles.set(values, top);
    top += values.length;
    return 8 * (top - values.length);
  };
  const parameters = cells.map((cell) => plainly(model, code.parameters, cell));
  const [rates, slipRate] = [place([0, 0, 0, 0]), place([0, 0])];
  doubles.set([0, 1e-13]);
  new Uint32Array(memory.buffer, 16).set([
    ...[0, 1, 0, 16, 16],
    place(code.parameters.flatMap((_, row) => parameters.map((values) => values[row]))),
    place([...cells.map(({ u }) => u), ...cells.map(({ s }) => s)]),
    place([1, 1]),
    place(cells.map(({ u }) => u + offset)),
    rates,
    slipRate,
    place([0, 0]),
    place(Array(2 * code.scratchRows).fill(0)),
    place(code.constants.flatMap((value) => [value, value])),
  ]);
  new WebAssembly.Instance(new WebAssembly.Module(code.binary(false)), { env: { memory }, Math }).exports.run(
    0,
  );
  return cells.map((_, i) => doubles[rates / 8 + 2 + i] + 0 * doubles[slipRate / 8 + i]);
}

test("closures give what an expression means", () => {
  fc.assert(
    fc.property(expression, point, (random, values) => {
      const expected = reference(random, values);
      fc.pre(expected !== undefined);
      const model = buildModel(lawWithRate(random));
      expect(
        Math.abs(plainly(model, model.rates, values)[0] - expected.value),
        random.text,
      ).toBeLessThanOrEqual(20 * expected.doubt);
    }),
    { numRuns: 600 },
  );
});

test("WebAssembly gives the same in each lane, and seldom leaves a cell", () => {
  const count = { all: 0, left: 0 };
  fc.assert(
    fc.property(expression, point, point, fc.constantFrom(0, 0.3), (random, first, second, offset) => {
      const expected = [first, second].map((values) => reference(random, values));
      fc.pre(expected.some(Boolean));
      inLanes(buildModel(lawWithRate(random)), [first, second], offset).forEach((got, i) => {
        if (!expected[i]) return;
        count.all++;
        if (Number.isNaN(got)) count.left++;
        else
          expect(Math.abs(got - expected[i].value), random.text).toBeLessThanOrEqual(20 * expected[i].doubt);
      });
    }),
    { numRuns: 300 },
  );
  expect(count.left).toBeLessThan(0.1 * count.all);
});

test.each(["log(s)", "sqrt(s)", "s^0.3", "log1p(u*s)", "exp(400*u)/exp(399*u)", "1/(u - u)"])(
  "WebAssembly leaves the cell, and does not guess, at %s",
  (text) => {
    const cell = { u: 2, s: -1, p: 0, q: 0 };
    expect(inLanes(buildModel(lawWithRate({ text })), [cell, cell], 0)).toEqual([Number.NaN, Number.NaN]);
  },
);

test("derivatives match differences", () => {
  fc.assert(
    fc.property(expression, point, fc.constantFrom("u", "s", "p"), (random, values, name) => {
      const at = (shift) => reference(random, { ...values, [name]: values[name] + shift });
      const [wide, narrow] = [1e-4, 1e-5].map((h) => (at(h)?.value - at(-h)?.value) / (2 * h));
      const bend = Math.abs(at(1e-5)?.value - 2 * at(0)?.value + at(-1e-5)?.value) / 1e-5;
      const allowed = 1e-5 * Math.abs(narrow) + 1e6 * at(0)?.doubt;
      // Differences must agree among themselves, which they do not beside a kink or a pole.
      fc.pre(Math.abs(wide - narrow) < allowed && bend < 1e-2 * (1 + Math.abs(narrow)));
      const model = buildModel(lawWithRate(random));
      const input = { u: model.inputs.x, s: model.inputs.coordinates[0], p: model.inputs.parameters[0] }[
        name
      ];
      const [slope] = plainly(model, differentiate(model.graph, model.rates, input), values);
      // Such as that of sqrt(u - u), or of a negative number to a whole but varying power.
      fc.pre(narrow !== 0 || !Number.isNaN(slope));
      expect(Math.abs(slope - narrow), random.text).toBeLessThanOrEqual(allowed);
    }),
    { numRuns: 600 },
  );
});

test("a term that is written twice is worked out once", () => {
  const { rates } = buildModel(lawWithRate({ text: "exp(p*u)/(1 + exp(u*p))" }));
  const [top, bottom] = rates[0].args;
  expect(bottom.args).toContain(top);
});
