import { InputError, type PointColumn, type Table } from "@gouge/core";
import { Recorder } from "@gouge/core/internal";
import type { HistoryColumn, ProfileColumn } from "../events/event-tables.js";
import type { AnyFaultOptions } from "../geometry.js";
import type { Grid } from "../grid.js";
import { FieldRecorder, type Fields } from "./fields.js";
import { FinalState } from "./final-state.js";
import { type MomentColumn, MomentRecorder } from "./moment-rate.js";
import { Schedule, type ScheduleState } from "./schedule.js";
import type { Snapshot } from "./snapshot.js";
import { MAX_STATIONS, Station } from "./station.js";
import { type SurfaceColumn, SurfaceRecorder, sectionOf, surfaceWarnings } from "./surface.js";

type SeriesColumn = "time" | "maxSlipRate" | "minSlipRate";

export interface FaultOutput {
  /** The largest and smallest |slip rate| on the fault. */
  series: Table<SeriesColumn>;
  /** In the order of `output.stations`, with the slider's columns. */
  stations: Table<PointColumn>[];
  /** In the order of `output.surface`, if that holds any: the ground's displacement since the start, m. */
  surface?: Table<SurfaceColumn>[];
  /** With `output.rates`: the moment rate for a metre along strike, N/s, and the velocity of the ground, m/s. */
  rates?: { moment: Table<MomentColumn>; surface: Table<SurfaceColumn>[] };
  fields?: Fields;
  /** A row for each cell of each event, once that and all earlier events have ended. `event` counts from 1, and `arrival` from its onset. */
  eventProfiles?: Table<ProfileColumn>;
  /** Likewise, each event through `time` from its onset: the moment rate of its cells in N/s, their fastest slip, and its hypocentre's slip and stress. */
  eventHistories?: Table<HistoryColumn>;
  /** Once the run has ended: a row for each cell, from which another run can start. */
  finalState?: Table<PointColumn | "position">;
}

/** The fault at one time, with its largest and smallest |slip rate|, and the number of steps taken so far. */
export interface Moment {
  snapshot: Snapshot;
  largest: number;
  smallest(): number;
  step: number;
}

/** Everything that a fault run records but its catalogue. */
export class FaultRecorder {
  readonly warnings: string[];
  readonly finalState: FinalState;
  private readonly series = new Recorder<SeriesColumn>(["time", "maxSlipRate", "minSlipRate"]);
  private readonly stations: Station[];
  private readonly surface?: SurfaceRecorder;
  private readonly moment?: MomentRecorder;
  private readonly fields?: FieldRecorder;
  private readonly rows: Schedule;
  private readonly frames: Schedule;

  constructor(
    private readonly grid: Grid,
    options: AnyFaultOptions,
  ) {
    const { output = {}, duration } = options;
    const { times, every = 1, stations = [], surface = [], fields = {} } = output;
    if (stations.length > MAX_STATIONS) {
      throw new InputError(
        `output.stations can hold ${MAX_STATIONS} positions, but has ${stations.length}. Use output.fields for more.`,
      );
    }
    this.stations = Array.from(stations, (position) => new Station(grid, position));
    if (surface.length !== 0) this.surface = new SurfaceRecorder(options, surface);
    if (output.rates) this.moment = new MomentRecorder(grid, options.shearModulus);
    this.finalState = new FinalState(grid);
    this.warnings = surfaceWarnings(options);
    this.rows = new Schedule("output", times, every, duration);
    const clamped = options.stressing?.some(({ normalStress }) => normalStress !== undefined);
    const normalStressChanges = clamped || sectionOf(options)?.dip !== undefined;
    this.fields = fields ? new FieldRecorder(grid, fields, normalStressChanges) : undefined;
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
    if (this.frames.dueByStep(time, implicit ? 4 : 1, landmark))
      this.fields?.record(moment.snapshot, moment.step);
  }

  /** What is recorded at given times. */
  recordTimed(moment: Moment): void {
    const { time } = moment.snapshot.clock;
    if (this.rows.dueByTime(time)) this.recordRow(moment);
    if (this.frames.dueByTime(time)) this.fields?.record(moment.snapshot, moment.step);
  }

  private recordRow({ snapshot, largest, smallest }: Moment): void {
    const { time } = snapshot.clock;
    this.series.row[0] = time;
    this.series.row[1] = largest;
    this.series.row[2] = smallest();
    this.series.record();
    for (const station of this.stations) station.record(snapshot);
    this.surface?.record(time, snapshot.y.subarray(this.grid.slipRow));
    if (!this.moment) return;
    const slipRate = snapshot.rate.subarray(this.grid.slipRow);
    this.moment.record(time, slipRate);
    this.surface?.recordVelocity(time, slipRate);
  }

  take(): FaultOutput {
    return {
      series: this.series.take(),
      stations: this.stations.map((station) => station.take()),
      ...(this.surface && { surface: this.surface.take("displacement") }),
      ...(this.moment && {
        rates: { moment: this.moment.take(), surface: this.surface?.take("velocity") ?? [] },
      }),
      fields: this.fields?.take(),
      finalState: this.finalState.take(),
    };
  }

  save(): ScheduleState[] {
    return [this.rows.state, this.frames.state];
  }

  restore(states: ScheduleState[]): void {
    [this.rows.state, this.frames.state] = states;
  }
}
