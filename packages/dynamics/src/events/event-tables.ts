import type { Table } from "@gouge/core";
import { axesOf, coordinatesOf, Recorder } from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import type { CellFigures } from "./figures.js";
import type { History, Rupture } from "./rupture.js";

const OF_A_CELL: CellColumn[] = ["slip", "stressDrop", "arrival", "riseTime", "breakdownWork"];
const HISTORIES: HistoryColumn[] = ["event", "time", "momentRate", "maxSlipRate", "slip", "shearStress"];

export type ProfileColumn =
  "event" | "position" | "slip" | "stressDrop" | "arrival" | "riseTime" | "breakdownWork";
export type CellColumn = Exclude<ProfileColumn, "event" | "position">;
export type HistoryColumn = "event" | "time" | "momentRate" | "maxSlipRate" | "slip" | "shearStress";

export interface EventTables<Axis extends string = never> {
  eventProfiles: Table<"event" | CellColumn | Axis>;
  eventHistories: Table<HistoryColumn>;
}

/** The rows of one event, which wait for its number. */
export interface EventRows {
  profiles: number[][];
  history: number[][];
}

/** A row is left out while its rates are within this share of the last row's, and its stress within this share of its range. */
const CLOSE = 0.01;

/** The rows to keep, so that lines between them stay close to those left out. */
function rowsThatMatter({ time, potencyRate, speed, stress }: History): number[] {
  const range = stress.reduce((most, value) => Math.max(most, Math.abs(value - stress[0])), 0);
  const kept = time.length > 0 ? [0] : [];
  for (let k = 1; k < time.length; k++) {
    const last = kept[kept.length - 1];
    const isClose = (row: number): boolean =>
      Math.abs(potencyRate[row] - potencyRate[last]) <= CLOSE * potencyRate[last] &&
      Math.abs(speed[row] - speed[last]) <= CLOSE * speed[last] &&
      Math.abs(stress[row] - stress[last]) <= CLOSE * range;
    if (time[k] > time[last] && !(isClose(k) && isClose(k + 1))) kept.push(k);
  }
  return kept;
}

export function rowsOf(
  { state: { history }, onset }: Rupture,
  cells: CellFigures[],
  { mesh, properties }: Grid,
): EventRows {
  return {
    profiles: cells.map(({ cell, slip, stressDrop, arrival, source }) => [
      ...coordinatesOf(mesh.position(cell)),
      slip,
      source.sense * stressDrop,
      arrival - onset,
      source.riseTime,
      source.breakdownWork,
    ]),
    history: rowsThatMatter(history).map((k) => [
      history.time[k] - onset,
      properties.shearModulus * history.potencyRate[k],
      history.speed[k],
      history.slip[k],
      history.stress[k],
    ]),
  };
}

export class EventRecorder {
  private readonly profiles: Recorder<"event" | CellColumn>;
  private readonly histories = new Recorder<HistoryColumn>(HISTORIES);

  constructor({ mesh }: Grid) {
    this.profiles = new Recorder(["event", ...axesOf(mesh.position(0)), ...OF_A_CELL]);
  }

  record(event: number, rows?: EventRows): void {
    for (const row of rows?.profiles ?? []) this.profiles.add([event, ...row]);
    for (const row of rows?.history ?? []) this.histories.add([event, ...row]);
  }

  take(): EventTables {
    return { eventProfiles: this.profiles.take(), eventHistories: this.histories.take() };
  }
}
