// How far the default settings can be trusted, over seeded random models.
import * as core from "gouge/core";
import * as faults from "gouge/fault-1d";
import { checkScenario, createSimulation } from "gouge/scenario";
import { createSlider } from "gouge/spring-slider";
import { figure, median, print, YEAR } from "./measure.js";
import {
  fineGougeFault,
  gougeFault,
  mixedScenario,
  rateStateFault,
  slider,
  stiffGougeFault,
  surroundedGougeFault,
} from "./random-models.js";

const library = { ...core, ...faults };
const TARGET = 1e-3;
const KINDS = [
  ["Gouge faults", gougeFault, 100],
  ["The same on fine grids", fineGougeFault, 12],
  ["Stiff gouge faults", stiffGougeFault, 15],
  ["Full gouge with a well, heat, dip or waves", surroundedGougeFault, 24],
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
  return { onsets: run.events.map(({ time }) => time), peak: run.peakSlipRate, stopped: !run.done, foreseen };
}

/** An event that only one run has counts as being at the end of the other. */
function largestError(got, expected, end) {
  const count = Math.max(got.length, expected.length);
  return Math.max(
    0,
    ...Array.from({ length: count }, (_, k) => Math.abs((got[k] ?? end) / (expected[k] ?? end) - 1)),
  );
}

export function survey({ seed: first = 0 }) {
  for (const [title, draw, count] of KINDS) {
    const rows = Array.from({ length: count }, (_, k) => {
      const { options } = draw(library, Number(first) + k);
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
        `${howMany(({ stopped }) => stopped)} stopped`,
    );
    if (rows.some(({ error, stopped }) => stopped || error > TARGET)) process.exitCode = 1;
  }
}

/** The survey's faults in the full form, with no damping of opening: which stop, and what damping changes in the others. */
export function opening({ seed: first = 0 }) {
  const rows = Array.from({ length: 60 }, (_, k) =>
    [{ openingDamping: 0 }, {}].map((more) =>
      outcome(gougeFault(library, Number(first) + k, { form: "full", ...more }).options),
    ),
  );
  const howMany = (test) => rows.filter(([undamped]) => test(undamped)).length;
  print(
    "60 faults of the full form, undamped",
    `${howMany(({ stopped }) => stopped)} stopped, ${howMany(({ stopped, foreseen }) => stopped && foreseen)} of them warned; ` +
      `${howMany(({ stopped, foreseen }) => foreseen && !stopped)} warned and went through. Damped, ${rows.filter(([, { stopped }]) => stopped).length} stopped`,
  );
  const both = rows.filter(([{ stopped, onsets }]) => !stopped && onsets.length > 0);
  const shifts = both.map(([before, after]) => largestError(after.onsets, before.onsets, 600 * YEAR));
  const peaks = both.map(([before, after]) => after.peak / before.peak);
  print(
    `The ${both.length} that have earthquakes either way`,
    `onsets move by ${median(shifts).toExponential(0)} at the median and ${Math.max(...shifts).toExponential(0)} at most; ` +
      `the peak slip rate is ${figure(median(peaks))} times as high (${figure(Math.min(...peaks))} to ${figure(Math.max(...peaks))})`,
  );
}

/** None of the mixes needs half as many. */
const STALLED = 100_000;

/** Random mixes of laws, couplings, geometries and tolerances, in search of runs that never end. */
export function stalls({ seed: first = 0 }) {
  const runs = Array.from({ length: 120 }, (_, k) => {
    const seed = Number(first) + k;
    const run = createSimulation(checkScenario(mixedScenario(seed)));
    try {
      while (!run.done && run.statistics.steps < STALLED) run.step();
    } catch (error) {
      if (!(error instanceof core.SimulationError)) throw error;
    }
    return { seed, steps: run.statistics.steps, done: run.done };
  });
  const steps = runs.map((run) => run.steps);
  const stalled = runs.filter((run) => run.steps >= STALLED).map(({ seed }) => seed);
  print(
    `${runs.length} mixes of laws, couplings and geometries`,
    `${median(steps)} steps at the median and ${Math.max(...steps)} at most; ${runs.filter(({ done }) => !done).length} did not finish; ` +
      `stalled: ${stalled.join(", ") || "none"}`,
  );
  if (stalled.length > 0) process.exitCode = 1;
}
