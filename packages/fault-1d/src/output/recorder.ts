import { InputError, type PointColumn, type Table } from "@gouge/core";
import { Recorder } from "@gouge/core/internal";
import type { HistoryColumn, Outputs, ProfileColumn, Snapshot } from "@gouge/dynamics";
import type { Line } from "../line.js";
import type { AnyFaultOptions } from "../options.js";
import { FieldRecorder, type Fields } from "./fields.js";
import { MAX_STATIONS, Station } from "./station.js";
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

/** What a line records: its stations, the ground, its moment rate and its fields. */
export class LineOutputs implements Outputs<Omit<FaultOutput, "series">> {
  private readonly stations: Station[];
  private readonly surface?: SurfaceRecorder;
  private readonly moment?: Recorder<MomentColumn>;
  private readonly fields?: FieldRecorder;

  constructor(
    private readonly line: Line,
    options: AnyFaultOptions,
  ) {
    const { stations = [], surface = [], fields = {}, rates } = options.output ?? {};
    if (stations.length > MAX_STATIONS) {
      throw new InputError(
        `output.stations can hold ${MAX_STATIONS} positions, but has ${stations.length}. Use output.fields for more.`,
      );
    }
    this.stations = Array.from(stations, (position) => new Station(line, position));
    if (surface.length !== 0) this.surface = new SurfaceRecorder(options, surface);
    if (rates) this.moment = new Recorder(["time", "momentRate"]);
    const clamped = line.couplings.some(({ clamps }) => clamps);
    const normalStressChanges = clamped || sectionOf(options)?.dip !== undefined;
    this.fields = fields ? new FieldRecorder(line, fields, normalStressChanges) : undefined;
  }

  row(snapshot: Snapshot): void {
    const { time } = snapshot.clock;
    const { slipRow, cells, cellSize, plateRate, properties } = this.line;
    for (const station of this.stations) station.record(snapshot);
    this.surface?.record("displacement", time, snapshot.y.subarray(slipRow), plateRate * time);
    if (!this.moment) return;
    const slipRate = snapshot.rate.subarray(slipRow);
    let sum = 0;
    for (let i = 0; i < cells.length; i++) sum += slipRate[i];
    this.moment.add([time, properties.shearModulus * cellSize * sum]);
    this.surface?.record("velocity", time, slipRate, plateRate);
  }

  frame(snapshot: Snapshot, step: number): void {
    this.fields?.record(snapshot, step);
  }

  take(): Omit<FaultOutput, "series"> {
    return {
      stations: this.stations.map((station) => station.recorder.take()),
      ...(this.surface && { surface: this.surface.take("displacement") }),
      ...(this.moment && {
        rates: { moment: this.moment.take(), surface: this.surface?.take("velocity") ?? [] },
      }),
      fields: this.fields?.take(),
    };
  }
}
