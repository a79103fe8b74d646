import { InputError, SimulationError } from "../errors.js";
import type { PatchShare, Rupture } from "../simulation/cycles.js";
import type { Surge } from "../simulation/motion-log.js";
import type { Simulation } from "../simulation/simulation.js";
import type { Verdict } from "../simulation/verdict.js";
import type { SolverOptions } from "../stepping/settings.js";
import { haveDiverged, IRREGULAR, isIrregular, NUDGE } from "./chaos.js";
import {
  byFigure,
  changes,
  cyclingPatches,
  type Figure,
  type Figures,
  FRONT_FIGURES,
  headline,
  intervalChanges,
  meansOf,
  onsetChanges,
  sequenceChanges,
  type Trial,
} from "./differences.js";
import { durationForMeans, type Refinement, refined, settingsText, settingsToTry } from "./refinement.js";
import type { Verification, VerificationRun, VerifiedFigure, VerifyOptions } from "./verification.js";

/** All refinements together take some 10 times the steps. A run that takes this many times, and more than a short run may, has stalled. */
const MOST_GROWTH = 300;
const ALWAYS_ALLOWED = 1e6;
/** A model, as verification sees it. */
export interface Verifiable<Options> {
  create(options: Options): Simulation<unknown, Rupture>;
  /** Each is made on top of those before it, so that their errors are not taken for its own. */
  refinements: readonly Refinement<Options>[];
  /** The same model, stiffer by this factor. */
  stiffened(options: Options, factor: number): Options;
}

const STEPS_PER_REPORT = 32;

/** Runs a model as it is given and with each refinement, and compares the results. */
export function verifyModel<Options extends { solver?: SolverOptions }>(
  model: Verifiable<Options>,
  given: Options,
  { within = 0.01, onProgress }: VerifyOptions = {},
): Verification {
  if (!(within > 0 && within < 1))
    throw new InputError(`within must be above 0 and below 1, as 0.01 is for 1%, but is ${within}.`);
  const { refinements } = model;
  const asGiven = model.create(given);
  const ladder = [given];
  for (const [k, refinement] of refinements.entries()) ladder.push(refined(ladder[k], refinement));

  const runs: VerificationRun[] = [];
  const run = (purpose: string, options: Options): Trial => {
    const settings = Object.assign({}, ...refinements.map((refinement) => refinement.settings(options)));
    const simulation = options === given ? asGiven : model.create(options);
    let surges: Surge[];
    try {
      surges = finish(simulation, MOST_GROWTH * (runs[0]?.steps ?? Infinity), (share) =>
        onProgress?.({ purpose, run: runs.length + 1, share }),
      );
    } catch (error) {
      if (!(error instanceof SimulationError) || runs.length === 0) throw error;
      throw new SimulationError(
        `The run finishes as it is given, but not with ${settingsText(settings)}, so it is not verified. ${error.message}`,
      );
    }
    const { events, peakSlipRate, time: duration, statistics } = simulation;
    const verdict = simulation.verdict as Verdict;
    runs.push({ purpose, settings, regime: verdict.regime, events: events.length, steps: statistics.steps });
    const sequence = runs[0].regime === "slow-slip" ? surges.map(asEvent) : events;
    return { verdict, events: sequence, peakSlipRate, duration };
  };
  const trials = ladder.map((options, k) => run(refinements[k - 1]?.source ?? "given", options));

  const [first, finest] = [trials[0], trials[refinements.length]];
  const sources = refinements.map(({ source }) => source);
  const parted = sources.some((_, k) =>
    intervalChanges(trials[k], trials[k + 1]).some((gap) => gap > within),
  );
  const twin =
    parted && isIrregular(finest)
      ? run("twin", model.stiffened(ladder[refinements.length], 1 + NUDGE))
      : undefined;
  const chaotic = twin !== undefined && haveDiverged(finest, twin);
  const patches = cyclingPatches(first.events);
  const figures = compareFigures(trials, sources, chaotic, within, patches[0]);
  const made = twin ? [...trials, twin] : trials;
  const figuresOf = (trial: Trial): Figures[] => {
    if (chaotic) return [meansOf(trial, patches[0]).mean];
    return patches.length > 0 ? patches.map((patch) => headline(trial, patch)) : [headline(trial)];
  };
  if (first.verdict.regime === "slow-slip")
    figures.stressDrop = {
      value: null,
      errors: Object.fromEntries(sources.map((source) => [source, null])),
      converged: true,
    };
  if (finest.events.some(({ unresolvedFront }) => unresolvedFront))
    for (const name of FRONT_FIGURES) Object.assign(figures[name], { unresolved: true, converged: false });
  const all = Object.values(figures).filter(({ unresolved }) => !unresolved);
  const regimesAgree = trials.every(({ verdict }) => verdict.regime === first.verdict.regime);

  const refining = settingsToTry(given, refinements, trials, all, within);
  const figuresAgree = all.every(({ converged }) => converged);
  return {
    converged:
      Object.values(figures).every(({ converged }) => converged) &&
      regimesAgree &&
      first.verdict.regime !== "undecided",
    chaotic,
    within,
    verdict: first.verdict,
    regimes: Object.fromEntries(sources.map((source, k) => [source, trials[k + 1].verdict.regime])),
    ...figures,
    settingsToTry: refining,
    durationToTry: chaotic
      ? durationForMeans(all, first.duration, within, !figuresAgree && Object.keys(refining).length === 0)
      : first.verdict.reason && first.verdict.durationNeeded,
    patches: patches.length || undefined,
    stoppedEarly: first.duration < asGiven.duration * (1 - 1e-12) || undefined,
    runs: runs.map((one, k) => ({ ...one, figures: figuresOf(made[k]), ...eventsOf(made[k], made[k - 1]) })),
    warnings: asGiven.warnings.filter((warning) => warning !== IRREGULAR),
  };
}

