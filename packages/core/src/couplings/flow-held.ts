import type { Network } from "../numerics/network.js";

/**
 * The cells whose pressure a well holds. In an implicit stage each is cut off from its neighbours, which drain to it instead.
 * Their content goes on counting what flows, so what the well has supplied is whatever they lack.
 */
export class HeldCells {
  /** The pairs of the network that one of them is in. */
  private readonly pairs: number[];

  constructor(
    private readonly network: Network,
    /** By cell, Pa. */
    readonly pressures: ReadonlyMap<number, number> = new Map(),
  ) {
    const { from, to } = network;
    const touches = (k: number): boolean => pressures.has(from[k]) || pressures.has(to[k]);
    this.pairs = pressures.size === 0 ? [] : [...from.keys()].filter(touches);
  }

  impose(pressure: Float64Array): void {
    for (const [cell, value] of this.pressures) pressure[cell] = value;
  }

  /** Moves their conductances onto the diagonal. Returns those that are left. */
  cutOff(gain: number, conductance: Float64Array, diagonal: Float64Array, copy: Float64Array): Float64Array {
    const { from, to } = this.network;
    if (this.pairs.length === 0) return conductance;
    copy.set(conductance);
    for (const k of this.pairs) {
      diagonal[from[k]] += gain * conductance[k];
      diagonal[to[k]] += gain * conductance[k];
      copy[k] = 0;
    }
    return copy;
  }

  /** Gives the right-hand side what goes with that. */
  feed(gain: number, conductance: Float64Array, diagonal: Float64Array, given: Float64Array): void {
    const { pressures } = this;
    const { from, to } = this.network;
    for (const k of this.pairs) {
      given[from[k]] += gain * conductance[k] * (pressures.get(to[k]) ?? 0);
      given[to[k]] += gain * conductance[k] * (pressures.get(from[k]) ?? 0);
    }
    for (const [cell, value] of pressures) given[cell] = diagonal[cell] * value;
  }
}
