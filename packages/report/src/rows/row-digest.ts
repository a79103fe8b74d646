import type { Table } from "@gouge/core";
import { allRows, countOf, joinRows, joinTables, mapColumns, type Rows, type Watched } from "./rows.js";
import { BLOCK, FINEST, thinned, within } from "./thinning.js";

/** Thins a stream of rows in bounded memory. Blocks go by row number, so it does not matter how the rows arrive. */
export class RowDigest {
  private held: Rows[] = [];
  private heldCount = 0;
  private waiting: Table[] = [];
  private waitingCount = 0;

  constructor(
    private readonly watched: Watched,
    /** The most rows that `finish` returns. Up to twice as many are held. */
    private readonly budget: number,
    /** As for `thinned`. */
    private readonly nearby?: number,
  ) {}

  add(table: Table): this {
    for (let first = 0; first < table.time.length; ) {
      const end = Math.min(table.time.length, first + BLOCK - this.waitingCount);
      this.waiting.push(mapColumns(table, (values) => values.slice(first, end)));
      this.waitingCount += end - first;
      first = end;
      if (this.waitingCount === BLOCK) this.endBlock();
    }
    return this;
  }

  /** A run of less than a block keeps every row, if they fit. More rows may be added afterwards. */
  finish(): Rows {
    const last = this.waitingRows();
    if (this.held.length === 0) return within(last, this.budget);
    const rest = this.waitingCount > 0 ? [thinned(last, FINEST, this.nearby)] : [];
    return within(joinRows([...this.held, ...rest]), this.budget);
  }

  private waitingRows(): Rows {
    return allRows(joinTables(this.waiting), this.watched);
  }

  private endBlock(): void {
    const block = thinned(this.waitingRows(), FINEST, this.nearby);
    [this.waiting, this.waitingCount] = [[], 0];
    this.held.push(block);
    this.heldCount += countOf(block);
    if (this.heldCount <= 2 * this.budget) return;
    this.held = [within(joinRows(this.held), this.budget)];
    this.heldCount = countOf(this.held[0]);
  }
}

/** As many as there are colours for lines. */
const MOST_POINTS = 6;

/** Thins the time series of the first few of several points. It holds no column that it does not watch. */
export class PointDigests {
  private readonly digests: RowDigest[] = [];
  private count = 0;

  constructor(
    private readonly noun: string,
    private readonly watched: Watched,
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
      this.digests[k] ??= new RowDigest(this.watched, this.budget);
      if (!table) continue;
      const drawn = Object.entries(table).filter(([name]) => name === "time" || name in this.watched);
      this.digests[k].add(Object.fromEntries(drawn));
    }
  }

  finish(): Rows[] {
    return this.digests.map((digest) => digest.finish());
  }
}
