import {
  type CoupledColumn,
  type Coupling,
  coupledColumns,
  type Point,
  type Reading,
  type Surroundings,
} from "../couplings/coupling.js";
import type { Variables } from "../couplings/variables.js";
import { thicknessAt } from "../friction/contact.js";
import { stateColumns } from "../friction/law.js";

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

/** Writes the columns of `pointColumns` for one point of a surface. The couplings' columns read it as of that row. */
export class PointWriter implements Reading {
  readonly columns: string[];
  normalStress = Number.NaN;
  porePressure = Number.NaN;
  temperature = Number.NaN;
  effectiveStress = Number.NaN;
  y: Float64Array = new Float64Array(0);
  private readonly state: Float64Array;
  private readonly readers: CoupledColumn["read"][];
  private readonly variables: Variables;

  constructor(
    private readonly point: Point,
    { couplings, variables }: { couplings: readonly Coupling[]; variables: Variables },
    readonly index = 0,
  ) {
    this.variables = variables;
    const coupled = coupledColumns(couplings);
    this.readers = coupled.map(
      ({ name, read }) => read ?? couplings.find(({ readers }) => readers?.[name])?.readers?.[name],
    );
    this.state = new Float64Array(point.contact.size);
    this.columns = pointColumns(point.contact.size, point.law.thickness !== undefined, coupled);
  }

  variable(name: string): number {
    return this.y[this.variables.row(name) + this.index];
  }

  /** `y` holds all of the model's variables, with slip last. Returns how many columns were written. */
  write(
    row: Float64Array,
    time: number,
    y: Float64Array,
    around: Surroundings,
    { slipRate, shearStress }: { slipRate: number; shearStress: number },
  ): number {
    const { index, variables } = this;
    const { law, contact } = this.point;
    const state = variables.gather(y, index, this.state);
    this.enter(y, around);
    row[0] = time;
    row[1] = y[variables.size - variables.stride + index];
    row[2] = slipRate;
    row[3] = shearStress;
    row[4] = this.normalStress;
    row[5] = shearStress / this.effectiveStress;
    let column = 6;
    for (let j = 0; j < contact.size; j++) row[column++] = contact.decode(state[j], j);
    if (contact.size === 0) row[column++] = 0;
    if (law.thickness) row[column++] = thicknessAt(law, contact, state);
    for (const read of this.readers) row[column++] = read?.(this) ?? 0;
    return column;
  }

  /** Reads one of the couplings' columns alone. Undefined for any other. */
  readerOf(name: string): ((y: Float64Array, around: Surroundings) => number) | undefined {
    const read = this.readers[this.columns.indexOf(name) - this.columns.length + this.readers.length];
    return read && ((y, around) => read(this.enter(y, around)));
  }

  private enter(y: Float64Array, around: Surroundings): this {
    const { index } = this;
    this.y = y;
    this.normalStress = around.normalStress[index];
    this.porePressure = around.porePressure[index];
    this.temperature = around.temperature[index];
    this.effectiveStress = this.normalStress - this.porePressure;
    return this;
  }
}
