import { rounded } from "@gouge/core/internal";
import type { Matrix } from "ml-matrix";
import { RATE_STATE_UNITS, type Values } from "../models/model.js";
import type { Estimate } from "../results.js";
import type { Window } from "../windows/window.js";
import { gradientOf } from "./least-squares.js";
import type { Objective } from "./objective.js";
import type { Profiler, Range } from "./profile.js";
import { standardError } from "./uncertainty.js";

interface Evidence {
  /** Both are missing if nothing is fitted. */
  covariance?: Matrix;
  profiler?: Profiler;
  /** Standard errors in half a range. */
  reach: number;
  /** The fit to the first third of each window, if that differs. */
  early?: readonly number[];
}

/** Errors, ranges and correlations, and which parameters deserve no single number. */
export function estimate(
  objective: Objective,
  x: readonly number[],
  windows: Window[],
  evidence: Evidence,
): Estimate {
  const { model, unknowns } = objective;
  const { covariance, reach, early } = evidence;
  const known = new Map<string, Values>();
  const valuesAt = (at: readonly number[]): Values => {
    const values = known.get(String(at)) ?? { ...unknowns.decode(at), ...model.derived(unknowns.decode(at)) };
    known.set(String(at), values);
    return values;
  };
  const parameters = valuesAt(x);
  const standardErrors: Estimate["standardErrors"] = {};
  const undetermined: Estimate["undetermined"] = {};
  const ranges: Record<string, Range> = {};
  const slip = Math.max(...windows.map(({ slipAfter }) => slipAfter));
  const { level, units, equivalents } = model;
  // A law file may call anything b or dc, so a name counts only with its usual unit.
  const usual = (name: string): boolean => name in parameters && units[name] === RATE_STATE_UNITS[name];
  const directEffect = usual("a") ? Math.abs(parameters.a) : 0;
  const profiled = (name: string): boolean => usual(name) && name in RATE_STATE_UNITS;
  // Each profile starts from what those before it have found.
  const rank = (name: string): number =>
    unknowns.free.some((free) => free.name === name) ? 0 : profiled(name) ? 1 : 2;
  const order = Object.entries(parameters).sort(([a], [b]) => rank(a) - rank(b));
  for (const [name, value] of order) {
    // A quantity that may be zero is judged against the direct effect.
    const signed = /^(a-b|b2?)$/.test(name) && usual(name);
    const size = Math.max(Math.abs(value), signed ? directEffect / 2 : (model.parameters[name]?.slight ?? 0));
    const at = (point: readonly number[]): number => valuesAt(point)[name];
    const slopes = gradientOf(objective, at, x);
    // An equivalent that follows from given values alone still moves by the rounding of its own differences.
    const still = equivalents?.includes(name) && slopes.every((slope) => Math.abs(slope) < 5e-3 * size);
    const gradient = still ? slopes.map(() => 0) : slopes;
    const j = unknowns.free.findIndex((free) => free.name === name);
    const own = name === level?.name ? level.error : 0;
    const linear = Math.hypot(covariance ? standardError(covariance, gradient) : 0, own);
    const varies = j >= 0 || gradient.some((slope) => slope !== 0);
    const [low, high] = varies
      ? rangeOf(objective, evidence, j, at, value, signed || value <= 0 ? size : 0, !profiled(name))
      : [value, value];
    const away = (end: number | null): number => Math.hypot(Math.abs((end ?? value) - value), reach * own);
    // A linear error is too small where the valley of good fits bends.
    const formal = Math.max(linear, (away(low) + away(high)) / (2 * reach));
    const other = early ? at(early) : value;
    const error = Math.abs(other - value) > 3 * formal ? Math.abs(other - value) : formal;
    const beyond = (side: number): number => (error > formal && side * (other - value) > 0 ? error : 0);
    if (error > 0 || varies)
      ranges[name] = [
        low === null ? null : value - Math.max(away(low), beyond(-1)),
        high === null ? null : value + Math.max(away(high), beyond(1)),
      ];
    const atBound =
      name === level?.name
        ? value <= level.lower || value >= level.upper
        : x[j] <= unknowns.lower[j] || x[j] >= unknowns.upper[j];
    const reason =
      unknowns.kept[name]?.because ??
      (atBound ? "it ran to a bound" : undefined) ??
      (error > formal && error > size / 3
        ? "it changes by more than a third with the length of the window"
        : undefined) ??
      (!(error <= size / 2) ? "its standard error is more than half its size" : undefined) ??
      (high === null && !signed ? "the data set no upper limit to it" : undefined) ??
      (/^dc2?$/.test(name) && usual(name) && error > 0 && value > slip / 4
        ? `the ${rounded(slip)} m of slip after the change is too little for it`
        : undefined);
    if (reason) undetermined[name] = reason;
    standardErrors[name] = error;
  }
  // A parameter that is only known in a product with one that was held is no better known than that one.
  const because = unknowns.kept.referenceStrain?.because;
  for (const name of because ? ["thickness", "referenceRate"] : []) {
    if (!because || !standardErrors[name]) continue;
    undetermined[name] = because;
    ranges[name] = [null, null];
  }
  for (const [b, dc] of [
    ["b", "dc"],
    ["b2", "dc2"],
  ]) {
    if (!usual(b) || !usual(dc)) continue;
    if (standardErrors[dc] && Math.abs(parameters[b]) < 2 * (standardErrors[b] ?? 0))
      undetermined[dc] ??= `${b} cannot be told from zero`;
    if (standardErrors[b] && undetermined[dc]?.includes("too little"))
      for (const name of [b, "a-b"]) undetermined[name] ??= `it trades off against ${dc} and the trend`;
  }
  // An effect too small to register has no slope, and would pass for a value that was given.
  if (unknowns.free.some(({ name }) => name !== "stiffness" && undetermined[name]))
    for (const name of equivalents ?? [])
      if (standardErrors[name] === 0) undetermined[name] ??= "it follows from what is undetermined";
  for (const name of Object.keys(undetermined)) {
    standardErrors[name] = null;
    ranges[name] ??= [null, null];
  }
  const spread = x.map((_, j) => Math.sqrt(covariance?.get(j, j) ?? 0));
  const correlation = x.map((_, i) =>
    x.map((_, j) => (covariance?.get(i, j) ?? 0) / (spread[i] * spread[j]) || 0),
  );
  return {
    parameters,
    standardErrors,
    ranges,
    undetermined,
    correlations: { names: unknowns.free.map(({ name }) => name), matrix: correlation },
    units: Object.fromEntries(
      Object.entries(units).filter(([name, unit]) => name in parameters && unit !== "1"),
    ),
    equivalents,
  };
}

/** Of unknown j, or else of what follows from the unknowns. That is sought on this scale, or as a logarithm if it is 0. */
function rangeOf(
  { unknowns }: Objective,
  { profiler }: Evidence,
  j: number,
  at: (x: readonly number[]) => number,
  value: number,
  derivedScale: number,
  passing: boolean,
): Range {
  if (!profiler || !Number.isFinite(value)) return [null, null];
  const scale = j >= 0 ? unknowns.free[j].scale : derivedScale;
  const range = profiler.range(
    j >= 0
      ? { at: (x) => x[j], lower: unknowns.lower[j], upper: unknowns.upper[j] }
      : { at: (x) => (scale ? at(x) / scale : Math.log(at(x))), lower: -Infinity, upper: Infinity, passing },
  );
  return range.map((end) => (end === null ? null : scale ? end * scale : Math.exp(end))) as Range;
}
