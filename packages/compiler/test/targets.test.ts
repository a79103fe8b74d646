import {
  buildModel,
  cellLoop,
  closedForm,
  differentiate,
  Interpreter,
  JOB_WORDS,
  Level,
} from "@gouge/compiler";
import fc from "fast-check";
import { expect, test } from "vitest";
import { logUniform, relativeError } from "../../../test/support/numbers.js";
import { BINARY } from "../../dynamics/src/engine/binary.generated.js";
import { schedule } from "../src/graph.js";
import { OPERATIONS } from "../src/operations.js";
import { ROW_FUNCTIONS } from "../src/targets/wasm-passes.js";
import { expression, lawWithRate, point, reference } from "./expressions.js";

function plainly({ inputs }, terms, { u, s, p, q }) {
  const interpreter = new Interpreter([...inputs.parameters, inputs.x, ...inputs.coordinates], terms);
  interpreter.registers.set([p, q, u, s]);
  for (const level of Object.values(Level)) interpreter.run(level);
  return Array.from(interpreter.slots, (slot) => interpreter.registers[slot]);
}

const memory = new WebAssembly.Memory({ initial: 12 });
const doubles = new Float64Array(memory.buffer);
/** The first double past the module's own tables. */
const FREE = 32_768;
const linked = (binary, rows) =>
  new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory }, rows }).exports;
const rows = linked(Buffer.from(BINARY, "base64"));

/** The rate that the cell loop gives for each of two cells, from a branch this far off. NaN where it leaves the cell. */
function inLanes(model, cells, offset) {
  const code = cellLoop(model);
  let top = FREE;
  const place = (values) => {
    doubles.set(values, top);
    top += values.length;
    return 8 * (top - values.length);
  };
  const job = place(code.job);
  doubles.set([0, 1e-13], FREE);
  const parameters = cells.map((cell) => plainly(model, code.parameters, cell));
  const words = {
    first: 0,
    end: 16,
    parameters: place(code.parameters.flatMap((_, row) => parameters.map((values) => values[row]))),
    variables: place([...cells.map(({ u }) => u), ...cells.map(({ s }) => s)]),
    normalStress: place([1, 1]),
    branch: place(cells.map(({ u }) => u + offset)),
    nextBranch: place([-9, -9]),
    rates: place([0, 0, 0, 0]),
    slipRate: place([0, 0]),
  };
  new Uint32Array(memory.buffer, job + 16).set(JOB_WORDS.map((name) => words[name] ?? 0));
  const left = linked(code.binary(2), rows).run(job);
  const found = cells.map((_, i) => doubles[words.rates / 8 + 2 + i] + 0 * doubles[words.slipRate / 8 + i]);
  expect(Boolean(left)).toBe(found.some(Number.isNaN));
  return found;
}

test.each(ROW_FUNCTIONS)("the row function %s is right over all of the doubles", (name) => {
  const size = fc.oneof(logUniform(1e-300, 1e300), logUniform(1e-6, 1e3));
  const signed =
    name === "lambertRatio"
      ? logUniform(1e-30, 1e18)
      : fc.oneof(
          size,
          size.map((x) => -x),
        );
  fc.assert(
    fc.property(
      fc.array(fc.oneof(signed, fc.constantFrom(0, Number.NaN)), { minLength: 6, maxLength: 6 }),
      (values) => {
        doubles.set(values, FREE);
        rows[name](8 * FREE, 8 * (FREE + 6));
        values.forEach((x, i) => {
          const [got, expected] = [doubles[FREE + i], (OPERATIONS[name] ?? Math.exp)(x)];
          if (!Number.isFinite(expected) || expected === 0) expect(got, `at ${x}`).toBe(expected);
          else
            expect(relativeError(got, expected), `at ${x}`).toBeLessThan(
              { lambertRatio: 1e-9, roughExp: 3e-7 }[name] ?? 2e-13,
            );
        });
      },
    ),
    { numRuns: 300 },
  );
});

test("Lambert's function meets its definition to rounding", () => {
  fc.assert(
    fc.property(fc.oneof(logUniform(1e-9, 1e9), logUniform(1, 1e300)), (x) => {
      const w = x * OPERATIONS.lambertRatio(x);
      expect(Math.abs(Math.log(x / w) - w)).toBeLessThan(2e-15 * (1 + w));
    }),
    { numRuns: 2000 },
  );
});

test("a law has a closed form only where its stress is linear in ln V, and the aging law's takes two exponentials", () => {
  const formOf = (equation) =>
    closedForm(
      buildModel(`parameters = { a = {}, b = {}, dc = { unit = "m" }, v0 = "1 um/s" }
equations = { psi = "0.6 + b*log(v0*age/dc)", ${equation} }
state.age = { unit = "s", positive = true, rate = "1 - V*age/dc" }`),
    );
  for (const equation of [
    'tau = "sigma*(psi + a*log(V/v0))"',
    'tau = "sigma*a*asinh(V/(2*v0)*exp(psi/a))"',
    'V = "2*v0*exp(-psi/a)*sinh(tau/(a*sigma))"',
  ]) {
    const { speed, rates } = formOf(equation);
    const calls = schedule([speed, ...rates]).filter(
      ({ op, level }) => level > Level.parameter && ROW_FUNCTIONS.includes(op),
    );
    expect(calls.map(({ op }) => op).sort(), equation).toEqual(["exp", "exp", "lambertRatio"]);
  }
  for (const equation of [
    'tau = "sigma*(psi + a*log(V/v0) + b*log(V/v0)^2)"',
    'tau = "sigma*(psi + a*log1p(V/v0))"',
    'tau = "sigma*(0.6 + psi*log(V/v0))"',
    'V = "v0*(tau/(psi*sigma))^30"',
  ])
    expect(formOf(equation), equation).toBeUndefined();
});

test("the interpreter gives what an expression means", () => {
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
