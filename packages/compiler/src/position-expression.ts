// An expression of position: the language of law files, with step(u).
import { LawError, suggestion } from "./errors.js";
import { OPERATIONS } from "./operations.js";
import { countTokens, parseExpression, type Syntax } from "./parse.js";
import { LAW_LIMITS } from "./tables.js";
import { parseUnit } from "./units.js";

type OfPosition = (x: number, z: number) => number;

const UNITS_HINT =
  "An expression takes no units: write SI numbers, such as 50e6 for 50 MPa and 15e3 for 15 km.";

/** Throws a `LawError` that says what is wrong with the text. */
export function positionExpression(source: string): OfPosition {
  if (source.length > LAW_LIMITS.characters || countTokens(source) > LAW_LIMITS.tokens)
    throw new LawError(
      `it is longer than the limit of ${LAW_LIMITS.tokens} numbers, names and signs, or ${LAW_LIMITS.characters} characters.`,
    );
  const [written, unit] =
    source.match(/(?<![\w.])[\d.]+(?:e[-+]?\d+)?\s*(?!e[-+]?\d)([a-zµμ]+)\b(?!\()/i) ?? [];
  if (unit && parseUnit(unit)) throw new LawError(`it has "${written}". ${UNITS_HINT}`);
  return evaluator(parseExpression(source, { withStep: true }));
}

function evaluator(syntax: Syntax): OfPosition {
  if (syntax.kind === "number") return () => syntax.value;
  if (syntax.kind === "name") {
    const { name } = syntax;
    if (name === "x") return (x) => x;
    if (name === "z") return (_, z) => z;
    const hint = parseUnit(name) ? ` ${UNITS_HINT}` : name.length > 1 ? suggestion(name, ["pi"]) : "";
    throw new LawError(`there is no ${name.slice(0, 50)}. The names are x and z, in metres, and pi.${hint}`);
  }
  const operate = OPERATIONS[syntax.operation] as (...values: number[]) => number;
  const args = syntax.args.map(evaluator);
  const [a, b] = args;
  if (args.length === 1) return (x, z) => operate(a(x, z));
  if (args.length === 2) return (x, z) => operate(a(x, z), b(x, z));
  return (x, z) => operate(...args.map((arg) => arg(x, z)));
}
