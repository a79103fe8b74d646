import type { Machine, Stretch } from "@gouge/dynamics";
import type { BlockPlan, BlockProduct, BlockSum } from "./block-plan.js";
import { type Cluster, ORDER, sizeOf } from "./clusters.js";

/** A sum and each of its terms take two words, which is the room of one double. */
const lengthOf = (sums: BlockSum[]): number => sums.reduce((total, { terms }) => total + 1 + terms.length, 0);

/** A bound on the doubles that `vectorBlocks` allocates. */
export function blockDoubles({ blocks, workspace, phases }: BlockPlan): number {
  return blocks * ORDER * ORDER + workspace + 2 * lengthOf(phases.flat()) + 64 * (1 + phases.length);
}

export interface VectorBlocks {
  multiply: BlockProduct;
  /** The same for input − from, as if that were zero outside the stretch, and only for the rows within. Asking for one spoils those before it. */
  within(stretch: Stretch): (input: Float64Array, from: Float64Array) => Float64Array[];
}

/** The product in WebAssembly SIMD. */
export function vectorBlocks(plan: BlockPlan, machine: Machine): VectorBlocks {
  const { cells, phases } = plan;
  const blocks = machine.allocate(plan.blocks * ORDER * ORDER);
  plan.fill(blocks);
  const workspace = machine.allocate(plan.workspace);
  const address = (offset: number): number => workspace.byteOffset + 8 * offset;
  const roomForPrograms = (): Uint32Array[] =>
    phases.map((sums) => {
      const { buffer, byteOffset, length } = machine.allocate(lengthOf(sums));
      return new Uint32Array(buffer, byteOffset, 2 * length);
    });
  /** Writes what the cells from `first` up to `end` need of each phase, and returns the calls that run them. */
  const programsFor = ({ first, end }: Stretch, rooms: Uint32Array[]): (() => number)[] => {
    const touches = (cluster: Cluster): boolean =>
      cluster.first < end && cluster.first + sizeOf(cluster) > first;
    return phases.map((sums, phase) => {
      const words = rooms[phase];
      let start = 0;
      for (const { to, cluster, terms } of sums) {
        if (!touches(cluster)) continue;
        let next = start + 2;
        for (const { block, from, source } of terms) {
          if (!touches(source)) continue;
          words[next++] = blocks.byteOffset + 8 * ORDER * ORDER * block;
          words[next++] = address(from);
        }
        words[start] = address(to);
        words[start + 1] = (next - start) / 2 - 1;
        start = next;
      }
      return machine.prepare("sumBlocks", words.byteOffset, words.byteOffset + 4 * start);
    });
  };

  const whole = programsFor({ first: 0, end: cells }, roomForPrograms());
  const rooms = roomForPrograms();
  const products = plan.outputs.map((start) => workspace.subarray(start, start + cells));
  const [vector, spare] = [address(0), products[0].byteOffset];
  const { subtract } = machine.exports;
  return {
    multiply(input, offset) {
      // Pairs are taken whole, so an odd last cell brings its neighbour along.
      subtract(vector, spare, input.byteOffset, offset, 8 * cells, 8 * cells);
      if (cells % 2 === 1) workspace[cells] = 0;
      for (const program of whole) program();
      return products;
    },
    within(stretch) {
      const programs = programsFor(stretch, rooms);
      const [first, end] = [stretch.first, Math.min(stretch.end, cells)];
      return (input, from) => {
        workspace.fill(0, 0, cells);
        for (let i = first; i < end; i++) workspace[i] = input[i] - from[i];
        for (const program of programs) program();
        return products;
      };
    },
  };
}
