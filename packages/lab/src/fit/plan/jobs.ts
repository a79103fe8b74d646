// The pieces of work in a fit. Each takes and gives plain data, apart from the law, so any thread can do it.

import { InputError, SimulationError } from "@gouge/core";
import type { Choice } from "../models/law-choice.js";
import type { Values } from "../models/model.js";
import type { ParameterFit } from "../results.js";
import { assess, type Doubt } from "../search/assess.js";
import { type Found, search } from "../search/search.js";
import { predict } from "../verdict/compare.js";
import { type Forecast, forecastOf } from "../verdict/forecast.js";
import { observe } from "../verdict/observe.js";
import type { Window } from "../windows/window.js";
import { type Borrowed, pullOn, withBorrowed } from "./sharing.js";
import { fitTogether, type Lone, loneOf } from "./together.js";

export interface Fitted {
  fit: ParameterFit;
  forecast: Forecast;
  /** From friction alone, where that sets the law's dilation and thickness was fitted too. */
  frictionAlone?: Forecast;
}

const newWork = (): { runs: number; evaluations: number } => ({ runs: 0, evaluations: 0 });

function aloneOf({ frictionAlone }: Found, { law }: Choice): Forecast | undefined {
  return frictionAlone && law.description.family === "gouge" ? forecastOf(frictionAlone) : undefined;
}

function fitted(found: Found, choice: Choice, doubt?: Doubt): Fitted {
  const { fit, best } = assess(found, doubt);
  return { fit, forecast: forecastOf(best, doubt), frictionAlone: aloneOf(found, choice) };
}

const JOBS = {
  /** One window, with errors. */
  fit(
    choice: Choice,
    { window, known, borrowed = {} }: { window: Window; known?: Values[]; borrowed?: Borrowed },
  ): Fitted {
    const { pinned, moved } = withBorrowed(choice, borrowed);
    const found = search([window], pinned, newWork(), known);
    return fitted(found, choice, { moved: moved(found.objective) });
  },
  /** One window, without errors, as a start for what windows share. */
  seek(choice: Choice, window: Window): Lone & Pick<Fitted, "frictionAlone"> {
    const found = search([window], choice, newWork());
    return { ...loneOf(found), frictionAlone: choice.together ? aloneOf(found, choice) : undefined };
  },
  pull: pullOn,
  join(
    choice: Choice,
    { windows, lones }: { windows: Window[]; lones: Lone[] },
  ): Fitted & { warnings: string[] } {
    const { found, warnings } = fitTogether(windows, choice, lones);
    return {
      ...fitted({ ...found, frictionAlone: undefined }, choice, { scattered: warnings.length > 0 }),
      warnings,
    };
  },
  compare(choice: Choice, input: { window: Window; isFitted: boolean } & Omit<Fitted, "fit">) {
    const { window, forecast, frictionAlone, isFitted } = input;
    return {
      measured: window.events
        ? {}
        : observe(window, window.friction.rows, window.thickness?.rows, choice.window),
      ...predict(choice, window, forecast, isFitted),
      frictionAlone: frictionAlone && predict(choice, window, frictionAlone, true).predicted,
    };
  },
};

type Jobs = typeof JOBS;

export interface Task {
  job: keyof Jobs;
  choice: Choice;
  input: unknown;
}

/** An error, in a form that can pass between threads. */
export interface Failure {
  failure: string;
  kind: "input" | "simulation" | "unexpected";
}

/** Tasks that can be done at once, and the share of a fit's whole work that they are. */
export interface Batch {
  tasks: Task[];
  doing: string;
  share: number;
}

/** It yields batches, is given their results in order, and so leaves it to its caller where they are done. */
export type Plan<Result> = Generator<Batch, Result, unknown[]>;

export function perform({ job, choice, input }: Task): unknown {
  try {
    return JOBS[job](choice, input as never);
  } catch (error) {
    const kind =
      error instanceof InputError ? "input" : error instanceof SimulationError ? "simulation" : "unexpected";
    return { failure: (error as Error).message, kind } satisfies Failure;
  }
}

export function* each<Job extends keyof Jobs>(
  job: Job,
  choice: Choice,
  inputs: Parameters<Jobs[Job]>[1][],
  progress: Omit<Batch, "tasks">,
): Plan<(ReturnType<Jobs[Job]> | Failure)[]> {
  return (yield { tasks: inputs.map((input) => ({ job, choice, input })), ...progress }) as never;
}

export const failed = (result: object): result is Failure => "failure" in result;

export function errorOf({ failure, kind }: Failure): Error {
  return new { input: InputError, simulation: SimulationError, unexpected: Error }[kind](failure);
}

/** Does all of a plan on this thread. */
export function runPlan<Result>(plan: Plan<Result>): Result {
  let step = plan.next();
  while (!step.done) step = plan.next(step.value.tasks.map(perform));
  return step.value;
}
