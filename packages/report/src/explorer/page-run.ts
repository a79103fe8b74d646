// A scenario run as `gouge run` would run it, and lengthened until its verdict is known.

import type { Table, Verdict } from "@gouge/core";
import { roundedUp } from "@gouge/core/internal";
import { type AnySimulation, checkScenario, createSimulation, type ScenarioInput } from "@gouge/scenario";
import { implausibleValues } from "@gouge/scenario/internal";
import { verdictText } from "../catalogue/facts.js";
import type { RunInfo } from "../catalogue/run-info.js";
import { RowDigest } from "../rows/row-digest.js";
import { withPageAdvice } from "./advice.js";
import type { Plan } from "./settings.js";

/** What the page says of a run. */
export interface Account {
  /** The very one that ran, with the length that it was given in the end. */
  scenario?: ScenarioInput;
  /** Once it has ended. */
  verdict?: string;
  failed: boolean;
  /** The cause of a failure comes first. */
  warnings: string[];
}

interface Timed {
  duration?: number;
  loading?: { duration: number }[];
}

const durationOf = (scenario: Timed): number => scenario.duration ?? scenario.loading?.[0].duration ?? 0;

function lasting(scenario: Timed, duration: number): Timed {
  const { loading } = scenario;
  return { ...scenario, ...(loading ? { loading: [{ ...loading[0], duration }] } : { duration }) };
}

export class PageRun {
  /** A new one each time that the run is lengthened, which starts from the beginning. */
  simulation?: AnySimulation;
  private scenario?: ScenarioInput;
  private failure?: string;
  private verdict?: Verdict;
  private doubts: string[] = [];
  private readonly limit: number;

  /** `longest` is from `LONGEST`, or 1. `output` is what the page draws, which changes no step. */
  constructor(
    plan: Plan,
    private readonly longest: number,
    private readonly output?: object,
  ) {
    this.limit = typeof plan === "string" ? 0 : longest * durationOf(plan as Timed);
    if (typeof plan === "string") this.failure = plan;
    else this.begin(plan);
  }

  get done(): boolean {
    return this.failure !== undefined || (this.simulation?.done === true && this.longer() === undefined);
  }

  /** Of the scenario, s. */
  get duration(): number {
    return this.scenario ? durationOf(this.scenario as Timed) : 0;
  }

  /** Starts again from the beginning, to run for this long. */
  lengthen(duration: number): void {
    this.begin(lasting(this.scenario as Timed, duration) as ScenarioInput);
  }

  /** Takes up to so many steps, or else starts again with a longer run. */
  advance(steps: number): void {
    const { simulation } = this;
    if (!simulation || this.done) return;
    if (simulation.done) {
      this.lengthen(this.longer() as number);
      return;
    }
    try {
      for (let step = 0; step < steps && !simulation.done; step++) simulation.step();
      if (simulation.done) this.verdict = simulation.verdict;
    } catch (error) {
      this.failure = (error as Error).message;
    }
  }

  account(): Account {
    const { simulation, scenario, failure, done } = this;
    const ownLaw = "lawText" in ((scenario?.friction as object) ?? {});
    const said = (text: string): string => withPageAdvice(text, ownLaw);
    const warnings = [failure ?? [], this.doubts, simulation?.warnings ?? []].flat().map(said);
    const failed = failure !== undefined;
    if (!simulation) return { verdict: "The run could not start.", failed, warnings };
    if (!done) return { scenario, failed, warnings };
    const { events, time } = simulation;
    const found = this.verdict;
    const info = { model: scenario?.model, events, stopped: failure, verdict: found } as RunInfo;
    const limit =
      found?.durationNeeded && this.longest > 1
        ? ` That is the page's limit, ${this.longest} times the first length.`
        : "";
    return { scenario, verdict: said(verdictText(info, found?.regime, time)) + limit, failed, warnings };
  }

  private begin(scenario: ScenarioInput): void {
    this.scenario = scenario;
    this.simulation = undefined;
    this.verdict = undefined;
    try {
      const checked = checkScenario({ ...scenario, ...(this.output && { output: this.output }) });
      this.doubts = implausibleValues(checked, scenario);
      this.simulation = createSimulation(checked);
    } catch (error) {
      this.failure = (error as Error).message;
    }
  }

  /** The next duration to try. A verdict's estimate is generous, and a shorter run makes a clearer picture. */
  private longer(): number | undefined {
    const needed = this.verdict?.durationNeeded;
    const now = this.duration;
    if (!needed || now >= this.limit) return undefined;
    return Math.min(this.limit, roundedUp(Math.max(2 * now, Math.min(needed, 4 * now))));
  }
}

export interface PointRun extends Account {
  series: Table;
}

const rowDigest = (): RowDigest =>
  new RowDigest({ slipRate: "log", friction: "linear", thickness: "linear", loadPoint: "linear" }, 8000);

function* toTheEnd(run: PageRun): Generator<void, PointRun> {
  let rows = rowDigest();
  while (!run.done) {
    const { simulation } = run;
    run.advance(500);
    if (run.simulation !== simulation) rows = rowDigest();
    if (run.simulation) rows.add(run.simulation.take().series);
    yield;
  }
  return { ...run.account(), series: rows.finish().columns };
}

/** Sliders or laboratory tests, with a pause every few steps. Where one is lengthened, so are the others, to be compared with it. */
export function* runTogether(plans: Plan[], longest: number): Generator<void, PointRun[]> {
  const runs = plans.map((plan) => new PageRun(plan, longest));
  const results: PointRun[] = [];
  for (const run of runs) results.push(yield* toTheEnd(run));
  const duration = Math.max(...runs.map((run) => run.duration));
  for (const [k, run] of runs.entries()) {
    if (longest === 1 || results[k].failed || run.duration === duration) continue;
    run.lengthen(duration);
    const longer = yield* toTheEnd(run);
    // A verdict is not given up for a longer picture.
    if (!longer.failed && !run.simulation?.verdict?.durationNeeded) results[k] = longer;
  }
  return results;
}
