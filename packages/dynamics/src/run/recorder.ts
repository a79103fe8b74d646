import type { PointColumn, Table } from "@gouge/core";
import {
  axesOf,
  checkTimes,
  coordinatesOf,
  coupledColumns,
  firstAfter,
  pointColumns,
  Recorder,
  wholeNumber,
} from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import { CellSampler, type Snapshot } from "../cells/readers.js";

export interface ScheduleState {
  recordedAt: number;
  stepsSince: number;
}

/** When to record: at given times, or at every so many steps. */
class Schedule {
  state: ScheduleState = { recordedAt: -1, stepsSince: 0 };
  private readonly times?: Float64Array;
  private readonly every: number;

  constructor(name: string, times: ArrayLike<number> | undefined, every: number, duration: number) {
    checkTimes(times, duration);
    this.times = times && Float64Array.from(times, (time) => Math.min(time, duration));
    this.every = wholeNumber(`${name}.every`, every, 1, 1e9);
  }

  /** The next of the given times. */
  get next(): number {
    return firstAfter(this.times ?? [], this.state.recordedAt);
  }

  dueByTime(time: number): boolean {
    if (time < this.next) return false;
    this.state.recordedAt = time;
    return true;
  }

  /** Without given times: whether to record now, after so many more steps. A `landmark` is always recorded. */
  dueByStep(time: number, steps: number, landmark: boolean): boolean {
    const { state } = this;
    state.stepsSince += steps;
    // Late in a long run, several steps can share one double.
    if (this.times || !(landmark || state.stepsSince >= this.every) || time <= state.recordedAt) return false;
    state.recordedAt = time;
    state.stepsSince = 0;
    return true;
  }
}

/** The fault at one time, with its largest and smallest |slip rate|, and the number of steps taken so far. */
export interface Moment {
  snapshot: Snapshot;
  largest: number;
  smallest(): number;
  step: number;
}

/** What a geometry records, whenever a row or a frame is due. */
export interface Outputs<Output> {
  row(snapshot: Snapshot): void;
  frame(snapshot: Snapshot, step: number): void;
  /** Hands over what was recorded since the last call. */
  take(): Output;
}

interface Cadence {
  times?: ArrayLike<number>;
  every?: number;
}

export interface OutputOptions extends Cadence {
  fields?: Cadence | false;
  eventThreshold?: number;
}

type SeriesColumn = "time" | "maxSlipRate" | "minSlipRate";

export interface Rows<Axis extends string = never> {
  series: Table<SeriesColumn>;
  finalState: Table<PointColumn | Axis>;
}

/** An implicit step spans much time, so it counts as this many towards the next frame. */
const IMPLICIT_STEP = 4;

/** Where a coupling spreads, a frame is also due once the time has grown by this factor. */
const MOST_AGEING = 1.05;

/** Decides when to record, and keeps the rows that every fault has. */
export class FaultRecorder<Output> {
  private readonly series = new Recorder<SeriesColumn>(["time", "maxSlipRate", "minSlipRate"]);
  private readonly finalState: Recorder<PointColumn>;
  private readonly rows: Schedule;
  private readonly frames: Schedule;
  private readonly spreads: boolean;

  constructor(
    private readonly grid: Grid,
    private readonly outputs: Outputs<Output>,
    { times, every = 1, fields }: OutputOptions,
    duration: number,
  ) {
    const thickness = grid.cells.some(({ law }) => law.thickness);
    this.finalState = new Recorder([
      ...axesOf(grid.mesh.position(0)),
      ...pointColumns(grid.stateCount, thickness, coupledColumns(grid.couplings)),
    ]);
    this.rows = new Schedule("output", times, every, duration);
    this.spreads = grid.couplings.some(({ spreads }) => spreads);
    const cadence = fields || {};
    this.frames = new Schedule("output.fields", cadence.times, cadence.every ?? 16, duration);
  }

  get nextTime(): number {
    return Math.min(this.rows.next, this.frames.next);
  }

  /** What is recorded at every so many steps, and at each landmark. */
  recordStep(moment: Moment, implicit: boolean, landmark: boolean): void {
    const { time } = moment.snapshot.clock;
    if (this.rows.dueByStep(time, 1, landmark)) this.recordRow(moment);
    const overdue = this.spreads && time > MOST_AGEING * this.frames.state.recordedAt;
    if (this.frames.dueByStep(time, implicit ? IMPLICIT_STEP : 1, landmark || overdue))
      this.outputs.frame(moment.snapshot, moment.step);
  }

  /** What is recorded at given times. */
  recordTimed(moment: Moment): void {
    const { time } = moment.snapshot.clock;
    if (this.rows.dueByTime(time)) this.recordRow(moment);
    if (this.frames.dueByTime(time)) this.outputs.frame(moment.snapshot, moment.step);
  }

  /** Every cell, with a station's columns. One whose law lacks a column holds 0. */
  recordEnd(snapshot: Snapshot): void {
    const { grid, finalState } = this;
    grid.cells.forEach(({ position }, cell) => {
      const sampler = new CellSampler(grid, cell);
      const values = sampler.read(snapshot);
      finalState.row.set(finalState.names.map((name) => values[sampler.columns.indexOf(name)] ?? 0));
      finalState.row.set(coordinatesOf(position));
      finalState.record();
    });
  }

  take(): Output & Rows {
    return { series: this.series.take(), ...this.outputs.take(), finalState: this.finalState.take() };
  }

  save(): ScheduleState[] {
    return [this.rows.state, this.frames.state];
  }

  restore(states: ScheduleState[]): void {
    [this.rows.state, this.frames.state] = states;
  }

  private recordRow({ snapshot, largest, smallest }: Moment): void {
    this.series.row[0] = snapshot.clock.time;
    this.series.row[1] = largest;
    this.series.row[2] = smallest();
    this.series.record();
    this.outputs.row(snapshot);
  }
}
