// The time between whole ruptures, and the steady friction behind it.
import { equivalentParameters } from "gouge/core";
import { cycles, SETTINGS } from "./cycles.js";
import { LAWS, LOOK, lawOf, MATCH, YEAR } from "./laws.js";
import { row } from "./page.js";
import { ON_A_FAULT, sampled } from "./runs.js";

export const heading = "Recurrence";

export const intervals = (whole) => whole.slice(1).map((event, k) => (event.time - whole[k].time) / YEAR);
const drops = (whole) => whole.map((event) => event.stressDrop / 1e6);

const RATES = Array.from({ length: 45 }, (_, k) => 10 ** (-10.5 + k / 4));

function steadyCurve(law, look) {
  const friction = lawOf(law, SETTINGS.standard);
  return {
    ...look,
    x: RATES,
    y: RATES.map((rate) => equivalentParameters(friction, rate, MATCH.normalStress).friction),
  };
}

function staircase(law) {
  const { whole } = cycles({ law, ...SETTINGS.standard, ...ON_A_FAULT[0] });
  const shown = whole.slice(0, 5);
  const total = (count) => shown.slice(0, count).reduce((slip, event) => slip + event.slip, 0);
  return {
    ...LOOK[law],
    x: shown.flatMap(({ time }) => [time, time]).map((time) => (time - whole[0].time) / YEAR),
    y: shown.flatMap((_, k) => [total(k), total(k + 1)]),
  };
}

export function study() {
  const of = (samples, setting) => (law) =>
    sampled((numerics) => samples(cycles({ law, ...setting, ...numerics }).whole));
  const recurrence = of(intervals, SETTINGS.standard);
  return {
    rows: [
      row("Recurrence, yr", recurrence, "Time between large earthquakes"),
      row("The same, at confinement 0.7", of(intervals, SETTINGS.loose)),
      row("The same, with a quarter of the dc", of(intervals, SETTINGS.thin)),
      {
        label: "Control: matched at 1 m/s too",
        gouge: recurrence("gouge"),
        slip: recurrence("slip-to-1-m/s"),
      },
      row("Stress drop, MPa", of(drops, SETTINGS.standard)),
    ],
    charts: [
      {
        id: "recurrence",
        title: "Five earthquakes under each law",
        x: { label: "Years since the first" },
        y: { label: "Slip in earthquakes", unit: "m" },
        lines: LAWS.map(staircase),
      },
      {
        id: "steady",
        title: "Steady friction, matched at 1 nm/s",
        x: { label: "Slip rate", unit: "m/s", log: true },
        y: { label: "Friction" },
        lines: [
          steadyCurve("gouge", LOOK.gouge),
          steadyCurve("aging", { ...LOOK.aging, name: "Aging and slip" }),
        ],
      },
    ],
  };
}
