// The work that an earthquake spends on weakening the fault: in all, and at its front.
import { equivalentParameters } from "gouge/core";
import { cycles, DEPTHS, SETTINGS } from "./cycles.js";
import { LAWS, LOOK, lawOf, MATCH } from "./laws.js";
import { row } from "./page.js";
import { estimate, mean, ON_A_FAULT, sampled } from "./runs.js";

export const heading = "Breakdown work";

/** The slip that counts as the front, in dc. The aging law has weakened by then. */
const FRONT = 35;

/** ∫(τ − τmin)·d(slip) up to the least stress within this much slip, J/m². */
function workWithin({ slip, stress }, reach) {
  const peak = stress.indexOf(Math.max(...stress));
  let least = peak;
  for (let k = peak; slip[k] <= reach; k++) if (stress[k] < stress[least]) least = k;
  let work = 0;
  for (let k = 1; k <= least; k++)
    work += ((stress[k] + stress[k - 1]) / 2 - stress[least]) * (slip[k] - slip[k - 1]);
  return work;
}

/** The mean over the stations, MJ/m². */
function frontWork(setting, { paths }) {
  const { dc } = equivalentParameters(lawOf("gouge", setting), MATCH.slipRate, MATCH.normalStress);
  return mean(paths.map((path) => workWithin(path, FRONT * dc) / 1e6));
}

function pathChart(title, reach) {
  const lines = LAWS.map((law) => {
    const { slip, stress } = cycles({ law, ...SETTINGS.standard, ...ON_A_FAULT[0] }).paths[
      DEPTHS.indexOf(3e3)
    ];
    const shown = (_, k) => k === 0 || slip[k - 1] <= reach;
    return { ...LOOK[law], x: slip.filter(shown), y: stress.filter(shown) };
  });
  return {
    id: "breakdown",
    title,
    x: { label: "Slip", unit: "m", range: [0, reach] },
    y: { label: "Shear stress", measure: "stress" },
    lines,
  };
}

export function study() {
  const front = (setting) => (law) =>
    estimate((numerics) => frontWork(setting, cycles({ law, ...setting, ...numerics })));
  const whole = (setting) => (law) =>
    sampled((numerics) =>
      cycles({ law, ...setting, ...numerics }).whole.map((event) => event.breakdownWork / 1e6),
    );
  return {
    rows: [
      row("At the front, MJ/m²", front(SETTINGS.standard), "Work at the rupture's front"),
      row("The same, at confinement 0.7", front(SETTINGS.loose)),
      row("In all, MJ/m²", whole(SETTINGS.standard)),
      row("The same, at confinement 0.7", whole(SETTINGS.loose)),
    ],
    charts: [
      pathChart("The front passes, at a depth of 3 km", 1.25),
      pathChart("The whole earthquake there", 7),
    ],
  };
}
