import { InputError, type PointColumn, type Table } from "@gouge/core";
import {
  cellsAround,
  FieldRecorder,
  type Fields,
  type HistoryColumn,
  MOST_IN_LINE,
  MomentRate,
  type Outputs,
  type ProfileColumn,
  type Share,
  type Snapshot,
  type Station,
  stationsAt,
  thinnedCells,
} from "@gouge/dynamics";
import type { Line } from "../line.js";
import type { AnyFaultOptions } from "../options.js";
import { type SurfaceColumn, SurfaceRecorder, sectionOf } from "./surface.js";

type MomentColumn = "time" | "momentRate";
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

function around({ cellSize, cells }: Line, position: number): Share[] {
  const found = cellsAround(position, cellSize, cells.length);
  if (found) return found;
  throw new InputError(
    `output.stations holds ${position} m, which is not on the fault: it runs from 0 to ${cellSize * cells.length} m.`,
  );
}

/** What a line records: its stations, the ground, its moment rate and its fields. */
export class LineOutputs implements Outputs<Omit<FaultOutput, "series">> {
  private readonly stations: Station[];
  private readonly surface?: SurfaceRecorder;
  private readonly moment?: MomentRate;
  private readonly fields?: { position: Float64Array; recorder: FieldRecorder };

  constructor(
    private readonly line: Line,
    options: AnyFaultOptions,
  ) {
    const { stations = [], surface = [], fields = {}, rates } = options.output ?? {};
    this.stations = stationsAt(line, stations, (position) => around(line, position));
    if (surface.length !== 0) this.surface = new SurfaceRecorder(options, surface);
    if (rates) this.moment = new MomentRate(line);
    if (!fields) return;
    const { stride = Math.ceil(options.cells / MOST_IN_LINE), quantities, moreQuantities = [] } = fields;
    const kept = thinnedCells(options.cells, stride);
    const clamped = line.couplings.some(({ clamps }) => clamps) || sectionOf(options)?.dip !== undefined;
    const recorder = new FieldRecorder(line, kept, {
      asked: [...(quantities ?? []), ...moreQuantities],
      byDefault: (name) => !quantities && (name !== "normalStress" || clamped),
    });
    this.fields = { position: Float64Array.from(kept, (cell) => (cell + 0.5) * line.cellSize), recorder };
  }

  row(snapshot: Snapshot): void {
    const { time } = snapshot.clock;
    const { slipRow, plateRate } = this.line;
    for (const station of this.stations) station.record(snapshot);
    this.surface?.record("displacement", time, snapshot.y.subarray(slipRow), plateRate * time);
    if (!this.moment) return;
    this.moment.record(snapshot);
    this.surface?.record("velocity", time, snapshot.rate.subarray(slipRow), plateRate);
  }

  frame(snapshot: Snapshot, step: number): void {
    this.fields?.recorder.record(snapshot, step);
  }

  take(): Omit<FaultOutput, "series"> {
    return {
      stations: this.stations.map((station) => station.recorder.take()),
      ...(this.surface && { surface: this.surface.take("displacement") }),
      ...(this.moment && {
        rates: { moment: this.moment.take(), surface: this.surface?.take("velocity") ?? [] },
      }),
      fields: this.fields && { position: this.fields.position, ...this.fields.recorder.take() },
    };
  }
}
