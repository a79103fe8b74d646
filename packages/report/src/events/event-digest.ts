// The tables of a fault's events, thinned event by event.

import type { Table } from "@gouge/core";
import { RowDigest } from "../rows/row-digest.js";
import { countOf, joinTables, mapColumns, type Rows, type Watched } from "../rows/rows.js";
import { FINEST, thinned } from "../rows/thinning.js";
import { type Course, courseOf } from "./source-charts.js";

/** In all, more than a page has room for. Up to half as much again is held. */
const [MOST_EVENTS, MOST_ROWS] = [2000, 300_000];
/** These are kept however small they are. */
const LATEST = 20;
/** Several for each pixel of a figure. */
const ROWS_OF_ONE = 4000;
/** A figure of one event spans the whole range of a column. */
const ALL_ROWS = Number.POSITIVE_INFINITY;

/** Takes the rows of one event as they come. */
interface Collector {
  add(rows: Table): void;
  finish(): Rows;
}

const thinning = (watched: Watched) => (): Collector => {
  const digest = new RowDigest(watched, ROWS_OF_ONE, ALL_ROWS);
  return { add: (rows) => digest.add(rows), finish: () => thinned(digest.finish(), FINEST, ALL_ROWS) };
};

/** For a plane's cells, which lie on no curve, and which its output bounds already. */
function keeping(): Collector {
  const parts: Table[] = [];
  return {
    add: (rows) => parts.push(mapColumns(rows, (values) => values.slice())),
    finish: () => ({ columns: joinTables(parts), watched: {}, errors: {}, tolerance: 0 }),
  };
}

/** Holds the rows of the largest events and of the latest, by their index in the catalogue. */
class ByEvent {
  private readonly held = new Map<number, { rows: Rows; size: number }>();
  private heldRows = 0;
  private open?: { index: number; digest: Collector; count: number };

  constructor(
    private readonly collector: () => Collector,
    /** Is told of every event, and says how large it is. */
    private readonly measure: (columns: Table, index: number) => number,
  ) {}

  /** Rows with no `time` are numbered instead. */
  add({ event, ...columns }: Table): void {
    for (let first = 0, end = 1; first < event.length; first = end++) {
      while (end < event.length && event[end] === event[first]) end++;
      const index = event[first] - 1;
      if (this.open?.index !== index) {
        this.settle();
        this.evict();
        this.open = { index, digest: this.collector(), count: 0 };
      }
      const { digest, count } = this.open;
      const own = mapColumns(columns, (values) => values.subarray(first, end));
      own.time ??= new Float64Array(end - first).map((_, k) => count + k);
      digest.add(own);
      this.open.count += end - first;
    }
  }

  /** Stores the latest event as it stands. */
  settle(): void {
    if (!this.open) return;
    const { index, digest } = this.open;
    const rows = digest.finish();
    this.held.set(index, { rows, size: this.measure(rows.columns, index) });
  }

  get(index: number): Rows | undefined {
    return this.held.get(index)?.rows;
  }

  private evict(): void {
    this.heldRows += this.open ? countOf(this.get(this.open.index) as Rows) : 0;
    if (this.held.size < 1.5 * MOST_EVENTS && this.heldRows < 1.5 * MOST_ROWS) return;
    const all = [...this.held];
    const largest = all.slice(0, -LATEST).sort(([, p], [, q]) => q.size - p.size);
    this.heldRows = 0;
    for (const [rank, [index, { rows }]] of [...all.slice(-LATEST), ...largest].entries()) {
      if (rank < MOST_EVENTS && this.heldRows < MOST_ROWS) this.heldRows += countOf(rows);
      else this.held.delete(index);
    }
  }
}

function integral(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 1; i < x.length; i++) sum += 0.5 * (x[i] - x[i - 1]) * Math.abs(y[i] + y[i - 1]);
  return sum;
}

export class EventDigest {
  /** Of every event that has a history, from its onset. */
  readonly courses: Course[] = [];
  readonly histories = new ByEvent(
    thinning({ momentRate: "linear", maxSlipRate: "log", slip: "linear", shearStress: "linear" }),
    ({ time, maxSlipRate, momentRate }, index) => {
      this.courses[index] = courseOf(time, maxSlipRate);
      return integral(time, momentRate);
    },
  );
  readonly profiles = new ByEvent(
    thinning({
      slip: "linear",
      stressDrop: "linear",
      arrival: "linear",
      riseTime: "linear",
      breakdownWork: "linear",
    }),
    ({ time: cell, slip }) => integral(cell, slip) + Math.abs(slip[0] + slip[slip.length - 1]) / 2,
  );
  readonly cells = new ByEvent(keeping, ({ slip }) => slip.reduce((sum, own) => sum + Math.abs(own), 0));

  /** Brings in the event whose rows came last. */
  settled(): this {
    this.histories.settle();
    this.profiles.settle();
    this.cells.settle();
    return this;
  }
}
