// The parts of an exported law that come from its equations.
import { differentiate } from "../differentiate.js";
import { Level, type Term } from "../graph.js";
import type { Model } from "../model.js";
import type { Block, Dialect, Exported } from "./dialect.js";
import { Guards } from "./guards.js";
import { type Label, Names, Printer } from "./printer.js";

type Outputs = [target: string, term: Term][];

interface Context {
  model: Model;
  dialect: Dialect;
  /** The names that the template's own code uses. */
  taken: string[];
  /** How each parameter, and the temperature, is read. */
  fields: Map<Term, string>;
}

/** Labels for the inputs, the law's own names, and the derivatives of those. */
function labelled(
  { model, dialect, fields }: Context,
  names: Names,
  named: Model["named"],
  against: Term[],
): Map<Term, Label> {
  const { graph, law, units, inputs } = model;
  const labels = new Map<Term, Label>();
  const unitOf = (name: string): string | undefined =>
    units.get(name) === "1" ? undefined : units.get(name);
  const arguments_: [Term, string][] = [
    ...fields,
    [inputs.normalStress, "normal_stress"],
    [inputs.steadyRate, "speed"],
  ];
  for (const [term, source] of arguments_) labels.set(term, { name: source, source, inline: true });
  labels.set(
    inputs.x,
    law.unknown
      ? { name: names.claim(law.unknown), source: "root" }
      : { name: "root", source: "root", inline: true },
  );
  law.states.forEach(({ name, positive }, j) => {
    const coordinate = inputs.coordinates[j];
    const state = positive ? graph.apply("exp", coordinate) : coordinate;
    const own = names.claim(name);
    labels.set(state, { name: own, source: dialect.element("state", j), remark: unitOf(name) });
    if (positive)
      labels.set(coordinate, {
        name: names.claim(`log_${name}`),
        source: dialect.call("log", [own]),
        needs: [state],
      });
  });
  const label = (term: Term, name: string, remark?: string): void => {
    if (!labels.has(term) && term.value === undefined) labels.set(term, { name: names.claim(name), remark });
  };
  const all: Model["named"] = [...named, ["V", model.slipRate], ["tau", model.shearStress]];
  for (const [name, term] of all) label(term, name, unitOf(name));
  for (const input of against) {
    const to = input === inputs.normalStress ? "sigma" : labels.get(input)?.name;
    const slopes = differentiate(
      graph,
      all.map(([, term]) => term),
      input,
    );
    for (const [k, [name]] of all.entries()) label(slopes[k], `d${name}_d${to}`);
  }
  return labels;
}

/** Partial derivatives at a fixed V, and at a fixed τ, from those at a fixed x. */
function responseOutputs({ model, dialect }: Context): Outputs {
  const { graph, inputs, law, slipRate, shearStress, stateRates, thickness } = model;
  const { sub, mul, div } = graph;
  const results = [slipRate, shearStress, ...stateRates];
  const [dV, dTau, ...dRates] = differentiate(graph, results, inputs.x);
  const field = (name: string, ...index: number[]): string => dialect.element(`@${name}`, ...index);
  const against = (input: Term, stretch: Term | number, name: string, index: number[]): Outputs => {
    const [V, tau, ...rates] = differentiate(graph, results, input);
    const atFixedRate = (slope: Term, along: Term): Term => div(sub(slope, mul(along, div(V, dV))), stretch);
    return [
      [field(`dtau_d${name}`, ...index), atFixedRate(tau, dTau)],
      [field(`dv_d${name}`, ...index), div(sub(V, mul(div(dV, dTau), tau)), stretch)],
      ...rates.map((rate, i): Outputs[0] => [
        field(`drate_d${name}`, i, ...index),
        atFixedRate(rate, dRates[i]),
      ]),
    ];
  };
  return [
    [field("slip_rate"), slipRate],
    [field("shear_stress"), shearStress],
    ...stateRates.map((rate, i): Outputs[0] => [field("state_rate", i), rate]),
    ...(thickness ? [[field("thickness"), thickness] as Outputs[0]] : []),
    [field("dtau_dv"), div(dTau, dV)],
    [field("dv_dtau"), div(dV, dTau)],
    ...dRates.map((rate, i): Outputs[0] => [field("drate_dv", i), div(rate, dV)]),
    ...inputs.coordinates.flatMap((y, j) =>
      against(y, law.states[j].positive ? graph.apply("exp", y) : 1, "state", [j]),
    ),
    ...against(inputs.normalStress, 1, "sigma", []),
  ];
}

