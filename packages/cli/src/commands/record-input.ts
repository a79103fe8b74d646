import { type LabRecord, readRecord } from "@gouge/lab";
import { MAX_TABLE_BYTES } from "@gouge/lab/internal";
import { inContext } from "../errors.js";
import { readInput } from "../store/files.js";
import { sayTable, warn } from "../terminal/messages.js";
import type { RecordFlags } from "./record-flags.js";

/** Reads the record at `path`, which the user called `source`. Gives its warnings and the columns used. */
export async function loadRecord(source: string, path: string, flags: RecordFlags): Promise<LabRecord> {
  const {
    column: columns,
    unit: units,
    decimal,
    encoding,
    sheet,
    where,
    normalStress,
    machineStiffness,
  } = flags;
  const part = { time: flags.time, steps: flags.steps, smooth: flags.smooth };
  const reading = { columns, units, decimal, encoding, sheet, where, normalStress, machineStiffness, part };
  const record = await inContext(source, () => readRecord(readInput(path, MAX_TABLE_BYTES), reading));
  const rows = record.used.map(({ role, column, unit, assumed }) => [
    role,
    column,
    unit === "1" ? "none" : `${unit}${assumed ? " (assumed)" : ""}`,
  ]);
  sayTable({
    title: `Columns used, over ${record.normalStress.length} rows`,
    columns: ["As", "Column", "Unit"],
    rows,
  });
  record.warnings.forEach(warn);
  return record;
}
