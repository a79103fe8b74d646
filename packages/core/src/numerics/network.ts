// The linear systems of diffusion: (D + gain·L)·x = b, where D is diagonal and positive, and L is the Laplacian of a network.

/** Nodes, and the pairs of them that are joined. Pairs are in order of `from`, which is the lower of the two. */
export interface Network {
  readonly count: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

export interface NetworkSolver {
  /** Sets the matrix. `conductance` has an entry for each pair. */
  prepare(diagonal: Float64Array, gain: number, conductance: Float64Array): void;
  /** Writes x, to within `accuracy`. It comes in as a guess. False if that fails. */
  solve(b: Float64Array, x: Float64Array, accuracy: number): boolean;
}

/** out −= gain·L·x: what flows into each node. */
export function addInflow(
  { from, to }: Network,
  gain: number,
  conductance: Float64Array,
  x: Float64Array,
  out: Float64Array,
): void {
  for (let k = 0; k < from.length; k++) {
    const i = from[k];
    const j = to[k];
    const flux = gain * conductance[k] * (x[i] - x[j]);
    out[i] -= flux;
    out[j] += flux;
  }
}

/** Whether its nodes stand in a row, whose ends may be joined. */
export function isChain({ count, from, to }: Network): boolean {
  return from.every((i, k) => to[k] === i + 1 || (i === 0 && to[k] === count - 1));
}

/** Far from a source the answer would fade into subnormal numbers, which are very slow. The one keeps it above them, and the other rounds that away. */
const [FLOOR, FLUSH] = [1e-250, 1e-180];

/** Gauss's elimination along a chain, in a form with no subtraction, so that no stiffness costs it digits. */
export class ChainSolver implements NetworkSolver {
  /** One over each pivot, and the share of each node's row that passes to the next. */
  private readonly inverse: Float64Array;
  private readonly passed: Float64Array;
  /** Of a ring: the conductance that closes it, and the open chain's answer to a unit of flow across that gap. */
  private closing = 0;
  private acrossGap?: Float64Array;

  constructor(private readonly network: Network) {
    this.inverse = new Float64Array(network.count);
    this.passed = new Float64Array(network.count);
  }

  prepare(diagonal: Float64Array, gain: number, conductance: Float64Array): void {
    const { inverse, passed } = this;
    const { count, from, to } = this.network;
    let closing = 0;
    passed.fill(0);
    for (let k = 0; k < from.length; k++) {
      if (to[k] === from[k] + 1) passed[from[k]] += gain * conductance[k];
      else closing += gain * conductance[k];
    }
    for (let i = 0, inherited = 0; i < count; i++) {
      const own = diagonal[i] + inherited;
      inverse[i] = 1 / (own + passed[i]);
      passed[i] *= inverse[i];
      inherited = own * passed[i];
    }
    this.closing = closing;
    if (closing === 0) return;
    this.acrossGap ??= new Float64Array(count);
    const gap = this.acrossGap.fill(0);
    [gap[0], gap[count - 1]] = [1, -1];
    this.sweep(gap, gap);
  }

  solve(b: Float64Array, x: Float64Array): boolean {
    const { closing, acrossGap } = this;
    const last = x.length - 1;
    this.sweep(b, x);
    if (closing > 0 && acrossGap) {
      // Sherman and Morrison's formula.
      const flux = (x[0] - x[last]) / (1 / closing + acrossGap[0] - acrossGap[last]);
      for (let i = 0; i <= last; i++) x[i] -= flux * acrossGap[i];
    }
    return Number.isFinite(x[0]);
  }

  private sweep(b: Float64Array, x: Float64Array): void {
    const { inverse, passed } = this;
    for (let i = 0, carried = 0; i < x.length; i++) {
      const total = b[i] + FLOOR + carried;
      x[i] = total * inverse[i];
      carried = total * passed[i];
    }
    for (let i = x.length - 1, next = 0; i >= 0; i--) {
      next = x[i] + passed[i] * next;
      x[i] = next + FLUSH - FLUSH;
    }
  }
}
