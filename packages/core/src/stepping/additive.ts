import type { Instant } from "./clock.js";
import { ExplicitRungeKutta } from "./runge-kutta.js";
import type { System, Workspace } from "./system.js";
import { COMPANION, STABILIZED } from "./tableaus.js";
import type { Vectors } from "./vectors.js";

/** A link is explicit up to this share of the limit of stability. Its stiffness adds to that of the rest. */
const EXPLICIT_SHARE = 0.3;

/**
 * The explicit steps of a large system. Where its link is too stiff for those, that alone takes the implicit companion
 * of the tableau, at one solve of its own a stage, so it never limits the step.
 */
export class AdditiveRungeKutta extends ExplicitRungeKutta {
  private readonly scratch: Float64Array;
  private readonly parts = new Map<Float64Array, Float64Array>();

  constructor(system: System, vectors: Vectors) {
    super(STABILIZED, system, vectors);
    this.scratch = vectors.allocate(system.link ? system.size : 0);
  }

  override attempt(from: Instant, step: number, space: Workspace): number {
    const { system, vectors, stages, scratch } = this;
    const { link } = system;
    const { y, rate, next, nextRate, weights } = space;
    if (!link || step * link.stiffness(y) <= EXPLICIT_SHARE * this.stabilityLimit)
      return super.attempt(from, step, space);
    const { rows, error } = STABILIZED;
    const gain = COMPANION.diagonal * step;
    stages[0] = rate;
    stages[rows.length] = nextRate;
    const own = (all: Float64Array): Float64Array => {
      const part = this.parts.get(all) ?? all.subarray(link.first, link.end);
      this.parts.set(all, part);
      return part;
    };
    const [base, ownStages] = [own(scratch), stages.map(own)];
    for (let i = 0; i < rows.length; i++) {
      vectors.combine(next, y, step, rows[i], stages, i === rows.length - 1 ? system.size : link.first);
      vectors.combine(base, own(y), step, COMPANION.rows[i], ownStages, base.length);
      if (!link.solve(scratch, gain, stages[i], weights, next, stages[i + 1])) return Number.NaN;
      if (!system.rates(this.stageTime.setAfter(from, this.nodes[i] * step), next, stages[i + 1], true))
        return Number.NaN;
    }
    vectors.combine(base, base.fill(0), step, COMPANION.error, ownStages, base.length);
    link.damp(scratch, weights);
    return Math.max(
      step * vectors.errorNorm(weights.subarray(0, link.first), error, stages),
      vectors.errorNorm(own(weights), [1], [base]),
    );
  }
}
