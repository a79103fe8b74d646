// How far a model lies from some windows of a record.

import { dot, ifSteadyStateExists } from "@gouge/core/internal";
import { Line } from "../../statistics/line.js";
import { estimateNoise, type Noise } from "../../statistics/noise.js";
import type { Model, Values } from "../models/model.js";
import type { Unknowns } from "../models/unknowns.js";
import { type Replay, replay, type Setting, type Work } from "../replay.js";
import type { Curve } from "../results.js";
import type { Mesh } from "../slider/slider.js";
import { type Channel, singly, travelAt, type Window } from "../windows/window.js";
import type { Point, Problem } from "./least-squares.js";

/** One channel of one window. */
export interface Target {
  window: Window;
  name: Curve["quantity"];
  /** What its residuals are divided by: the error of a row, were the rows independent. */
  weight: number;
}

/** What is added to a law's values: a constant, and so much for each metre of travel. */
export interface Baseline {
  offset: number;
  trend: number;
}

/** Another point's solver steps serve while their errors are within this many times the tolerance. */
const LENIENCE = 5;
const meshesOf = new WeakMap<Point, (Mesh | undefined)[]>();

export const channelOf = ({ window, name }: Pick<Target, "window" | "name">): Channel =>
  window[name] as Channel;

export class Objective implements Problem {
  readonly rough: boolean;
  readonly lower: number[];
  readonly upper: number[];

  /** A window's thickness follows its friction in `targets`. */
  constructor(
    readonly model: Model,
    readonly unknowns: Unknowns,
    readonly targets: Target[],
    private readonly frictionTrend: boolean,
    readonly work: Work,
  ) {
    this.rough = targets.some(({ window }) => window.events);
    this.lower = unknowns.lower;
    this.upper = unknowns.upper;
  }

  over(targets: Target[], unknowns = this.unknowns): Objective {
    return new Objective(this.model, unknowns, targets, this.frictionTrend, this.work);
  }

  evaluate(x: readonly number[], near?: Point, exactly = false): Point | undefined {
    const replays = this.replays(this.unknowns.decode(x), near && meshesOf.get(near), exactly);
    if (!replays) return undefined;
    const residuals = new Float64Array(
      this.targets.reduce((sum, { window }) => sum + window.counts.length, 0),
    );
    let row = 0;
    this.simulated(replays).forEach((simulated, k) => {
      const target = this.targets[k];
      const { counts, travel } = target.window;
      const { binned } = channelOf(target);
      const { offset, trend } = bestBaseline(target, simulated, this.frictionTrend);
      for (let j = 0; j < counts.length; j++)
        residuals[row++] =
          (Math.sqrt(counts[j]) * (simulated[j] + offset + trend * travel[j] - binned[j])) / target.weight;
    });
    const point = { x, residuals, cost: dot(residuals, residuals) };
    meshesOf.set(
      point,
      replays.map(({ mesh }) => mesh),
    );
    return Number.isFinite(point.cost) ? point : undefined;
  }

  /** For each target, at a point that could be evaluated. */
  inspect(point: Point): { curve: Curve; noise: Noise }[] {
    const replays = this.replays(this.unknowns.decode(point.x), meshesOf.get(point), true) as Replay[];
    return this.simulated(replays).map((simulated, k) =>
      curveOf(
        this.targets[k],
        replays[k],
        simulated,
        bestBaseline(this.targets[k], simulated, this.frictionTrend),
      ),
    );
  }

  /** The same, with each target weighed by how far it can be trusted, which only its residuals tell. */
  reweighed(point: Point): Objective {
    return this.over(
      this.inspect(point).map(({ noise: { rms, inflation } }, k) => {
        const target = this.targets[k];
        // No residual is known more finely than the solver gives it.
        const floor = target.name === "friction" ? 1e-7 : 1e-12;
        return { ...target, weight: Math.max(rms * Math.sqrt(inflation), floor) };
      }),
    );
  }

  /** A point's residuals, target by target. */
  parts(residuals: Float64Array): Float64Array[] {
    let end = 0;
    return this.targets.map(({ window: { counts } }) => {
      end += counts.length;
      return residuals.subarray(end - counts.length, end);
    });
  }

  private replays(
    values: Values,
    meshes: (Mesh | undefined)[] | undefined,
    exactly: boolean,
  ): Replay[] | undefined {
    const law = ifSteadyStateExists(() => this.model.law(values));
    const found: Replay[] = [];
    for (const [k, { window, name }] of this.targets.entries()) {
      const mesh = meshes?.[k];
      const hint = mesh && { mesh, lenience: exactly ? Number.POSITIVE_INFINITY : LENIENCE };
      const run =
        name === "thickness"
          ? found[k - 1]
          : law && replay(window, law, values as unknown as Setting, this.work, hint);
      if (!run) return undefined;
      found.push(run);
    }
    return found;
  }

  private simulated(replays: Replay[]): Float64Array[] {
    return this.targets.flatMap(({ window, name }, k) => {
      if (name === "thickness") return [];
      const { friction, thickness } = replays[k].read(
        window.samples,
        this.targets[k + 1]?.name === "thickness",
      );
      return thickness ? [friction, thickness] : [friction];
    });
  }
}

/** Level and trend enter linearly, so they are solved for here and never searched. */
export function bestBaseline(
  target: Pick<Target, "window" | "name">,
  simulated: Float64Array,
  frictionTrend: boolean,
): Baseline {
  const { counts, travel } = target.window;
  const { binned } = channelOf(target);
  let [n, x, y, xx, xy] = [0, 0, 0, 0, 0];
  for (let j = 0; j < counts.length; j++) {
    const gap = binned[j] - simulated[j];
    n += counts[j];
    x += counts[j] * travel[j];
    y += counts[j] * gap;
    xx += counts[j] * travel[j] ** 2;
    xy += counts[j] * travel[j] * gap;
  }
  const trend = frictionTrend || target.name === "thickness" ? (n * xy - x * y) / (n * xx - x * x) : 0;
  return { offset: (y - trend * x) / n, trend };
}

/** A channel beside a model, and the residuals of its single rows. */
export function curveOf(
  target: Pick<Target, "window" | "name">,
  run: Replay,
  simulated: Float64Array,
  { offset, trend }: Baseline,
): { curve: Curve; noise: Noise } {
  const { window, name } = target;
  const { rows, binned } = channelOf(target);
  const { binTimes, travel, rowTimes } = window;
  const atRows = run.read(singly(rowTimes), name === "thickness")[name] as Float64Array;
  const rowTravel = travelAt(window, rowTimes);
  const noise = estimateNoise(rows.map((value, i) => value - atRows[i] - offset - trend * rowTravel[i]));
  const before = rowTimes.findIndex((time) => time >= window.time);
  const atChange = Math.max(
    0,
    binTimes.findLastIndex((time) => time < window.time),
  );
  const curve = {
    quantity: name,
    changeTime: window.time,
    time: binTimes,
    travel,
    measured: binned,
    model: simulated.map((value, j) => value + offset + trend * travel[j]),
    level: simulated[atChange] + offset,
    offset: offset + (name === "friction" ? run.offset : 0),
    trend,
    rms: noise.rms,
    noise:
      name === "friction"
        ? window.noise
        : Line.through(rowTimes, rows, 0, before > 2 ? before : rows.length).scatter,
  };
  return { curve, noise };
}
