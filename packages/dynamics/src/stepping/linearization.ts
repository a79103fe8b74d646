import type { Instant, Vectors } from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import type { FaultFriction } from "./friction.js";

/** Slip rates must be this exact to be differenced. */
export const EXACT = 1e-13;
/** The step of a difference, as a share of the variable's scale. */
const NUDGE = 1e-6;
/** This still leaves a slope right to 1%. */
const LEAST_NUDGE = 100 * EXACT;
/** A nudge moves a root by about its own size, and by its square root beside a fold. More than this is a jump. */
const LEAP = 0.1;

/** How each cell's rates change with its own variables, by differences, so for any law. */
export class Linearization {
  /** One array, laid out as the rates are, for each variable but slip. The first is for the load. */
  readonly slopes: Float64Array[];
  private readonly nudged: Float64Array;
  private readonly scratch: Float64Array;
  private readonly roots: Float64Array;
  /** Marks the cells that a nudge took over a fold, whose slopes therefore mean nothing. */
  private readonly leapt: Uint8Array;

  constructor(
    private readonly grid: Grid,
    private readonly friction: FaultFriction,
    private readonly scales: Float64Array,
    vectors: Vectors,
    private readonly compressionRow?: number,
  ) {
    this.slopes = Array.from({ length: grid.slipRow / grid.stride }, () =>
      vectors.allocate(grid.slipRow + grid.stride),
    );
    this.scratch = new Float64Array(grid.cells.length);
    this.roots = new Float64Array(grid.stride);
    this.leapt = new Uint8Array(grid.stride);
    this.nudged = vectors.allocate(grid.slipRow + grid.stride);
  }

  /** `rates` must be those at y. Without their link, cells are independent, so one evaluation nudges a variable in all of them. */
  update(at: Instant, y: Float64Array, rates: Float64Array, damping: number, within = NUDGE): boolean {
    const size = Math.max(LEAST_NUDGE, Math.min(NUDGE, within));
    const { nudged, scales, roots, leapt, scratch: perNudge, friction } = this;
    const { stride } = this.grid;
    const count = perNudge.length;
    roots.set(friction.nextBranch);
    leapt.fill(0);
    return this.slopes.every((slope, variable) => {
      const row = variable * stride;
      nudged.set(y);
      // Stresses are nudged towards slip. A creeping cell can be nearer to its yield stress than a nudge, and would stick.
      const nudge = row === this.compressionRow ? -size : size;
      for (let i = row; i < row + count; i++)
        nudged[i] += (row === 0 && y[i] < 0 ? -nudge : nudge) * scales[i];
      // Friction leaves the rates of elasticity's variables as they are, so their slopes come out as 0.
      slope.set(rates);
      if (!friction.evaluate(at, nudged, slope, damping, EXACT)) return false;
      const { nextBranch } = friction;
      for (let i = 0; friction.branching && i < count; i++)
        if (Math.abs(nextBranch[i] - roots[i]) > LEAP) leapt[i] = 1;
      for (let i = 0; i < count; i++) perNudge[i] = 1 / (nudged[row + i] - y[row + i]);
      for (let own = stride; own < slope.length; own += stride)
        for (let i = 0; i < count; i++) slope[own + i] = (slope[own + i] - rates[own + i]) * perNudge[i];
      return true;
    });
  }

  /** Whether any cell's state runs away faster than the softest elastic mode restores it. If none does, nothing grows. */
  couldAmplify(): boolean {
    const { stride, slipRow, cells, elasticity } = this.grid;
    const [byLoad, ...byState] = this.slopes;
    return byState.some((slope, j) =>
      cells.some((_, i) => slope[(1 + j) * stride + i] > elasticity.softest * Math.abs(byLoad[slipRow + i])),
    );
  }

  /** The fastest relaxation of any cell, 1/s: of the shortest elastic wave, or of a state variable. */
  stiffness(): number {
    const { stride, slipRow, elasticity } = this.grid;
    const { slopes, leapt, scratch: traces } = this;
    for (const [j, slope] of slopes.entries()) {
      const [row, factor] = j === 0 ? [slipRow, elasticity.stiffest] : [j * stride, 1];
      for (let i = 0; i < traces.length; i++)
        traces[i] = (j === 0 ? 0 : traces[i]) + factor * Math.abs(slope[row + i]);
    }
    let largest = 0;
    for (let i = 0; i < traces.length; i++) if (traces[i] > largest && !leapt[i]) largest = traces[i];
    return largest;
  }
}
