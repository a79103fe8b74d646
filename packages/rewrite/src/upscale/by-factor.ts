// The law of any scenario, and with it the whole of a test at one point.

import { InputError, type UpscaledLaw, upscaleLaw } from "@gouge/core";
import { kindsIn } from "@gouge/core/internal";
import { formatNumber } from "@gouge/report/internal";
import {
  couplingsIn,
  effectiveStressOf,
  type Friction,
  factoryOf,
  frictionTables,
  inContext,
  modelOf,
  type Path,
  parsePath,
  probesOf,
  type Scenario,
  slides,
  tablePaths,
  valueAt,
  valuesAlong,
} from "@gouge/scenario/internal";

import type { Draft, Rewritten } from "../draft.js";

/** Places along a fault at which the law's rule is checked. */
const PROBES = 9;

export async function upscaleByFactor(draft: Draft, factor: number): Promise<Rewritten> {
  const { label, name } = draft.source;
  const said = (await inContext(label, () => stretch(draft, factor))).filter(Boolean).join("\n");
  const made = await draft.finish(`${label}, once upscaled`, `Made from ${name} by gouge upscale.\n${said}`);
  return { ...made, name: `${name}-upscaled`, said };
}

/** Changes the draft, and returns what it says of that. */
function stretch(draft: Draft, factor: number): (string | false | undefined)[] {
  const { scenario } = draft;
  const laws = frictionTables(scenario).map(([path, friction]) => {
    const upscaled = upscaledTable(friction, path, scenario, factor);
    for (const [name, by] of Object.entries(upscaled.multipliers)) draft.scale([...path, name], by);
    return upscaled;
  });
  const multipliers = Object.entries(Object.assign({}, ...laws.map((law) => law.multipliers)) as object);
  const said = [
    `Upscaled by ${formatNumber(factor, 6)}: ${multipliers.map(([name, by]) => `${name} × ${formatNumber(by, 6)}`).join(", ")}.`,
    "Friction, a and b are the same at every slip rate, and the slip distance is that many times longer.",
    upscaleStart(draft, laws) &&
      (draft.written("initial", "from") === undefined
        ? "initial.state is changed to the same state of the new law."
        : "The start that initial.from gave is written out in its place, with the same state of the new law."),
  ];
  const { upscaling } = modelOf(scenario);
  if (!upscaling)
    return [
      ...said,
      "The fault, its grid and its duration are as they were, so the cohesive zone and the nucleation size grow by that factor too.",
      ...unstretched(scenario),
    ];

  draft.inline(["loadPoint"], "file");
  for (const [kind, given] of kindsIn(scenario))
    for (const path of tablePaths(kind, given)) {
      draft.inline(path, "file");
      for (const [key, { upscale }] of Object.entries(kind.keys))
        if (upscale) draft.scale([...path, key], factor ** upscale);
    }
  for (const [key, power] of Object.entries(upscaling.powers)) {
    const [table, name] = parsePath(key);
    const node = valueAt(scenario, [table]);
    for (const path of Array.isArray(node) ? node.map((_, k) => [table, k, name]) : [[table, name]])
      draft.scale(path, factor ** power);
  }
  return [
    ...said,
    upscaling.said,
    ...couplingsIn(scenario).map(
      ({ kind, given }) => tablePaths(kind, given).length > 0 && kind.upscaled?.point,
    ),
    "The loading keeps its velocities and lasts that many times longer: the run is the same, with slip and time stretched.",
  ];
}

function upscaledTable(friction: Friction, path: Path, scenario: Scenario, factor: number): UpscaledLaw {
  const [law, valuesAt] = [factoryOf(friction), valuesAlong(friction)];
  const stressAt = slides(scenario)
    ? effectiveStressOf(scenario)
    : () => scenario.normalStress ?? Number(friction.preconsolidation ?? 1e6);
  return probesOf(scenario, path, PROBES).map((position) =>
    upscaleLaw({ law, values: valuesAt(position), normalStress: stressAt(position) }, factor),
  )[0];
}

/** Whether `initial.state` had to change. */
function upscaleStart(draft: Draft, laws: UpscaledLaw[]): boolean {
  const state = draft.scenario.initial?.state;
  if (state === undefined) return false;
  const changes = [state].flat().map((_, j) => {
    const [change, ...others] = laws.flatMap(({ states }) => states[j] ?? []);
    const { scale, shift } = change;
    if (others.some((other) => Math.abs(other.scale / scale - 1) + Math.abs(other.shift - shift) > 1e-6))
      throw new InputError(
        "initial.state serves laws whose states upscale differently. Give initial.slipRate, or initial.shearStress with it, in its place.",
      );
    return change;
  });
  const changed = [...changes.entries()].filter(([, { scale, shift }]) => scale !== 1 || shift !== 0);
  if (changed.length > 0) draft.inline(["initial"], "from");
  for (const [j, { scale, shift }] of changed)
    draft.scale(["initial", "state", ...(Array.isArray(state) ? [j] : [])], scale, shift);
  return changed.length > 0;
}

/** What is not upscaled with a fault's law. */
export const unstretched = (fault: Scenario): string[] =>
  couplingsIn(fault).flatMap(({ kind }) => kind.upscaled?.fault ?? []);
