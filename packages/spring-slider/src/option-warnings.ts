import {
  DILATANCY_NAMES,
  HEAT_NAMES,
  INITIAL_NAMES,
  lawWarnings,
  loadingNames,
  type NamesOf,
  SOLVER_NAMES,
  STRESSING_NAMES,
  unknownOptions,
} from "@gouge/core/internal";
import type { SliderOptions } from "./options.js";

const OUTPUT: NamesOf<NonNullable<SliderOptions["output"]>> = { times: true, eventThreshold: true };

/** Of what was given, and is not read. */
export function optionWarnings(options: SliderOptions): string[] {
  const names: NamesOf<SliderOptions> = {
    law: true,
    normalStress: true,
    stiffness: true,
    damping: true,
    mass: true,
    loading: loadingNames(options.loading),
    initial: INITIAL_NAMES,
    porePressure: true,
    dilatancy: DILATANCY_NAMES,
    stressing: STRESSING_NAMES,
    heat: HEAT_NAMES,
    stopAfterEvents: true,
    output: OUTPUT,
    solver: SOLVER_NAMES,
  };
  return [...unknownOptions(options, names), ...lawWarnings(options.law)];
}
