import { builtInLaws, SimulationError } from "@gouge/core";
import { interpolate } from "@gouge/core/internal";
import { Line } from "../statistics/line.js";
import { estimateNoise, type Noise } from "../statistics/noise.js";
import { estimate } from "./estimate.js";
import { type Choice, modelFor } from "./law-choice.js";
import { jacobian, minimize, minimizeFrom, type Problem } from "./least-squares.js";
import { type Comparison, compare, simulateWindow } from "./misfit.js";
import { type Values, weakensWithStress } from "./models.js";
import type { Curve, ParameterFit } from "./results.js";
import { parameterCovariance, profileProbes } from "./uncertainty.js";
import { type Constraints, Unknowns } from "./unknowns.js";
import { type Channel, firstThird, mistimed, type Window } from "./windows.js";

const SEARCH_TOLERANCE = 1e-6;

/** One channel of one window. */
interface Target {
  window: Window;
  name: "friction" | "thickness";
  channel: Channel;
  weight: number;
}

/** Fits one set of parameters to these windows. Each keeps its own level and trend. */
export function fitWindows(windows: Window[], choice: Choice): ParameterFit {
  const model = modelFor(choice, windows);
  const unknowns = new Unknowns(model, choice);
  const { name: lawName, family } = choice.law.description;
  const names =
    model.hasThickness && choice.useThickness !== false
      ? (["friction", "thickness"] as const)
      : (["friction"] as const);
  const targets = windows.flatMap((window) =>
    names.flatMap((name): Target[] => {
      const channel = window[name];
      // Thickness starts with little weight, and gains it once its misfit is known.
      return channel ? [{ window, name, channel, weight: name === "friction" ? 1e-3 : 1e-5 }] : [];
    }),
  );
  let tolerance = SEARCH_TOLERANCE;
  const comparisons = (x: readonly number[], over = targets): Comparison[] | undefined => {
    const values = unknowns.decode(x);
    const found: Comparison[] = [];
    let series: ReturnType<typeof simulateWindow>;
    for (const { name, channel, window } of over) {
      // A window's friction comes first, and its thickness shares that run.
      if (name === "friction")
        series = simulateWindow(window, () => model.law(values), values.stiffness, tolerance);
      if (!series) return undefined;
      found.push(compare(window, channel, series[name], name === "thickness" || choice.fix?.trend !== 0));
    }
    return found;
  };
  const residuals = (x: readonly number[], over = targets): Float64Array | undefined => {
    const parts = comparisons(x, over)?.map(({ model }, k) => {
      const { window, channel, weight } = over[k];
      return Array.from(
        model,
        (value, j) => (Math.sqrt(window.counts[j]) * (value - channel.binned[j])) / weight,
      );
    });
    return parts && Float64Array.from(parts.flat());
  };
  const problem: Problem = { residuals, lower: unknowns.lower, upper: unknowns.upper };
  const simpler = (): Values => {
    const law =
      family === "gouge"
        ? builtInLaws.slip
        : !family || weakensWithStress(choice.law)
          ? builtInLaws.aging
          : choice.law;
    return fitWindows(windows, { law, fix: choice.fix?.stiffness ? { stiffness: choice.fix.stiffness } : {} })
      .parameters;
  };
  const tuned = model.guesses(simpler);
  const guesses = family && choice.start ? tuned.map((values) => ({ ...values, ...choice.start })) : tuned;
  const start = minimizeFrom(
    problem,
    guesses.map((values) => unknowns.encode(values)),
    family === "rate-and-state" ? 5 : family ? 2 : 3,
  );
  if (!Number.isFinite(start.cost)) {
    throw new SimulationError(
      `no ${lawName} slider within the given values and bounds slides stably through the change. Free or raise the stiffness${family ? "" : ", or try other starts"}.`,
      { time: windows[0].time },
    );
  }
  let x = family === "rate-and-state" ? inOrder(start.x, unknowns, choice) : start.x;
  const solved = <T>(result: T | undefined): T => {
    if (result) return result;
    throw new SimulationError(
      `the ${lawName} slider that fits best is too near instability for its errors to be found. Fix or raise the stiffness.`,
      { time: windows[0].time },
    );
  };
  const noiseAt = (at: number[]): Noise[] =>
    solved(comparisons(at)).map((found, k) => noiseOf(targets[k], found));
  // Each channel is weighed by how much it can be trusted, which only its residuals tell.
  for (let round = 0; round < 2 && targets.length > 1; round++) {
    noiseAt(x).forEach(({ rms, inflation }, k) => {
      targets[k].weight = Math.max(
        rms * Math.sqrt(inflation),
        1e-9 * Math.abs(targets[k].channel.binned[0]),
        1e-15,
      );
    });
    x = minimize(problem, x, 30).x;
  }

  // A law that suits the record gives the same answer from the first third of each window.
  const shortened = targets.map((target) => ({ ...target, window: firstThird(target.window) }));
  const early = minimize({ ...problem, residuals: (at) => residuals(at, shortened) }, x, 12).x;

  // The solver's own noise would pass for information about directions that the data do not see.
  tolerance = 1e-9;
  const noises = noiseAt(x);
  const blocks = targets.map(({ window, weight }, k) => ({
    counts: window.counts,
    noise: noises[k],
    weight,
  }));
  const best = solved(residuals(x));
  const columns = jacobian(residuals, x, best, true);
  const timingShifts = windows.flatMap(mistimed).flatMap((window) => {
    const shifted = residuals(
      x,
      targets.map((target) => (target.window.time === window.time ? { ...target, window } : target)),
    );
    return shifted ? [shifted.map((value, i) => value - best[i])] : [];
  });
  const covariance = columns.length > 0 ? parameterCovariance(columns, blocks, timingShifts) : undefined;
  tolerance = SEARCH_TOLERANCE;
  const probes = covariance ? profileProbes(problem, x, covariance) : [];
  const curves = solved(comparisons(x)).map((found, k) => curveOf(targets[k], found, noises[k]));
  const friction = targets.flatMap(({ name, channel }, k) =>
    name === "friction" ? [{ rows: channel.rows.length, ...noises[k] }] : [],
  );
  const total = (term: (block: (typeof friction)[number]) => number): number =>
    friction.reduce((sum, block) => sum + term(block), 0);
  return {
    ...estimate(model, unknowns, { x, early, probes }, covariance, windows),
    friction: model.table(unknowns.decode(x)),
    rms: Math.sqrt(total(({ rows, rms }) => rows * rms ** 2) / total(({ rows }) => rows)),
    independentRows: total(({ rows, inflation }) => rows / inflation),
    curves,
  };
}

