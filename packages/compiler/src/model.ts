// A law as terms in one variable x, in which its force balance is searched.
import { checkNames, type Law } from "./check-names.js";
import { checkUnits } from "./check-units.js";
import { LawError } from "./errors.js";
import { Graph, Level, schedule, type Term } from "./graph.js";
import { readLawFile } from "./law-file.js";
import type { Syntax } from "./parse.js";
import type { Variant } from "./variants.js";

/**
 * What x is. A change of 1 in it should matter about as much as a factor e in the slip rate.
 * - `log`: ln V, where τ is given and falls to zero or below with V.
 * - `knee`: asinh(V/knee), where τ is given and has a yield stress. It is linear in V below the knee.
 * - `stress`: τ over `STRESS_UNIT`·σ, where V is given.
 * - `unknown`: the law's own.
 */
export type Chart = "log" | "knee" | "stress" | "unknown";

/** T where nothing sets it, K. */
export const ROOM_TEMPERATURE = 293.15;
/** The usual size of a, so that a change of 1 in x changes V about e times, as it does where x is ln V. */
export const STRESS_UNIT = 0.01;
/** Where a search for the x of a slip rate begins: at a friction of 0.6, where x is a stress. */
export const usualRoot = (chart: Chart): number => (chart === "stress" ? 0.6 / STRESS_UNIT : 0);
/** The x at which a point is stuck. exp(−200) is no motion at all, and its cube is still a normal double. */
export const RESTING: Record<Chart, number> = { log: -200, knee: 0, stress: 0, unknown: 0 };

export interface Inputs {
  parameters: Term[];
  /** m/s */
  knee: Term;
  temperature: Term;
  normalStress: Term;
  /** The states, or the logarithms of the positive ones. */
  coordinates: Term[];
  x: Term;
  /** The slip rate that `steady` is asked for. */
  steadyRate: Term;
  /** Of a force balance. */
  load: Term;
  damping: Term;
}

export interface Model {
  law: Law;
  /** Of every name. */
  units: Map<string, string>;
  graph: Graph;
  chart: Chart;
  usesTemperature: boolean;
  inputs: Inputs;
  slipRate: Term;
  shearStress: Term;
  /** Of the states, and of their coordinates. */
  stateRates: Term[];
  rates: Term[];
  /** The same at V = 0, where what has V as a factor is 0 even if its other factors have no value. */
  ratesAtRest(): Term[];
  /** One for each limit. */
  margins: Term[];
  /** The rates and the margins, where V and τ are both known. Not for a law with an unknown. */
  balanced(slipRate: Term, shearStress: Term): { rates: Term[]; margins: Term[] };
  /** A guess of x at the slip rate `steadyRate`, where the law gives one. */
  inverse?: Term;
  /** The change of each state that matters, where the law gives it. */
  scales: (Term | undefined)[];
  thickness?: Term;
  thicknessUsesTemperature: boolean;
  /** Each state's steady value, where the law gives it outright. */
  steady: (Term | undefined)[];
  /** The same where it uses the states themselves, and so must be iterated. */
  iterated: (Term | undefined)[];
  /** For each state, the parameters that it is measured from, by their places. Its range often lies between them. */
  landmarks: number[][];
  /** Every equation, each after those that it uses. */
  named: [name: string, term: Term][];
  /** The same in steady sliding, for `steady`. */
  namedWhenSteady: [name: string, term: Term][];
}

export interface ModelOptions extends Variant {
  /** Code for other programs does without the search for a knee, and takes T as a parameter. */
  exported?: boolean;
  /** Equations whose values a program gives instead, as functions of another. Only the plain target can call them. */
  supplied?: { names: readonly string[]; argument: string };
}

