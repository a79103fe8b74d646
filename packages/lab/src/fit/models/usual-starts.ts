// A law whose a, b and dc mean what they usually do needs no starting values.

import { equivalentParameters } from "@gouge/core";
import { ifSteadyStateExists } from "@gouge/core/internal";
import type { Window } from "../windows/window.js";
import { layerThickness } from "./gouge-model.js";
import type { Choice } from "./law-choice.js";
import { outline, RATE_STATE_UNITS, type Values } from "./model.js";

/** For a coefficient of dilatancy, which Segall and Rice (1995) put at 1.7e-4, and for a layer that was not measured, m. */
const DILATANCY = 2e-4;
const LAYER = 1e-3;

/** The choice as it is, if it has a start or needs none. */
export function withUsualStarts(choice: Choice, windows: Window[]): Choice {
  const { law, fix = {}, bounds = {} } = choice;
  const { family, parameters } = law.description;
  const has = (name: string): boolean =>
    parameters.some((key) => key.name === name && key.unit === RATE_STATE_UNITS[name]);
  if (family || Object.keys(choice.start ?? {}).length > 0 || !["a", "b", "dc"].every(has)) return choice;
  const { slip, velocity, normalStress } = outline(windows);
  const level = parameters.find(({ name }) => name === "f0");
  const usual: Values = { a: 0.01, b: 0.01, dc: slip / 30, ...(level && { f0: level.default ?? 0.6 }) };
  const limits: Record<string, readonly [number, number]> = { a: [1e-5, 0.6], dc: [slip * 1e-5, slip * 3] };

  const layer = choice.useThickness === false ? undefined : layerThickness(windows, fix.thickness);
  const open = parameters.filter(
    ({ name, default: given, optional }) =>
      !(name in usual || name in fix || optional) && given === undefined,
  );
  const trial = Object.fromEntries(
    open.map(({ name, unit }) => [name, unit === "m" ? (layer ?? LAYER) : DILATANCY]),
  );
  const friction = (values: Values): string | undefined =>
    ifSteadyStateExists(() => {
      const made = law({ ...usual, ...withoutSetting(fix, parameters), ...values }, normalStress);
      return made.thickness && JSON.stringify(equivalentParameters(made, velocity, normalStress));
    });
  // What acts on the layer alone is fitted to its thickness, or else only given some value.
  const ofLayer = Object.entries(trial).filter(
    ([name, value]) => friction(trial) && friction({ ...trial, [name]: 2 * value }) === friction(trial),
  );
  const measured = layer !== undefined && windows.some(({ thickness }) => thickness);
  const held = ofLayer.filter(([name]) => !measured || name === "thickness");
  const start = Object.entries(usual).concat(ofLayer.filter((entry) => !held.includes(entry)));
  const inside = ([name, value]: [string, number]): [string, number] => {
    const [low, high] = bounds[name] ?? [value, value];
    return [name, value >= low && value <= high ? value : (low + high) / 2];
  };
  const free = start.filter(([name]) => !(name in fix));
  const unlimited = ({ name, min, max }: (typeof parameters)[number]): boolean =>
    name in limits && !(name in fix) && !min && max === undefined;
  return {
    ...choice,
    start: Object.fromEntries(free.map(inside)),
    fix: { ...fix, ...Object.fromEntries(held) },
    bounds: {
      ...Object.fromEntries(parameters.filter(unlimited).map(({ name }) => [name, limits[name]])),
      ...bounds,
    },
    unseen: measured ? [] : held.map(([name]) => name),
  };
}

function withoutSetting(fix: Readonly<Values>, parameters: readonly { name: string }[]): Values {
  return Object.fromEntries(
    Object.entries(fix).filter(([name]) => parameters.some((key) => key.name === name)),
  );
}
