import { InputError } from "@gouge/core";
import { OPTION_NAMES, unknownOptions } from "@gouge/core/internal";
import { FEWEST_FRICTION_ROWS, type FrictionRecord } from "../protocol/friction-record.js";
import { type PartOptions, partOf } from "../protocol/part.js";
import { frictionRecord, loadPointOf } from "./friction-columns.js";
import { OEDOMETER_STRESS, ROLES } from "./roles.js";
import { oneLoading } from "./series.js";
import { type ColumnUse, DataTable, type ReadOptions, type Role } from "./table.js";

export { FEWEST_FRICTION_ROWS, type FrictionRecord };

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
  /**
   * Pa/m. Says that the displacement is slip on the sample, to which the machine's stretch is then added. Infinity says
   * that it is the load point's. Default: as the record shows.
   */
  machineStiffness?: number;
  /** Keeps only this of a friction record. */
  part?: PartOptions;
}

/** Reads a laboratory record from the bytes of a text, xlsx, MATLAB, HDF5 or xlook file. Its columns tell its kind. */
export async function readRecord(bytes: Uint8Array, options: RecordOptions = {}): Promise<LabRecord> {
  const roles = Object.keys(ROLES);
  const unknown = Object.keys({ ...options.columns, ...options.units }).find((name) => !roles.includes(name));
  if (unknown) throw new InputError(`A column cannot be the ${unknown}. It can be: ${roles.join(", ")}.`);
  const table = await DataTable.open(bytes, options);
  const record = recordOf(table, options);
  record.warnings.push(...unknownOptions(options, OPTION_NAMES.RecordOptions));
  return record;
}

function recordOf(table: DataTable, options: RecordOptions): LabRecord {
  const has = (wanted: Role): boolean => table.find(wanted) !== undefined;
  if (has(ROLES.friction) || has(ROLES.shearStress)) {
    const { used, warnings, ...whole } = frictionRecord(table, options);
    // Steps can be counted only along the load point.
    const { time, ...later } = options.part ?? {};
    const during = partOf(whole, { time });
    const loadPoint = loadPointOf(during, used[1].column, options.machineStiffness);
    const part = partOf({ ...during, displacement: loadPoint.displacement }, later);
    return { kind: "friction", ...part, used, warnings: [...warnings, ...loadPoint.warnings] };
  }
  const compacts = has(ROLES.voidRatio) || has(ROLES.strain);
  if (compacts && Object.values(options.part ?? {}).some((value) => value !== undefined))
    throw new InputError(
      "--time, --steps and --smooth apply to friction records, and this is an oedometer record.",
    );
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
