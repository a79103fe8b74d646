import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { plural } from "@gouge/report/internal";
import { Failure } from "../errors.js";
import { makeFolder, readStored, writeAtomic, writeStored } from "../store/files.js";
import { say, warn } from "../terminal/messages.js";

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
export interface Submission {
  job?: string;
  batches: number[][];
}

const FOLDER = "sweep-slurm";
/**
 * Paths reach it as arguments, so it holds nothing that a shell or sbatch could misread. It opens its own log, since
 * sbatch would take a % in the folder's name for a pattern.
 */
const SCRIPT = `#!/bin/sh
exec >"${FOLDER}/$SLURM_ARRAY_JOB_ID"_"$SLURM_ARRAY_TASK_ID.log" 2>&1
trap 'echo "Slurm stopped it: its time limit, or a cancellation"; exit 143' TERM
"$@" "$SLURM_ARRAY_TASK_ID"
`;

export const submissionPath = (folder: string, round: number): string =>
  join(folder, FOLDER, `submission-${round}.json`);

function lastRound(folder: string): number {
  let round = 0;
  while (existsSync(submissionPath(folder, round + 1))) round++;
  return round;
}

function slurm(program: string, args: string[], cwd?: string): { output: string; problem?: string } {
  const { stdout, stderr, status, error } = spawnSync(program, args, {
    encoding: "utf8",
    cwd,
    timeout: 120_000,
  });
  if ((error as NodeJS.ErrnoException)?.code === "ENOENT")
    throw new Failure(`${program} was not found. Run this on a Slurm login node, or leave out --slurm.`);
  return { output: stdout ?? "", problem: status === 0 ? undefined : (error?.message ?? stderr.trim()) };
}

/** The last job, if any of its tasks are still queued or running. */
export function activeJob(folder: string): string | undefined {
  const round = lastRound(folder);
  const { job } = round > 0 ? readStored<Submission>(submissionPath(folder, round)) : { job: undefined };
  if (!job) return undefined;
  const { output, problem } = slurm("squeue", ["--noheader", "--format=%i", `--jobs=${job}`]);
  // Slurm forgets a job some minutes after it ends. Any other trouble must not pass for that, or runs would be doubled.
  if (problem && !/invalid job id/i.test(problem))
    throw new Failure(`squeue could not tell whether job ${job} has ended: ${problem}`);
  return output.trim() ? job : undefined;
}

/** Reports the tasks of the last job that left runs undone, with the last line of each one's log. */
export function reportFailedTasks(folder: string, missing: number[]): void {
  const round = lastRound(folder);
  if (round === 0) return;
  const { job, batches } = readStored<Submission>(submissionPath(folder, round));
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
  const limit = Number(
    slurm("scontrol", ["show", "config"]).output.match(/^MaxArraySize\s*=\s*(\d+)/m)?.[1] ?? 1001,
  );
  if (limit === 0)
    throw new Failure(
      "This cluster allows no job arrays (MaxArraySize = 0). Run `gouge sweep` inside one job instead.",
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
  const command = [
    process.execPath,
    fileURLToPath(new URL("./cli.js", import.meta.url)),
    "sweep-task",
    resolve(folder),
    String(round),
  ];
  const flags = [
    "--parsable",
    "--job-name=gouge",
    `--array=0-${tasks - 1}`,
    "--output=/dev/null",
    ...passed,
    ...(options.sbatch ?? []),
  ];
  const { output, problem } = slurm("sbatch", [...flags, join(FOLDER, "task.sh"), ...command], folder);
  if (problem) throw new Failure(`sbatch refused the job: ${problem}`);
  const job = output.trim().split(";")[0];
  writeStored(submissionPath(folder, round), { job, batches });
  say(`Submitted ${plural(missing.length, "run")} as job ${job}, in ${plural(tasks, "task")}.`);
}
