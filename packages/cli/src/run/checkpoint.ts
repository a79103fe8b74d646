import { existsSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { type Checkpoint, InputError } from "@gouge/core";
import { eventLimit } from "@gouge/core/internal";
import { checkScenario, firstDifference, modelOf, type Scenario, timesUpTo } from "@gouge/scenario/internal";
import { changeText } from "../scenario/disk.js";
import { readStored, STORED_VERSION, writeAtomic } from "../store/files.js";
import type { OutputMarks } from "./outputs.js";
import type { Seal } from "./seal.js";

export interface ResumePoint extends OutputMarks {
  simulation: Checkpoint;
}

export interface RunCheckpoint {
  scenario: Scenario;
  /** Missing for a laboratory test, and for a run that failed before its first. */
  latest?: ResumePoint;
  /** From before the end of the run first cut a step short, where that is earlier. A longer run starts from here. */
  beforeEnd?: ResumePoint;
  /** Once the run has ended, in any way that let it finish its files. Release 0.1 wrote none. */
  seal?: Seal;
}

const FILE = "checkpoint.json";

export function saveCheckpoint(folder: string, checkpoint: RunCheckpoint): void {
  const body = JSON.stringify(checkpoint);
  // In pieces, since joining them would copy a text that on a large plane has a hundred megabytes.
  const head = `{"formatVersion":${STORED_VERSION},"checksum":${crc32(body)},"body":`;
  writeAtomic(join(folder, FILE), () => [head, body, "}\n"]);
}

/** Where to go on with this scenario, or undefined if there is no checkpoint yet. */
export function loadCheckpoint(folder: string, scenario: Scenario): RunCheckpoint | undefined {
  const path = join(folder, FILE);
  if (!existsSync(path)) return undefined;
  const { checksum, body } = readStored<{ checksum: number; body: RunCheckpoint }>(path);
  if (crc32(JSON.stringify(body) ?? "") !== checksum)
    throw new InputError(`${path} is damaged: its checksum does not match. Start again with --overwrite.`);
  const longer = checkContinuation(body.scenario, scenario, folder);
  return longer
    ? { scenario, latest: body.beforeEnd ?? body.latest, seal: body.seal }
    : { ...body, scenario };
}

const durationOf = (scenario: Scenario): number => modelOf(scenario).duration();

const mostEvents = (scenario: Scenario): number =>
  eventLimit("stopAfterEvents" in scenario ? scenario.stopAfterEvents : undefined);

/** What decides a run up to the time `end`, in a form that lengthening it does not change. */
function upTo(scenario: Scenario, end: number): unknown {
  const { title: _title, $schema: _schema, ...rest } = scenario;
  const { output, ...own } = modelOf(scenario).upTo?.(end) ?? {};
  return {
    ...rest,
    sweep: undefined,
    stopAfterEvents: undefined,
    solver: { ...scenario.solver, maxSteps: undefined, threads: undefined },
    output: { ...scenario.output, times: timesUpTo(scenario.output?.times, end), ...output },
    ...own,
  };
}

/** Refuses a scenario that is not the stored one, or a longer version of it. Returns whether it is longer. */
export function checkContinuation(stored: unknown, scenario: Scenario, folder: string): boolean {
  const earlier = checkScenario(stored);
  const end = durationOf(earlier);
  const changed =
    firstDifference(upTo(earlier, end), upTo(scenario, end)) ??
    (durationOf(scenario) < end ? "the duration, which is shorter" : undefined) ??
    (mostEvents(scenario) < mostEvents(earlier) ? "stopAfterEvents, which is lower" : undefined);
  if (changed !== undefined) {
    throw new InputError(
      `The scenario has changed since the run in ${folder} began: it differs in ${changeText(changed)}. A run can only be continued or lengthened. Undo the change, give the same --set as before, or choose another --out.`,
    );
  }
  return durationOf(scenario) > end;
}
