// The smallest fault that has earthquakes, and the width that slips as one starts on a large fault.
import { simulateFault } from "gouge/fault-1d";
import { cycles, SETTINGS } from "./cycles.js";
import { LAWS, LOOK, lawOf, ROCK, YEAR } from "./laws.js";
import { row } from "./page.js";
import { estimate, heeded, ON_A_FAULT, remembered, sampled } from "./runs.js";

export const heading = "Nucleation";

/** m/s */
const SEISMIC = 1e-3;

/** The peak slip rate of a uniform fault that is driven at its ends, in the later half of its run. */
const peakRate = remembered(({ law, confinement, length, finer, tolerance }) => {
  const { series } = heeded(
    simulateFault({
      ...ROCK,
      law: lawOf(law, { confinement, thickness: 4 }),
      geometry: "finite",
      length,
      cells: 64 * finer,
      duration: 1000 * YEAR,
      stopAfterEvents: 4,
      output: { fields: false },
      solver: { tolerance },
    }),
  );
  const half = series.time.at(-1) / 2;
  return series.maxSlipRate.reduce(
    (peak, rate, k) => (series.time[k] > half ? Math.max(peak, rate) : peak),
    0,
  );
});

/** By bisection, in km. The error includes half of the last bracket. */
function smallestSeismic(law, confinement) {
  const [start, halvings] = [[2e3, 18e3], 8];
  const found = estimate((numerics) => {
    let [quiet, seismic] = start;
    for (let k = 0; k < halvings; k++) {
      const length = (quiet + seismic) / 2;
      if (peakRate({ law, confinement, length, ...numerics }) > SEISMIC) seismic = length;
      else quiet = length;
    }
    if (quiet === start[0] || seismic === start[1])
      throw new Error(`The ${law} law's size is out of the bracket.`);
    return (quiet + seismic) / 2e3;
  });
  return { ...found, error: found.error + (start[1] - start[0]) / 2e3 / 2 ** halvings };
}

const LENGTHS = [3.5, 3.75, 4, 4.125, 4.25, 4.375, 4.5, 4.625, 4.75, 5, 5.25, 5.5, 6, 7, 8];

export function study() {
  const width = (setting) => (law) =>
    sampled((numerics) =>
      cycles({ law, ...setting, ...numerics }).whole.map((event) => event.nucleationWidth / 1e3),
    );
  return {
    rows: [
      row("Width at the onset, km", width(SETTINGS.standard), "Width in which an earthquake starts"),
      row("The same, at confinement 0.7", width(SETTINGS.loose)),
      row("The same, with a quarter of the dc", width(SETTINGS.thin)),
      row("Smallest fault with earthquakes, km", (law) => smallestSeismic(law, 1)),
      row("The same, at confinement 0.7", (law) => smallestSeismic(law, 0.7)),
    ],
    layout: { width: 640 },
    charts: [
      {
        id: "nucleation",
        title: "From creep to earthquakes, as a fault grows",
        x: { label: "Length of the fault", unit: "km" },
        y: { label: "Peak slip rate", unit: "m/s", log: true },
        lines: LAWS.map((law) => ({
          ...LOOK[law],
          x: LENGTHS,
          y: LENGTHS.map((km) => peakRate({ law, confinement: 1, length: 1e3 * km, ...ON_A_FAULT[0] })),
        })),
      },
    ],
  };
}
