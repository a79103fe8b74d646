import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError, type SlipEvent, type Table, wholeRuptures } from "@gouge/core";
import { kindsIn, type Place, stateColumns } from "@gouge/core/internal";
import type { Fields } from "@gouge/fault-1d";
import type { PlaneMaps } from "@gouge/fault-2d";
import type { RunOutput } from "@gouge/report";
import { DRAWN_FIELDS, RunDigest } from "@gouge/report/internal";
import { modelOf, type Scenario, stateUnits } from "@gouge/scenario/internal";
import { csvText, numberRows, numberTables } from "../store/csv.js";
import { FieldsWriter, holdsMaps, type Stored, storedFields } from "../store/fields-store.js";
import { type FileMark, GrowingFile, matchesMark } from "../store/growing-file.js";
import { writeVtk } from "../store/vtk.js";
import { warn } from "../terminal/messages.js";
import { OutputSizeWatch } from "./output-size.js";
import { planProfiles } from "./profiles.js";

/** How much of every streamed output a checkpoint vouches for. */
export interface OutputMarks {
  files: Record<string, FileMark>;
  frames?: number;
}

type Streamed = RunOutput & { finalState?: Table };

const FIELDS = "fields.zarr";
/** The Zarr stores, which all get a frame at once. A line has only the first. */
const STORES: Record<string, (output: Streamed) => Stored | undefined> = {
  [FIELDS]: ({ fields, maps }) => fields ?? maps,
  "strike-section.zarr": ({ sections }) => sections?.strike,
  "depth-section.zarr": ({ sections }) => sections?.depth,
};
const EVENT_FILES = [
  ["eventProfiles", "event-profiles.csv"],
  ["eventHistories", "event-histories.csv"],
] as const;

/** The files that a run streams to: series, stations, surface points, events and fields. */
export class RunFiles {
  private readonly files: { name: string; file: GrowingFile; rows(output: Streamed): string }[] = [];
  private readonly stores: { writer: FieldsWriter; framesIn: (typeof STORES)[string] }[] = [];
  /** Writes the files that are made from the stored fields. */
  private readonly derive?: () => void;
  private readonly size?: OutputSizeWatch;

  /** `shape` is any output of the run, for its columns. With marks, what is on disk is cut back to them. */
  constructor(folder: string, scenario: Scenario, shape: Streamed, marks?: OutputMarks) {
    const open = (name: string, header: string, rows: (output: Streamed) => string): void => {
      this.files.push({ name, file: new GrowingFile(join(folder, name), header, marks?.files[name]), rows });
    };
    const csv = (name: string, tableOf: (output: Streamed) => Table | undefined): void =>
      open(name, `${Object.keys(tableOf(shape) ?? {})}\n`, (output) =>
        numberRows(Object.values(tableOf(output) ?? {})),
      );
    csv("series.csv", ({ series }) => series);
    if (shape.finalState) csv("final-state.csv", ({ finalState }) => finalState);
    const { outputs } = modelOf(scenario);
    if (!outputs) return;
    const { stations = [], fields } = outputs.wanted;
    for (const k of stations.keys()) csv(`station-${k + 1}.csv`, (output) => output.stations?.[k]);
    for (const k of shape.surface?.keys() ?? []) csv(`surface-${k + 1}.csv`, (output) => output.surface?.[k]);
    for (const [key, name] of EVENT_FILES) csv(name, (output) => output[key]);
    for (const { name, header, columns, tableOf } of outputs.benchmarkFiles())
      open(name, header, (output) => {
        const cells = columns.map((column) => column.of(tableOf(output)));
        return numberRows(cells, " ");
      });
    this.size = new OutputSizeWatch(scenario, shape, warn);
    const laws = placesIn(shape).map(outputs.statesAt);
    const most = laws.reduce((count, states) => Math.max(count, states.length), 0);
    const units = stateColumns(most).map((name, j) => [name, stateUnits(laws, j).join(" or ")]);
    const layout = {
      precision: fields.precision,
      compress: fields.compress,
      stateUnits: Object.fromEntries(units),
    };
    for (const [name, framesIn] of Object.entries(STORES)) {
      const own = framesIn(shape);
      if (own)
        this.stores.push({
          writer: new FieldsWriter(join(folder, name), own, layout, marks?.frames),
          framesIn,
        });
    }
    const store = join(folder, FIELDS);
    this.derive = shape.maps
      ? () => writeVtk(folder, store, outputs.wanted.vtk ?? false)
      : planProfiles(folder, store, outputs, shape.fields);
  }

