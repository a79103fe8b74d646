/**
 * What every cell loop is given. Each array has one row of `stride` bytes for each quantity.
 * A loop solves τ(V) + damping·V = load in the common case, and leaves V as NaN in any other cell, for the
 * law's own TypeScript to solve. It returns whether it left any.
 */
// @unmanaged
export class CellLoop {
  damping!: f64;
  /** Relative error allowed in V. */
  tolerance!: f64;
  variant!: i32;
  stateCount!: usize;
  /** Byte offsets of the cells, of which there are at least two. */
  first!: usize;
  end!: usize;
  stride!: usize;
  parameters!: usize;
  /** In: the load, then the state coordinates. */
  variables!: usize;
  normalStress!: usize;
  branch!: usize;
  /** Out: the rates of the state coordinates, from the second row on. */
  rates!: usize;
  slipRate!: usize;
  nextBranch!: usize;
  /** At least 5.5 kB, and as many rows as a compiled loop asks for. */
  scratch!: usize;
  /** Of a compiled loop. */
  constants!: usize;
  /** K. Only the compiled loop of a law that uses T reads it. */
  temperature!: usize;
  /** Not 0 if the rounding of single precision will do. */
  single!: i32;
}
