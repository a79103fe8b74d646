/** Columns of equal length, by name. */
export type Table<Name extends string = never> = Record<Name, Float64Array> & Record<string, Float64Array>;

/** The columns that every point of a sliding surface has. */
export type PointColumn =
  "time" | "slip" | "slipRate" | "shearStress" | "normalStress" | "friction" | "state";

/** Collects rows into columns. Call `add`, or to allocate nothing, fill `row` and call `record`. */
export class Recorder<Name extends string = never> {
  readonly row: Float64Array;
  private values = new Float64Array(0);
  private capacity: number;
  private count = 0;

  constructor(
    readonly names: readonly string[],
    expectedRows = 256,
  ) {
    this.row = new Float64Array(names.length);
    this.capacity = Math.min(expectedRows, 65536);
  }

  add(values: ArrayLike<number>): void {
    this.row.set(values);
    this.record();
  }

  record(): void {
    if (this.count * this.row.length === this.values.length) this.grow();
    const { row, values, capacity, count } = this;
    for (let j = 0, at = count; j < row.length; j++, at += capacity) values[at] = row[j];
    this.count++;
  }

  /** Hands over the rows so far, and starts afresh. */
  take(): Table<Name> {
    const table = Object.fromEntries(this.names.map((name, j) => [name, this.column(j)]));
    this.values = new Float64Array(0);
    this.capacity = 256;
    this.count = 0;
    return table as Table<Name>;
  }

  private column(j: number): Float64Array {
    return this.values.subarray(j * this.capacity, j * this.capacity + this.count);
  }

  private grow(): void {
    const capacity = Math.max(this.capacity, 2 * this.count);
    const values = new Float64Array(capacity * this.names.length);
    for (let j = 0; j < this.names.length; j++) values.set(this.column(j), j * capacity);
    this.values = values;
    this.capacity = capacity;
  }
}
