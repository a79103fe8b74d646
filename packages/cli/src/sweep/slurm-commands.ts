// sbatch, squeue and scontrol, shielded from those of the user's variables that would change their answers.
import { spawnSync } from "node:child_process";
import { Failure } from "../errors.js";

export interface Job {
  job: string;
  /** Where sbatch named one. Job numbers are a cluster's own. */
  cluster?: string;
}

export class SlurmMissing extends Failure {}

/** Any other state, such as SUSPENDED or REQUEUE_HOLD, may still lead to work. */
const ENDED = /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT)$/;
const DEFAULT_MAX_ARRAY_SIZE = 1001;

function call(
  program: string,
  args: string[],
  hiddenVariables: RegExp,
  cwd?: string,
): { output: string; problem?: string } {
  const { stdout, stderr, status, error } = spawnSync(program, args, {
    encoding: "utf8",
    cwd,
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !hiddenVariables.test(name))),
    maxBuffer: 2 ** 28,
    timeout: 120_000,
  });
  if ((error as NodeJS.ErrnoException)?.code === "ENOENT")
    throw new SlurmMissing(`${program} was not found. Run this on a Slurm login node, or leave out --slurm.`);
  const problem = error?.message ?? (stderr.trim() || `${program} ended without saying why`);
  return { output: stdout ?? "", problem: status === 0 ? undefined : problem };
}

const onCluster = (cluster: string | undefined): string[] => (cluster ? [`--clusters=${cluster}`] : []);

/** The working folder of a job that has tasks queued or running, or undefined if it has ended. */
export function folderAtWork({ job, cluster }: Job): string | undefined {
  const { output, problem } = call(
    "squeue",
    ["--noheader", "--all", "--states=all", "--format=%F %T %Z", `--jobs=${job}`, ...onCluster(cluster)],
    /^(SQUEUE_|SLURM_CLUSTERS$)/,
  );
  // Slurm forgets a job some minutes after it ends. Any other trouble must not pass for that, or runs would be doubled.
  if (problem && !/invalid job id/i.test(problem))
    throw new Failure(`squeue could not tell whether job ${job} has ended: ${problem}`);
  // With --clusters, a line that names the cluster comes first.
  const tasks = [...output.matchAll(/^(\d+) (\w+) (.*)$/gm)];
  return tasks.find(([, array, state]) => array === job && !ENDED.test(state))?.[3];
}

/** The clusters among which sbatch will choose, given these options. None stands for the local one. */
export function chosenClusters(options: readonly string[] = []): string[] {
  const given = [...options.join(" ").matchAll(/(?:^| )(?:--clusters?[= ]|-M ?)(\S+)/g)].at(-1)?.[1];
  const { SBATCH_CLUSTERS, SLURM_CLUSTERS } = process.env;
  return (given ?? [SBATCH_CLUSTERS, SLURM_CLUSTERS].join()).split(",").filter(Boolean);
}

/** The most tasks in an array that all these clusters accept. */
export function arrayLimit(clusters: readonly string[]): number {
  const limitOn = (cluster?: string): number => {
    const { output } = call(
      "scontrol",
      [...onCluster(cluster), "show", "config"],
      /^(SCONTROL_|SLURM_CLUSTERS$)/,
    );
    const size = output.match(/^MaxArraySize\s*=\s*(\d+)/m)?.[1] ?? DEFAULT_MAX_ARRAY_SIZE;
    const tasks = output.match(/^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)/im)?.[1] ?? size;
    return Math.min(Number(size), Number(tasks));
  };
  // scontrol asks one cluster at a time, and knows no "all".
  const named = clusters.filter((cluster) => cluster !== "all");
  return named.length === 0 ? limitOn() : Math.min(...named.map(limitOn));
}

/** SBATCH_* variables hold the user's account and the like, so they stay. But one that waits would lose us the job's number. */
export function sbatch(args: string[], folder: string): Job {
  const { output, problem } = call("sbatch", ["--parsable", ...args], /^SBATCH_WAIT$/, folder);
  // A site's wrapper may print lines of its own.
  const [, job, cluster] = [...output.matchAll(/^(\d+)(?:;(\S+))?\s*$/gm)].at(-1) ?? [];
  if (problem && !job) throw new Failure(`sbatch refused the job: ${problem}`);
  if (!job)
    throw new Failure(
      `sbatch gave no job number${output.trim() && `, but said: ${output.trim()}`}. Look in squeue for the job before you try again.`,
    );
  return { job, cluster };
}
