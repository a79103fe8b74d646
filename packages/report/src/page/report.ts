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

/** The parts of a run's page, in order. Those that a reader does not need first are folded. */
const SECTIONS = {
  run: { section: undefined, folded: false },
  spreading: { section: "Fluid along the fault", folded: false },
  event: { section: "One event", folded: false },
  eventOfEach: { section: "One event of each run", folded: false },
  earthquake: { section: "One earthquake", folded: false },
  moreOfEarthquake: { section: "More of that earthquake", folded: true },
  earthquakeInSection: { section: "That earthquake in section", folded: true },
  sections: { section: "Sections along strike and in depth", folded: false },
  profiles: { section: "Along the fault", folded: false },
  scaling: { section: "Across events", folded: false },
  stressing: { section: "Outside stress", folded: false },
  stations: { section: "At the stations", folded: true },
  surroundings: { section: "Normal stress, pore pressure and heat", folded: false },
  ground: { section: "The ground", folded: true },
  layer: { section: "Thickness and state", folded: true },
  more: { section: "More figures", folded: true },
};

export function inSection(
  name: keyof typeof SECTIONS,
  charts: (Chart | undefined)[],
  folded = SECTIONS[name].folded,
): Chart[] {
  return charts.flatMap((chart) => (chart ? { ...chart, section: SECTIONS[name].section, folded } : []));
}

export function inOrder(charts: Chart[]): Chart[] {
  return Object.values(SECTIONS).flatMap(({ section }) =>
    charts.filter((chart) => chart.section === section),
  );
}
