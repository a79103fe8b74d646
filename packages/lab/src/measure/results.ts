// What `measureRecord` gives. All is in SI units. A figure is left out where the record cannot give it.
import type { RecordStage } from "../protocol/stages.js";
import type { Figure } from "../statistics/figure.js";

/** Where in a record something was measured. */
export interface Place {
  time: number;
  /** The record's own, of the load point. */
  displacement: number;
  normalStress: number;
  /** What to know before using its figures. */
  notes: string[];
}

/** A steady state, as the straight line between two times. */
export interface SteadyLine {
  time: [number, number];
  value: [number, number];
}

/** The later half of a stage of sliding. Its place is the middle of that half. */
export interface MeasuredSliding extends Place {
  velocity: number;
  /** Of the whole stage, m. */
  travel: number;
  friction?: Figure;
  /** The gain of friction in a metre of travel. */
  hardening?: Figure;
  /** The thickness lost in a metre of travel, m. */
  thinning?: Figure;
}

export interface MeasuredStep extends Place {
  velocityBefore: number;
  velocityAfter: number;
  /** Just before the step. */
  friction?: Figure;
  /** The peak of friction above that, for each factor e in velocity. A machine's compliance keeps it below a. */
  directEffect?: Figure;
  /** The change of steady friction, for each factor e. */
  aMinusB?: Figure;
  /** The change of steady thickness, m for each factor e. */
  dilation?: Figure;
  /** The lines before and after the step that gave a − b and the dilation. */
  steady: { friction?: SteadyLine[]; thickness?: SteadyLine[] };
}

export interface MeasuredHold extends Place {
  duration: number;
  velocityBefore: number;
  velocityAfter: number;
  /** Just before the hold. */
  friction?: Figure;
  /** The peak of friction on reloading, above that. */
  healing?: Figure;
  /** Friction at the end of the hold, above that, and so negative. */
  relaxation?: Figure;
  /** The thickness lost in the hold, m. */
  compaction?: Figure;
  /** From the reloading, Pa/m. */
  stiffness?: Figure;
}

/** Its `normalStress` is that before the step. */
export interface MeasuredStressStep extends Place {
  normalStressAfter: number;
  /** 0 in a hold. */
  velocity: number;
  /** How long the change took, s. */
  riseTime: number;
  /** The share of the change in steady shear stress that comes elastically: near 1 for Coulomb friction, and 1 − α/µ for Linker and Dieterich's. */
  instantShare?: Figure;
  /** Of steady friction. */
  frictionChange?: Figure;
  /** Of steady thickness, or in a hold of thickness, m. */
  thicknessChange?: Figure;
}

/** A stick-slip event. Its time is that of half its drop. */
export interface MeasuredEvent extends Place {
  /** Of the load point. */
  velocity: number;
  /** Pa */
  stressDrop: Figure;
  peakFriction: Figure;
  /** From 80% of the drop to 20%, s. It is at least the time between two rows. */
  duration: number;
  /** Since the event before, if sliding went on between them, s. */
  interval?: number;
  /** From the loading before it, Pa/m. */
  stiffness?: Figure;
}

/** Loading after a stop that is no hold, as after unloading or a change of normal stress. */
export interface MeasuredReloading extends Place {
  stiffness: Figure;
}

/** Means over all that was measured at one normal stress. */
export interface StressSummary {
  normalStress: number;
  steps: number;
  directEffect?: Figure;
  aMinusB?: Figure;
  dilation?: Figure;
  events: number;
  stressDrop?: Figure;
  /** Of the machine and sample together, from every reloading, Pa/m. */
  stiffness?: Figure;
}

/** A straight line against log₁₀ of the hold time: its slope, and its value at 1 s. */
export interface PerDecade extends Figure {
  intercept: number;
}

/** Of the holds at one normal stress and one velocity. */
export interface HealingRate {
  normalStress: number;
  velocity: number;
  /** Their indices in `holds`. */
  holds: number[];
  healing?: PerDecade;
  relaxation?: PerDecade;
  compaction?: PerDecade;
}

export interface Measurement {
  stages: RecordStage[];
  /** These four have an entry for each part of the protocol, whether or not it gave figures. */
  sliding: MeasuredSliding[];
  steps: MeasuredStep[];
  holds: MeasuredHold[];
  stressSteps: MeasuredStressStep[];
  events: MeasuredEvent[];
  reloadings: MeasuredReloading[];
  byStress: StressSummary[];
  healingRates: HealingRate[];
  warnings: string[];
}
