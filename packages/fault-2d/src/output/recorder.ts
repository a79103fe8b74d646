import type { PointColumn, Table } from "@gouge/core";
import { wholeNumber } from "@gouge/core/internal";
import {
  type CellColumn,
  FieldRecorder,
  type Fields,
  type HistoryColumn,
  MOST_IN_LINE,
  MomentRate,
  type Outputs,
  type Snapshot,
  type Station,
  stationsAt,
  thinnedCells,
} from "@gouge/dynamics";
import type { PlaneFieldOptions, PlaneOptions } from "../options.js";
import { type Plane, PlaneMesh } from "../plane.js";

/** The plane through time. Each of `values` has the shape [frames, z, x]. */
export interface PlaneMaps extends Omit<Fields, "position"> {
  /** Of the columns and rows that were kept, m. */
  x: Float64Array;
  z: Float64Array;
}

/** One row or column of cells through time. `position` is its x or its z. */
export interface PlaneSection extends Fields {
  /** Its other coordinate, m. */
  at: number;
}

export interface PlaneOutput {
  /** The largest and smallest |slip rate| on the plane. */
  series: Table<"time" | "maxSlipRate" | "minSlipRate">;
  /** In the order of `output.stations`, with the slider's columns. */
  stations: Table<PointColumn>[];
  /** With `output.rates`: the moment rate of the whole plane, N·m/s. */
  rates?: { moment: Table<"time" | "momentRate"> };
  maps?: PlaneMaps;
  /** At the times of the maps. */
  sections?: { strike: PlaneSection; depth: PlaneSection };
  /** Up to 5000 cells of each event, row by row, once that and all earlier events have ended. `event` counts from 1, and `arrival` from its onset. */
  eventProfiles: Table<"event" | "x" | "z" | CellColumn>;
  /** Likewise, each event through `time` from its onset: the moment rate of its cells in N·m/s, their fastest slip, and its hypocentre's slip and stress. */
  eventHistories: Table<HistoryColumn>;
  /** Once the run has ended: a row for each cell, from which another run can start. */
  finalState: Table<PointColumn | "x" | "z">;
}

export type Recorded = Pick<PlaneOutput, "stations" | "rates" | "maps" | "sections">;

/** A map of more cells is thinned, unless a stride is given. */
const MOST_IN_MAP = 5000;
const OF_THE_LAW = /^(state\d*|thickness)$/;

/** A rupture takes some steps for each cell that it crosses, so this gives it about as many frames on any grid. */
export const stepsPerFrame = (cells: readonly number[]): number =>
  Math.max(16, Math.ceil(Math.max(...cells) / 8));

/** The maps, and the two sections. */
class PlaneFields {
  private readonly maps: { x: Float64Array; z: Float64Array; recorder: FieldRecorder };
  private readonly sections: { position: Float64Array; at: number; recorder: FieldRecorder }[];

  /** `middle` is the cell at which the sections cross, unless they are placed. */
  constructor(plane: Plane, { stride, quantities, sections }: PlaneFieldOptions, middle: () => number) {
    const { mesh } = plane;
    const centres = (kept: number[], size: number): Float64Array =>
      Float64Array.from(kept, (k) => (k + 0.5) * size);
    const clamped = plane.couplings.some(({ clamps }) => clamps);
    const changes = (name: string): boolean => name !== "normalStress" || clamped;
    const every = stride ?? PlaneMesh.strideFor(MOST_IN_MAP, mesh.columns, mesh.rows);
    wholeNumber("output.fields.stride", every, 1, Math.max(mesh.columns, mesh.rows));
    const [columns, rows] = [mesh.columns, mesh.rows].map((count) =>
      thinnedCells(count, Math.min(count, every)),
    );
    const mapped = {
      asked: quantities ?? [],
      byDefault: (name: string) => !quantities && changes(name) && !OF_THE_LAW.test(name),
    };
    this.maps = {
      x: centres(columns, mesh.dx),
      z: centres(rows, mesh.dz),
      recorder: new FieldRecorder(plane, mesh.crossing(columns, rows), mapped, [rows.length, columns.length]),
    };
    const crossing = sections ? mesh.around(sections, "output.fields.sections")[0].cell : middle();
    const [x, z] = mesh.position(crossing);
    const [along, down] = [mesh.columns, mesh.rows].map((count) =>
      thinnedCells(count, Math.ceil(count / MOST_IN_LINE)),
    );
    const recorderOf = (cells: number[]): FieldRecorder =>
      new FieldRecorder(plane, cells, { asked: [], byDefault: changes });
    this.sections = [
      {
        position: centres(along, mesh.dx),
        at: z,
        recorder: recorderOf(mesh.crossing(along, [mesh.row(crossing)])),
      },
      {
        position: centres(down, mesh.dz),
        at: x,
        recorder: recorderOf(mesh.crossing([mesh.column(crossing)], down)),
      },
    ];
  }

  record(snapshot: Snapshot, step: number): void {
    for (const { recorder } of [this.maps, ...this.sections]) recorder.record(snapshot, step);
  }

  take(): Pick<PlaneOutput, "maps" | "sections"> {
    const { x, z, recorder } = this.maps;
    const [strike, depth] = this.sections.map(({ recorder, ...place }) => ({ ...place, ...recorder.take() }));
    return { maps: { x, z, ...recorder.take() }, sections: { strike, depth } };
  }
}

/** What a plane records: its stations, its moment rate, its maps and its sections. */
export class PlaneOutputs implements Outputs<Recorded> {
  private readonly stations: Station[];
  private readonly moment?: MomentRate;
  private readonly fields?: PlaneFields;

  constructor(
    plane: Plane,
    { stations = [], fields = {}, rates }: PlaneOptions["output"] = {},
    middle: () => number,
  ) {
    this.stations = stationsAt(plane, stations, (point) => plane.mesh.around(point, "output.stations"));
    if (rates) this.moment = new MomentRate(plane);
    if (fields) this.fields = new PlaneFields(plane, fields, middle);
  }

  row(snapshot: Snapshot): void {
    for (const station of this.stations) station.record(snapshot);
    this.moment?.record(snapshot);
  }

  frame(snapshot: Snapshot, step: number): void {
    this.fields?.record(snapshot, step);
  }

  take(): Recorded {
    return {
      stations: this.stations.map((station) => station.recorder.take()),
      ...(this.moment && { rates: { moment: this.moment.take() } }),
      ...this.fields?.take(),
    };
  }
}
