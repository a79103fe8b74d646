import type { CoupledColumn, Surroundings } from "../couplings/coupling.js";
import { type Contact, thicknessAt } from "../friction/contact.js";
import type { FrictionLaw } from "../friction/law.js";
import { stateColumns } from "./table.js";

/** One point of a sliding surface at one time. */
export class PointSample {
  slip = Number.NaN;
  slipRate = Number.NaN;
  shearStress = Number.NaN;
  normalStress = Number.NaN;
  porePressure = Number.NaN;
  temperature = Number.NaN;

  get effectiveStress(): number {
    return this.normalStress - this.porePressure;
  }

  surround(around: Surroundings, point: number): void {
    this.normalStress = around.normalStress[point];
    this.porePressure = around.porePressure[point];
    this.temperature = around.temperature[point];
  }
}

/** The columns of a point, from `time` on. A law with no state has a `state` of 0. */
export function pointColumns(
  stateCount: number,
  thickness: boolean,
  coupled: readonly CoupledColumn[] = [],
): string[] {
  return [
    ...["time", "slip", "slipRate", "shearStress", "normalStress", "friction"],
    ...stateColumns(Math.max(1, stateCount)),
    ...(thickness ? ["thickness"] : []),
    ...coupled,
  ];
}

/** Writes the columns of `pointColumns` into a row. */
export class PointWriter {
  constructor(
    private readonly law: FrictionLaw,
    private readonly contact: Contact,
    private readonly coupled: readonly CoupledColumn[],
  ) {}

  get columns(): string[] {
    return pointColumns(this.contact.size, this.law.thickness !== undefined, this.coupled);
  }

  /** `y` starts with the contact's coordinates. Returns how many columns were written. */
  write(row: Float64Array, time: number, sample: PointSample, y: Float64Array): number {
    const { law, contact } = this;
    row[0] = time;
    row[1] = sample.slip;
    row[2] = sample.slipRate;
    row[3] = sample.shearStress;
    row[4] = sample.normalStress;
    row[5] = sample.shearStress / sample.effectiveStress;
    let column = 6;
    for (let j = 0; j < contact.size; j++) row[column++] = contact.decode(y[j], j);
    if (contact.size === 0) row[column++] = 0;
    if (law.thickness)
      row[column++] = thicknessAt(law, contact, y.length > contact.size ? y.subarray(0, contact.size) : y);
    for (const name of this.coupled) row[column++] = sample[name];
    return column;
  }
}
