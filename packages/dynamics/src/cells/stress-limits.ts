import { InputError } from "@gouge/core";
import { atPosition, type Coupling, type Point, positive, rounded } from "@gouge/core/internal";

/** Pa */
export interface StressLimits {
  minEffectiveStress?: number;
  maxEffectiveStress?: number;
}

/** Twice the share of the normal stress below which a fault counts as open. */
const LEAST_SHARE = 2e-6;

/**
 * Bounds on the effective stress, which stand in for yielding of the rock. They must act after every other coupling.
 * The elastic stress beyond a bound is kept, so a cell stays there until that has come back.
 */
export function stressLimits(
  { minEffectiveStress, maxEffectiveStress }: StressLimits,
  points: readonly Point[],
): Coupling[] {
  if (minEffectiveStress === undefined && maxEffectiveStress === undefined) return [];
  const least =
    minEffectiveStress === undefined ? -Infinity : positive("minEffectiveStress", minEffectiveStress);
  const most =
    maxEffectiveStress === undefined ? Infinity : positive("maxEffectiveStress", maxEffectiveStress);
  if (least > most)
    throw new InputError(
      `minEffectiveStress, ${least} Pa, must not be above maxEffectiveStress, ${most} Pa.`,
    );
  for (const point of points) atPosition(point.position, () => checkStart(point, least, most));
  return [
    {
      attach: () => ({
        surround(_at, _y, { normalStress, porePressure }) {
          for (let i = 0; i < points.length; i++) {
            const effective = normalStress[i] - porePressure[i];
            if (effective < least) normalStress[i] = porePressure[i] + least;
            else if (effective > most) normalStress[i] = porePressure[i] + most;
          }
        },
      }),
    },
  ];
}

function checkStart({ normalStress, initialStress }: Point, least: number, most: number): void {
  const hint = "A bare number is in pascals.";
  if (least > 0 && least < LEAST_SHARE * normalStress)
    throw new InputError(
      `minEffectiveStress, ${least} Pa, is as good as zero beside a normal stress of ${rounded(normalStress)} Pa. ${hint}`,
    );
  const starts = `the effective stress starts at ${rounded(initialStress)} Pa`;
  if (initialStress < least)
    throw new InputError(
      `${starts}, below minEffectiveStress, ${least} Pa. Lower that, or raise normalStress.`,
    );
  if (initialStress > most) throw new InputError(`${starts}, above maxEffectiveStress, ${most} Pa. ${hint}`);
}
