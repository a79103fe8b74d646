// A disc that weakens, in a plane of the same material that creeps.
import { simulatePlane } from "gouge/fault-2d";
import { LAWS, LOOK, lawOf, ROCK, YEAR } from "./laws.js";
import { row } from "./page.js";
import { estimate, heeded, ON_A_FAULT, remembered } from "./runs.js";

export const heading = "Repeaters";

/** m */
const [CELL, MARGIN, THICKNESS] = [12, 36, 0.085];

/** The last cycle of three earthquakes that break the disc, or null if 8 years do not bring so many. */
const repeater = remembered(({ law, confinement, radius, finer, tolerance }) => {
  const [disc, around] = [confinement, 0.3].map((confinement) =>
    lawOf(law, { confinement, thickness: THICKNESS }),
  );
  const centre = radius + MARGIN;
  const cells = ((2 * centre) / CELL) * finer;
  const plane = {
    ...ROCK,
    law: ([x, z]) => (Math.hypot(x - centre, z - centre) < radius ? disc : around),
    geometry: "finite",
    length: 2 * centre,
    width: 2 * centre,
    cells: [cells, cells],
    duration: 8 * YEAR,
    output: { fields: false },
    solver: { tolerance },
  };
  // Small events in between call for a longer run.
  for (let stopAfterEvents = 3; ; stopAfterEvents *= 2) {
    const { events } = heeded(simulatePlane({ ...plane, stopAfterEvents }));
    const [, before, last] = events.filter(
      ({ complete, area }) => complete && area > (Math.PI * radius ** 2) / 2,
    );
    if (last) return { recurrence: (last.time - before.time) / YEAR, moment: last.seismicMoment };
    if (events.length < stopAfterEvents) return null;
  }
});

const RADII = [120, 144, 168, 204, 252];

function curve(law) {
  const found = RADII.flatMap((radius) => repeater({ law, confinement: 1, radius, ...ON_A_FAULT[0] }) ?? []);
  const points = { x: found.map((cycle) => cycle.moment / 1e12), y: found.map((cycle) => cycle.recurrence) };
  return [
    { ...LOOK[law], ...points },
    { color: LOOK[law].color, style: "points", ...points },
  ];
}

export function study() {
  const of =
    (figure, radii, confinement = 1) =>
    (law) => {
      const at = (numerics) => radii.map((radius) => repeater({ law, confinement, radius, ...numerics }));
      if (ON_A_FAULT.every((numerics) => at(numerics).includes(null))) return undefined;
      return estimate((numerics) => figure(...at(numerics)));
    };
  const recurrence = (cycle) => cycle.recurrence;
  const exponent = (small, large) =>
    Math.log(large.recurrence / small.recurrence) / Math.log(large.moment / small.moment);
  return {
    rows: [
      row("Recurrence at a radius of 204 m, yr", of(recurrence, [204]), "Time between repeats"),
      row("At 120 m", of(recurrence, [120])),
      row("The same, at confinement 1.5", of(recurrence, [120], 1.5)),
      row("Power of moment, from 168 to 204 m", of(exponent, [168, 204])),
    ],
    layout: { width: 640 },
    charts: [
      {
        id: "repeaters",
        title: "Discs of 120, 144, 168, 204 and 252 m in radius",
        x: { label: "Moment", unit: "TN·m", log: true },
        y: { label: "Recurrence", unit: "yr" },
        lines: LAWS.flatMap(curve),
      },
    ],
  };
}
