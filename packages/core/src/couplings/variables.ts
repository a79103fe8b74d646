import { stateColumns } from "../friction/law.js";

/**
 * The names of a model's variables, and where each is. An array of variables, or of their rates, holds one row for each
 * name, `stride` apart, with an entry for each point. `load` is all the stress that drives slip: τ + ηV.
 */
export class Variables {
  readonly size: number;
  private readonly stateRow: number;

  constructor(
    readonly names: readonly string[],
    readonly stride: number,
  ) {
    this.size = names.length * stride;
    this.stateRow = names[0] === "load" ? stride : 0;
  }

  /** A law's state coordinates, then what these add, and last a link's. */
  static namesOf(
    stateCount: number,
    couplings: readonly Partial<Record<"variables" | "linked", readonly string[]>>[],
  ): string[] {
    return [
      ...stateColumns(stateCount),
      ...couplings.flatMap(({ variables = [] }) => variables),
      ...couplings.flatMap(({ linked = [] }) => linked),
    ];
  }

  has(name: string): boolean {
    return this.names.includes(name);
  }

  /** The offset of a row. */
  row(name: string): number {
    if (!this.has(name)) throw new RangeError(`There is no variable named ${name}.`);
    return this.names.indexOf(name) * this.stride;
  }

  /** Copies one point's state coordinates out of the variables, or their rates out of the rates. */
  gather(rows: Float64Array, point: number, out: Float64Array): Float64Array {
    for (let j = 0, at = this.stateRow + point; j < out.length; j++, at += this.stride) out[j] = rows[at];
    return out;
  }

  scatter(rows: Float64Array, point: number, values: Float64Array): void {
    for (let j = 0, at = this.stateRow + point; j < values.length; j++, at += this.stride)
      rows[at] = values[j];
  }
}
