import type { Chart } from "../charts/chart.js";

/** The parts of a run's page, in order. Those that a reader does not need first are folded. */
const SECTIONS = {
  run: { section: undefined, folded: false },
  event: { section: "One event", folded: false },
  eventOfEach: { section: "One event of each run", folded: false },
  earthquake: { section: "One earthquake", folded: false },
  moreOfEarthquake: { section: "More of that earthquake", folded: true },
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