export function blocksOf(
  stated: Context,
  failures: string[],
): Pick<Exported, "frozen" | "moving" | "response" | "steady"> {
  const guards = stated.dialect.guarded && new Guards(stated.model);
  const context = guards ? { ...stated, model: guards.forgiving(stated.model) } : stated;
  const { model, dialect, taken } = context;
  const { graph, inputs } = model;
  // A limit that has no value does not hold.
  const margins = model.margins.map((margin) => {
    const domain = guards?.margin(margin);
    return domain ? graph.apply("min", margin, domain) : margin;
  });
  const domainOf = (terms: (Term | undefined)[]): Term[] =>
    [guards?.margin(...terms.flatMap((term) => term ?? []))].flatMap((term) => term ?? []);
  const printerOf = (roots: Term[], named: Model["named"], against: Term[], loopLevel?: number): Printer => {
    const names = new Names(dialect, taken);
    return new Printer(dialect, names, guards, labelled(context, names, named, against), roots, loopLevel);
  };
  const blockOf = (
    printer: Printer,
    outputs: Outputs,
    checked: Term[],
    [valued]: Term[],
    own = printer.lines,
  ): Block => {
    const lines = [
      ...own.map(({ text }) => text),
      ...outputs.map(([target, term]) => dialect.assign(target, printer.text(term))),
    ];
    const limits = checked.map((margin, k) => ({ margin: printer.text(margin), failure: failures[k] }));
    const domain = valued && printer.text(valued);
    const code = [...lines, ...limits.map(({ margin }) => margin), domain ?? ""];
    const uses = (name: string) => code.some((line) => new RegExp(`(?<![\\w%>.])${name}\\b`).test(line));
    return { lines, variables: own.map(({ variable }) => variable), limits, domain, uses };
  };
  const termsOf = (outputs: Outputs): Term[] => outputs.map(([, term]) => term);

  const [weight, damping] = ["weight", "damping"].map((name) => graph.input(name, Level.search));
  const borne = graph.add(graph.mul(weight, model.shearStress), graph.mul(damping, model.slipRate));
  const searched: Outputs = [
    ["borne", borne],
    ["gradient", differentiate(graph, [borne], inputs.x)[0]],
  ];
  context.fields.set(weight, "weight").set(damping, "damping");
  const searchDomain = domainOf([borne]);
  const search = printerOf(
    [...termsOf(searched), ...margins, ...searchDomain],
    model.named,
    [inputs.x],
    Level.search,
  );

  const responses = responseOutputs(context);
  const against = [inputs.x, ...inputs.coordinates, inputs.normalStress];
  const responseDomain = domainOf([borne, ...model.stateRates, model.thickness]);
  const response = printerOf([...termsOf(responses), ...margins, ...responseDomain], model.named, against);
  const given = model.steady.flatMap(
    (term, j): Outputs => (term ? [[dialect.element("state", j), term]] : []),
  );
  const steadyDomain = domainOf(model.steady);
  const inLoop = (inside: boolean) => search.lines.filter(({ level }) => (level === Level.search) === inside);
  return {
    frozen: blockOf(search, [], [], [], inLoop(false)),
    moving: blockOf(search, searched, margins, searchDomain, inLoop(true)),
    response: blockOf(response, responses, margins, responseDomain),
    steady: blockOf(
      printerOf([...termsOf(given), ...steadyDomain], model.namedWhenSteady, []),
      given,
      [],
      steadyDomain,
    ),
  };
}
