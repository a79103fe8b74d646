// The load point and normal stress that drive a law. A transducer's noise must not: through the spring, 0.1 µm of it is
// worth as much friction as a small step in rate.

import { dot, interpolate, intervalOf } from "@gouge/core/internal";
import { rowAt } from "../../protocol/rows.js";
import { RAMP, type RecordStage } from "../../protocol/stages.js";
import type { FrictionRecord } from "../../records/record.js";
import { Line, median } from "../../statistics/line.js";
import { estimateNoise } from "../../statistics/noise.js";
import type { Drive } from "../slider/slider.js";
import { type Polyline, type Roughness, simplify } from "./polyline.js";

/** Candidate corners of a stage: every row this near its ends, and so many between. A steady ram has few, so that no glitch of its transducer is followed. */
const CORNERS = { near: 150, between: 2000, steady: 12 };
/** Normal stress that strays by more than this share of itself within a stage is meant to. */
const DELIBERATE = 0.01;
/** Nothing is measured finer than these: a load point, m, and a normal stress, as a share of itself. */
const FINEST = { travel: 1e-9, stress: 1e-4 };
/**
 * A ram's wobble is followed if it explains this share of the stress's swings, and takes no more than so many corners.
 * Rows that are so many times as rough as the smoothest stage's are too far apart for it.
 */
const WOBBLE = { share: 0.5, mostCorners: 400, rough: 2.2 };
/** A wobble this many times the noise of a row is the protocol itself, and is followed with up to so many corners. */
const SWING = { size: 20, mostCorners: 4000 };
/** A piece of the drive with no more rows than this hides no transient. */
const SHORT_PIECE = 60;

/** The standard deviation of what is independent from row to row. */
export function whiteNoise(time: Float64Array, values: Float64Array): number {
  const kinks = values.subarray(2).map((after, i) => {
    const x = (time[i + 1] - time[i]) / (time[i + 2] - time[i]);
    return Math.abs(values[i + 1] - values[i] - x * (after - values[i])) / Math.hypot(1, x, 1 - x);
  });
  // The median is 0.674 of it, unless the values are so coarsely rounded that most repeat.
  const mean = kinks.reduce((sum, kink) => sum + kink, 0) / kinks.length;
  return Math.max(median(kinks) / 0.674, Math.min(mean, Math.max(...kinks.subarray(0, 1000)))) || 0;
}

interface Wobble {
  corners: number;
  explained: number;
  resolved: boolean;
  large: boolean;
}

/** Of an unbroken run of stages. */
export class Loading {
  private readonly time: Float64Array;
  private readonly travel: Polyline;
  private readonly stress: Polyline;
  /** The load point with its wobble, and what that is like in each stage. */
  private readonly wobbling: { travel: Polyline; byStage: Wobble[] };
  private readonly shearAt: (time: number) => number;

