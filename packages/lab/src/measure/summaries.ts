import { LEAST_LOG_STEP, SAME_STRESS } from "../protocol/protocol.js";
import { type Figure, lineOf, meanOf } from "../statistics/figure.js";
import type { HealingRate, MeasuredHold, Measurement, PerDecade, Place, StressSummary } from "./results.js";

/** In groups, each of those that are like its first. */
export function alike<T>(items: readonly T[], like: (first: T, other: T) => boolean): T[][] {
  const groups: T[][] = [];
  for (const item of items) {
    const group = groups.find(([first]) => like(first, item));
    if (group) group.push(item);
    else groups.push([item]);
  }
  return groups;
}

export const sameStress = (a: { normalStress: number }, b: { normalStress: number }): boolean =>
  Math.abs(a.normalStress / b.normalStress - 1) < SAME_STRESS;

export const sameVelocity = (a: number, b: number): boolean => Math.abs(Math.log(a / b)) < LEAST_LOG_STEP;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export function byStress({
  steps,
  holds,
  events,
  reloadings,
}: Pick<Measurement, "steps" | "holds" | "events" | "reloadings">): StressSummary[] {
  return alike<Place>([...steps, ...holds, ...events, ...reloadings], sameStress)
    .map((group) => {
      const members = new Set(group);
      const here = <T extends Place>(all: T[]): T[] => all.filter((one) => members.has(one));
      return {
        normalStress: mean(group.map(({ normalStress }) => normalStress)),
        steps: here(steps).length,
        directEffect: meanOf(here(steps).map(({ directEffect }) => directEffect)),
        aMinusB: meanOf(here(steps).map(({ aMinusB }) => aMinusB)),
        dilation: meanOf(here(steps).map(({ dilation }) => dilation)),
        events: here(events).length,
        stressDrop: meanOf(here(events).map(({ stressDrop }) => stressDrop)),
        stiffness: sharedMean(
          here([...holds, ...events, ...reloadings]).flatMap(({ stiffness }) => stiffness ?? []),
        ),
      };
    })
    .sort((a, b) => a.normalStress - b.normalStress);
}

/** Creep lowers every reloading's slope alike, so a mean is known no better than the best of them. */
function sharedMean(figures: Figure[]): Figure | undefined {
  const found = meanOf(figures);
  const best = figures.reduce((least, { error }) => Math.min(least, error), Number.POSITIVE_INFINITY);
  return found && { ...found, error: Math.max(found.error, best) };
}

/** Hold times must differ by this factor to give a rate. */
const LEAST_RANGE = 2;

export function healingRates(holds: MeasuredHold[]): HealingRate[] {
  const regular = holds.filter((hold) => sameVelocity(hold.velocityBefore, hold.velocityAfter));
  return alike(regular, (a, b) => sameStress(a, b) && sameVelocity(a.velocityAfter, b.velocityAfter))
    .map((group) => {
      const perDecade = (name: "healing" | "relaxation" | "compaction"): PerDecade | undefined => {
        const known = group.filter((hold) => hold[name]);
        const decades = known.map(({ duration }) => Math.log10(duration));
        if (!(Math.max(...decades) - Math.min(...decades) >= Math.log10(LEAST_RANGE))) return undefined;
        const { slope, intercept } = lineOf(
          decades,
          known.map((hold) => hold[name] as Figure),
        );
        return { ...slope, intercept };
      };
      return {
        normalStress: mean(group.map(({ normalStress }) => normalStress)),
        velocity: mean(group.map(({ velocityAfter }) => velocityAfter)),
        holds: group.map((hold) => holds.indexOf(hold)),
        healing: perDecade("healing"),
        relaxation: perDecade("relaxation"),
        compaction: perDecade("compaction"),
      };
    })
    .filter(({ healing, relaxation, compaction }) => healing ?? relaxation ?? compaction);
}