/** Two state variables can trade names. The shorter distance comes first, unless the user has told them apart. */
function inOrder(x: number[], unknowns: Unknowns, { fix, bounds, start }: Constraints): number[] {
  const { b, dc, b2, dc2, ...rest } = unknowns.decode(x);
  const named = Object.keys({ ...fix, ...bounds, ...start }).some((name) => /^(b|dc)2?$/.test(name));
  return dc > dc2 && !named ? unknowns.encode({ ...rest, b: b2, dc: dc2, b2: b, dc2: dc }) : x;
}

function noiseOf({ window, channel }: Target, { model }: Comparison): Noise {
  return estimateNoise(
    channel.rows.map((value, i) => value - interpolate(window.binTimes, model, window.rowTimes[i])),
  );
}

function curveOf(
  { window, name, channel }: Target,
  { model, level, offset, trend }: Comparison,
  { rms }: Noise,
): Curve {
  const { binTimes, travel, rowTimes } = window;
  const steady = Line.through(
    rowTimes,
    channel.rows,
    0,
    rowTimes.findIndex((time) => time >= window.time),
  );
  return {
    quantity: name,
    changeTime: window.time,
    time: binTimes,
    travel,
    measured: channel.binned,
    model,
    level,
    offset,
    trend,
    rms,
    noise: steady.scatter,
  };
}
