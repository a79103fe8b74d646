// The model of a law that has no tuned guesses, such as a user's file: it fits the parameters that are given a start.

import { builtInLaws, type FrictionLaw, InputError, type LawFactory } from "@gouge/core";
import {
  hasSteadyState,
  ifSteadyStateExists,
  logRange,
  NoSteadyState,
  suggestion,
  unlessUnsolved,
} from "@gouge/core/internal";
import type { Window } from "../windows/window.js";
import { findLevel } from "./level.js";
import {
  equivalentsOf,
  type Model,
  outline,
  type Parameter,
  RATE_STATE_UNITS,
  stiffnessOf,
  type Values,
} from "./model.js";
import type { Constraints } from "./unknowns.js";

type Key = LawFactory["description"]["parameters"][number];

/** The fit's own parameters. */
const TAKEN = ["stiffness", "trend"];
/** With no bounds, a parameter is sought within this factor of its start. */
const REACH = 1e4;

type Started = Constraints & { form?: string; unseen?: string[] };

/** Of keys that stand in for each other, those that were given, or else the first. */
function keysOf({ description: { parameters } }: LawFactory, { start = {}, fix = {} }: Constraints): Key[] {
  const group = parameters.filter(({ optional }) => optional);
  const given = group.filter(({ name }) => name in start || name in fix);
  return parameters.filter(
    (key) => !key.optional || (given.length > 0 ? given.includes(key) : key === group[0]),
  );
}

export function checkStarts(
  law: LawFactory,
  constraints: Started,
  normalStress: number,
  setting: string[],
): void {
  const { start = {}, fix = {}, bounds = {} } = constraints;
  const [lawName, parameters] = [law.description.name, keysOf(law, constraints)];
  const names = parameters.map(({ name }) => name);
  const taken = names.find((name) => [...TAKEN, ...setting].includes(name) || name in {});
  if (taken)
    throw new InputError(
      `The ${lawName} law has a parameter called ${taken}, a name that the fit uses itself. Rename it in the law's file.`,
    );
  if ((fix.trend ?? 0) !== 0) throw new InputError("The trend can be fixed only at 0.");
  const known = [...names, "stiffness", ...setting];
  const unknown = Object.keys({ ...start, ...bounds, ...withoutTrend(fix) }).find(
    (name) => !known.includes(name),
  );
  if (unknown)
    throw new InputError(
      `There is no parameter ${unknown} to start, fix or bound.${suggestion(unknown, known)} There are: ${known.join(", ")}.`,
    );
  if (!names.some((name) => name in start))
    throw new InputError(
      `Give each parameter to be fitted a starting value, with --start NAME=VALUE. The ${lawName} law has ${names.join(", ") || "none"}.`,
    );
  const values = startingValues(law, constraints);
  const missing = names.filter((name) => values[name] === undefined);
  if (missing.length > 0)
    throw new InputError(
      `The ${lawName} law has no default for ${missing.join(", ")}. Give each a value: with --start to fit it, or --fix to hold it.`,
    );
  const idle = names.find((name) => name in bounds && !(name in start));
  if (idle)
    throw new InputError(`${idle} is bounded, but only what is given a start is fitted. Add --start.`);
  const made = law({ ...values, ...choicesOf(constraints) }, normalStress);
  for (const key of parameters) if (key.name in start) rangeOf(key, start[key.name], bounds[key.name]);
  if (!hasSteadyState(made, normalStress))
    throw new NoSteadyState(
      "at least with these values, so it cannot be fitted: each step or hold is modelled from steady sliding",
    );
}

function withoutTrend({ trend: _, ...values }: Readonly<Values>): Values {
  return values;
}

const choicesOf = ({ form }: Started): Record<string, string> => (form ? { form } : {});

function startingValues(law: LawFactory, constraints: Constraints): Values {
  const { start = {}, fix = {} } = constraints;
  return Object.fromEntries(
    keysOf(law, constraints).map((key) => [key.name, start[key.name] ?? fix[key.name] ?? key.default]),
  );
}

/** A quantity with a unit keeps its sign and is fitted as its logarithm, unless a limit or a bound lets it go below zero. */
function rangeOf(key: Key, start: number, bounds: readonly [number, number] | undefined): Parameter {
  const { name, unit, positive, min = positive ? 0 : -Infinity, max = Infinity } = key;
  if (bounds && !(bounds[0] <= start && start <= bounds[1] && bounds[0] < bounds[1]))
    throw new InputError(
      `The start of ${name}, ${start}, must lie between its bounds, ${bounds.join(" and ")}.`,
    );
  if (bounds && (bounds[0] < min || bounds[1] > max))
    throw new InputError(`The bounds of ${name} must lie within the law's own, ${min} and ${max}.`);
  const least = bounds?.[0] ?? key.min ?? 0;
  if (positive || (start > 0 && (unit === "1" ? (key.min ?? 0) > 0 : least >= 0)))
    return {
      lower: bounds?.[0] || Math.max(min, start / REACH),
      upper: bounds?.[1] ?? Math.min(max, start * REACH),
    };
  const width = bounds ? bounds[1] - bounds[0] : max - min;
  const scale = Math.abs(start) || (Number.isFinite(width) ? width / 10 : unit === "1" ? 0.01 : 0);
  if (scale === 0)
    throw new InputError(`A start of 0 says nothing of the size of ${name}. Give another, or bound it.`);
  return {
    lower: bounds?.[0] ?? Math.max(min, -REACH * scale),
    upper: bounds?.[1] ?? Math.min(max, REACH * scale),
    scale,
  };
}

