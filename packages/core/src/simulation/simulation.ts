import { increasing, nonNegative } from "../checks.js";
import type { Measures, Peaks } from "../couplings/coupling.js";
import { InputError } from "../errors.js";
import type { SolverStatistics } from "../stepping/settings.js";
import type { Surge } from "./motion-log.js";
import type { PointFigures } from "./point-figures.js";
import type { Verdict } from "./verdict.js";

/** A run that is taken one step at a time, so that progress, streaming and cancelling need no hooks. */
export interface Simulation<Output, Event = never> {
  /** s */
  readonly time: number;
  readonly duration: number;
  readonly done: boolean;
  /** Largest |slip rate| so far, m/s. */
  readonly peakSlipRate: number;
  /** The catalogue so far. It is in order of onset, and an event still under way has `complete: false`. */
  readonly events: readonly Event[];
  readonly warnings: readonly string[];
  readonly statistics: SolverStatistics;
  /** Of a slider or a fault, so far. Missing for a while after a checkpoint of release 0.1, which held no record of it. */
  readonly verdict?: Verdict;
  /** Of a slider or a laboratory test, so far. Missing after such a checkpoint. */
  readonly figures?: PointFigures;
  /** Of a slider or a fault: the latest swings of the slip rate under the present loading, up to 128, events or not. */
  readonly surges?: readonly Surge[];
  /** The highest values so far of what its couplings follow, such as temperature and pore pressure. */
  readonly peaks?: Peaks;
  /** All that its couplings report so far, by name: those peaks, and with flow the volumes of fluid. */
  readonly measures?: Measures;
  /** Advances by one step. Throws a `SimulationError` if the run cannot go on; output up to there stays. */
  step(): void;
  /** Hands over the output recorded since the last call. */
  take(): Output;
}

/** Everything needed to go on exactly as an unbroken run would. Plain JSON; its content is private. */
export interface Checkpoint {
  readonly formatVersion: number;
  readonly model: string;
  readonly content: unknown;
}

export interface ResumableSimulation<Output, Event> extends Simulation<Output, Event> {
  /** True once the end of the run may cut a step short. A checkpoint from before then also starts a longer run exactly. */
  readonly nearEnd: boolean;
  /** Output that has not been taken is not saved. */
  save(): Checkpoint;
}

export type Result<Output, Event> = Output & {
  events: readonly Event[];
  peakSlipRate: number;
  warnings: readonly string[];
  statistics: SolverStatistics;
  /** How long it ran, s. */
  duration?: number;
  verdict?: Verdict;
  figures?: PointFigures;
  peaks?: Peaks;
  measures?: Measures;
};

export function runToEnd<Output, Event>(simulation: Simulation<Output, Event>): Result<Output, Event> {
  while (!simulation.done) simulation.step();
  const {
    events,
    peakSlipRate,
    warnings,
    statistics,
    time: duration,
    verdict,
    figures,
    peaks,
    measures,
  } = simulation;
  return {
    ...simulation.take(),
    events,
    peakSlipRate,
    warnings,
    statistics,
    duration,
    verdict,
    figures,
    ...(peaks && { peaks }),
    ...(measures && { measures }),
  };
}

const CHECKPOINT_VERSION = 1;

export function makeCheckpoint(model: string, content: unknown): Checkpoint {
  return { formatVersion: CHECKPOINT_VERSION, model, content: structuredClone(content) };
}

/** The content, once it is known to belong to this model with this many variables. */
export function openCheckpoint<Content extends { stepper: { y: number[] } }>(
  checkpoint: Checkpoint,
  model: string,
  size: number,
): Content {
  if (checkpoint?.formatVersion !== CHECKPOINT_VERSION) {
    throw new InputError(
      `The checkpoint has format version ${checkpoint?.formatVersion}, but this Gouge reads version ${CHECKPOINT_VERSION}.`,
    );
  }
  const content = checkpoint.content as Content;
  if (checkpoint.model !== model || content?.stepper?.y?.length !== size) {
    throw new InputError(`The checkpoint was not saved by a ${model} run with these options.`);
  }
  return structuredClone(content);
}

/** A run that is resumed starts as it did at first. This is needed before its checkpoint can be opened. */
export function mayDisturb(checkpoint?: Checkpoint): boolean {
  return (
    !checkpoint || Boolean((checkpoint.content as { monitor?: { disturbed: boolean } })?.monitor?.disturbed)
  );
}

export const MAX_OUTPUT_TIMES = 2_000_000;

/** Checks output times. One that overshoots the end by rounding alone is let through. */
export function checkTimes(times: ArrayLike<number> | undefined, duration: number): void {
  if (times === undefined) return;
  if (times.length === 0 || times.length > MAX_OUTPUT_TIMES) {
    throw new InputError(
      `output.times must hold from 1 to ${MAX_OUTPUT_TIMES} times, but has ${times.length}.`,
    );
  }
  increasing("output.times", times);
  nonNegative("output.times", times[0]);
  const last = times[times.length - 1];
  if (last > duration * (1 + 1e-12)) {
    throw new InputError(`output.times goes to ${last} s, beyond the end of the run at ${duration} s.`);
  }
}
