import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@gouge/core";
import { Failure, inContext } from "../errors.js";
import { sayMemory } from "../run/runner.js";
import { changeText } from "../scenario/disk.js";
import { openScenario } from "../scenario/load.js";
import type { SetOptions } from "../scenario/settings.js";
import { readStored, writeStored } from "../store/files.js";
import { chooseFolder, type FolderOptions, inFolder, OWNED, ownedFiles } from "../store/folder.js";
import { missingRuns, recordRows } from "../sweep/journal.js";
import { checkOutput } from "../sweep/kept-run.js";
import { runLocally } from "../sweep/local.js";
import { largestMemory, type Plan, planDifference, planSweep, runCount, storedPlan } from "../sweep/plan.js";
import { writeResults } from "../sweep/results.js";
import { failIfAnyDied, type Row } from "../sweep/row.js";
import {
  activeJob,
  reportFailedTasks,
  type SlurmOptions,
  type Submission,
  submissionPath,
  submit,
} from "../sweep/slurm.js";
import { runOne } from "../sweep/worker.js";
import { answer } from "../terminal/answer.js";
import { note, say } from "../terminal/messages.js";

export interface SweepOptions extends FolderOptions, SlurmOptions, SetOptions {
  jobs?: number;
  keepRuns?: boolean;
  slurm?: boolean;
  wait?: boolean;
}

export async function sweep(source: string, given: SweepOptions): Promise<number> {
  if (!given.slurm && (given.partition ?? given.time ?? given.account ?? given.sbatch ?? given.wait)) {
    throw new InputError("--partition, --time, --account, --sbatch and --wait need --slurm.");
  }
  // On a cluster, the same command is run again to collect.
  const options = { ...given, resume: given.resume || (given.slurm && !given.overwrite) };
  const file = await openScenario(source, options);
  const planned = await inContext(source, () => planSweep(file, Object.keys(options.set ?? {})));
  await inContext(source, () =>
    sayMemory(planned.scenario, () => largestMemory(planned), " in the largest run"),
  );
  if (options.keepRuns) await inContext(source, () => checkOutput(planned));
  const folder = chooseFolder(file.name, options);
  if ((!options.slurm || options.overwrite) && activeJob(folder, options.overwrite))
    throw new InputError(`Slurm is still working in ${folder}. Wait for it, or cancel the job.`);
  return inFolder(folder, OWNED.sweep, options, async () => {
    const plan = keepPlan(folder, planned, options.keepRuns);
    if (options.slurm) {
      answer({ status: "submitted" });
      if (!(await onCluster(folder, plan, options))) return 0;
    } else {
      const signalCode = await runLocally(plan, folder, missingRuns(folder, plan), options.jobs);
      if (signalCode) {
        answer({ status: "interrupted" });
        note(
          `Interrupted with ${missingRuns(folder, plan).length} of ${runCount(plan)} runs to go. Run the same command with --resume to go on.`,
        );
        return signalCode;
      }
    }
    await writeResults(folder, plan);
    return 0;
  });
}

/** Stores the plan, or checks it against the stored one. Once a sweep keeps its runs' folders, it goes on doing so. */
function keepPlan(folder: string, planned: Plan, keepRuns: boolean | undefined): Plan {
  const path = join(folder, "sweep.json");
  const stored =
    existsSync(path) || ownedFiles(folder, OWNED.sweep).length > 0 ? storedPlan(folder) : undefined;
  const changed = stored && planDifference(stored, planned);
  if (changed !== undefined)
    throw new InputError(
      `The scenario has changed since the sweep in ${folder} began: it differs in ${changeText(changed)}. Undo the change, give the same --set as before, or choose another --out.`,
    );
  const plan = { ...planned, keepRuns: keepRuns || stored?.keepRuns };
  if (!stored || plan.keepRuns !== stored.keepRuns) writeStored(path, plan);
  return plan;
}

/** Submits what is missing, unless a job is at work on it. Returns whether every run is done. */
async function onCluster(folder: string, plan: Plan, options: SweepOptions): Promise<boolean> {
  const count = runCount(plan);
  const active = activeJob(folder);
  const missing = missingRuns(folder, plan);
  if (missing.length === 0) return true;
  if (active) say(`Job ${active} is still at work: ${count - missing.length} of ${count} runs are done.`);
  else {
    reportFailedTasks(folder, missing);
    submit(folder, missing, options);
  }
  if (!options.wait) {
    say("Run the same command again to collect the results, and to resubmit any that are missing.");
    return false;
  }
  for (let pause = 500; activeJob(folder); pause = Math.min(30_000, 1.2 * pause)) await setTimeout(pause);
  const left = missingRuns(folder, plan);
  if (left.length === 0) return true;
  reportFailedTasks(folder, left);
  throw new Failure(
    `${left.length} of ${count} runs are missing. Run the same command again to resubmit them.`,
  );
}

/** One task of a job array. */
export async function sweepTask(folder: string, round: string, task: string): Promise<number> {
  const plan = storedPlan(folder);
  const { batches } = readStored<Submission>(submissionPath(folder, Number(round)));
  const rows: Row[] = [];
  for (const index of batches[Number(task)]) {
    const row = await runOne(plan, folder, index);
    if (!row) throw new Failure(`Run ${index + 1} was stopped, and will go on from its checkpoint.`);
    recordRows(folder, `slurm-${round}-${task}`, [row]);
    rows.push({ ...row, catalogue: undefined });
  }
  failIfAnyDied(rows);
  return 0;
}
