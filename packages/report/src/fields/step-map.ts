import { type Axis, type Chart, levelOf, type Ramp, toBase64 } from "../charts/chart.js";

/** Of two values, the one that is farther from zero. */
export const larger = (one: number, other: number): number => (Math.abs(other) > Math.abs(one) ? other : one);

/** A field against step number, in bounded memory. Each patch keeps the value that is farthest from zero. */
export class StepMap {
  /** The time and step of the first frame in each column. */
  marks: ({ time: number; step: number } | undefined)[] = [];
  private columns: (Float32Array | undefined)[] = [];
  private stepsPerColumn = 1;
  private keepsFirst = false;

  constructor(private readonly mostColumns: number) {}

  add(time: number, step: number, rows: Float32Array): void {
    while (step >= this.mostColumns * this.stepsPerColumn) this.halve();
    const at = Math.floor(step / this.stepsPerColumn);
    this.marks[at] ??= { time, step };
    this.columns[at] = this.merged(this.columns[at], rows);
  }

  /** Keeps only the first frame of each column, for a field whose extremes are no more telling than its other values. */
  sample(time: number, step: number, rows: () => Float32Array): void {
    this.keepsFirst = true;
    if (!this.columns[Math.floor(step / this.stepsPerColumn)]) this.add(time, step, rows());
  }

  /** Every value that is held. */
  values(): Float32Array {
    const held = this.columns.filter((column) => column !== undefined);
    const all = new Float32Array(held.length * (held[0]?.length ?? 0));
    for (const [k, column] of held.entries()) all.set(column, k * column.length);
    return all;
  }

  /** The largest difference between two positions at one step. */
  spread(): number {
    return Math.max(
      0,
      ...this.columns
        .map((column) => (column ? Math.max(...column) - Math.min(...column) : 0))
        .filter(Boolean),
    );
  }

  /** Against step number and position. `size` is the unit of the scale, and NaN is blank. */
  chart(id: string, label: string, y: Axis, scale: Ramp, size = 1): Chart[] {
    const columns = this.columns.length;
    let latest = this.columns.find(Boolean);
    if (!latest?.length || columns < 2) return [];
    const rows = latest.length;
    const levels = new Uint8Array(columns * rows);
    for (let column = 0, end = 1; column < columns; column = end++) {
      latest = this.columns[column] ?? latest;
      // A frame stands for the steps up to the next.
      while (end < columns && !this.columns[end]) end++;
      for (let row = 0; row < rows; row++) {
        const level = levelOf(latest[row] / size, scale) || 0;
        for (let k = column; k < end; k++) levels[row * columns + k] = level;
      }
    }
    const x: Axis = { label: "Step number", range: [0, columns * this.stepsPerColumn], follows: "step" };
    const raster = { columns, rows, levels: toBase64(levels), scale };
    const title = `${label} along the fault, step by step`;
    return [{ id, title, x, y, lines: [], raster, wide: true }];
  }

  private halve(): void {
    const pairs = Array.from({ length: Math.ceil(this.marks.length / 2) }, (_, k) => 2 * k);
    this.marks = pairs.map((k) => this.marks[k] ?? this.marks[k + 1]);
    this.columns = pairs.map((k) => this.merged(this.columns[k], this.columns[k + 1]));
    this.stepsPerColumn *= 2;
  }

  private merged(
    first: Float32Array | undefined,
    second: Float32Array | undefined,
  ): Float32Array | undefined {
    if (!first || !second || this.keepsFirst) return first ?? second;
    const both = new Float32Array(first.length);
    for (let row = 0; row < both.length; row++) both[row] = larger(first[row], second[row]);
    return both;
  }
}
