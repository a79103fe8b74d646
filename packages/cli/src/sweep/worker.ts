import { SimulationError, type Verdict } from "@gouge/core";
import { type Cycles, createSimulation, modelOf } from "@gouge/scenario/internal";
import { catalogueCsv } from "../run/outputs.js";
import type { Summary } from "../run/summary.js";
import { keptRun } from "./kept-run.js";
import { type Plan, type Swept, scenarioOfRun } from "./plan.js";
import { figuresOf, isDeath, type Row } from "./row.js";

export interface Batch {
  plan: Plan;
  folder: string;
  indices: number[];
}

type Ended = Pick<Summary, "status" | "message" | "verdict" | "events"> & { warnings: readonly string[] };

/** One run of a sweep. Whatever goes wrong in it becomes its row. It has none if a signal stopped it at a checkpoint. */
export async function runOne(plan: Plan, folder: string, index: number): Promise<Row | undefined> {
  const row: Row = { index, kept: plan.keepRuns, regime: "failed", peakSlipRate: null, instability: null };
  const failed = (message: string, died: boolean): Row => ({
    ...row,
    died,
    message: message.replaceAll("\n", " "),
  });
  try {
    const scenario = scenarioOfRun(plan, index);
    row.instability = linearInstability(scenario);
    const { status, message, verdict, events, warnings } = plan.keepRuns
      ? await keptRun(folder, index, plan.title, scenario)
      : runWithoutOutput(scenario);
    if (status === "interrupted") return undefined;
    if (events.length > 0) row.catalogue = catalogueCsv(scenario, events);
    if (message !== undefined) return failed(message, false);
    return { ...row, ...figuresOf(verdict as Verdict, events), message: warnings.join(" ") || undefined };
  } catch (error) {
    return failed((error as Error).message, isDeath(error));
  }
}

const cyclesOf = (scenario: Swept): Cycles => modelOf(scenario).cycles as Cycles;

function runWithoutOutput(scenario: Swept): Ended {
  const simulation = createSimulation({ ...scenario, output: cyclesOf(scenario).leastOutput() } as Swept);
  try {
    while (!simulation.done) {
      for (let step = 0; step < 20_000 && !simulation.done; step++) simulation.step();
      simulation.take();
    }
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
    return { status: "failed", message: error.message, events: simulation.events, warnings: [] };
  }
  const { verdict, events, warnings } = simulation;
  return { status: "complete", verdict, events, warnings };
}

/** Critical over actual stiffness, or the widest patch over its critical length, less 1. */
function linearInstability(scenario: Swept): number | null {
  try {
    return Math.min(1e9, cyclesOf(scenario).instability() - 1);
  } catch (error) {
    if (isDeath(error)) throw error;
    return null;
  }
}

export default async function runBatch({ plan, folder, indices }: Batch): Promise<Row[]> {
  // What a run has to say reaches the user in its row.
  for (const stream of [process.stdout, process.stderr]) stream.write = () => true;
  const rows: Row[] = [];
  for (const index of indices) {
    const row = await runOne(plan, folder, index);
    if (!row) break;
    rows.push(row);
  }
  return rows;
}
