// Earthquake cycles on the fault of `gouge-fault`, which three sections share.
import { wholeRuptures } from "gouge/core";
import { alongFault, simulateFault } from "gouge/fault-1d";
import { lawOf, ROCK, YEAR } from "./laws.js";
import { heeded, remembered } from "./runs.js";

export const SETTINGS = {
  standard: { confinement: 1, thickness: 4, cells: 400, years: 1200 },
  loose: { confinement: 0.7, thickness: 4, cells: 400, years: 900 },
  thin: { confinement: 1, thickness: 1, cells: 800, years: 600 },
};
/** Stations lie half a cell below these, since one between two cells would blur the front. */
export const DEPTHS = Array.from({ length: 16 }, (_, km) => 1e3 * km);
/** Earlier whole ruptures remember the start. */
const SPIN_UP = 1;

/** The whole ruptures, and the stress against slip of the last at each of `DEPTHS`. */
export const cycles = remembered(({ law, confinement, thickness, cells, years, finer, tolerance }) => {
  const profile = alongFault({ at: [15e3, 18e3], value: [confinement, 0.2] });
  const { events, stations } = heeded(
    simulateFault({
      ...ROCK,
      law: (depth) => lawOf(law, { confinement: profile(depth), thickness }),
      geometry: "free-surface",
      length: 40e3,
      cells: cells * finer,
      duration: years * YEAR,
      output: { fields: false, stations: DEPTHS.map((depth) => depth + 20e3 / (cells * finer)) },
      solver: { tolerance },
    }),
  );
  const isWhole = wholeRuptures(events);
  const whole = events.filter((event, k) => isWhole[k] && event.complete).slice(SPIN_UP);
  const last = whole.at(-1);
  const paths = stations.map((station) => {
    const rows = [...station.time.keys()].filter(
      (row) => station.time[row] >= last.time && station.time[row] <= last.time + last.duration,
    );
    return {
      slip: rows.map((row) => station.slip[row] - station.slip[rows[0]]),
      stress: rows.map((row) => station.shearStress[row]),
    };
  });
  return { whole, paths };
});
