import { InputError } from "@gouge/core";
import { positive } from "@gouge/core/internal";
import { type Columns, type ColumnUse, columnRole, DataTable, type ReadOptions, type Role } from "./table.js";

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

const largest = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
/** A column with no unit is taken as SI only where no other usual unit would give such values. */
const pascals: Role["assume"] = (values) => (largest(values) >= 2e5 ? "Pa" : undefined);
const meters =
  (limit: number): Role["assume"] =>
  (values) =>
    largest(values) < limit ? "m" : undefined;

const STRESS = "(eff|effective)?((normal|norm|nor|vertical|vert|axial)(eff|effective)?)";
const ROLES = {
  time: columnRole("time", "time", "(elapsed|total|test|run|exp)?time(elapsed)?|t|seconds|secs?", () => "s"),
  displacement: columnRole(
    "displacement",
    "length",
    "(loadpoint|lp|lpd|load|shear|ram|total)?(disp|displ|displacement)|loadpoint|lpd?",
    meters(0.1),
  ),
  slip: columnRole("displacement", "length", "(fault)?slip|u|δ", meters(0.1)),
  friction: columnRole(
    "friction",
    "number",
    "(apparent)?friction(coeff?|coefficient)?(mu|μ)?|(coeff?|coefficient)(of)?friction|fric|cof|mu|μ",
    () => "1",
  ),
  shearStress: columnRole("shearStress", "stress", "(shear|shr)(stress)?|tau|τ", pascals),
  normalStress: columnRole(
    "normalStress",
    "stress",
    `${STRESS}(stress)?|(eff|effective)?(stress|pressure)|(sigma|sig|σ|s)(n|v)(eff)?|sigma|σ`,
    pascals,
  ),
  thickness: columnRole("thickness", "length", "(layer|gouge|sample)?(thickness|thick)|h", meters(0.05)),
  strain: columnRole(
    "strain",
    "number",
    "(axial|vertical|vert|volumetric)?strain|(eps|epsilon|ε)[av]?",
    (values) => (largest(values) > 1 ? "%" : "1"),
  ),
  voidRatio: columnRole("voidRatio", "number", "voids?ratio|e", () => "1"),
};

/** Reads a laboratory record from the bytes of a CSV, TSV, space-aligned or xlsx file. Its columns tell its kind. */
export async function readRecord(bytes: Uint8Array, options: RecordOptions = {}): Promise<LabRecord> {
  const roles = [...new Set(Object.values(ROLES).map(({ name }) => name))];
  const unknown = Object.keys({ ...options.columns, ...options.units }).find((name) => !roles.includes(name));
  if (unknown) throw new InputError(`A column cannot be the ${unknown}. It can be: ${roles.join(", ")}.`);
  const table = await DataTable.open(bytes, options);
  const has = (wanted: Role): boolean => table.find(wanted) !== undefined;
  if (has(ROLES.friction) || has(ROLES.shearStress) || !(has(ROLES.voidRatio) || has(ROLES.strain)))
    return frictionRecord(table, options);
  // Soil laboratories write kPa. The unit scales the pre-consolidation pressure, and nothing else.
  const stress: Role = { ...ROLES.normalStress, assume: (values) => pascals(values) ?? "kPa" };
  const { values, used, warnings } = table.read([
    stress,
    has(ROLES.voidRatio) && !options.columns?.strain ? ROLES.voidRatio : ROLES.strain,
  ]);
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
  const motion = has(ROLES.displacement) ? ROLES.displacement : ROLES.slip;
  const roles = [
    table.require(ROLES.time),
    table.require(motion),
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

/** Drops rows that repeat a time, and refuses a clock that runs backwards. */
function inOrder(columns: Columns): Columns {
  const { time } = columns.values;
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
