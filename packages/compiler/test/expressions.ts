// Random expressions in u, s, p and q, each with its text and a meaning that owes nothing to the compiler.
import fc from "fast-check";

const UNARY = "exp log log1p expm1 sqrt abs sinh cosh tanh asinh sin cos tan atan".split(" ");
const BINARY = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

/** `at(values, round)` passes the result of every operation through `round`. */
export const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { depthSize: "xlarge", maxDepth: 5 },
    fc.oneof(
      {
        weight: 3,
        arbitrary: fc
          .constantFrom("u", "u", "s", "p", "q")
          .map((name) => ({ text: name, at: (values) => values[name] })),
      },
      {
        weight: 1,
        arbitrary: fc
          .constantFrom(0.5, 1, 2, 3, 0.37, 25)
          .map((value) => ({ text: String(value), at: () => value })),
      },
    ),
    fc.tuple(fc.constantFrom(...UNARY), tie("expression")).map(([name, a]) => ({
      text: `${name}(${a.text})`,
      at: (values, round) => round(Math[name](a.at(values, round))),
    })),
    ...[0, 1].map(() =>
      fc
        .tuple(
          fc.constantFrom(...Object.keys(BINARY), "*", "/", "min", "max"),
          tie("expression"),
          tie("expression"),
        )
        .map(([sign, a, b]) => ({
          text: BINARY[sign] ? `(${a.text} ${sign} ${b.text})` : `${sign}(${a.text}, ${b.text})`,
          at: (values, round) =>
            round((BINARY[sign] ?? Math[sign])(a.at(values, round), b.at(values, round))),
        })),
    ),
  ),
}));

const thousandths = (min, max) => fc.integer({ min, max }).map((count) => (count + 0.318) / 1000);
export const point = fc.record({
  u: thousandths(1, 4000),
  s: thousandths(-3000, 3000),
  p: thousandths(-3000, 3000),
  q: thousandths(1, 30_000),
});

/** The value, and how far it moves when every operation errs by 1e-13. Undefined if any step is out of all proportion. */
export function reference({ at }, values) {
  let tame = true;
  const value = at(values, (x) => {
    tame &&= Math.abs(x) < 1e50 && (x === 0 || Math.abs(x) > 1e-50);
    return x;
  });
  let count = 0;
  const noisy = (x) => x * (1 + 1e-13 * Math.sin((++count) ** 2));
  const inputs = () => Object.fromEntries(Object.entries(values).map(([name, x]) => [name, noisy(x)]));
  const doubt = Math.max(...Array.from({ length: 8 }, () => Math.abs(at(inputs(), noisy) - value)));
  return tame && doubt < 1e-9 * (1 + Math.abs(value)) ? { value, doubt: doubt + 1e-15 } : undefined;
}

/** A law whose force balance is u = load, and whose one rate is the expression. */
export const lawWithRate = ({ text }) => `
unknown = "u"
parameters = { p = {}, q = {} }
constants = { speed = "1 m/s", stress = "1 Pa", second = "1 s" }
equations = { V = "speed*u", tau = "stress*u" }
state.s.rate = "(${text})/second"`;
