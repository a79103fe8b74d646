import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { cycleStatistics, SimulationError } from "@gouge/core";
import { DEFAULT_MAX_STEPS, rounded } from "@gouge/core/internal";
import type { Report } from "@gouge/report";
import { formatMeasure, plural, RunDigest, reportHtml } from "@gouge/report/internal";
import {
  type AnySimulation,
  createSimulation,
  type Memory,
  modelOf,
  type Scenario,
} from "@gouge/scenario/internal";
import { Failure, systemCause } from "../errors.js";
import { regimeOfRows } from "../migrations.js";
import type { Loaded } from "../scenario/load.js";
import { readStored, writeAtomic, writeStored } from "../store/files.js";
import { type FolderOptions, inFolder, OWNED, ownedFiles } from "../store/folder.js";
import { note, say, warn } from "../terminal/messages.js";
import { Interrupt, Progress } from "../terminal/progress.js";
import {
  checkContinuation,
  loadCheckpoint,
  type ResumePoint,
  type RunCheckpoint,
  saveCheckpoint,
} from "./checkpoint.js";
import { catalogueCsv, checkMarks, digestStored, RunFiles } from "./outputs.js";
import { checkSeal, sealOutputs } from "./seal.js";
import { reportInfo, type Summary, storedSummary } from "./summary.js";
import { withErrors } from "./verified.js";

export interface RunOptions extends FolderOptions {
  /** Seconds of wall time between checkpoints. */
  checkpointEvery?: number;
}

export interface Outcome {
  summary: Summary;
  report: Report;
  digest: RunDigest;
  exitCode: number;
}

/** Work between looks at signals, progress and the disk, ms. */
const SLICE = 50;

/** Builds the simulation, which checks all of the scenario before any file is touched. */
export function prepareRun({ scenario }: Loaded): AnySimulation {
  modelOf(scenario).outputs?.benchmarkFiles();
  const simulation = createSimulation(scenario);
  simulation.warnings.forEach(warn);
  return simulation;
}

/** Says how much memory a scenario will take, or refuses it. `whose` says which run that is of. */
export function sayMemory(scenario: Scenario, bytes: (memory: Memory) => number, whose = ""): void {
  const { memory } = modelOf(scenario);
  const statement = memory?.statement(bytes(memory), whose);
  if (statement) say(statement);
}

export function executeRun(
  loaded: Loaded,
  fresh: AnySimulation,
  folder: string,
  options: RunOptions,
): Promise<Outcome> {
  return inFolder(folder, OWNED.run, options, async () => {
    const checkpoint = options.resume ? resumeFrom(folder, loaded) : undefined;
    sayMemory(loaded.scenario, ({ needed }) => needed());
    const interrupt = new Interrupt();
    try {
      const simulation = checkpoint?.latest
        ? createSimulation(loaded.scenario, checkpoint.latest.simulation)
        : fresh;
      // A limit on memory can leave room for the first engine, but not for this one.
      simulation.warnings.filter((text) => !fresh.warnings.includes(text)).forEach(warn);
      return await new Run(loaded, simulation, folder, checkpoint).execute(
        interrupt,
        options.checkpointEvery ?? 3,
      );
    } catch (error) {
      if (!systemCause(error)) throw error;
      throw new Failure(`Cannot write to ${folder}: ${systemCause(error)}. ${remedyIn(folder, loaded)}`);
    } finally {
      interrupt.release();
    }
  });
}

/** What to do after a failed write, by what the folder holds. */
function remedyIn(folder: string, { scenario }: Loaded): string {
  try {
    if (loadCheckpoint(folder, scenario)?.latest)
      return "The last checkpoint is safe: mend that, then run again with --resume.";
  } catch {
    // One that cannot be read is of no use either.
  }
  return "There is no checkpoint to go on from: mend that, then start again with --overwrite.";
}

function resumeFrom(folder: string, { scenario }: Loaded): RunCheckpoint | undefined {
  const checkpoint = loadCheckpoint(folder, scenario);
  if (checkpoint?.latest) checkMarks(folder, checkpoint.latest);
  if (checkpoint?.seal)
    checkSeal(folder, checkpoint.seal, () => {
      const summary = storedSummary(folder);
      return reportHtml(withErrors(digestStored(folder).report(reportInfo(summary)), summary, folder));
    });
  if (!checkpoint && ownedFiles(folder, OWNED.run).length > 0) {
    // Killed before its first checkpoint. Starting over gives the same files.
    checkContinuation(readStored<Summary>(join(folder, "summary.json")).scenario, scenario, folder);
  }
  if (!checkpoint?.latest) note(`There is no checkpoint in ${folder}, so the run starts from the beginning.`);
  return checkpoint && { ...checkpoint, seal: undefined };
}

/** Steps a simulation, streams its output, and keeps its checkpoint. */
class Run {
  private readonly files: RunFiles;
  private readonly digest: RunDigest;
  private warned: number;
  private paceChecked = false;
  private latest?: ResumePoint;
  private beforeEnd?: ResumePoint;

