// Catalogues of faults whose confinement is a random field. Each seed is one fault, under all three laws.
import { randomField, simulateFault } from "gouge/fault-1d";
import { LAWS, LOOK, lawOf, ROCK, YEAR } from "./laws.js";
import { row } from "./page.js";
import { heeded, mean, ON_A_FAULT, remembered, sampled } from "./runs.js";

export const heading = "Statistics";

const SEEDS = [1, 2, 3, 4, 5];
/** Years: the first are left out, since they remember the start. */
const [SPIN_UP, COUNTED] = [40, 70];

const catalogue = remembered(({ law, seed, finer, tolerance }) => {
  const field = {
    random: "log-normal",
    mean: 0.65,
    deviation: 0.45,
    hurst: 0,
    longest: 25e3,
    shortest: 1e3,
    seed,
  };
  const confinement = randomField(field);
  const { events } = heeded(
    simulateFault({
      ...ROCK,
      law: (position) => lawOf(law, { confinement: confinement(position), thickness: 2 }),
      geometry: "finite",
      length: 50e3,
      cells: 256 * finer,
      duration: (SPIN_UP + COUNTED) * YEAR,
      output: { fields: false, every: 1000 },
      solver: { tolerance },
    }),
  );
  return events
    .filter((event) => event.complete && event.time > SPIN_UP * YEAR)
    .map(({ time, magnitude, moment }) => ({ time, magnitude, moment }));
});

const faults = (law, numerics) => SEEDS.map((seed) => catalogue({ law, seed, ...numerics }));
/** Events in a century on one fault. */
const rateOf = (catalogues, counts) =>
  (100 / COUNTED) * mean(catalogues.map((events) => events.filter(counts).length));

const MAGNITUDES = Array.from({ length: 26 }, (_, k) => 4 + k / 10);

export const magnitudeChart = (title) => ({
  id: "magnitudes",
  title,
  x: { label: "Magnitude" },
  y: { label: "Earthquakes a century, this large or larger", log: true },
  lines: LAWS.map((law) => ({
    ...LOOK[law],
    x: MAGNITUDES,
    y: MAGNITUDES.map(
      (least) => rateOf(faults(law, ON_A_FAULT[0]), (event) => event.magnitude >= least) || Number.NaN,
    ),
  })),
});

/** Faults differ far more than laws do, so the error of a difference is found fault by fault. */
function pairedRow(label, statistic, summary) {
  const errorAgainst = (other) =>
    sampled(
      (numerics) => SEEDS.map((seed) => ["gouge", other].map((law) => catalogue({ law, seed, ...numerics }))),
      (pairs) => statistic(pairs.map(([gouge]) => gouge)) - statistic(pairs.map(([, events]) => events)),
    ).error;
  return {
    ...row(label, (law) => sampled((numerics) => faults(law, numerics), statistic), summary),
    paired: { aging: errorAgainst("aging"), slip: errorAgainst("slip") },
  };
}

export function study() {
  const between = (least, most) => (catalogues) =>
    rateOf(catalogues, ({ magnitude }) => magnitude >= least && magnitude < most);
  return {
    rows: [
      pairedRow("Mw 4 to 5, on one fault in a century", between(4, 5), "Number of small earthquakes"),
      pairedRow("Mw 5 to 6", between(5, 6)),
      pairedRow("Mw 6 and more", between(6, 10)),
    ],
    layout: { width: 640 },
    charts: [magnitudeChart("The mean of five random faults")],
  };
}
