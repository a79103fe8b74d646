import { Clock, type Instant } from "./clock.js";
import type { ExplicitMethod, Method, System, Workspace } from "./system.js";
import type { ExplicitTableau, Tableau } from "./tableaus.js";
import type { Vectors } from "./vectors.js";

/** Steps by a tableau, explicit or diagonally implicit. */
export class RungeKutta implements Method {
  readonly errorOrder: number;
  protected readonly nodes: number[];
  protected readonly stages: Float64Array[];
  private readonly base: Float64Array;
  protected readonly stageTime = new Clock();

  constructor(
    private readonly tableau: Tableau,
    protected readonly system: System,
    protected readonly vectors: Vectors,
  ) {
    this.errorOrder = tableau.errorOrder;
    this.nodes = tableau.rows.map((row) => row.reduce((sum, value) => sum + value, tableau.diagonal));
    this.base = vectors.allocate(tableau.diagonal === 0 ? 0 : system.size);
    // The first and last are the workspace's own rates.
    this.stages = [this.base, ...tableau.rows.slice(1).map(() => vectors.allocate(system.size)), this.base];
  }

  attempt(from: Instant, step: number, { y, rate, next, nextRate, weights }: Workspace): number {
    const { system, vectors, stages, base } = this;
    const { rows, diagonal, error } = this.tableau;
    stages[0] = rate;
    stages[rows.length] = nextRate;
    for (let i = 0; i < rows.length; i++) {
      const stageTime = this.stageTime.setAfter(from, this.nodes[i] * step);
      if (diagonal === 0) {
        vectors.combine(next, y, step, rows[i], stages, i === rows.length - 1 ? system.size : system.coupled);
        if (!system.rates(stageTime, next, stages[i + 1])) return Number.NaN;
      } else {
        vectors.combine(base, y, step, rows[i], stages, system.size);
        stages[i + 1].set(stages[i]);
        if (!system.solveStage(stageTime, base, diagonal * step, next, stages[i + 1])) return Number.NaN;
      }
    }
    return step * vectors.errorNorm(weights, error, stages);
  }
}

export class ExplicitRungeKutta extends RungeKutta implements ExplicitMethod {
  readonly stabilityLimit: number;
  readonly evaluationsPerStep: number;

  constructor(tableau: ExplicitTableau, system: System, vectors: Vectors) {
    super(tableau, system, vectors);
    this.stabilityLimit = tableau.stabilityLimit;
    this.evaluationsPerStep = tableau.rows.length;
  }
}
