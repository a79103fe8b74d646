// `gouge upscale --factor`: the law of any scenario, and with it the whole of a test at one point.

import { InputError, type LawValues, type UpscaledLaw, upscaleLaw } from "@gouge/core";
import { alongFault } from "@gouge/fault-1d";
import { formatNumber } from "@gouge/report/internal";
import {
  effectiveStressOf,
  type Friction,
  factoryOf,
  frictionTables,
  isTable,
  type ProfileValue,
  parsePath,
  probesOf,
  type Scenario,
  valueAt,
} from "@gouge/scenario/internal";
import type { Draft, Path } from "../rewrite/draft.js";
import { changedAsWritten } from "../rewrite/units.js";

/** The power of λ of each key that must change for a point to move as it did, over slips and times λ times longer. */
const POINT_POWERS: Readonly<Record<string, number>> = {
  "slider.stiffness": -1,
  "slider.mass": 1,
  "loading.duration": 1,
  "loading.slip": 1,
  "loadPoint.time": 1,
  "loadPoint.displacement": 1,
  "injection.position": 1,
  "injection.diffusivity": 1,
  "injection.stop": 1,
  "porePressure.times": 1,
  "dilatancy.drainageTime": 1,
  "stressing.time": 1,
  "stressing.period": 1,
  "stressing.times": 1,
  // The heat for each volume, τ·slip/width, and the reach of diffusion in widths, √(α·t)/width, both stay.
  "heat.halfWidth": 1,
  "heat.thermalDiffusivity": 1,
  "heat.hydraulicDiffusivity": 1,
  "output.times": 1,
  "solver.maxStep": 1,
  "solver.timeStep": 1,
};

/** Places along a fault at which the law's rule is checked. */
const PROBES = 9;

/** Changes the draft, and returns what it says of that. */
export function upscaleByFactor(draft: Draft, factor: number): string[] {
  const { scenario } = draft;
  const multiply = (path: Path, by: number): void => {
    const si = valueAt(scenario, path);
    if (si)
      draft.set(
        path,
        changedAsWritten(draft.written(...path), si, (value) => value * by),
      );
  };
  const laws = frictionTables(scenario).map(([path, friction]) => {
    const upscaled = upscaledTable(friction, path, scenario, factor);
    for (const [name, by] of Object.entries(upscaled.multipliers)) multiply([...path, name], by);
    return upscaled;
  });
  const multipliers = Object.entries(Object.assign({}, ...laws.map((law) => law.multipliers)) as object);
  const said = [
    `Upscaled by ${formatNumber(factor, 6)}: ${multipliers.map(([name, by]) => `${name} × ${formatNumber(by, 6)}`).join(", ")}.`,
    "Friction, a and b are the same at every slip rate, and the slip distance is that many times longer.",
    ...(upscaleStart(draft, laws) ? ["initial.state is changed to the same state of the new law."] : []),
  ];
  if (scenario.model === "fault-1d")
    return [
      ...said,
      "The fault, its grid and its duration are as they were, so the cohesive zone and the nucleation size grow by that factor too.",
      ...(scenario.heat
        ? ["[heat] is as it was too, so the slip over which heat acts is not lengthened with the law's."]
        : []),
    ];

  // A history in a file cannot be stretched there, so it moves into the scenario.
  const sources = scenario.model === "spring-slider" ? (scenario.stressing ?? []) : [];
  for (const path of [["loadPoint"], ...sources.map((_, k) => ["stressing", k])])
    if (draft.written(...path, "file") !== undefined) draft.set(path, valueAt(scenario, path));
  for (const [key, power] of Object.entries(POINT_POWERS)) {
    const [table, name] = parsePath(key);
    const node = valueAt(scenario, [table]);
    for (const path of Array.isArray(node) ? node.map((_, k) => [table, k, name]) : [[table, name]])
      multiply(path, factor ** power);
  }
  return [
    ...said,
    ...(scenario.model === "spring-slider"
      ? [
          `The spring is that many times softer${scenario.slider.mass > 0 ? " and the block that many times heavier" : ""}, so the slider is as stable as it was.`,
        ]
      : []),
    ...("heat" in scenario && scenario.heat
      ? [
          "The heated zone is that many times wider and more diffusive, so temperature and pore pressure are the same.",
        ]
      : []),
    ...(sources.length > 0
      ? ["Outside stresses keep their size, and their times and periods are that many times longer."]
      : []),
    "The loading keeps its velocities and lasts that many times longer: the run is the same, with slip and time stretched.",
  ];
}

function upscaledTable(friction: Friction, path: Path, scenario: Scenario, factor: number): UpscaledLaw {
  const { law: _law, lawText: _lawText, ...keys } = friction;
  const positions = probesOf(scenario, path, PROBES);
  const stressAt =
    scenario.model === "oedometer"
      ? () => scenario.normalStress ?? Number(friction.preconsolidation ?? 1e6)
      : effectiveStressOf(scenario);
  return positions.map((position) => {
    const local = (value: unknown): unknown =>
      isTable(value) ? alongFault(value as unknown as ProfileValue)(position) : value;
    const values = Object.fromEntries(
      Object.entries(keys).map(([key, value]) => [
        key,
        Array.isArray(value) ? value.map(local) : local(value),
      ]),
    ) as LawValues;
    return upscaleLaw({ law: factoryOf(friction), values, normalStress: stressAt(position) }, factor);
  })[0];
}

/** Whether `initial.state` had to change. */
function upscaleStart(draft: Draft, laws: UpscaledLaw[]): boolean {
  const state = draft.scenario.initial?.state;
  if (state === undefined) return false;
  const changed = [state].flat().map((entry, j) => {
    const [change, ...others] = laws.flatMap(({ states }) => states[j] ?? []);
    const { scale, shift } = change;
    if (others.some((other) => Math.abs(other.scale / scale - 1) + Math.abs(other.shift - shift) > 1e-6))
      throw new InputError(
        "initial.state serves laws whose states upscale differently. Give initial.slipRate, or initial.shearStress with it, in its place.",
      );
    if (scale === 1 && shift === 0) return false;
    const path = ["initial", "state", ...(Array.isArray(state) ? [j] : [])];
    draft.set(
      path,
      changedAsWritten(draft.written(...path), entry, (value) => scale * value + shift),
    );
    return true;
  });
  return changed.includes(true);
}
