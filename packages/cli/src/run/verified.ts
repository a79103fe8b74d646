// verify.json: a verification, alone in a folder or beside the run that it is of.
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError, type Verification } from "@gouge/core";
import type { Report } from "@gouge/report";
import { verificationReport, withVerification } from "@gouge/report/internal";
import { checkScenario, firstDifference, type Scenario } from "@gouge/scenario/internal";
import { systemCause } from "../errors.js";
import { readStored } from "../store/files.js";
import { OWNED, ownedFiles, refuseEarlierResults } from "../store/folder.js";
import { type Summary, storedSummary } from "./summary.js";

export const VERIFY_FILE = "verify.json";

export interface StoredVerification extends Verification {
  title: string;
  scenario: Scenario;
}

/** The first key that makes two scenarios give different results. */
function differenceOf(first: Scenario, second: Scenario): string | undefined {
  const deciding = ({ title: _title, $schema: _schema, output, solver, ...rest }: Scenario): object => ({
    ...rest,
    sweep: undefined,
    solver: { ...solver, maxSteps: undefined, threads: undefined },
    output: { eventThreshold: (output as { eventThreshold?: number } | undefined)?.eventThreshold },
  });
  return firstDifference(deciding(first), deciding(second));
}

/** Refuses a folder whose page would not show a verification of this scenario, or would replace another. */
export function checkVerifyFolder(folder: string, scenario: Scenario, overwrite: boolean | undefined): void {
  checkWritable(folder);
  const [other] = ownedFiles(folder, /^(sweep|fit|law|compare)\.json$/);
  if (other) throw new InputError(`${folder} holds other results (${other}). Choose another --out.`);
  if (!existsSync(join(folder, "summary.json"))) {
    refuseEarlierResults(folder, /^(verify\.json|report\.html)$/, { overwrite });
    return;
  }
  const summary = storedSummary(folder);
  const changed = differenceOf(summary.scenario, scenario);
  if (changed !== undefined)
    throw new InputError(
      `${folder} holds a run of another scenario: it differs in ${changed}. Give the same --set as for the run, or choose another --out.`,
    );
  if (summary.status !== "complete")
    throw new InputError(
      `The run in ${folder} has not finished: its status is ${summary.status}. Finish it with --resume, or choose another --out.`,
    );
  refuseEarlierResults(folder, OWNED.verify, { overwrite });
}

/** The folder is made only once the runs are over, which is late to learn that it cannot be. */
function checkWritable(folder: string): void {
  let nearest = resolve(folder);
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  try {
    accessSync(nearest, constants.W_OK);
  } catch (error) {
    throw new InputError(`Cannot write to ${folder}: ${systemCause(error)}.`);
  }
  if (!statSync(nearest).isDirectory())
    throw new InputError(`Cannot write to ${folder}: ${nearest} is a file.`);
}

function storedVerification(folder: string): StoredVerification {
  const stored = readStored<StoredVerification>(join(folder, VERIFY_FILE));
  return { ...stored, scenario: checkScenario(stored.scenario) };
}

export function storedVerificationReport(folder: string): Report {
  const stored = storedVerification(folder);
  return verificationReport(stored.title, stored);
}

/** Why a verification says nothing of this run, if that is so. */
function mismatchOf(
  { scenario, runs: [given], chaotic }: StoredVerification,
  summary: Summary,
): string | undefined {
  const changed = differenceOf(scenario, summary.scenario);
  if (changed !== undefined) return `it is of a scenario that differs in ${changed}`;
  if (summary.status !== "complete") return "this run has not finished";
  // As when another release made one of them.
  return chaotic || given.events === summary.events.length
    ? undefined
    : `it found ${given.events} events where this run has ${summary.events.length}`;
}

/** A run's report, with its errors if the folder holds a verification of this very run. */
export function withErrors(report: Report, summary: Summary, folder: string): Report {
  if (!existsSync(join(folder, VERIFY_FILE))) return report;
  const without = (reason: string): Report => ({
    ...report,
    warnings: [...report.warnings, `The errors in ${VERIFY_FILE} are not shown, since ${reason}.`],
  });
  try {
    const stored = storedVerification(folder);
    const mismatch = mismatchOf(stored, summary);
    return mismatch === undefined ? withVerification(report, stored) : without(mismatch);
  } catch (error) {
    // A run must be able to finish, whatever lies beside it.
    if (error instanceof InputError) return without("it cannot be read");
    throw error;
  }
}