  /** `sense` is −1 where the machine counts displacement downwards. */
  constructor(
    record: FrictionRecord,
    private readonly stages: RecordStage[],
    private readonly sense: number,
  ) {
    const edges = [stages[0].start, ...stages.map(({ end }) => end)];
    edges[stages.length] = Math.min(edges[stages.length], record.time[record.time.length - 1]);
    const [first, end] = [rowAt(record.time, edges[0]), rowAt(record.time, edges[stages.length]) + 1];
    const [time, displacement, normalStress, friction] = [
      record.time,
      record.displacement,
      record.normalStress,
      record.friction,
    ].map((column) => column.subarray(first, end));
    this.time = time;
    const bounds = edges.map((edge) => Math.min(time.length, rowAt(time, edge)));
    const cornersOf = (between: (stage: number) => number): number[] =>
      [...new Set([...edges, ...cornerRows(bounds, between).map((row) => time[row])])].sort((a, b) => a - b);
    const fine = cornersOf(() => CORNERS.between);
    const follow = (
      values: Float64Array,
      kept: number[],
      level: (stage: number) => Roughness,
      candidates = fine,
    ): Polyline => simplify(time, values, candidates, new Set(kept), (at) => level(intervalOf(edges, at)));
    const stageRows = stages.map((_, k): [number, number] => [bounds[k], bounds[k + 1]]);
    const noises = (values: Float64Array, finest: number): { white: Roughness; wander: Roughness }[] => {
      const typical = whiteNoise(time, values);
      return stageRows.map(([from, to]) =>
        noiseOf(time.subarray(from, to), values.subarray(from, to), typical, finest),
      );
    };

    const stresses = noises(normalStress, FINEST.stress * median(normalStress));
    this.stress = follow(normalStress, [], (k) => {
      const { white, wander } = stresses[k];
      return stages[k].setAside || wander.variance > (DELIBERATE * stages[k].normalStress) ** 2
        ? white
        : singly(wander);
    });
    const travels = noises(displacement, FINEST.travel);
    const joints = edges.filter(
      (_, k) => stages[k]?.velocity !== stages[k - 1]?.velocity && !nearRamp(stages, k),
    );
    const quietest = Math.min(
      ...travels.flatMap(({ white }, k) => (stages[k].velocity > 0 ? white.variance : [])),
    );
    this.travel = follow(
      displacement,
      joints,
      (k) => (stages[k].setAside === RAMP ? travels[k].white : singly(travels[k].wander)),
      cornersOf((k) => (stages[k].setAside === RAMP ? CORNERS.between : CORNERS.steady)),
    );
    const travel = follow(displacement, joints, (k) => travels[k].white);
    this.shearAt = (at) => interpolate(time, friction, at) * interpolate(time, normalStress, at);
    const byStage = stages.map(({ start, end, velocity }, k): Wobble => {
      const corners = travel.time.filter((at) => at > start && at < end);
      const { white, wander } = travels[k];
      const large = wander.variance > SWING.size ** 2 * white.variance;
      const resolved = large || (velocity > 0 && white.variance < WOBBLE.rough ** 2 * quietest);
      return {
        corners: corners.length,
        explained: this.explained(travel, corners),
        resolved,
        large,
      };
    });
    this.wobbling = { travel, byStage };
  }

  /**
   * Between two times. A wobble changes the mean of friction, so it is followed only if that can be done throughout
   * what is compared, which begins at `compared`. With `swings`, any large motion is taken as real.
   */
  drive(from: number, compared: number, to: number, swings = false): Drive {
    const { stages, wobbling, stress, time: rows } = this;
    const within = ({ time }: Polyline, start: number): number[] =>
      time.filter((at) => at > start && at < to);
    const seen = wobbling.byStage.filter((_, k) => stages[k].end > compared && stages[k].start < to);
    const total = (term: (stage: Wobble) => number): number =>
      seen.reduce((sum, stage) => sum + term(stage), 0);
    const large = seen.some((stage) => stage.large);
    const felt =
      seen.every(({ resolved }) => resolved) &&
      total(({ corners, explained }) => corners * (explained - WOBBLE.share)) > 0;
    const follows =
      (felt || (large && swings)) &&
      within(wobbling.travel, compared).length <= (large ? SWING : WOBBLE).mostCorners;
    // The wobble needs a few swings to take effect before the first row that is compared.
    const wobbles = follows
      ? Math.max(from, wobbling.travel.time[intervalOf(wobbling.travel.time, compared) - 12] ?? from)
      : to;
    const corners = [
      ...within(this.travel, from).filter((at) => at < wobbles),
      ...(follows ? [wobbles, ...within(wobbling.travel, wobbles)] : []),
      ...within(stress, from),
    ];
    const time = [...new Set([from, ...corners, to])].sort((a, b) => a - b);
    const velocity = time.slice(1).map((next, k) => {
      const line = follows && time[k] >= wobbles ? wobbling.travel : this.travel;
      const middle = (time[k] + next) / 2;
      const piece = intervalOf(line.time, middle);
      const slope = (line.value[piece + 1] - line.value[piece]) / (line.time[piece + 1] - line.time[piece]);
      const stage = stages.find(({ end }) => middle <= end);
      // What is left in a hold is the transducer's drift, unless the piece is a part of the braking.
      const still =
        stage?.velocity === 0 && line.time[piece + 1] - line.time[piece] > (stage.end - stage.start) / 2;
      return still ? 0 : this.sense * slope;
    });
    const stresses = time.map((at) => interpolate(stress.time, stress.value, at));
    const level = median(stresses);
    const constant = stresses.every((value) => Math.abs(value / level - 1) < 10 * FINEST.stress);
    return {
      time,
      velocity,
      normalStress: constant ? stresses.fill(level) : stresses,
      firstStep: velocity.map((_, k) => {
        const row = intervalOf(rows, time[k]);
        const gentle =
          Math.abs(velocity[k] / velocity[k - 1] - 1) < 0.05 || rows[row + SHORT_PIECE] > time[k + 1];
        return gentle ? time[k + 1] - time[k] : 2 * (rows[row + 1] - rows[row]);
      }),
      wobbles: follows && !large,
    };
  }

