import type { Chart } from "../charts/chart.js";

export interface TextTable {
  title: string;
  columns: string[];
  rows: string[][];
  /** For a catalogue: each row is the event of the same index. */
  listsEvents?: boolean;
  /** A sentence to read it by. */
  note?: string;
  /** It stands above the figures of a page. */
  leads?: boolean;
}

/** Where an event lies on the axes that can zoom to it. */
export interface EventSpan {
  /** Its index in the catalogue, where that is not its index in a report's `events`. */
  index?: number;
  onset: number;
  time: [number, number];
  step?: [number, number];
  slip?: [number, number];
  /** Its own figures, if the report has room for them. They take the place of the report's that have an `event`. */
  charts?: Chart[];
  /** What its figures lack, and why. */
  note?: string;
}

/** A report, as plain data. All its text is shown as text. */
export interface Report {
  title: string;
  verdict: string;
  /** Key numbers: a label and a value each. */
  facts: [string, string][];
  warnings: string[];
  charts: Chart[];
  tables: TextTable[];
  events?: EventSpan[];
}