export function startedModel(factory: LawFactory, constraints: Started, windows: Window[]): Model {
  const { start = {}, fix = {}, bounds = {} } = constraints;
  const [lawName, keys] = [factory.description.name, keysOf(factory, constraints)];
  const seen = outline(windows);
  const initial = startingValues(factory, constraints);
  const ranges = keys
    .filter(({ name }) => name in start)
    .map((key) => ({ name: key.name, ...rangeOf(key, start[key.name], bounds[key.name]) }));
  /** Rounding, and the differences that give slopes, must not carry a value past the law's limits. */
  const own = (values: Values): Values =>
    Object.fromEntries(
      keys.map(({ name, min = -Infinity, max = Infinity }) => [
        name,
        Math.min(max, Math.max(min, values[name])),
      ]),
    );
  const make = (values: Values): FrictionLaw =>
    factory({ ...own(values), ...choicesOf(constraints) }, windows[0].normalStress);
  const level = findLevel(make, initial, ranges, seen);
  const complete = (values: Values): Values =>
    own(level ? { ...values, [level.name]: level.solve(values) } : values);
  const searched = ranges.filter(({ name }) => name !== level?.name);
  const stiffness = stiffnessOf(seen);
  const because = (name: string): string | undefined =>
    constraints.unseen?.includes(name) ? "it acts only on thickness, which is not fitted" : undefined;
  const equivalents = Object.keys(equivalentsOf(make(initial), windows)).filter((name) => !(name in initial));
  return {
    parameters: {
      ...Object.fromEntries(searched.map(({ name, ...range }) => [name, range])),
      stiffness,
      ...Object.fromEntries(
        keys
          .filter(({ name }) => !(name in start))
          .map(({ name }) => [
            name,
            { lower: -1, upper: 1, scale: 1, held: { value: initial[name] }, unseen: because(name) },
          ]),
      ),
    },
    level,
    units: {
      ...RATE_STATE_UNITS,
      ...Object.fromEntries(keys.map(({ name, unit }) => [name, unit])),
    },
    equivalents,
    hasThickness: make(initial).thickness !== undefined,
    guesses(like) {
      const nearby = searched.flatMap(({ name, scale }) =>
        scale ? [] : [1 / 30, 0.2, 5, 30].map((factor) => ({ ...initial, [name]: factor * initial[name] })),
      );
      const spring = start.stiffness ?? fix.stiffness;
      const springs = spring
        ? [spring]
        : seen.cycle
          ? [(seen.cycle.drop * seen.normalStress) / seen.cycle.slip]
          : logRange(30 * stiffness.lower, stiffness.upper / 10, 4);
      const guesses = [initial, ...nearby].flatMap((values) =>
        springs.map((k) => ({ ...values, stiffness: k })),
      );
      // Where a, b and dc mean what they usually do, an aging law's fit rescues a poor start.
      const usual = keys.filter(({ name, unit }) => name in start && RATE_STATE_UNITS[name] === unit);
      if (!usual.some(({ name }) => name === "dc")) return guesses;
      const aging = unlessUnsolved(like);
      if (!aging) return guesses;
      const borrowed = usual.flatMap(({ name }) => (aging[name] > 0 ? [[name, aging[name]]] : []));
      return [...guesses, { ...initial, ...Object.fromEntries(borrowed), stiffness: aging.stiffness }];
    },
    table: (values) => ({
      ...(builtInLaws[lawName] === factory
        ? { law: lawName }
        : { law: `${lawName.replace(/[^\w-]+/g, "-")}.law.toml`, lawText: factory.text() }),
      ...choicesOf(constraints),
      ...complete(values),
    }),
    law: (values) => make(complete(values)),
    derived(values) {
      const names = [...(level ? [level.name] : []), ...equivalents];
      // A probe of the errors may go where the law has no solution. What follows from it is then undetermined.
      const found = ifSteadyStateExists((): Values => {
        const all = complete(values);
        return { ...equivalentsOf(make(all), windows), ...all };
      });
      return Object.fromEntries(names.map((name) => [name, found?.[name] ?? Number.NaN]));
    },
  };
}