function eventsOf(
  trial: Trial,
  before: Trial | undefined,
): Pick<VerificationRun, "sequence" | "onsetChanges"> {
  const { events } = trial;
  const moved = before && onsetChanges(before, trial);
  return {
    sequence: {
      time: events.map(({ time }) => time),
      peakSlipRate: events.map(({ peakSlipRate }) => peakSlipRate),
    },
    onsetChanges: moved && { time: moved.map(({ time }) => time), change: moved.map(({ change }) => change) },
  };
}

/** Runs to the end, and gathers every surge on the way. */
function finish(
  simulation: Simulation<unknown, Rupture>,
  mostSteps: number,
  report: (share: number) => void,
): Surge[] {
  const surges = new Map<number, Surge>();
  while (!simulation.done) {
    for (let step = 0; step < STEPS_PER_REPORT && !simulation.done; step++) simulation.step();
    if (simulation.statistics.steps > Math.max(mostSteps, ALWAYS_ALLOWED))
      throw new SimulationError(
        `it has stalled, after over ${MOST_GROWTH} times the steps of the run as given. ${simulation.warnings.at(-1) ?? ""}`.trim(),
        { time: simulation.time },
      );
    simulation.take();
    for (const surge of simulation.surges?.slice(-STEPS_PER_REPORT) ?? []) surges.set(surge.time, surge);
    report(simulation.time / simulation.duration);
  }
  return [...surges.values()];
}

/** Only its time and peak are known. The last may not have peaked. */
function asEvent(surge: Surge, k: number, all: Surge[]): Rupture {
  return { ...surge, duration: 0, slip: 0, stressDrop: 0, complete: k < all.length - 1 };
}

function compareFigures(
  trials: Trial[],
  sources: string[],
  chaotic: boolean,
  within: number,
  patch: PatchShare | undefined,
): Record<Figure, VerifiedFigure> {
  const means = chaotic ? trials.map((trial) => meansOf(trial, patch)) : undefined;
  const values = means?.[0].mean ?? headline(trials[0], patch);
  const changed = sources.map((_, k) =>
    means ? changes(means[k].mean, means[k + 1].mean) : sequenceChanges(trials[k], trials[k + 1]),
  );
  return byFigure((name) => {
    const scatter = means?.[0].scatter[name] ?? undefined;
    const total = changed.reduce((sum, change) => sum + (change[name] ?? 0), 0);
    return {
      value: values[name],
      errors: Object.fromEntries(sources.map((source, k) => [source, changed[k][name]])),
      scatter,
      converged: Math.max(total, scatter ?? 0) <= within,
    };
  });
}
