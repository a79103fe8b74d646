import { type Cluster, clusterTree, lagrange, nodesOf, ORDER, smoothBlocks } from "./clusters.js";

/** The entry of a matrix, as a smooth function of its row and column. */
export type Entry = (row: number, column: number) => number;

/** ORDER values of the workspace, from `to` on, are the sum of each term's block times the values from its `from` on. */
export interface BlockSum {
  to: number;
  /** The cells that those values stand for. So does each term's `source`. */
  cluster: Cluster;
  terms: { block: number; from: number; source: Cluster }[];
}

/** The product of some matrices with one vector, as sums of small blocks over a workspace. */
export interface BlockPlan {
  cells: number;
  /** The workspace's length. The vector goes at its start, and each matrix's product is left at its offset in `outputs`. */
  workspace: number;
  outputs: number[];
  /** The sums of one phase do not depend on each other. */
  phases: BlockSum[][];
  blocks: number;
  /** Writes the blocks one after another, each column by column. */
  fill(values: Float64Array): void;
}

/** Up to this level, a cluster is interpolated straight to its cells, which takes about half the work of going by halves. */
const DIRECT_LEVEL = 3;

/**
 * A fast multipole method with Chebyshev interpolation (Fong and Darve, 2009), for entries whose only poles are at
 * row = column·exp(±i·angle). The vector is gathered onto the nodes of ever larger clusters, blocks act between nodes,
 * and the result is interpolated back down. Work and memory grow in proportion to the cells, at any angle.
 */
export function planBlocks(cells: number, angle: number, matrices: Entry[]): BlockPlan {
  const root = clusterTree(cells);
  const smooth = smoothBlocks(root, angle);
  const used = new Set([...smooth].flat(2));
  const makers: (() => Entry)[] = [];
  const transfers = new Map<string, number>();
  const transfer = (whole: Cluster, part: Cluster, upward: boolean): number => {
    const key = `${whole.level} ${part.level} ${part.first - whole.first} ${upward}`;
    if (!transfers.has(key)) transfers.set(key, makers.push(() => interpolation(whole, part, upward)) - 1);
    return transfers.get(key) as number;
  };
  const partsOf = (cluster: Cluster): Cluster[] => {
    if (cluster.level > DIRECT_LEVEL) return cluster.children;
    const below = descendants(cluster);
    const halvesNeeded = below.some((part) => part.level > 0 && used.has(part));
    return halvesNeeded ? cluster.children : below.filter(({ level }) => level === 0);
  };

  // The vector and each product have a layer of the workspace: the cells, and then the nodes of larger clusters.
  let layer = ORDER * Math.ceil(cells / ORDER);
  const places = new Map<Cluster, number>();
  const wholes = new Map<Cluster, Cluster>();
  const place = (cluster: Cluster): void => {
    places.set(cluster, cluster.level === 0 ? cluster.first : layer);
    if (cluster.level > 0) layer += ORDER;
    for (const part of partsOf(cluster)) {
      wholes.set(part, cluster);
      place(part);
    }
  };
  place(root);
  const at = (cluster: Cluster): number => places.get(cluster) as number;
  const outputs = matrices.map((_, m) => (1 + m) * layer);

  const [up, down] = [0, 1].map(() => Array.from({ length: root.level + 1 }, (): BlockSum[] => []));
  for (const cluster of places.keys()) {
    const gathered = partsOf(cluster).map((part) => ({
      block: transfer(cluster, part, true),
      from: at(part),
      source: part,
    }));
    if (cluster.level > 0) up[cluster.level].push({ to: at(cluster), cluster, terms: gathered });
    const whole = wholes.get(cluster);
    matrices.forEach((entry, m) => {
      const terms = (smooth.get(cluster) ?? []).map((columns) => ({
        block: makers.push(() => sampled(entry, cluster, columns)) - 1,
        from: at(columns),
        source: columns,
      }));
      if (whole)
        terms.push({ block: transfer(whole, cluster, false), from: outputs[m] + at(whole), source: whole });
      down[root.level - cluster.level].push({ to: outputs[m] + at(cluster), cluster, terms });
    });
  }
  return {
    cells,
    workspace: (1 + matrices.length) * layer,
    outputs,
    phases: [...up, ...down].filter((sums) => sums.length > 0),
    blocks: makers.length,
    fill(values) {
      let next = 0;
      for (const make of makers) {
        const entry = make();
        for (let column = 0; column < ORDER; column++)
          for (let row = 0; row < ORDER; row++) values[next++] = entry(row, column);
      }
    },
  };
}

function descendants({ children }: Cluster): Cluster[] {
  return children.flatMap((child) => [child, ...descendants(child)]);
}

/** From the nodes of a cluster to those of a part of it, or the transpose. */
function interpolation(whole: Cluster, part: Cluster, transposed: boolean): Entry {
  const [coarse, fine] = [nodesOf(whole), nodesOf(part)];
  return (row, column) =>
    transposed ? lagrange(coarse, row, fine[column]) : lagrange(coarse, column, fine[row]);
}

function sampled(entry: Entry, rows: Cluster, columns: Cluster): Entry {
  const [rowNodes, columnNodes] = [nodesOf(rows), nodesOf(columns)];
  return (row, column) => entry(rowNodes[row], columnNodes[column]);
}

/** Multiplies input − offset by each matrix of a plan. The products are views, which the next call overwrites. */
export type BlockProduct = (input: Float64Array, offset: number) => Float64Array[];

/** The portable product. */
export function plainBlocks(plan: BlockPlan): BlockProduct {
  const { cells } = plan;
  const blocks = new Float64Array(plan.blocks * ORDER * ORDER);
  plan.fill(blocks);
  const workspace = new Float64Array(plan.workspace);
  const products = plan.outputs.map((start) => workspace.subarray(start, start + cells));
  const sums = plan.phases.flat();
  return (input, offset) => {
    for (let i = 0; i < cells; i++) workspace[i] = input[i] - offset;
    for (const { to, terms } of sums) {
      for (let row = 0; row < ORDER; row++) {
        let sum = 0;
        for (const { block, from } of terms) {
          const start = block * ORDER * ORDER + row;
          for (let column = 0; column < ORDER; column++)
            sum += blocks[start + column * ORDER] * workspace[from + column];
        }
        workspace[to + row] = sum;
      }
    }
    return products;
  };
}
