import { join, parse } from "node:path";
import { InputError } from "@gouge/core";
import { type Figure, type Measurement, measureRecord } from "@gouge/lab";
import type { Report } from "@gouge/report";
import { type Measured, measured, measuredReport, measuredTables, reportHtml } from "@gouge/report/internal";
import { inContext } from "../errors.js";
import { locateInput } from "../scenario/examples.js";
import { csvText } from "../store/csv.js";
import { readStored, writeAtomic, writeStored } from "../store/files.js";
import { chooseFolder, type FolderOptions, inFolder, OWNED, refuseEarlierResults } from "../store/folder.js";
import { answer } from "../terminal/answer.js";
import { say, sayTable, sayWhere } from "../terminal/messages.js";
import type { RecordFlags } from "./record-flags.js";
import { loadRecord } from "./record-input.js";

interface MeasureFlags extends FolderOptions, RecordFlags {
  window?: number;
}

export async function measure(source: string, flags: MeasureFlags): Promise<number> {
  const path = locateInput(source, ".csv");
  const folder = chooseFolder(`${parse(path).name}-measure`, flags);
  refuseEarlierResults(folder, OWNED.measure, flags);
  const record = await loadRecord(source, path, flags);
  const stored = await inContext(source, () => {
    if (record.kind === "oedometer")
      throw new InputError(
        "This is an oedometer record, which has no steps or holds to measure. `gouge fit` takes it.",
      );
    const measurement = measureRecord(record, { window: flags.window });
    return {
      ...measured(parse(path).base, record, measurement),
      warnings: record.warnings,
      columns: record.used,
    };
  });
  const report = measuredReport(stored);
  await inFolder(folder, OWNED.measure, flags, () => {
    writeStored(join(folder, "measure.json"), stored);
    for (const [name, text] of Object.entries(csvTables(stored, stored.firstStep)))
      writeAtomic(join(folder, `${name}.csv`), text);
    writeAtomic(join(folder, "report.html"), reportHtml(report));
  });
  answer({ ...stored, traces: undefined });
  for (const table of measuredTables(stored)) sayTable(table);
  say(`\n${report.verdict}`);
  sayWhere(folder);
  return 0;
}

type Keys<Row, Value> = {
  [Name in keyof Row]-?: NonNullable<Row[Name]> extends Value ? Name : never;
}[keyof Row] &
  string;

/** Each figure is followed by its error. One that was not measured is empty. */
function csv<Row extends object>(
  rows: Row[],
  numbers: Keys<Row, number>[],
  figures: Keys<Row, Figure>[],
  notes = true,
): string {
  return csvText(
    [...numbers, ...figures.flatMap((name) => [name, `${name}Error`]), ...(notes ? ["notes"] : [])],
    rows.map((row) => [
      ...numbers.map((name) => row[name]),
      ...figures
        .map((name) => row[name] as Figure | undefined)
        .flatMap((figure) => [figure?.value, figure?.error]),
      ...("notes" in row ? [(row.notes as string[]).join("; ")] : []),
    ]),
  );
}

function csvTables(all: Measurement, firstStep: number): Record<string, string> {
  const place = ["time", "displacement", "normalStress"] as const;
  const velocities = ["velocityBefore", "velocityAfter"] as const;
  const steps = all.steps.map((step, k) => ({ ...step, step: firstStep + k }));
  const rates = all.healingRates.map((rate) => ({ ...rate, holds: rate.holds.length }));
  return {
    steps: csv(steps, ["step", ...place, ...velocities], ["friction", "directEffect", "aMinusB", "dilation"]),
    holds: csv(
      all.holds,
      [...place, "duration", ...velocities],
      ["friction", "healing", "relaxation", "compaction", "stiffness"],
    ),
    "normal-stress-steps": csv(
      all.stressSteps,
      [...place, "normalStressAfter", "velocity", "riseTime"],
      ["instantShare", "frictionChange", "thicknessChange"],
    ),
    events: csv(
      all.events,
      [...place, "velocity", "interval", "duration"],
      ["stressDrop", "peakFriction", "stiffness"],
    ),
    reloadings: csv(all.reloadings, [...place], ["stiffness"]),
    sliding: csv(all.sliding, [...place, "velocity", "travel"], ["friction", "hardening", "thinning"]),
    means: csv(
      all.byStress,
      ["normalStress", "steps", "events"],
      ["directEffect", "aMinusB", "dilation", "stressDrop", "stiffness"],
      false,
    ),
    "per-decade": csv(
      rates,
      ["normalStress", "velocity", "holds"],
      ["healing", "relaxation", "compaction"],
      false,
    ),
  };
}

export function storedMeasureReport(folder: string): Report {
  return measuredReport(readStored<Measured>(join(folder, "measure.json")));
}
