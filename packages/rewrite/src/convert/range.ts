// What `convert` says of the rates at which its match holds, and of those at which it does not.

import { equivalentParameters, type FrictionLaw, type MatchPoint, matchingRates } from "@gouge/core";
import type { Place } from "@gouge/core/internal";
import { fractureEnergy, logRange, steadyFriction, unlessUnsolved } from "@gouge/core/internal";
import { formatMeasure, formatNumber, formatPlace } from "@gouge/report/internal";
import { ratesText, weakeningText } from "../stability-text.js";

/** Two laws at one place of a scenario. */
export interface Match {
  old: FrictionLaw;
  made: FrictionLaw;
  point: MatchPoint;
  /** Along a fault, m. */
  position?: Place;
}

const SEISMIC_RATE = 1;
/** Changes of steady friction that differ by more than this share are worth a remedy. */
const NOTABLE = 0.1;

/** `matches` samples the scenario. `stress` says at what normal stress they were made. */
export function rangeText(name: string, matches: Match[], stress: string, onFault: boolean): string[] {
  const { slipRate, upTo } = matches[0].point;
  const at = `at ${formatNumber(slipRate)} m/s and ${stress}`;
  const weakening = ({ old, point }: Match): number => {
    const { a, b } = equivalentParameters(old, slipRate, point.normalStress);
    return (b - a) * point.normalStress;
  };
  const weakest = matches.reduce((p, q) => (weakening(q) > weakening(p) + 1 ? q : p));
  if (upTo !== undefined)
    return [
      `The ${name} law has the same friction and dc ${at}, and the same steady friction at ${formatNumber(upTo)} m/s.`,
      `Between those rates, steady friction is off by at most ${formatNumber(Math.max(...matches.map(largestMiss)), 2)}.`,
      ...comparison(name, weakest),
      price(weakest),
      ...(onFault ? energy(weakest) : []),
    ];
  const ranges = matches.map(
    ({ old, made, point }) => matchingRates(old, made, point) ?? { from: slipRate, to: slipRate },
  );
  const shared = {
    from: Math.max(...ranges.map(({ from }) => from)),
    to: Math.min(...ranges.map(({ to }) => to)),
  };
  return [
    `The ${name} law has the same friction, a, b and dc ${at}.`,
    `All four stay within 10% at ${ratesText(shared)}.`,
    ...(shared.to < SEISMIC_RATE ? comparison(name, weakest) : []),
    ...(onFault ? energy(weakest) : []),
  ];
}

function largestMiss({ old, made, point: { slipRate, upTo = slipRate, normalStress } }: Match): number {
  const misses = logRange(slipRate, upTo, 50).map((rate) => {
    const [p = 0, q = p] = [old, made].map((law) => steadyFriction(law, rate, normalStress));
    return Math.abs(p - q);
  });
  return Number(Math.max(...misses).toFixed(5));
}

function comparison(name: string, { old, made, point, position }: Match): string[] {
  const { slipRate, normalStress, upTo } = point;
  const [was, is] = [old, made].map((law) => weakeningText(law, normalStress));
  const where =
    position === undefined ? "The" : `At ${formatPlace(position)}, where the old law weakens most, the`;
  const said = [`${where} ${name} law weakens at ${is}, and the old law at ${was}.`];
  const top = upTo ?? SEISMIC_RATE;
  if (top < 2 * slipRate) return said;
  const [before, after] = [old, made].map((law) => {
    const [slow = Number.NaN, fast = Number.NaN] = [slipRate, top].map((rate) =>
      steadyFriction(law, rate, normalStress),
    );
    return (slow - fast) * normalStress;
  });
  if (Number.isNaN(before + after))
    return [...said, `One of the two has no steady sliding at ${formatNumber(top)} m/s.`];
  const moves = (drop: number): string =>
    `${drop > 0 ? "falls" : "rises"} by ${formatMeasure(Math.abs(drop), "stress")}`;
  said.push(
    `From ${formatNumber(slipRate)} to ${formatNumber(top)} m/s its steady stress ${moves(after)}, and the old law's ${moves(before)}.`,
  );
  if (upTo !== undefined || Math.abs(after - before) <= NOTABLE * Math.abs(before)) return said;
  const outcome =
    after < before ? "smaller stress drops and shorter cycles" : "larger stress drops and longer cycles";
  return [
    ...said,
    ...(Math.max(before, after) > 0 ? [`So where slip gets that fast, expect ${outcome}.`] : []),
    `To keep that steady stress drop in place of a, add --up-to ${SEISMIC_RATE}m/s, or the fastest rate that you expect.`,
  ];
}

/** Laws with the same steady friction can still differ in how they reach it, and that too sets the size of ruptures. */
function energy({ old, made, point: { slipRate, upTo = SEISMIC_RATE, normalStress } }: Match): string[] {
  const [was = 0, is = 0] = [old, made].map((law) =>
    unlessUnsolved(() => fractureEnergy(law, slipRate, upTo, normalStress)),
  );
  if (!(upTo >= 2 * slipRate && was > 1e-6 && is > 1e-6) || Math.abs(is / was - 1) <= NOTABLE) return [];
  const [ratio, effect] =
    is < was
      ? [`1/${formatNumber(was / is, 2)} of`, "smaller and more"]
      : [`${formatNumber(is / was, 2)} times`, "larger and less"];
  return [
    `Its fracture energy is ${ratio} the old law's, in a jump from steady sliding to ${formatNumber(upTo)} m/s that is held until friction settles. That makes earthquakes ${effect} frequent, whatever the steady friction.`,
    "A real rupture neither jumps nor holds its rate, and the work of breakdown in a cycle can differ several times less than that. To know, run both and use `gouge compare`.",
    "`gouge upscale --factor` multiplies that energy, and dc with it.",
  ];
}

function price({ old, made, point: { slipRate, normalStress } }: Match): string {
  const [was, is] = [old, made].map((law) => {
    const { a, b } = equivalentParameters(law, slipRate, normalStress);
    return `${formatNumber(a)} and ${formatNumber(b)}`;
  });
  return was === is
    ? `a and b stay ${is}.`
    : `In exchange, a and b at ${formatNumber(slipRate)} m/s are ${is}, where they were ${was}, so slip turns unstable under other conditions.`;
}
