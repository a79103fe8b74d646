import type { RecordStage } from "../protocol/stages.js";
import type { FrictionRecord } from "../records/record.js";
import type { Figure } from "../statistics/figure.js";

/** The built-in laws that have a family, and so need no starting values. Only its type is used. */
export const FIT_LAWS = ["aging", "slip", "prz", "nagata", "gouge"] as const;
export type FitLaw = (typeof FIT_LAWS)[number];

/** Values in SI units, and how far to trust them. */
export interface Estimate {
  /** The best fit, and what follows from it. A value named in `undetermined` only makes the model run. */
  parameters: Record<string, number>;
  /** 0 for a value that was given, and null for one that is undetermined. */
  standardErrors: Record<string, number | null>;
  /**
   * For each value that was not given, the range that holds the truth 95 times in 100 if the law is right, by profile
   * likelihood. An end is null where the data set no limit.
   */
  ranges?: Record<string, [low: number | null, high: number | null]>;
  /** What the data cannot determine, and why. */
  undetermined: Record<string, string>;
  correlations: { names: string[]; matrix: number[][] };
  /** Such as `m/s`, for each value that is not a pure number. */
  units?: Record<string, string>;
  /** Which of a, b, dc and a-b are those of an equivalent rate-and-state law, at the middle rate of the first change. */
  equivalents?: string[];
}

/** Data and model around one change, as means over bins that are single rows near the change. */
export interface Curve {
  quantity: "friction" | "thickness";
  changeTime: number;
  time: Float64Array;
  /** Load-point displacement since the change, m. */
  travel: Float64Array;
  measured: Float64Array;
  model: Float64Array;
  /** The fitted value at the change, and its steady change for each metre of travel. */
  level: number;
  trend: number;
  /** How far the record lies above the law's own value. Only changes are fitted, so the model has this added. */
  offset?: number;
  /** Of the residuals over all rows, and of the data about a straight line before the change. */
  rms: number;
  noise: number;
}

export interface ParameterFit extends Estimate {
  /** The fitted law, as the `[friction]` table of a scenario. */
  friction: Record<string, string | number | number[]>;
  /** Of friction, over all rows. */
  rms: number;
  /** How many independent rows the correlated residuals are worth. */
  independentRows: number;
  curves: Curve[];
  /** Of the law, which measures the work. */
  evaluations?: number;
}

/**
 * A `ramp` is a slow change of velocity. `loading` is shear at one rate with no steady sliding before it, and `whole`
 * is a record, or an unbroken part of one, in one piece.
 */
export const CHANGE_KINDS = [
  "step",
  "hold",
  "stress-step",
  "stick-slip",
  "loading",
  "ramp",
  "whole",
] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

/** One thing that happens in a record, such as a velocity step, or a hold and the slide after it. */
export interface Change {
  kind?: ChangeKind;
  /** Among those of its kind, from 1. */
  number?: number;
  /** Of the step, or the start of the hold, on the record's clock, s. */
  time: number;
  velocityBefore: number;
  velocityAfter: number;
  /** 0 for a step, s. */
  holdDuration: number;
  normalStress: number;
  /** Of a step in stress. */
  normalStressAfter?: number;
  /** What the fit warned of in this change. */
  warnings?: string[];
}

export type ChangeFit = Change & ParameterFit;

/** A change that was not fitted, beside what the fit to others makes of it. */
export interface Prediction extends Change {
  /** The fitted change whose values were used, unless all share them. */
  from?: string;
  /** Empty if the law cannot follow the change, and `failure` then says why. */
  curves: Curve[];
  failure?: string;
}

export type Observable =
  | "directEffect"
  | "aMinusB"
  | "dilation"
  | "healing"
  | "healingRate"
  | "relaxation"
  | "compaction"
  | "instantShare"
  | "frictionChange"
  | "recovery"
  | "firstLoading"
  | "stressDrop"
  | "interval";

/** One change, measured alike in the record and in the law's version of it. */
export interface Pair {
  /** That of the change. */
  time: number;
  measured: Figure;
  /** Missing if the law says nothing of it. The error is what the parameters' errors make of it. */
  predicted?: Figure;
}

/** How a law fares in one quantity. */
export interface Finding {
  quantity: Observable;
  /** Whether the law was fitted to these very data, to other changes, or to the friction but not the thickness of these. */
  basis: "fitted" | "other changes" | "friction alone";
  pairs: Pair[];
  /** Means over the pairs, with the same weights. */
  measured: Figure;
  predicted?: Figure;
  /** Measured less predicted. Its error allows for the scatter among the pairs too. */
  difference?: Figure;
  /** `noisy` if the record's noise hides the answer, and `loose` if the fit's errors or the changes' scatter do. `silent` if the law has no such quantity. */
  outcome: "holds" | "fails" | "noisy" | "loose" | "silent";
  sentence: string;
}

export interface FrictionFit {
  law: FitLaw;
  stages: RecordStage[];
  steps: ChangeFit[];
  holds: ChangeFit[];
  /** Fitted changes of the other kinds. */
  others?: ChangeFit[];
  predictions?: Prediction[];
  verdict?: Finding[];
  /** The parameters that `share` named. Each change has them too. */
  shared?: Estimate;
  /** Of `gouge fit --law all`: laws that are not ranked, since they add only a thickness to one that is. */
  unranked?: LawFit[];
  /** Changes that were found but could not be fitted. */
  leftOut?: { time: number; reason: string }[];
  overview?: Overview;
  /** One set of parameters for all steps and holds: with `together`, or when the record has only one. */
  overall?: ParameterFit;
  /** Of friction, over all windows. */
  rms: number;
  warnings: string[];
}

/** The fit of any law, by the name in its description. */
export type LawFit = Omit<FrictionFit, "law"> & { law: string };

export interface RankedLaw {
  law: FitLaw;
  rms: number;
  /** How many numbers were fitted, levels and trends aside. */
  parameterCount: number;
  /** Akaike's criterion over the independent rows, less the best law's. Below 2 is a tie; above 10, decisive. */
  aic: number;
  fit: FrictionFit;
}

/** Friction through a whole record, thinned for a picture. */
export interface Overview {
  time: Float64Array;
  friction: Float64Array;
}

const RUNS = 1500;

/** Keeps the least and the greatest friction of each run of rows, so that no peak is lost. */
export function overviewOf({ time, friction }: FrictionRecord): Overview {
  const size = Math.ceil(time.length / RUNS);
  const kept = new Set([0]);
  for (let first = 0; first < time.length; first += size) {
    let [least, most] = [first, first];
    for (let i = first; i < Math.min(time.length, first + size); i++) {
      if (friction[i] < friction[least]) least = i;
      if (friction[i] > friction[most]) most = i;
    }
    kept.add(Math.min(least, most)).add(Math.max(least, most));
  }
  kept.add(time.length - 1);
  return {
    time: Float64Array.from(kept, (i) => time[i]),
    friction: Float64Array.from(kept, (i) => friction[i]),
  };
}
