/** A friction experiment, in SI units. */
export interface FrictionRecord {
  /** Increasing. */
  time: Float64Array;
  /** Of the load point. */
  displacement: Float64Array;
  friction: Float64Array;
  normalStress: Float64Array;
  thickness?: Float64Array;
  /** In a part that was chosen by its steps: how many the whole has before it. The part then starts in steady sliding. */
  earlierSteps?: number;
}

export const FEWEST_FRICTION_ROWS = 40;

/** Some machines count displacement downwards, which gives −1. */
export function senseOf(displacement: Float64Array): number {
  const votes = displacement.reduce(
    (sum, value, i, all) => sum + Math.sign(value - (all[i - 5] ?? value)),
    0,
  );
  return votes >= 0 ? 1 : -1;
}
