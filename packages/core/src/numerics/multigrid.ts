// Conjugate gradients on any network, preconditioned by a cycle over ever coarser ones. Work and memory grow as its size.

import { addInflow, type Network, type NetworkSolver } from "./network.js";

/** A coarse node stands for about two by two, whose centres are twice as far apart, so the summed conductances are halved. */
const COARSE_SHARE = 0.5;
/** Where no node conducts more than this many times its diagonal, sweeps do the work alone, and nothing coarser is needed. */
const MILD = 4;
/** Some ten do on a uniform plane of any size, and some tens where conductances span many decades. */
const MOST_ITERATIONS = 300;

/** The network of groups of nodes, with the group of each node, and the coarse pair of each pair: −1 within a group. */
interface Coarsening {
  network: Network;
  group: Int32Array;
  pair: Int32Array;
}

/** Joins each node to the free neighbour that it conducts to best. */
function paired({ count, from, to }: Network, conductance: Float64Array): Coarsening {
  const group = new Int32Array(count).fill(-1);
  let groups = 0;
  for (let i = 0, k = 0; i < count; i++) {
    let best = -1;
    for (; k < from.length && from[k] === i; k++)
      if (group[to[k]] < 0 && (best < 0 || conductance[k] > conductance[best])) best = k;
    if (group[i] >= 0) continue;
    if (best >= 0) group[to[best]] = groups;
    group[i] = groups++;
  }
  const keys = Float64Array.from(from, (i, k) => {
    const [one, other] = [group[i], group[to[k]]];
    return one === other ? -1 : Math.min(one, other) * groups + Math.max(one, other);
  });
  const distinct = keys.toSorted().filter((key, k, all) => key >= 0 && key !== all[k - 1]);
  const network = {
    count: groups,
    from: Int32Array.from(distinct, (key) => Math.floor(key / groups)),
    to: Int32Array.from(distinct, (key) => key % groups),
  };
  const starts = startsOf(network);
  const pair = Int32Array.from(keys, (key) =>
    key < 0 ? -1 : distinct.indexOf(key, starts[Math.floor(key / groups)]),
  );
  return { network, group, pair };
}

/** Where each node's pairs begin. */
function startsOf({ count, from }: Network): Int32Array {
  const starts = new Int32Array(count + 1);
  for (const i of from) starts[i + 1]++;
  for (let i = 0; i < count; i++) starts[i + 1] += starts[i];
  return starts;
}

function summed(values: Float64Array, into: Int32Array, share: number, out: Float64Array): Float64Array {
  out.fill(0);
  for (let k = 0; k < into.length; k++) if (into[k] >= 0) out[into[k]] += share * values[k];
  return out;
}

class Level {
  readonly diagonal: Float64Array;
  /** Times the gain. */
  readonly conductance: Float64Array;
  readonly b: Float64Array;
  readonly x: Float64Array;
  private readonly inverse: Float64Array;
  private readonly lower: Float64Array;
  private readonly starts: Int32Array;
  private coarse?: Coarsening & { level: Level };
  private mild = true;

  /** Nodes are grouped once and for all, by these conductances. */
  constructor(
    private readonly network: Network,
    typical: Float64Array,
  ) {
    [this.diagonal, this.b, this.x, this.inverse, this.lower] = Array.from(
      { length: 5 },
      () => new Float64Array(network.count),
    );
    this.conductance = new Float64Array(typical.length);
    this.starts = startsOf(network);
    if (typical.length === 0) return;
    const gathered = (values: Float64Array, { network, pair }: Coarsening): Float64Array =>
      summed(values, pair, 1, new Float64Array(network.from.length));
    const once = paired(network, typical);
    const between = gathered(typical, once);
    const twice = paired(once.network, between);
    this.coarse = {
      network: twice.network,
      group: once.group.map((i) => twice.group[i]),
      pair: once.pair.map((k) => (k < 0 ? k : twice.pair[k])),
      level: new Level(twice.network, gathered(between, twice)),
    };
  }

