import { InputError } from "@gouge/core";
import { namesOf, positive, unknownOptions } from "@gouge/core/internal";
import { OEDOMETER_STRESS, ROLES } from "./roles.js";
import { oneLoading, oneSeries } from "./series.js";
import { type Columns, type ColumnUse, DataTable, type ReadOptions, type Role } from "./table.js";

/** A friction experiment, in SI units. */
export interface FrictionRecord {
  /** Increasing. */
  time: Float64Array;
  /** Of the load point. */
  displacement: Float64Array;
  friction: Float64Array;
  normalStress: Float64Array;
  thickness?: Float64Array;
}

/** A consolidation experiment, in the order of loading. */
export interface OedometerRecord {
  /** Pa */
  normalStress: Float64Array;
  /** Give one: the axial strain, positive in compaction, or the void ratio. */
  strain?: Float64Array;
  voidRatio?: Float64Array;
}

export type LabRecord = (
  | ({ kind: "friction" } & FrictionRecord)
  | ({ kind: "oedometer" } & OedometerRecord)
) & {
  /** Which columns and units were used. */
  used: ColumnUse[];
  warnings: string[];
};

export interface RecordOptions extends ReadOptions {
  /** Pa. For a record without such a column. */
  normalStress?: number;
}

const NAMES = namesOf<RecordOptions>()("columns units decimal encoding sheet where normalStress");

export const FEWEST_FRICTION_ROWS = 40;

/** Reads a laboratory record from the bytes of a CSV, TSV, space-aligned or xlsx file. Its columns tell its kind. */
export async function readRecord(bytes: Uint8Array, options: RecordOptions = {}): Promise<LabRecord> {
  const roles = Object.keys(ROLES);
  const unknown = Object.keys({ ...options.columns, ...options.units }).find((name) => !roles.includes(name));
  if (unknown) throw new InputError(`A column cannot be the ${unknown}. It can be: ${roles.join(", ")}.`);
  const table = await DataTable.open(bytes, options);
  const record = recordOf(table, options);
  record.warnings.push(...unknownOptions(options, NAMES));
  return record;
}

function recordOf(table: DataTable, options: RecordOptions): LabRecord {
  const has = (wanted: Role): boolean => table.find(wanted) !== undefined;
  if (has(ROLES.friction) || has(ROLES.shearStress)) return frictionRecord(table, options);
  if (has(ROLES.voidRatio) && !options.columns?.strain) return oedometerRecord(table, ROLES.voidRatio);
  if (has(ROLES.strain)) return oedometerRecord(table, ROLES.strain);

  const oedometer = `give ${has(OEDOMETER_STRESS) ? "" : "--column normalStress=NAME, and "}--column voidRatio=NAME or --column strain=NAME`;
  const { numeric, sample } = table.layout;
  const moves = has(ROLES.time) || has(ROLES.displacement);
  if (numeric.length < 3 || (!moves && sample.length < FEWEST_FRICTION_ROWS))
    throw new InputError(
      `The table is too small for a friction record, and no column is known as the void ratio or strain. For an oedometer record, ${oedometer}. ${table.listing()}`,
    );
  const missing = [ROLES.time, ROLES.displacement]
    .filter((role) => !has(role))
    .map(({ name }) => `--column ${name}=NAME, and `);
  throw new InputError(
    `No column is known as the friction, shear stress, void ratio or strain. For an oedometer record, ${oedometer}. For a friction record, give ${missing.join("")}--column friction=NAME or --column shearStress=NAME. ${table.listing()}`,
  );
}

function oedometerRecord(table: DataTable, compaction: Role): LabRecord {
  const { values, used, warnings, labels, lines } = table.read([OEDOMETER_STRESS, compaction]);
  warnings.push(...oneLoading(labels, values.normalStress, lines));
  if (used[0].assumed)
    warnings.push(
      `"${used[0].column}" names no unit, and was taken as ${used[0].unit}. If it is not, give --unit normalStress=UNIT.`,
    );
  return {
    kind: "oedometer",
    normalStress: values.normalStress,
    strain: values.strain,
    voidRatio: values.voidRatio,
    used,
    warnings,
  };
}

function frictionRecord(table: DataTable, options: RecordOptions): LabRecord {
  const has = (wanted: Role): boolean => table.find(wanted) !== undefined;
  const measured = options.normalStress === undefined && has(ROLES.normalStress);
  const strength =
    has(ROLES.shearStress) && (options.columns?.shearStress || !has(ROLES.friction))
      ? ROLES.shearStress
      : ROLES.friction;
  const roles = [
    table.require(ROLES.time),
    table.require(ROLES.displacement),
    table.require(strength, " or the shearStress"),
  ];
  if (strength === ROLES.shearStress && options.normalStress === undefined)
    table.require(ROLES.normalStress, ", and --normal-stress is not given");
  const columns = inOrder(
    table.read([
      ...roles,
      ...(measured ? [ROLES.normalStress] : []),
      ...(has(ROLES.thickness) ? [ROLES.thickness] : []),
    ]),
  );
  const { time, displacement, thickness, shearStress } = columns.values;
  if (!measured && options.normalStress === undefined) {
    columns.warnings.push(
      "No column is the normal stress, so 1 MPa was assumed. It scales the stiffness and the pre-consolidation pressure. Give --normal-stress.",
    );
  }
  const normalStress =
    columns.values.normalStress ?? time.map(() => positive("normalStress", options.normalStress ?? 1e6));
  // Rows from before the load was applied have no friction. They are set aside later, for their normal stress.
  const friction =
    columns.values.friction ??
    shearStress.map((stress, i) => (normalStress[i] > 0 ? stress / normalStress[i] : 0));
  return {
    kind: "friction",
    time,
    displacement,
    friction,
    normalStress,
    thickness,
    used: columns.used,
    warnings: columns.warnings,
  };
}

/** Drops rows that repeat a time, and refuses several runs, or a clock that runs backwards. */
function inOrder(columns: Columns): Columns {
  const { time } = columns.values;
  columns.warnings.push(...oneSeries(columns.labels, time));
  const back = time.findIndex((value, i) => value < time[i - 1]);
  if (back > 0)
    throw new InputError(
      `The time goes back at line ${columns.lines[back]}, from ${time[back - 1]} to ${time[back]} s. Sort the rows, or split the file there.`,
    );
  const keep = (_: number, i: number): boolean => time[i] !== time[i - 1];
  const repeats = time.length - time.filter(keep).length;
  if (repeats === 0) return columns;
  const values = Object.fromEntries(
    Object.entries(columns.values).map(([name, column]) => [name, column.filter(keep)]),
  );
  return {
    ...columns,
    values,
    warnings: [...columns.warnings, `Left out ${repeats} row(s) that repeat the time of the row before.`],
  };
}
