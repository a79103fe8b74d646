import { rounded } from "@gouge/core/internal";
import type { Matrix } from "ml-matrix";
import { type Model, RATE_STATE_UNITS, type Values } from "./models.js";
import type { Estimate } from "./results.js";
import { PROBE, standardError } from "./uncertainty.js";
import type { Unknowns } from "./unknowns.js";
import type { Window } from "./windows.js";

/** Errors and correlations, and which parameters deserve no number. `early` is the fit to the first third of each window. */
export function estimate(
  model: Model,
  unknowns: Unknowns,
  { x, early, probes }: { x: number[]; early: number[]; probes: number[][] },
  covariance: Matrix | undefined,
  windows: Window[],
): Estimate {
  const valuesAt = (at: readonly number[]): Values => {
    const values = unknowns.decode(at);
    return { ...values, ...model.derived(values) };
  };
  const parameters = valuesAt(x);
  const fromEarly = valuesAt(early);
  const probed = probes.map(valuesAt);
  const nudged = x.map((value, j) =>
    valuesAt(x.with(j, value + 1e-3 * (value >= unknowns.upper[j] ? -1 : 1))),
  );
  const standardErrors: Estimate["standardErrors"] = {};
  const undetermined: Estimate["undetermined"] = {};
  const slip = Math.max(...windows.map(({ slipAfter }) => slipAfter));
  const { level, units, equivalents } = model;
  // A law file may call anything b or dc, so a name counts only with its usual unit.
  const usual = (name: string): boolean => name in parameters && units[name] === RATE_STATE_UNITS[name];
  const directEffect = usual("a") ? Math.abs(parameters.a) : 0;
  for (const [name, value] of Object.entries(parameters)) {
    const gradient = nudged.map(
      (values, j) => ((values[name] - value) / 1e-3) * (x[j] >= unknowns.upper[j] ? -1 : 1),
    );
    const formal = Math.max(
      Math.hypot(
        covariance ? standardError(covariance, gradient) : 0,
        name === level?.name ? level.error : 0,
      ),
      ...probed.map((values) => Math.abs(values[name] - value) / PROBE),
    );
    const drift = Math.abs(fromEarly[name] - value);
    const error = drift > 3 * formal ? drift : formal;
    const j = unknowns.free.findIndex((free) => free.name === name);
    // A quantity that may be zero is judged against the direct effect.
    const size = Math.max(
      Math.abs(value),
      /^(a-b|b2?)$/.test(name) && usual(name) ? directEffect / 2 : (model.parameters[name]?.slight ?? 0),
    );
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
      (/^dc2?$/.test(name) && usual(name) && error > 0 && value > slip / 4
        ? `the ${rounded(slip)} m of slip after the change is too little for it`
        : undefined);
    if (reason) undetermined[name] = reason;
    standardErrors[name] = error;
  }
  // A parameter that is only known in a product with one that was held is no better known than that one.
  const because = unknowns.kept.referenceStrain?.because;
  if (because)
    for (const name of ["thickness", "referenceRate"]) if (standardErrors[name]) undetermined[name] = because;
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
  for (const name of Object.keys(undetermined)) standardErrors[name] = null;
  const spread = x.map((_, j) => Math.sqrt(covariance?.get(j, j) ?? 0));
  const correlation = x.map((_, i) =>
    x.map((_, j) => (covariance?.get(i, j) ?? 0) / (spread[i] * spread[j]) || 0),
  );
  return {
    parameters,
    standardErrors,
    undetermined,
    correlations: { names: unknowns.free.map(({ name }) => name), matrix: correlation },
    units: Object.fromEntries(
      Object.entries(units).filter(([name, unit]) => name in parameters && unit !== "1"),
    ),
    equivalents,
  };
}
