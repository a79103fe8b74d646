import type { Table } from "@gouge/core";

/**
 * Thins a stream of rows in bounded memory. Rows fall into buckets by their number, which crowds the buckets into
 * events; each keeps its first row and the extremes of the watched columns, so no peak is lost.
 */
export class Decimator {
  /** These have room for four times the budget and one row more, of which `count` are filled. */
  private readonly columns: Record<string, Float64Array> = {};
  private readonly numbers: Float64Array;
  private count = 0;
  private seen = 0;
  private bucketSize = 2;

  constructor(
    private readonly watched: readonly string[],
    /** The most rows that `finish` returns. */
    private readonly budget: number,
  ) {
    this.numbers = new Float64Array(4 * budget + 1);
  }

  add(table: Table): void {
    const { columns, numbers } = this;
    for (const name of Object.keys(table)) columns[name] ??= new Float64Array(numbers.length);
    for (let first = 0; first < table.time.length; ) {
      const end = Math.min(table.time.length, first + numbers.length - this.count);
      for (const [name, values] of Object.entries(table))
        columns[name].set(values.subarray(first, end), this.count);
      for (; first < end; first++) numbers[this.count++] = this.seen++;
      if (this.count === numbers.length) this.thin();
    }
  }

  finish(): Table {
    if (this.count > this.budget) this.thin();
    return Object.fromEntries(
      Object.entries(this.columns).map(([name, values]) => [name, values.slice(0, this.count)]),
    );
  }

  private thin(): void {
    let keep = this.chosenRows();
    // Buckets double in size, so earlier ones nest in later ones, and thinning twice loses nothing more.
    while (keep.reduce((count, kept) => count + kept, 0) > this.budget) {
      this.bucketSize *= 2;
      keep = this.chosenRows();
    }
    for (const values of [this.numbers, ...Object.values(this.columns)]) {
      this.count = 0;
      for (let i = 0; i < keep.length; i++) if (keep[i]) values[this.count++] = values[i];
    }
  }

  private chosenRows(): Uint8Array {
    const { numbers, count, columns, bucketSize: size } = this;
    const watched = this.watched.flatMap((name) => (columns[name] ? [columns[name]] : []));
    const { time } = columns;
    const longestGap = (8 * (time[count - 1] - time[0])) / this.budget;
    const keep = new Uint8Array(count);
    for (let first = 0, end = 1; first < count; first = end++) {
      while (end < count && Math.floor(numbers[end] / size) === Math.floor(numbers[first] / size)) end++;
      keep[first] = 1;
      for (const values of watched) {
        let [least, most] = [first, first];
        for (let i = first + 1; i < end; i++) {
          if (values[i] < values[least]) least = i;
          if (values[i] > values[most]) most = i;
        }
        keep[least] = keep[most] = 1;
      }
    }
    // Quiet centuries take few rows, and must not be bridged by one line.
    for (let i = 1, last = 0; i < keep.length; i++) {
      if (i === keep.length - 1 || time[i + 1] - time[last] > longestGap) keep[i] = 1;
      if (keep[i]) last = i;
    }
    return keep;
  }
}

const MOST_POINTS = 6;

/** Thins the time series of the first few of several points. */
export class PointDigests {
  private readonly decimators: Decimator[] = [];
  private count = 0;

  constructor(
    private readonly noun: string,
    private readonly watched: readonly string[],
    private readonly budget: number,
  ) {}

  get warnings(): string[] {
    return this.count > MOST_POINTS
      ? [`The pictures show the first ${MOST_POINTS} of ${this.count} ${this.noun}.`]
      : [];
  }

  add(tables: readonly (Table | undefined)[]): void {
    this.count = Math.max(this.count, tables.length);
    for (const [k, table] of tables.slice(0, MOST_POINTS).entries()) {
      this.decimators[k] ??= new Decimator(this.watched, this.budget);
      if (table) this.decimators[k].add(table);
    }
  }

  finish(): Table[] {
    return this.decimators.map((decimator) => decimator.finish());
  }
}
