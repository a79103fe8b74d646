import type { CoupledColumn, Reading, Surroundings } from "../couplings/coupling.js";
import type { Variables } from "../couplings/variables.js";
import { type Contact, thicknessAt } from "../friction/contact.js";
import { type FrictionLaw, stateColumns } from "../friction/law.js";

/** One point of a sliding surface at one time. */
export class PointSample implements Reading {
  slip = Number.NaN;
  slipRate = Number.NaN;
  shearStress = Number.NaN;
  normalStress = Number.NaN;
  porePressure = Number.NaN;
  temperature = Number.NaN;
  private point = 0;
  private y?: Float64Array;

  constructor(private readonly variables?: Variables) {}

  get effectiveStress(): number {
    return this.normalStress - this.porePressure;
  }

  variable(name: string): number {
    return this.y && this.variables ? this.y[this.variables.row(name) + this.point] : Number.NaN;
  }

  /** `y` holds all of the model's variables. */
  surround(around: Surroundings, point: number, y: Float64Array): void {
    this.point = point;
    this.y = y;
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
    ...coupled.map(({ name }) => name),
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
    for (const { read } of this.coupled) row[column++] = read(sample);
    return column;
  }
}
