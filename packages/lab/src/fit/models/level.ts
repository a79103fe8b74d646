// Each window is fitted with a level of its own, so the parameter that sets a law's level is solved for, not searched.
import { type EquivalentParameters, equivalentParameters, type FrictionLaw } from "@gouge/core";
import { frictionAt, type Level, type Outline, type Values } from "./model.js";

const NUDGE = 1e-4;

/**
 * Of the candidates, the one that moves steady friction most, while it changes a and b by no greater a share: an added
 * constant such as f0, or a factor on the whole stress. A mere coefficient, such as a, changes its own effect far more.
 */
export function findLevel(
  law: (values: Values) => FrictionLaw,
  start: Values,
  candidates: { name: string; lower: number; upper: number }[],
  seen: Outline,
): Level | undefined {
  const equivalent = (values: Values): EquivalentParameters =>
    equivalentParameters(law(values), seen.velocity, seen.normalStress);
  const here = equivalent(start);
  const [best] = candidates
    .flatMap((candidate) => {
      const { name, upper } = candidate;
      const size = Math.abs(start[name]) || 1;
      const step = size * (start[name] + size * NUDGE > upper ? -NUDGE : NUDGE);
      const there = equivalent({ ...start, [name]: start[name] + step });
      const slope = (there.friction - here.friction) / step;
      const level = Math.abs(there.friction / here.friction - 1);
      const shape =
        Math.max(Math.abs(there.a - here.a), Math.abs(there.b - here.b)) /
        Math.max(Math.abs(here.a), Math.abs(here.b));
      return level > 0.05 * NUDGE && shape < 1.1 * level ? [{ ...candidate, level, slope }] : [];
    })
    .sort((a, b) => b.level - a.level);
  if (!best) return undefined;
  const { name, lower, upper } = best;
  return {
    name,
    lower,
    upper,
    error: Math.max(seen.scatter, 1e-9) / Math.abs(best.slope),
    solve(values) {
      const gapAt = (value: number): number =>
        frictionAt(law({ ...values, [name]: value }), seen) - seen.friction;
      let [value, gap, slope] = [start[name], gapAt(start[name]), best.slope];
      for (let round = 0; round < 40 && Math.abs(gap) > 1e-12; round++) {
        // The secant method, kept from leaping to a bound at or near zero.
        const least = lower >= 0 ? Math.max(lower, value / 4) : lower;
        const next = Math.min(upper, Math.max(least, value - gap / slope));
        const nextGap = gapAt(next);
        if (nextGap === gap) break;
        [value, gap, slope] = [next, nextGap, (nextGap - gap) / (next - value)];
      }
      return value;
    },
  };
}
