import { plainVectors, type Vectors } from "@gouge/core/internal";
import type { Machine } from "./machine.js";
import type { Stretch } from "./stretch.js";

/** Array arithmetic in WebAssembly, for vectors of whole rows of `stride` doubles. */
export class MachineVectors implements Vectors {
  private stretch?: Stretch;
  /** A coefficient, and then the address of its term. */
  private readonly table: Float64Array;
  private readonly addresses: Uint32Array;
  private readonly tableAt: number;
  private readonly sum: Machine["exports"][string];
  private readonly norm: Machine["exports"][string];

  constructor(
    private readonly machine: Machine,
    private readonly stride: number,
  ) {
    this.sum = machine.exports.combine;
    this.norm = machine.exports.errorNorm;
    this.table = machine.allocate(64);
    this.tableAt = this.table.byteOffset;
    this.addresses = new Uint32Array(this.table.buffer, this.tableAt, 2 * this.table.length);
  }

  readonly allocate = (length: number): Float64Array => this.machine.allocate(length);

  /** Until the next call, all arithmetic leaves out the other cells: the stepper's, and the couplings'. */
  keepTo(stretch: Stretch | undefined): void {
    this.stretch = stretch;
  }

  combine(
    out: Float64Array,
    base: Float64Array,
    step: number,
    coefficients: readonly number[],
    terms: readonly Float64Array[],
    length: number,
  ): void {
    const { stretch, stride, tableAt } = this;
    const count = this.listTerms(step, coefficients, terms);
    const [to, from] = [out.byteOffset, base.byteOffset];
    if (!stretch) this.sum(to, from, tableAt, count, 0, 8 * length);
    else
      for (let row = 0; row + stretch.first < length; row += stride)
        this.sum(to, from, tableAt, count, 8 * (row + stretch.first), 8 * (row + stretch.end));
  }

  addWeighted(
    out: Float64Array,
    weights: Float64Array,
    [a, b, c]: readonly number[],
    [x, y, z]: readonly Float64Array[],
  ): void {
    const { stretch } = this;
    const [skip, bytes] = stretch
      ? [8 * stretch.first, 8 * (stretch.end - stretch.first)]
      : [0, out.byteLength];
    this.machine.exports.addWeighted(
      out.byteOffset + skip,
      weights.byteOffset + skip,
      a,
      x.byteOffset + skip,
      b,
      y.byteOffset + skip,
      c,
      z.byteOffset + skip,
      bytes,
    );
  }

  errorNorm(weights: Float64Array, coefficients: readonly number[], terms: readonly Float64Array[]): number {
    const { stretch, stride, tableAt } = this;
    const count = this.listTerms(1, coefficients, terms);
    const bytes = 8 * (stretch ? stretch.end - stretch.first : stride);
    let largest = 0;
    for (let row = 8 * (stretch?.first ?? 0); row < 8 * weights.length; row += 8 * stride)
      largest = Math.max(largest, this.norm(weights.byteOffset, tableAt, count, row, row + bytes));
    return largest;
  }

  least(values: Float64Array, count: number, sign: number): number {
    return count < 2
      ? plainVectors.least(values, count, sign)
      : this.machine.exports.least(values.byteOffset, 8 * count, sign);
  }

  /** The largest |weight·value| from the cell `first` up to `end`, or NaN if any is. Rows are given by their offsets. */
  largestWeighted(
    weights: Float64Array,
    weightRow: number,
    values: Float64Array,
    valueRow: number,
    first: number,
    end: number,
  ): number {
    this.table[0] = 1;
    this.addresses[2] = values.byteOffset + 8 * valueRow;
    return this.norm(weights.byteOffset + 8 * weightRow, this.tableAt, 1, 8 * first, 8 * end);
  }

  private listTerms(step: number, coefficients: readonly number[], terms: readonly Float64Array[]): number {
    let count = 0;
    for (let j = 0; j < coefficients.length; j++) {
      if (coefficients[j] === 0) continue;
      this.table[2 * count] = step * coefficients[j];
      this.addresses[4 * count + 2] = terms[j].byteOffset;
      count++;
    }
    return count;
  }
}