  /** The share of the shear stress's swings that the wobble explains, through the spring or through the slip rate. */
  private explained(wobbling: Polyline, corners: number[]): number {
    if (corners.length < 12) return 0;
    const wobbleAt = (at: number): number =>
      interpolate(wobbling.time, wobbling.value, at) - interpolate(this.travel.time, this.travel.value, at);
    const over = (of: (from: number, to: number) => number): Float64Array =>
      Float64Array.from(corners.slice(1), (to, k) => of(corners[k], to));
    const swings = over((from, to) => this.shearAt(to) - this.shearAt(from));
    const pushes = over((from, to) => wobbleAt(to) - wobbleAt(from));
    const leads = over((from, to) => (wobbleAt(to) + wobbleAt(from)) * (to - from));
    return [pushes, leads].reduce(
      (sum, cause) => sum + dot(cause, swings) ** 2 / (dot(cause, cause) * dot(swings, swings)),
      0,
    );
  }
}

/** A transducer can drift for long, so a mean of many rows is trusted no more than one. */
const singly = ({ variance }: Roughness): Roughness => ({ variance, inflation: Number.POSITIVE_INFINITY });

const nearRamp = (stages: RecordStage[], k: number): boolean =>
  [stages[k - 1], stages[k]].some((stage) => stage?.setAside === RAMP);

function cornerRows(bounds: number[], between: (stage: number) => number): number[] {
  return bounds.slice(1).flatMap((end, k) => {
    const rows: number[] = [];
    const stride = Math.ceil((end - bounds[k]) / between(k));
    for (
      let row = bounds[k] + 1;
      row < end - 1;
      row =
        row < bounds[k] + CORNERS.near
          ? row + 1
          : Math.max(row + 1, Math.min(row + stride, end - CORNERS.near))
    )
      rows.push(row);
    return [...(end > bounds[k] ? [bounds[k], end - 1] : []), ...rows];
  });
}

/** Of single rows, and of all that strays from a straight line in the middle of a stage, away from any braking. */
function noiseOf(
  time: Float64Array,
  values: Float64Array,
  typical: number,
  finest: number,
): { white: Roughness; wander: Roughness } {
  const few = time.length < 20;
  const white = { variance: Math.max(finest, few ? typical : whiteNoise(time, values)) ** 2, inflation: 1 };
  if (few) return { white, wander: white };
  const margin = Math.floor(time.length / 5);
  const line = Line.through(time, values, margin, time.length - margin);
  const { rms, inflation } = estimateNoise(
    values.subarray(line.first, line.end).map((value, i) => value - line.at(time[margin + i])),
  );
  return {
    white,
    wander: { variance: Math.max(white.variance, rms ** 2), inflation: rms > finest ? inflation : 1 },
  };
}
