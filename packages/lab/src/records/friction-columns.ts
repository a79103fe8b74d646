// From a table's columns to a friction record.
import { InputError } from "@gouge/core";
import { positive, rounded } from "@gouge/core/internal";
import { type FrictionRecord, senseOf } from "../protocol/friction-record.js";
import { machineCompliance } from "../protocol/sample-slip.js";
import { ROLES } from "./roles.js";
import { oneSeries } from "./series.js";
import type { Columns, ColumnUse, DataTable, ReadOptions, Role } from "./table.js";

type FrictionOptions = ReadOptions & { normalStress?: number };

export function frictionRecord(
  table: DataTable,
  options: FrictionOptions,
): FrictionRecord & { used: ColumnUse[]; warnings: string[] } {
  const { values, used, warnings } = inOrder(frictionColumns(table, options));
  const { time, displacement, thickness, shearStress } = values;
  const given =
    options.normalStress === undefined ? undefined : positive("normalStress", options.normalStress);
  let normalStress: Float64Array | undefined =
    given === undefined ? values.normalStress : time.map(() => given);
  if (!normalStress && shearStress) {
    normalStress = ratioOf(shearStress, values.friction);
    if (normalStress)
      warnings.push("No column is the normal stress, so it was taken as the shear stress over the friction.");
  }
  if (!normalStress)
    warnings.push(
      "No column is the normal stress, so 1 MPa was assumed. It scales every stiffness and stress. Give --normal-stress.",
    );
  const stress = normalStress ?? time.map(() => 1e6);
  // Rows from before the load was applied have no friction. They are set aside later, for their normal stress.
  const friction = values.friction ?? shearStress.map((shear, i) => (stress[i] > 0 ? shear / stress[i] : 0));
  return { time, displacement, friction, normalStress: stress, thickness, used, warnings };
}

function frictionColumns(table: DataTable, options: FrictionOptions): Columns {
  const has = (wanted: Role): boolean => table.find(wanted) !== undefined;
  const { friction, shearStress, normalStress, thickness } = ROLES;
  const strength =
    has(shearStress) && (options.columns?.shearStress || !has(friction)) ? shearStress : friction;
  const roles = [
    table.require(ROLES.time),
    table.require(ROLES.displacement),
    table.require(strength, " or the shearStress"),
  ];
  const read = (...more: Role[]): Columns =>
    table.read([...roles, ...more, ...(has(thickness) ? [thickness] : [])]);
  if (options.normalStress !== undefined) return read();
  if (has(normalStress)) return read(normalStress);
  if (has(shearStress) && has(friction)) {
    try {
      return read(strength === friction ? shearStress : friction);
    } catch (error) {
      // A shear stress with no unit does not spoil the friction.
      if (!(error instanceof InputError) || strength === shearStress) throw error;
    }
  }
  if (strength === shearStress) table.require(normalStress, ", and --normal-stress is not given");
  return read();
}

/** Below this friction, rounding and the zero of the load cell spoil the ratio. */
const LEAST_FRICTION = 0.02;

/** Rows with too little friction take the ratio of the nearest row before that has one, or else of the first. */
function ratioOf(shearStress: Float64Array, friction: Float64Array): Float64Array | undefined {
  const sound = (i: number): boolean => Math.abs(friction[i]) >= LEAST_FRICTION && shearStress[i] !== 0;
  let row = friction.findIndex((_, i) => sound(i));
  if (row < 0) return undefined;
  return friction.map((_, i) => {
    if (sound(i)) row = i;
    return Math.abs(shearStress[row] / friction[row]);
  });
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

/** The displacement of the load point, rebuilt if the column holds slip on the sample, and a warning of that. */
export function loadPointOf(
  { time, displacement, friction, normalStress }: FrictionRecord,
  column: string,
  machineStiffness: number | undefined,
): { displacement: Float64Array; warnings: string[] } {
  if (machineStiffness === Number.POSITIVE_INFINITY) return { displacement, warnings: [] };
  const sense = senseOf(displacement);
  const stress = friction.map((value, i) => sense * value * normalStress[i]);
  const compliance =
    machineStiffness === undefined
      ? machineCompliance(time, displacement, stress)
      : 1 / positive("machineStiffness", machineStiffness);
  const settle = "If it is the load point's, give --machine-stiffness rigid.";
  if (!compliance) {
    const doubtful = compliance === undefined && SLIP.test(column);
    const warning = `"${column}" was taken as the load point's displacement. If it is slip on the sample, stiffnesses will be too high: give --machine-stiffness, as in 20MPa/mm. ${settle}`;
    return { displacement, warnings: doubtful ? [warning] : [] };
  }
  const warning = `"${column}" lags wherever the shear stress rises, so it is slip on the sample. The load point was rebuilt from it, with the stiffness that this shows: ${rounded(1e-9 / compliance)} MPa/mm. Give another with --machine-stiffness. ${settle}`;
  return {
    displacement: displacement.map((slip, i) => slip + compliance * (stress[i] - stress[0])),
    warnings: machineStiffness === undefined ? [warning] : [],
  };
}

const SLIP = /slip|δ|on.?(board|sample|fault)|corrected|^ec[\s_]/i;
