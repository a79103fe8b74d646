import { InputError, SimulationError, type Table } from "@gouge/core";
import { analyzeFault } from "@gouge/fault-1d";
import { cycleStatistics, RunDigest, type SweepRun } from "@gouge/report/internal";
import { verdictInfo } from "../run/summary.js";
import { createSimulation, faultOptions } from "../scenario/models.js";
import { pointStability } from "../scenario/stability.js";
import { isDeath } from "./deaths.js";
import { type Plan, type Swept, scenarioOfRun } from "./plan.js";

export interface Row extends SweepRun {
  index: number;
  /** It failed for a reason outside its equations and inputs, so it is tried again. */
  died?: boolean;
  events?: number;
  recurrence?: number | null;
  stressDrop?: number | null;
}

/** One run of a sweep. Whatever goes wrong in it becomes its row. */
export function runOne(plan: Plan, index: number): Row {
  let instability: number | null = null;
  try {
    const scenario = scenarioOfRun(plan, index);
    instability = linearInstability(scenario);
    return { index, instability, ...classify(scenario) };
  } catch (error) {
    return {
      index,
      instability,
      regime: "failed",
      died: isDeath(error),
      peakSlipRate: null,
      message: (error as Error).message.replaceAll("\n", " "),
    };
  }
}

function classify(scenario: Swept): Omit<Row, "index" | "instability"> {
  // Only the slip rate is needed, and at every step.
  const output = {
    eventThreshold: scenario.output?.eventThreshold,
    fields: { write: false, precision: "single" },
  } as const;
  // The sweep has every core busy already.
  const simulation = createSimulation(
    scenario.model === "fault-1d"
      ? { ...scenario, output, solver: { threads: 1, ...scenario.solver } }
      : { ...scenario, output },
  );
  const digest = new RunDigest();
  while (!simulation.done) {
    for (let step = 0; step < 20_000 && !simulation.done; step++) simulation.step();
    const { time, slipRate, maxSlipRate = slipRate, minSlipRate } = simulation.take().series as Table;
    digest.add({ series: minSlipRate ? { time, maxSlipRate, minSlipRate } : { time, slipRate } });
  }
  const { events, peakSlipRate, warnings } = simulation;
  const info = verdictInfo({ scenario, title: "", events, peakSlipRate });
  const { time, slipRate, maxSlipRate = slipRate } = digest.series();
  const settled = (simulation.duration + (info.loading?.from ?? 0)) / 2;
  const regime = digest.regime(info) ?? (events.length > 0 ? "stick-slip" : "creep");
  const latePeak = maxSlipRate.reduce(
    (peak, value, i) => (time[i] >= settled ? Math.max(peak, Math.abs(value)) : peak),
    0,
  );
  const { recurrence, stressDrop } = cycleStatistics(events);
  const lastPeak = regime === "stick-slip" ? events[events.length - 1].peakSlipRate : 0;
  return {
    regime,
    peakSlipRate: Math.max(latePeak, lastPeak),
    events: events.length,
    recurrence,
    stressDrop,
    message: warnings[0],
  };
}

/** Critical over actual stiffness, or the widest patch over its critical length, less 1. */
function linearInstability(scenario: Swept): number | null {
  try {
    if (scenario.model === "spring-slider")
      return Math.min(1e9, pointStability(scenario).criticalStiffness / scenario.slider.stiffness - 1);
    return Math.min(
      1e9,
      Math.max(
        0,
        ...analyzeFault(faultOptions(scenario)).patches.map(
          ({ width, criticalLength }) => width / criticalLength,
        ),
      ) - 1,
    );
  } catch (error) {
    if (error instanceof InputError || error instanceof SimulationError) return null;
    throw error;
  }
}

export default function runBatch({ plan, indices }: { plan: Plan; indices: number[] }): Row[] {
  return indices.map((index) => runOne(plan, index));
}
