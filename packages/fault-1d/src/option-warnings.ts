import {
  COUPLING_NAMES,
  INITIAL_NAMES,
  lawWarnings,
  type NamesOf,
  SOLVER_NAMES,
  unknownOptions,
} from "@gouge/core/internal";
import type { Grid } from "@gouge/dynamics";
import type { AnyFaultOptions, AnyFaultProperties, FaultOptions, FieldOptions } from "./options.js";

const FIELDS: NamesOf<FieldOptions> = {
  every: true,
  times: true,
  stride: true,
  quantities: true,
  moreQuantities: true,
};
const OUTPUT: NamesOf<NonNullable<FaultOptions["output"]>> = {
  times: true,
  every: true,
  stations: true,
  surface: true,
  rates: true,
  eventThreshold: true,
  strikeLength: true,
  fields: FIELDS,
};
const WAVE_NAMES = { waveStep: true, waveWindow: true, waveThreshold: true } as const;
const SOLVER: NamesOf<NonNullable<FaultOptions["solver"]>> = {
  ...SOLVER_NAMES,
  vector: true,
  threads: true,
  ...WAVE_NAMES,
};
const NAMES: NamesOf<AnyFaultOptions> = {
  law: true,
  normalStress: true,
  geometry: true,
  length: true,
  cells: true,
  shearModulus: true,
  shearWaveSpeed: true,
  plateRate: true,
  inertia: true,
  dip: true,
  sense: true,
  minEffectiveStress: true,
  maxEffectiveStress: true,
  mode: true,
  poissonRatio: true,
  loadingDistance: true,
  loadedModes: true,
  symmetric: true,
  duration: true,
  stopAfterEvents: true,
  initial: INITIAL_NAMES,
  ...COUPLING_NAMES,
  output: OUTPUT,
  solver: SOLVER,
};

/** All that shows it is a second parameter, or the name of the first. */
function takesTime(profile: unknown): boolean {
  if (typeof profile !== "function") return false;
  const [, listed, lone] = String(profile).match(/^[\w\s$]*\(([^)]*)\)|^([\w$]+)\s*=>/) ?? [];
  return profile.length > 1 || /(^|,)\s*(t|time|seconds|years)\s*(=|,|$)/i.test(listed ?? lone ?? "");
}

/** Of what was given, and is not read, or not as it seems to be meant. */
export function optionWarnings(
  options: AnyFaultProperties & Pick<FaultOptions, "solver">,
  { cells }: Grid,
): string[] {
  const warnings = [
    ...unknownOptions(options, NAMES),
    ...new Set(cells.flatMap(({ law }) => lawWarnings(law))),
  ];
  const idle = Object.entries(options.solver ?? {}).find(
    ([key, value]) => key in WAVE_NAMES && value !== undefined,
  );
  if (idle && options.inertia === undefined)
    warnings.push(
      `solver.${idle[0]} has no effect, since the fault has no waves. Set inertia = "full" for them.`,
    );
  if (takesTime(options.normalStress))
    warnings.push(
      "normalStress looks like a function of time, but it is called once for each cell, with its position, and then stays constant. To change the effective stress in time, give porePressure(position, time).",
    );
  return warnings;
}
