// The parts of an exported law that come from its equations.
import { differentiate } from "../differentiate.js";
import { Level, type Term } from "../graph.js";
import type { Model } from "../model.js";
import type { Block, Dialect, Exported } from "./dialect.js";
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

function blockOf(
  dialect: Dialect,
  printer: Printer,
  outputs: Outputs,
  takes: (level: number) => boolean,
  extra: string[] = [],
): Block {
  const own = printer.lines.filter(({ level }) => takes(level));
  const lines = [
    ...own.map(({ text }) => text),
    ...outputs.map(([target, term]) => dialect.assign(target, printer.text(term))),
  ];
  return {
    lines,
    variables: own.map(({ variable }) => variable),
    uses: (argument) =>
      [...lines, ...extra].some((line) => new RegExp(`(?<![\\w%>.])${argument}\\b`).test(line)),
  };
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
  context: Context,
  failures: string[],
): Pick<Exported, "frozen" | "moving" | "response" | "steady" | "limits"> {
  const { model, dialect, taken } = context;
  const { graph, inputs, margins } = model;
  const printerOf = (
    outputs: Outputs,
    more: Term[],
    named: Model["named"],
    against: Term[],
    loopLevel?: number,
  ): Printer => {
    const names = new Names(dialect, taken);
    const roots = [...outputs.map(([, term]) => term), ...more];
    return new Printer(dialect, names, labelled(context, names, named, against), roots, loopLevel);
  };
  const limitsIn = (printer: Printer): Exported["limits"]["moving"] =>
    margins.map((margin, k) => ({ margin: printer.text(margin), failure: failures[k] }));

  const [weight, damping] = ["weight", "damping"].map((name) => graph.input(name, Level.search));
  const borne = graph.add(graph.mul(weight, model.shearStress), graph.mul(damping, model.slipRate));
  const searched: Outputs = [
    ["borne", borne],
    ["gradient", differentiate(graph, [borne], inputs.x)[0]],
  ];
  context.fields.set(weight, "weight").set(damping, "damping");
  const search = printerOf(searched, margins, model.named, [inputs.x], Level.search);

  const responses = responseOutputs(context);
  const response = printerOf(responses, margins, model.named, [
    inputs.x,
    ...inputs.coordinates,
    inputs.normalStress,
  ]);
  const given = model.steady.flatMap(
    (term, j): Outputs => (term ? [[dialect.element("state", j), term]] : []),
  );
  const limits = { moving: limitsIn(search), response: limitsIn(response) };
  const marginsOf = (some: Exported["limits"]["moving"]): string[] => some.map(({ margin }) => margin);
  return {
    frozen: blockOf(dialect, search, [], (level) => level < Level.search),
    moving: blockOf(dialect, search, searched, (level) => level === Level.search, marginsOf(limits.moving)),
    response: blockOf(dialect, response, responses, () => true, marginsOf(limits.response)),
    steady: blockOf(dialect, printerOf(given, [], model.namedWhenSteady, []), given, () => true),
    limits,
  };
}
