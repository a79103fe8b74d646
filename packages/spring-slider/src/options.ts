import type {
  Dilatancy,
  FrictionLaw,
  Heat,
  InitialCondition,
  Loading,
  PorePressure,
  SolverOptions,
  Stressing,
} from "@gouge/core";
import { loadingNames, OPTION_NAMES, optionWarnings } from "@gouge/core/internal";

export const SLIDER_TOLERANCE = 1e-7;

/** A block on a spring whose far end, the load point, is driven. All per unit area, in SI units. */
export interface SliderOptions {
  law: FrictionLaw;
  /** Pa */
  normalStress: number;
  /** Pa/m */
  stiffness: number;
  /** Radiation damping η, Pa·s/m. Default 0. With neither damping nor mass the slider is quasi-static. */
  damping?: number;
  /** kg/m². Default 0. */
  mass?: number;
  loading: Loading;
  /** Default: steady sliding at the first loading velocity that is not a hold, or 1% slower if that is unstable. */
  initial?: InitialCondition;
  porePressure?: PorePressure;
  dilatancy?: Dilatancy;
  /** Steps, tides and histories of stress. They add up. */
  stressing?: readonly Stressing[];
  heat?: Heat;
  /** It needs a fault. */
  flow?: never;
  /** Ends the run before its loading does, once so many events have ended. */
  stopAfterEvents?: number;
  output?: {
    /** Rows at exactly these times, s. Default: a row for every step, which is dense in events. */
    times?: ArrayLike<number>;
    /** Slip rate at which an event starts, m/s. Default 1e-3. */
    eventThreshold?: number;
  };
  /** The tolerance defaults to 1e-7. */
  solver?: SolverOptions;
}

/** Of what was given, and is not read. */
export function sliderWarnings(options: SliderOptions): string[] {
  return optionWarnings(options, { ...OPTION_NAMES.SliderOptions, loading: loadingNames(options.loading) });
}
