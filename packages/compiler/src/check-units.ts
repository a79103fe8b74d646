import type { Law } from "./check-names.js";
import { LawError, within } from "./errors.js";
import { evaluate, type Syntax } from "./parse.js";
import { type Dimension, parseUnit, sameDimension, unitText } from "./units.js";

/** Undefined for a literal 0, which suits any unit. */
type Measure = Dimension | undefined;
type Known = ReadonlyMap<string, Measure>;

export const dimensionOf = (unit: string): Dimension =>
  (parseUnit(unit) as { dimension: Dimension }).dimension;

const PURE = dimensionOf("1");
const GIVEN = { V: "m/s", tau: "Pa", sigma: "Pa", T: "K" };
const RESULTS = new Map(Object.entries({ V: "m/s", tau: "Pa", thickness: "m" }));

/** Returns the unit of every name. */
export function checkUnits(law: Law): Map<string, string> {
  const declared = [...law.keys, ...law.states].map(({ name, unit }) => [name, unit]);
  const known = new Map<string, Measure>(
    [...Object.entries(GIVEN), ...declared].map(([name, unit]) => [name, dimensionOf(unit)]),
  );
  if (law.unknown) known.set(law.unknown, PURE);
  const demand = (part: string, syntax: Syntax, wanted: Measure): Measure =>
    within(part, () => {
      const found = measure(syntax, known);
      if (!found || !wanted || sameDimension(found, wanted)) return wanted ?? found;
      throw new LawError(`it must be ${words(wanted)}, but ${quoted(syntax)} is ${words(found)}.`);
    });
  const equation = (name: string, syntax: Syntax): Measure => {
    const unit = RESULTS.get(name);
    return demand(`equations.${name}`, syntax, unit === undefined ? undefined : dimensionOf(unit));
  };
  for (const [name, syntax] of law.ordered) known.set(name, equation(name, syntax));
  const thickness = law.equations.get("thickness");
  if (thickness) equation("thickness", thickness);
  for (const { name, unit, rate, steady, scale } of law.states) {
    demand(`state.${name}.rate`, rate, product(dimensionOf(unit), dimensionOf("s"), -1));
    if (steady) demand(`state.${name}.steady`, steady, dimensionOf(unit));
    if (scale) demand(`state.${name}.scale`, scale, dimensionOf(unit));
  }
  for (const { name, margin, waiver } of law.limits) {
    demand(`limits.${name}`, margin, undefined);
    if (waiver) demand(`limits.${name}.unless`, waiver, undefined);
  }
  if (law.inverse) demand("inverse", law.inverse, PURE);
  for (const { key, parameter, value } of law.alternatives)
    demand(`parameters.${key.name}.instead`, value, known.get(parameter));
  return new Map([...known].map(([name, dimension]) => [name, unitText(dimension ?? PURE)]));
}

function measure(syntax: Syntax, known: Known): Measure {
  if (syntax.kind === "number") return syntax.dimension ?? (syntax.value === 0 ? undefined : PURE);
  if (syntax.kind === "name") return known.get(syntax.name);
  const { operation, args } = syntax;
  const [a, b] = args.map((arg) => measure(arg, known));
  switch (operation) {
    case "add":
    case "sub":
    case "min":
    case "max":
      if (a && b && !sameDimension(a, b))
        throw new LawError(
          `the units do not match: ${quoted(args[0])} is ${words(a)}, but ${quoted(args[1])} is ${words(b)}.`,
        );
      return a ?? b;
    case "neg":
    case "abs":
      return a;
    case "mul":
      return a && b && product(a, b, 1);
    case "div":
      return a && product(a, b ?? PURE, -1);
    case "sqrt":
      return a && product(PURE, a, 0.5);
    case "pow": {
      needPure("an exponent", args[1], b);
      const power = evaluate(args[1]);
      if (a && Number.isFinite(power)) return product(PURE, a, power);
      needPure(`what is raised to ${quoted(args[1])}`, args[0], a);
      return PURE;
    }
    default:
      needPure(`the argument of ${operation}`, args[0], a);
      return PURE;
  }
}

function needPure(what: string, syntax: Syntax, found: Measure): void {
  if (!found || sameDimension(found, PURE)) return;
  throw new LawError(
    `${what} must be a pure number, but ${quoted(syntax)} is ${words(found)}. Divide it by a reference value.`,
  );
}

/** a·b^power */
function product(a: Dimension, b: Dimension, power: number): Dimension {
  return a.map((value, k) => value + power * b[k]);
}

function words(dimension: Dimension): string {
  return sameDimension(dimension, PURE) ? "a pure number" : `in ${unitText(dimension)}`;
}

function quoted({ text }: Syntax): string {
  return `"${text.length > 70 ? `${text.slice(0, 67)}…` : text}"`;
}