export function buildModel(
  text: string,
  { exported = false, supplied, ...variant }: ModelOptions = {},
): Model {
  const law = checkNames(readLawFile(text, variant));
  const units = checkUnits(law);
  const graph = new Graph();
  const inputs: Inputs = {
    parameters: law.parameters.map(({ positive }, k) =>
      graph.input(`parameter ${k}`, Level.parameter, positive),
    ),
    knee: graph.input("knee", Level.parameter),
    temperature: graph.input("T", exported ? Level.parameter : Level.state, true),
    normalStress: graph.input("sigma", Level.state, true),
    coordinates: law.states.map((_, j) => graph.input(`state ${j}`, Level.state)),
    x: graph.input("x", Level.search),
    steadyRate: graph.input("steady V", Level.state, true),
    load: graph.input("load", Level.state),
    damping: graph.input("radiation damping", Level.state),
  };
  const { x, knee, normalStress, coordinates, steadyRate } = inputs;
  const scopeWith = (given: Record<string, Term>) => scopeOf(graph, law, inputs, given, supplied);
  const chart =
    exported && law.form === "stress"
      ? "log"
      : chartOf(law, () => scopeWith({ V: graph.constant(0) }).get("tau"));
  const searched: Record<string, Term> = {
    log: () => ({ V: graph.apply("exp", x) }),
    // A stuck point is given a vanishing rate, not 0, since many laws hold V·ln V.
    knee: () => ({ V: graph.add(graph.mul(knee, graph.apply("sinh", x)), Math.exp(RESTING.log)) }),
    stress: () => ({ tau: graph.mul(graph.mul(STRESS_UNIT, normalStress), x) }),
    unknown: () => ({ [law.unknown as string]: x }),
  }[chart]();
  const scope = scopeWith(searched);
  const uses = (terms: Term[], some: Term[]): boolean => schedule(terms).some((used) => some.includes(used));
  const atSteadyRate = { ...searched, V: steadyRate, tau: x };
  const inverse = law.inverse && scopeWith(atSteadyRate).build(law.inverse);
  if (inverse && uses([inverse], [x])) throw new LawError(`inverse: it cannot use ${law.unknown} or tau.`);
  const sliding = scopeWith({ ...atSteadyRate, ...(inverse && { [law.unknown as string]: inverse }) });
  const steady = law.states.map(({ steady }) => steady && sliding.build(steady));
  const scales = law.states.map(({ name, scale }) => {
    const term = scale && scope.build(scale);
    if (term && term.level > Level.parameter)
      throw new LawError(`state.${name}.scale: it can depend only on the parameters.`);
    return term;
  });

  const thicknessSyntax = law.equations.get("thickness");
  const thickness = thicknessSyntax && scope.build(thicknessSyntax);
  if (thickness && uses([thickness], [x, normalStress]))
    throw new LawError(
      "equations.thickness: it can depend on the states and the parameters, but not on V, tau or sigma.",
    );
  if (law.form !== "stress" && !uses([scope.get("V")], [x]))
    throw new LawError(`equations.V: it must depend on ${law.unknown ?? "tau"}.`);
  const stateRates = law.states.map(({ rate }) => scope.build(rate));
  const ratesIn = (own: typeof scope): Term[] =>
    law.states.map(({ name, positive, rate }) => graph.div(own.build(rate), positive ? own.get(name) : 1));
  const marginsIn = (own: typeof scope): Term[] =>
    law.limits.map(({ margin, waiver }) =>
      waiver
        ? graph.apply("max", own.build(margin), graph.apply("ifLess", 0, own.build(waiver), 0, -1))
        : own.build(margin),
    );
  const margins = marginsIn(scope);
  const differences = schedule([scope.get("V"), scope.get("tau"), ...stateRates]).filter(
    ({ op }) => op === "sub",
  );
  return {
    law,
    units,
    graph,
    chart,
    usesTemperature: uses(
      [...law.ordered.map(([name]) => scope.get(name)), ...stateRates, ...margins],
      [inputs.temperature],
    ),
    inputs,
    slipRate: scope.get("V"),
    shearStress: scope.get("tau"),
    stateRates,
    rates: ratesIn(scope),
    ratesAtRest: () => ratesIn(scopeWith({ ...searched, V: graph.constant(0) })),
    margins,
    balanced(V, tau) {
      const own = scopeWith({ V, tau });
      return { rates: ratesIn(own), margins: marginsIn(own) };
    },
    inverse,
    scales,
    thickness,
    thicknessUsesTemperature: uses(thickness ? [thickness] : [], [inputs.temperature]),
    steady: steady.map((term) => (term && !uses([term], [x, ...coordinates]) ? term : undefined)),
    iterated: steady.map((term) =>
      inverse && term && !uses([term], [x]) && uses([term], coordinates) ? term : undefined,
    ),
    landmarks: law.states.map(({ name }) => {
      const partners = differences.flatMap(({ args }) => (args.includes(scope.get(name)) ? args : []));
      return inputs.parameters.flatMap((parameter, k) => (partners.includes(parameter) ? [k] : []));
    }),
    named: law.ordered.map(([name]) => [name, scope.get(name)]),
    namedWhenSteady: law.ordered.map(([name]) => [name, sliding.get(name)]),
  };
}

function chartOf({ form }: Law, stressAtRest: () => Term): Chart {
  if (form !== "stress") return form === "both" ? "unknown" : "stress";
  const stress = stressAtRest();
  const singular = schedule([stress]).some(
    ({ op, args, value = 0 }) => !Number.isFinite(value) || (op === "div" && args[1].value === 0),
  );
  return singular || stress.value === 0 ? "log" : "knee";
}

/** The term of every name, with some given in place of their equations. */
function scopeOf(
  graph: Graph,
  law: Law,
  inputs: Inputs,
  given: Record<string, Term>,
  supplied: ModelOptions["supplied"],
) {
  const terms = new Map(Object.entries({ sigma: inputs.normalStress, T: inputs.temperature, ...given }));
  const get = (name: string): Term => terms.get(name) as Term;
  const build = (syntax: Syntax): Term => {
    if (syntax.kind === "number") return graph.constant(syntax.value);
    return syntax.kind === "name"
      ? get(syntax.name)
      : graph.apply(syntax.operation, ...syntax.args.map(build));
  };
  for (const [k, { name }] of law.parameters.entries()) terms.set(name, inputs.parameters[k]);
  for (const [j, { name, positive }] of law.states.entries())
    terms.set(name, positive ? graph.apply("exp", inputs.coordinates[j]) : inputs.coordinates[j]);
  for (const [name, syntax] of law.ordered) {
    if (terms.has(name)) continue;
    if (supplied?.names.includes(name))
      terms.set(name, graph.instruction("supplied", get(supplied.argument), supplied.names.indexOf(name)));
    // Where a flow law would run backwards, it is below its yield stress.
    else if (name === "V" && law.form === "slipRate") terms.set(name, graph.apply("max", build(syntax), 0));
    else terms.set(name, build(syntax));
  }
  return { get, build };
}