  append(output: Streamed): void {
    this.size?.add(output);
    for (const { file, rows } of this.files) file.append(rows(output));
    for (const { writer, framesIn } of this.stores) writer.append(framesIn(output) as Stored);
  }

  /** Makes everything durable. */
  mark(): OutputMarks {
    return {
      files: Object.fromEntries(this.files.map(({ name, file }) => [name, file.mark()])),
      frames: this.stores.map(({ writer }) => writer.mark())[0],
    };
  }

  /** After the last `mark`. */
  close(): void {
    for (const { file } of this.files) file.close();
    this.derive?.();
  }
}

function placesIn({ fields, maps }: Streamed): Place[] {
  if (!maps) return Array.from(fields?.position ?? []);
  return Array.from(maps.z).flatMap((z) => Array.from(maps.x, (x): Place => [x, z]));
}

/** Refuses outputs that are no longer what the checkpoint saw, before anything is cut. */
export function checkMarks(folder: string, { files, frames }: OutputMarks): void {
  const changed = Object.keys(files).find((name) => !matchesMark(join(folder, name), files[name]));
  if (changed)
    throw new InputError(
      `${join(folder, changed)} is missing or has changed since the checkpoint, so the run cannot be resumed. Start again with --overwrite.`,
    );
  if (frames === undefined) return;
  for (const name of holdsMaps(join(folder, FIELDS)) ? Object.keys(STORES) : [FIELDS])
    for (const _ of storedFields(join(folder, name), undefined, frames));
}

/** What a report needs of the outputs on disk. */
export function digestStored(folder: string): RunDigest {
  const digest = new RunDigest();
  if (!existsSync(join(folder, "series.csv")))
    throw new InputError(`${join(folder, "series.csv")} is missing.`);
  for (const series of numberTables(join(folder, "series.csv"))) digest.add({ series });
  for (const [key, stem] of [
    ["stations", "station"],
    ["surface", "surface"],
  ]) {
    const path = (k: number): string => join(folder, `${stem}-${k + 1}.csv`);
    for (let k = 0; existsSync(path(k)); k++)
      for (const table of numberTables(path(k))) digest.add({ [key]: [...Array(k), table] });
  }
  for (const [key, name] of EVENT_FILES)
    if (existsSync(join(folder, name)))
      for (const table of numberTables(join(folder, name))) digest.add({ [key]: table });
  if (!existsSync(join(folder, FIELDS))) return digest;
  const read = <Kind extends Stored>(name: string): Generator<Kind> =>
    storedFields(join(folder, name), DRAWN_FIELDS);
  if (!holdsMaps(join(folder, FIELDS))) {
    for (const fields of read<Fields>(FIELDS)) digest.add({ fields });
    return digest;
  }
  for (const maps of read<PlaneMaps>(FIELDS)) digest.add({ maps });
  for (const side of ["strike", "depth"])
    for (const section of read(`${side}-section.zarr`)) digest.add({ sections: { [side]: section } });
  return digest;
}

/** A moment in full is an integer of twenty digits, which readers of tables take for text. */
const cellOf = (value: number): number | string => (value >= 1e17 ? value.toExponential() : value);

/** events.csv. */
export function catalogueCsv(scenario: Scenario, events: readonly SlipEvent[]): string {
  const [first, later] = modelOf(scenario).eventColumns;
  const figures = kindsIn(scenario).flatMap(([{ figures = [] }, given]) =>
    figures.map(({ name, columns }) => ({ name, entries: columns?.(given) })),
  );
  const columns = [...first, ...figures.flatMap(({ name, entries }) => (entries ? [] : name))];
  const lists = figures.filter(({ entries }) => entries);
  const whole = wholeRuptures(events);
  return csvText(
    [...columns, ...lists.flatMap(({ entries = [] }) => entries), ...later],
    events.map((event, k) => [
      ...columns.map((name) => cellOf(Number(name === "whole" ? whole[k] : event[name as keyof SlipEvent]))),
      ...lists.flatMap(({ name }) => (event[name as keyof SlipEvent] ?? []) as number[]),
      ...later.map((name) => Number(event[name as keyof SlipEvent])),
    ]),
  );
}
