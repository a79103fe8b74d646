import { placeText, rounded, type SolverSettings } from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import type { FaultSolver } from "../stepping/solver.js";

/** Several times the longest that the choice of method takes to try all its ways out. */
const PATIENCE = 20_000;

export interface HeadwayState {
  /** When next to nothing began to happen in the steps, s, and how many more have been such than not. */
  since: number;
  idle: number;
  said?: string;
}

/** Notices a run that has stalled, and could never finish at its pace. It changes no step. */
export class Headway {
  state: HeadwayState = { since: 0, idle: 0 };

  constructor(
    private readonly grid: Grid,
    private readonly solver: FaultSolver,
    private readonly settings: SolverSettings,
  ) {}

  /** After each step. Returns a warning, once. */
  observe(duration: number): string | undefined {
    const { state, solver, settings } = this;
    const { stepper, equations, time } = solver;
    state.idle = Math.max(0, state.idle + (equations.idles(stepper.lastStep) ? 1 : -1));
    if (state.idle === 0) state.since = time;
    if (state.idle < PATIENCE || state.said) return undefined;
    const step = (time - state.since) / PATIENCE;
    Object.assign(state, { since: time, idle: 0 });
    const needed = stepper.statistics.steps + (duration - time) / step;
    if (needed <= settings.maxSteps) return undefined;
    const speeds = equations.slipRateIn(stepper.rate).map(Math.abs);
    const fastest = this.grid.cells[speeds.indexOf(speeds.reduce((a, b) => Math.max(a, b)))];
    state.said =
      `By time ${rounded(time, 8)} s the steps have long been about ${rounded(step, 2)} s, though next to nothing happens in them. Slip is fastest at ${placeText(fastest.position)}. ` +
      `At this pace the run needs ${rounded(needed, 2)} steps, but the limit is ${rounded(settings.maxSteps)}. ${this.cause(step)}`;
    return state.said;
  }

  private cause(step: number): string {
    const { method, maxStep } = this.settings;
    if (maxStep < 2 * step) return "solver.maxStep holds them. Raise it, or leave it out.";
    if (this.solver.longestStep < 2 * step) return "They must follow a short period of the loading.";
    if (method === "explicit")
      return 'The equations are stiff there, which holds explicit steps. Set solver.method = "auto".';
    return "The equations are stiff there, and implicit steps fail, as they can where a law's strength has a corner. Try another solver.tolerance, or a smoother law.";
  }
}