  /** Once `diagonal` and `conductance` are written. */
  prepare(): void {
    const { diagonal, conductance, inverse, coarse } = this;
    const { from, to } = this.network;
    inverse.set(diagonal);
    for (let k = 0; k < from.length; k++) {
      inverse[from[k]] += conductance[k];
      inverse[to[k]] += conductance[k];
    }
    this.mild = true;
    for (let i = 0; i < inverse.length; i++) {
      if (inverse[i] > (1 + MILD) * diagonal[i]) this.mild = false;
      inverse[i] = 1 / inverse[i];
    }
    if (this.mild || !coarse) return;
    summed(diagonal, coarse.group, 1, coarse.level.diagonal);
    summed(conductance, coarse.pair, COARSE_SHARE, coarse.level.conductance);
    coarse.level.prepare();
  }

  /** From `b`, an approximate `x`: a sweep of Gauss and Seidel's, the coarse correction, and the sweep back. */
  cycle(): void {
    const { b, x, lower, inverse, conductance, starts, coarse } = this;
    const { count, from, to } = this.network;
    lower.set(b);
    for (let i = 0, k = 0; i < count; i++) {
      const value = lower[i] * inverse[i];
      x[i] = value;
      for (const end = starts[i + 1]; k < end; k++) lower[to[k]] += conductance[k] * value;
    }
    if (coarse && !this.mild) {
      const { group, level } = coarse;
      const [residual, change] = [level.b.fill(0), level.x];
      for (let k = 0; k < from.length; k++) residual[group[from[k]]] += conductance[k] * x[to[k]];
      level.cycle();
      for (let i = 0; i < count; i++) x[i] += change[group[i]];
      for (let k = 0; k < from.length; k++) lower[to[k]] += conductance[k] * change[group[from[k]]];
    }
    for (let i = count - 1, k = from.length - 1; i >= 0; i--) {
      let total = lower[i];
      for (const first = starts[i]; k >= first; k--) total += conductance[k] * x[to[k]];
      x[i] = total * inverse[i];
    }
  }
}

export class MultigridSolver implements NetworkSolver {
  /** Of all solves so far. */
  iterations = 0;
  private readonly finest: Level;
  private readonly direction: Float64Array;
  private readonly image: Float64Array;

  constructor(
    private readonly network: Network,
    typical: Float64Array,
  ) {
    this.finest = new Level(network, typical);
    this.direction = new Float64Array(network.count);
    this.image = new Float64Array(network.count);
  }

  prepare(diagonal: Float64Array, gain: number, conductance: Float64Array): void {
    const { finest } = this;
    finest.diagonal.set(diagonal);
    for (let k = 0; k < conductance.length; k++) finest.conductance[k] = gain * conductance[k];
    finest.prepare();
  }

  solve(b: Float64Array, x: Float64Array, accuracy: number): boolean {
    const { network, finest, direction, image } = this;
    const { b: residual, x: estimate, diagonal, conductance } = finest;
    for (let i = 0; i < x.length; i++) residual[i] = b[i] - diagonal[i] * x[i];
    addInflow(network, 1, conductance, x, residual);
    direction.fill(0);
    for (let iteration = 0, previous = 1; iteration < MOST_ITERATIONS; iteration++) {
      this.iterations++;
      finest.cycle();
      let [overlap, error] = [0, 0];
      for (let i = 0; i < x.length; i++) {
        overlap += residual[i] * estimate[i];
        if (Math.abs(estimate[i]) > error) error = Math.abs(estimate[i]);
      }
      if (!(overlap > 0)) return overlap === 0;
      const memory = overlap / previous;
      for (let i = 0; i < x.length; i++) {
        direction[i] = estimate[i] + memory * direction[i];
        image[i] = diagonal[i] * direction[i];
      }
      addInflow(network, -1, conductance, direction, image);
      let curvature = 0;
      for (let i = 0; i < x.length; i++) curvature += direction[i] * image[i];
      const length = overlap / curvature;
      for (let i = 0; i < x.length; i++) {
        x[i] += length * direction[i];
        residual[i] -= length * image[i];
      }
      if (error <= accuracy) return true;
      previous = overlap;
    }
    return false;
  }
}
