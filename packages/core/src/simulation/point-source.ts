// What one point of a surface does in an event, summed step by step.
import { type EventLevels, shareAbove } from "./event-detector.js";

/** Plain numbers, so that a checkpoint can hold them. Stresses count in the direction of slip. */
export interface PointSource {
  /** 1 or −1: the direction in which it passed the threshold. */
  sense: number;
  /** m */
  slip: number;
  /** ∫τ·d(slip), J/m². */
  work: number;
  /** ∫|V|·d(slip), m²/s. Times the damping, it is the energy that damping carries off. */
  squaredRate: number;
  /** The least stress while it slips, Pa, and ∫(τ − that)·d(slip) up to there, J/m². */
  leastStress: number;
  breakdownWork: number;
  /** Spent above the threshold, s. */
  riseTime: number;
}

/** A point at the two ends of a step. */
export class PointStep {
  /** s */
  duration = 0;
  /** Over the step, m. */
  slip = 0;
  rateBefore = 0;
  rateAfter = 0;
  stressBefore = 0;
  stressAfter = 0;
}

/** For a point that has already slipped so far since the onset, too slowly to count, at about this stress. */
export function newSource(slipRate: number, slip: number, stress: number): PointSource {
  const sense = slipRate < 0 ? -1 : 1;
  return {
    sense,
    slip: sense * slip,
    work: stress * slip,
    squaredRate: 0,
    leastStress: Number.MAX_VALUE,
    breakdownWork: 0,
    riseTime: 0,
  };
}

/** The trapezoid rule in slip, which for the slip rate is exact where that changes exponentially. */
export function addStep(source: PointSource, step: PointStep, { threshold, endSpeed }: EventLevels): void {
  const before = Math.abs(step.rateBefore);
  const after = Math.abs(step.rateAfter);
  source.slip += source.sense * step.slip;
  source.work += 0.5 * (step.stressBefore + step.stressAfter) * step.slip;
  source.squaredRate += 0.5 * (before + after) * Math.abs(step.slip);
  if (before >= threshold && after >= threshold) source.riseTime += step.duration;
  else if (before >= threshold || after >= threshold)
    source.riseTime += shareAbove(threshold, before, after) * step.duration;
  const stress = source.sense * step.stressAfter;
  // The stress of a point that has stuck is not its strength.
  if (stress >= source.leastStress || after < endSpeed) return;
  source.leastStress = stress;
  source.breakdownWork = source.work - stress * source.slip;
}
