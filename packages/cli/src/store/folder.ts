import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@gouge/core";
import { systemCause } from "../errors.js";
import { answerFolder } from "../terminal/answer.js";
import { makeFolder } from "./files.js";
import { pieces } from "./growing-file.js";
import { lockFolder } from "./lock.js";

export interface FolderOptions {
  out?: string;
  overwrite?: boolean;
  resume?: boolean;
}

/** The names that each command writes. Nothing else in a folder is ever replaced or removed. */
export const OWNED = {
  run: /^(summary\.json|checkpoint\.json|series\.csv|(events|event-profiles|event-histories|final-state)\.csv|station-\d+\.csv|surface-\d+\.csv|fltst_dp\d+|(fltst_strk|srfst_fn)[+-]\d+(dp[+-]\d+)?|(global|slip|shear_stress|normal_stress)\.dat|(fields|strike-section|depth-section)\.zarr|fields(\.pvd|-vtk)|report\.html)$/,
  fit: /^(fit\.json|fitted\.toml|(steps|holds|other-changes|verdict)\.csv|report\.html)$/,
  measure:
    /^(measure\.json|(steps|holds|normal-stress-steps|events|reloadings|sliding|means|per-decade)\.csv|report\.html)$/,
  sweep:
    /^(sweep\.json|sweep(-events)?\.csv|sweep-(runs|slurm|folders)|sweep-scenario(-\d+)?\.toml|(regime|recurrence|stress-drop|peak-rate)-map(-\d+)?\.svg|recurrence-moment\.svg|report\.html)$/,
  // Its report.html may be that of a run, which it redraws.
  verify: /^verify\.json$/,
  law: /^(law\.json|report\.html)$/,
  compare: /^(compare\.json|compare\.csv|run-[ab]|report\.html)$/,
};

/** `--out`, or else results/NAME, results/NAME-2 and so on: the next that is free, or the latest one to go on with. */
export function chooseFolder(name: string, { out, resume, overwrite }: FolderOptions): string {
  if (out !== undefined) return out;
  const numbered = (count: number): string => join("results", count === 1 ? name : `${name}-${count}`);
  let count = 1;
  while (existsSync(numbered(count))) count++;
  return numbered(resume || overwrite ? Math.max(1, count - 1) : count);
}

/** Room for the longest title, which comes before words that only our header has. */
const PROFILE_HEAD = 2 ** 16;
const PROFILE_MARK = ", among the cells that the fields keep\n";

/** Earlier releases left it to users to write the SEAS profiles, under these very names. */
function isUsersProfile(folder: string, file: string): boolean {
  if (!/^(slip|shear_stress|normal_stress)\.dat$/.test(file)) return false;
  const [head] = pieces(join(folder, file), PROFILE_HEAD);
  return !head?.includes(PROFILE_MARK);
}

export function ownedFiles(folder: string, owned: RegExp): string[] {
  try {
    return existsSync(folder)
      ? readdirSync(folder).filter((file) => owned.test(file) && !isUsersProfile(folder, file))
      : [];
  } catch (error) {
    throw new InputError(`Cannot use ${folder} for results: ${systemCause(error)}.`);
  }
}

export function refuseEarlierResults(
  folder: string,
  owned: RegExp,
  { overwrite, resume }: FolderOptions,
): void {
  const [found] = ownedFiles(folder, owned);
  if (!found || overwrite || resume) return;
  const resumable = owned === OWNED.run || owned === OWNED.sweep;
  throw new InputError(
    `${folder} already holds results (${found}). Choose another --out, or add --overwrite${resumable ? " or --resume" : ""}.`,
  );
}

/** Does the work as the only writer of a folder, after clearing earlier results if that was asked for. */
export async function inFolder<T>(
  folder: string,
  owned: RegExp,
  options: FolderOptions,
  work: () => T | Promise<T>,
): Promise<T> {
  let release: () => void;
  try {
    makeFolder(folder);
    release = lockFolder(folder);
  } catch (error) {
    throw systemCause(error) ? new InputError(`Cannot write to ${folder}: ${systemCause(error)}.`) : error;
  }
  try {
    refuseEarlierResults(folder, owned, options);
    answerFolder(folder);
    if (options.overwrite)
      for (const file of ownedFiles(folder, owned))
        rmSync(join(folder, file), { recursive: true, maxRetries: 5 });
    return await work();
  } finally {
    release();
  }
}
