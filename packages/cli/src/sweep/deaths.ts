// Runs that die for a reason outside their equations and inputs. They may well succeed on another try.
import { InputError, SimulationError } from "@gouge/core";
import { Failure, isOutOfMemory } from "../errors.js";
import type { Row } from "./row.js";

/** How such runs read in journals from before rows had `died`. */
const UNMARKED_DEATH = /^(Its worker died: |The solver's second thread failed|WebAssembly\.\w+\(\): )/;

export function isDeath(error: unknown): boolean {
  return !(error instanceof InputError || error instanceof SimulationError);
}

export function hasDied({ died, regime, message = "" }: Row): boolean {
  return died ?? (regime === "failed" && (UNMARKED_DEATH.test(message) || isOutOfMemory(message)));
}

export function deadWorkerRow(index: number, cause: string): Row {
  return {
    index,
    regime: "failed",
    died: true,
    peakSlipRate: null,
    instability: null,
    message: `Its worker died: ${cause}`,
  };
}

export function failIfAnyDied(rows: readonly Row[]): void {
  const dead = rows.filter(hasDied);
  if (dead.length === 0) return;
  throw new Failure(
    `${dead.length} of ${rows.length} runs died for a reason outside their equations. The first: ${dead[0].message?.replace(/\.$/, "")}. If memory ran short, allow more, or use fewer --jobs. --resume or --slurm tries them again.`,
  );
}
