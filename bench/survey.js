// How far the default settings can be trusted, over seeded random models.
import * as core from "gouge/core";
import * as faults from "gouge/fault-1d";
import { createSlider } from "gouge/spring-slider";
import { figure, median, print, YEAR } from "./measure.js";
import { fineGougeFault, gougeFault, rateStateFault, slider, stiffGougeFault } from "./random-models.js";

const library = { ...core, ...faults };
const TARGET = 1e-3;
const KINDS = [
  ["Gouge faults", gougeFault, 100],
  ["The same on fine grids", fineGougeFault, 12],
  ["Stiff gouge faults", stiffGougeFault, 15],
  ["Rate-and-state faults", rateStateFault, 20],
  ["Sliders", slider, 100],
];

function outcome(options, solver) {
  const run = (options.cells ? faults.createFault : createSlider)({ ...options, solver });
  try {
    while (!run.done) run.step();
  } catch (error) {
    if (!(error instanceof core.SimulationError)) throw error;
  }
  const foreseen = run.warnings.some((warning) => warning.includes("may stop the run"));
  return { onsets: run.events.map(({ time }) => time), stopped: !run.done, foreseen };
}

/** An event that only one run has counts as being at the end of the other. */
function largestError(got, expected, end) {
  const count = Math.max(got.length, expected.length);
  return Math.max(
    0,
    ...Array.from({ length: count }, (_, k) => Math.abs((got[k] ?? end) / (expected[k] ?? end) - 1)),
  );
}

export function survey() {
  for (const [title, draw, count] of KINDS) {
    const rows = Array.from({ length: count }, (_, seed) => {
      const { options } = draw(library, seed);
      const [usual, tight] = [{}, { tolerance: options.cells ? 1e-6 : 1e-10 }].map((solver) =>
        outcome(options, solver),
      );
      const end = options.duration ?? options.loading[0].slip / options.loading[0].velocity;
      return { ...usual, error: largestError(usual.onsets, tight.onsets, end) };
    });
    const errors = rows.filter(({ onsets }) => onsets.length > 0).map(({ error }) => error);
    const howMany = (test) => rows.filter(test).length;
    print(
      `${title}: ${count}, ${errors.length} with events`,
      `median ${median(errors).toExponential(0)}, worst ${Math.max(...errors).toExponential(0)}, ${howMany(({ error }) => error > TARGET)} beyond ${TARGET}; ` +
        `${howMany(({ stopped }) => stopped)} stopped, ${howMany(({ stopped, foreseen }) => stopped && foreseen)} of them warned; ` +
        `${howMany(({ stopped, foreseen }) => foreseen && !stopped)} warned and went through`,
    );
    if (errors.some((error) => error > TARGET)) process.exitCode = 1;
  }
}

/** The least confinement, in steps of 0.1, at which the bundled fault in the full form is warned of, and at which it stops. */
export function noSolution() {
  for (const ratio of [0.3, 1, 3, 10, 30, 100]) {
    const first = {};
    for (let top = 0.8; top < 3 && !first.stopped; top += 0.1) {
      const confinement = faults.alongFault({ at: [15e3, 18e3], value: [top, 0.2] });
      const layer = { thickness: 4, referenceRate: 1e-9 / (Math.sqrt(3) * 4 * ratio), normalStress: 5e7 };
      const { stopped, foreseen } = outcome({
        ...gougeFault(library, 0).options,
        geometry: "free-surface",
        cells: 200,
        duration: 600 * YEAR,
        law: (depth) => core.gougeLaw({ ...layer, confinement: confinement(depth) }),
      });
      if (foreseen) first.foreseen ??= top;
      if (stopped) first.stopped = top;
    }
    print(
      `Plate rate ${ratio} times √3·h0·ε̇0`,
      `warned from ${figure(first.foreseen ?? Number.NaN)}, stopped from ${figure(first.stopped ?? Number.NaN)}`,
    );
  }
}
