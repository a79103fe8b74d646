import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { NO_GUARD_FLAG } from "@gouge/fault-1d/internal";
import { plural } from "@gouge/report/internal";
import { Failure } from "../errors.js";
import { makeFolder, readStored, writeAtomic, writeStored } from "../store/files.js";
import { note, say, warn } from "../terminal/messages.js";
import {
  arrayLimit,
  chosenClusters,
  folderAtWork,
  type Job,
  SlurmMissing,
  sbatch,
} from "./slurm-commands.js";

export interface SlurmOptions {
  partition?: string;
  time?: string;
  account?: string;
  /** Further options for sbatch, as they are. */
  sbatch?: string[];
  /** The most tasks in the array. */
  tasks: number;
}

/** The runs of each task of one job array. */
export interface Submission extends Partial<Job> {
  /** Where the tasks write, which a copy of this file does not change. The first release did not record it. */
  folder?: string;
  batches: number[][];
}

const FOLDER = "sweep-slurm";
/**
 * Paths reach it as arguments, so it holds nothing that a shell or sbatch could misread. It opens its own log, since
 * sbatch would take a % in the folder's name for a pattern. Its first argument is the folder, since --chdir may start it in
 * another. Only the node knows its limit on the address space.
 */
const SCRIPT = `#!/bin/sh
exec >"$1/${FOLDER}/$SLURM_ARRAY_JOB_ID"_"$SLURM_ARRAY_TASK_ID.log" 2>&1
shift
trap 'echo "Slurm stopped it: its time limit, or a cancellation"; exit 143' TERM
[ "$(ulimit -v)" = unlimited ] || export NODE_OPTIONS="$NODE_OPTIONS ${NO_GUARD_FLAG}"
"$@" "$SLURM_ARRAY_TASK_ID"
`;

export const submissionPath = (folder: string, round: number): string =>
  join(folder, FOLDER, `submission-${round}.json`);

function lastRound(folder: string): number {
  let round = 0;
  while (existsSync(submissionPath(folder, round + 1))) round++;
  return round;
}

function lastSubmission(folder: string): Submission | undefined {
  const round = lastRound(folder);
  return round > 0 ? readStored<Submission>(submissionPath(folder, round)) : undefined;
}

/** For a job at work whose cluster and folder are not on record: the first is taken from the environment. */
const unrecordedFolder = (job: string): string | undefined =>
  folderAtWork({ job, cluster: chosenClusters().join() });

const isElsewhere = (other: string, folder: string): boolean =>
  !existsSync(other) || realpathSync(other) !== realpathSync(folder);

/**
 * The last job, if any of its tasks are still queued or running for this folder. `mustKnow` is for a caller that will
 * clear the folder: a task at work would then write rows of the old sweep into the new one.
 */
export function activeJob(folder: string, mustKnow = false): string | undefined {
  const { job, cluster, folder: origin } = lastSubmission(folder) ?? {};
  if (!job || (origin !== undefined && isElsewhere(origin, folder))) return undefined;
  try {
    if (origin !== undefined) return folderAtWork({ job, cluster }) === undefined ? undefined : job;
    const atWork = unrecordedFolder(job);
    return atWork === undefined || isElsewhere(atWork, folder) ? undefined : job;
  } catch (error) {
    if (!(error instanceof SlurmMissing)) throw error;
    const doubt = `There is no squeue here to tell whether job ${job} is still at work in ${folder}.`;
    if (mustKnow)
      throw new Failure(`${doubt} If it has ended, or this is a copy, delete ${join(folder, FOLDER)}.`);
    warn(`${doubt} If it is, some runs will be done twice.`);
    return undefined;
  }
}

/** Reports the tasks of the last job that left runs undone, with the last line of each one's log. */
export function reportFailedTasks(folder: string, missing: number[]): void {
  const { job, batches = [], folder: origin } = lastSubmission(folder) ?? {};
  const target = job && (origin ?? unrecordedFolder(job));
  if (target && isElsewhere(target, folder)) {
    note(
      `${folder} was copied or moved from ${target}. Job ${job} was submitted there and writes only there, so what is missing here is submitted anew.`,
    );
    return;
  }
  const undone = new Set(missing);
  const failed = job
    ? batches.flatMap((batch, task) => (batch.some((index) => undone.has(index)) ? [task] : []))
    : [];
  for (const task of failed.slice(0, 10)) {
    const log = join(folder, FOLDER, `${job}_${task}.log`);
    const last = existsSync(log) ? readFileSync(log, "utf8").trim().split("\n").at(-1) : "it never started";
    warn(
      `Task ${job}_${task} failed with ${plural(batches[task].filter((index) => undone.has(index)).length, "run")} undone: ${last || "its log is empty"}`,
    );
  }
  if (failed.length > 10)
    warn(`${failed.length - 10} more tasks failed. Their logs are in ${join(folder, FOLDER)}.`);
}

export function submit(folder: string, missing: number[], options: SlurmOptions): void {
  const limit = arrayLimit(chosenClusters(options.sbatch));
  if (limit === 0)
    throw new Failure(
      "This cluster allows no job arrays (MaxArraySize or max_array_tasks is 0). Run `gouge sweep` inside one job instead.",
    );
  const tasks = Math.min(missing.length, limit, options.tasks);
  // Dealt out in turn, since neighbouring runs cost about the same.
  const batches = Array.from({ length: tasks }, (): number[] => []);
  for (const [k, index] of missing.entries()) batches[k % tasks].push(index);
  const round = lastRound(folder) + 1;
  makeFolder(join(folder, FOLDER));
  writeAtomic(join(folder, FOLDER, "task.sh"), SCRIPT);
  writeStored(submissionPath(folder, round), { batches });
  const passed = (["partition", "time", "account"] as const).flatMap((name) =>
    options[name] === undefined ? [] : [`--${name}=${options[name]}`],
  );
  const origin = realpathSync(folder);
  const command = [
    process.execPath,
    fileURLToPath(new URL("./cli.js", import.meta.url)),
    "sweep-task",
    origin,
    String(round),
  ];
  const flags = [
    "--job-name=gouge",
    `--array=0-${tasks - 1}`,
    "--output=/dev/null",
    ...passed,
    ...(options.sbatch ?? []),
  ];
  const { job, cluster } = sbatch([...flags, join(origin, FOLDER, "task.sh"), origin, ...command], folder);
  writeStored(submissionPath(folder, round), { job, cluster, folder: origin, batches });
  say(
    `Submitted ${plural(missing.length, "run")} as job ${job}${cluster ? ` on ${cluster}` : ""}, in ${plural(tasks, "task")}.`,
  );
}