  constructor(
    private readonly loaded: Loaded,
    private readonly simulation: AnySimulation,
    private readonly folder: string,
    checkpoint: RunCheckpoint | undefined,
  ) {
    this.warned = simulation.warnings.length;
    this.latest = checkpoint?.latest;
    this.beforeEnd = checkpoint?.beforeEnd;
    // Cutting back to an earlier point would void the stored checkpoint, so that point is stored first.
    if (checkpoint) saveCheckpoint(folder, checkpoint);
    writeStored(join(folder, "summary.json"), this.summary("running"));
    const first = simulation.take();
    this.files = new RunFiles(folder, loaded.scenario, first, checkpoint?.latest);
    this.digest = this.latest ? digestStored(folder) : new RunDigest();
    this.files.append(first);
    this.digest.add(first);
  }

  async execute(interrupt: Interrupt, checkpointEvery: number): Promise<Outcome> {
    const { simulation } = this;
    const progress = new Progress(simulation.time / simulation.duration);
    let failure: string | undefined;
    try {
      let due = performance.now() + 1000 * checkpointEvery;
      while (!simulation.done && !interrupt.exitCode) {
        this.advance(Math.min(due, performance.now() + SLICE));
        const now = performance.now();
        if (now >= due && !simulation.done) {
          this.checkpoint();
          // A very large grid must not spend its time on checkpoints.
          due = performance.now() + Math.max(1000 * checkpointEvery, 5 * (performance.now() - now));
        }
        progress.update(
          simulation.time / simulation.duration,
          () =>
            `${formatMeasure(simulation.time, "time", 4, simulation.duration)}, ${plural(simulation.events.length, "event")}`,
        );
        this.checkPace();
        await setImmediate();
      }
      if (!simulation.done) this.checkpoint();
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      failure = error.message;
    } finally {
      progress.finish();
    }
    return this.finish(failure, interrupt.exitCode);
  }

  private advance(until: number): void {
    const { simulation } = this;
    do {
      if (simulation.nearEnd && !this.beforeEnd) this.beforeEnd = this.checkpoint();
      simulation.step();
    } while (!simulation.done && performance.now() < until);
    this.drain();
  }

  /** Warns once of a run that is bound to reach its limit of steps. A few earthquakes' worth shows its pace. */
  private checkPace(): void {
    const { simulation } = this;
    const { statistics, time, duration } = simulation;
    if (this.paceChecked || statistics.steps < 100_000) return;
    if (simulation.events.length < 3 && statistics.steps < 300_000) return;
    this.paceChecked = true;
    const limit = this.loaded.scenario.solver?.maxSteps ?? DEFAULT_MAX_STEPS;
    const needed = (statistics.steps * duration) / time;
    // The run itself tells of a stall, with its cause.
    if (needed < 3 * limit || simulation.warnings.some((text) => text.includes("At this pace"))) return;
    warn(
      `At this pace the run needs ${rounded(needed, 1)} steps, but it stops at ${rounded(limit)}. Check the duration and the loading rate, or raise solver.maxSteps.`,
    );
  }

  private drain(): void {
    const output = this.simulation.take();
    this.digest.add(output);
    this.files.append(output);
    const { warnings } = this.simulation;
    warnings.slice(this.warned).forEach(warn);
    this.warned = warnings.length;
  }

  /** Outputs are made durable first, so that a checkpoint never vouches for more than is on disk. */
  private checkpoint(): ResumePoint | undefined {
    const { simulation, folder, loaded } = this;
    if (!simulation.save) return undefined;
    this.drain();
    const latest = { simulation: simulation.save(), ...this.files.mark() };
    this.latest = latest;
    saveCheckpoint(folder, { scenario: loaded.scenario, latest, beforeEnd: this.beforeEnd });
    writeAtomic(join(folder, "events.csv"), catalogueCsv(loaded.scenario, simulation.events));
    return latest;
  }

  private finish(failure: string | undefined, signalCode: number | undefined): Outcome {
    const { simulation, folder, loaded, digest } = this;
    this.drain();
    const marks = this.files.mark();
    this.files.close();
    const complete = simulation.done && !failure;
    writeAtomic(join(folder, "events.csv"), catalogueCsv(loaded.scenario, simulation.events));
    const summary = this.summary(failure ? "failed" : complete ? "complete" : "interrupted", failure);
    if (complete) summary.regime = summary.verdict?.regime ?? regimeOfRows(folder, summary) ?? null;
    writeStored(join(folder, "summary.json"), summary);
    const report = withErrors(digest.report(reportInfo(summary)), summary, folder);
    writeAtomic(join(folder, "report.html"), reportHtml(report));
    const { latest, beforeEnd } = this;
    const points = complete && beforeEnd ? { latest: beforeEnd } : { latest, beforeEnd };
    saveCheckpoint(folder, { scenario: loaded.scenario, ...points, seal: sealOutputs(folder, marks) });
    return { summary, report, digest, exitCode: failure ? 1 : complete ? 0 : (signalCode ?? 1) };
  }

  private summary(status: Summary["status"], message?: string): Summary {
    const { simulation, loaded } = this;
    const { time, peakSlipRate, events } = simulation;
    const statistics = {
      ...simulation.statistics,
      vector: "vector" in simulation ? Boolean(simulation.vector) : undefined,
    };
    const warnings = [...loaded.warnings, ...simulation.warnings];
    return {
      status,
      message,
      title: loaded.title,
      time,
      regime: null,
      verdict: status === "complete" ? simulation.verdict : undefined,
      peakSlipRate,
      ...simulation.measures,
      figures: simulation.figures,
      ...cycleStatistics(events),
      events,
      warnings,
      statistics,
      scenario: loaded.scenario,
    };
  }
}
