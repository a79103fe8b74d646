import type { Face, Mesh } from "@gouge/core/internal";
import { type Elasticity, Grid } from "@gouge/dynamics";
import { checkedDip } from "./elasticity/dip.js";
import { dippingElasticity } from "./elasticity/dipping-operator.js";
import { elasticKernel } from "./elasticity/kernel.js";
import { staticElasticity } from "./elasticity/static-operator.js";
import type { AnyFaultProperties } from "./options.js";
import { waveElasticity } from "./waves/operator.js";
import { hasWaves } from "./waves/plan.js";

function elasticityOf(fault: AnyFaultProperties): Elasticity {
  const [dip, kernel] = [checkedDip(fault), elasticKernel(fault)];
  if (hasWaves(fault)) return waveElasticity(fault);
  return dip ? dippingElasticity(kernel, dip, fault) : staticElasticity(kernel, fault.plateRate);
}

/** A ring has no edges. A mirror lets nothing through, so it is an edge like any other. */
function lineMesh(count: number, cellSize: number, isRing: boolean): Mesh {
  const position = (cell: number): number => (cell + 0.5) * cellSize;
  const faces = (cell: number): Face[] =>
    [cell - 1, cell + 1].map((other) =>
      isRing || (other >= 0 && other < count)
        ? { to: (other + count) % count, size: 1, distance: cellSize }
        : { to: other < 0 ? "top" : "bottom", size: 1, distance: cellSize / 2 },
    );
  return {
    count,
    period: isRing ? count * cellSize : undefined,
    position,
    centre: (cell) => [position(cell)],
    area: () => cellSize,
    neighbours: (cell) =>
      [cell - 1, cell + 1].flatMap((other) =>
        isRing || (other >= 0 && other < count) ? (other + count) % count : [],
      ),
    faces,
  };
}

/** Equal cells in a row, under the elasticity of its geometry. */
export class Line extends Grid {
  readonly cellSize: number;
  /** Whether its ends meet: it repeats, and not as a mirror image. */
  readonly isRing: boolean;

  constructor(fault: AnyFaultProperties) {
    const { cells: count, length } = fault;
    const [cellSize, isRing] = [length / count, fault.geometry === "periodic" && !fault.symmetric];
    super(lineMesh(count, cellSize, isRing), elasticityOf(fault), fault);
    this.cellSize = cellSize;
    this.isRing = isRing;
  }
}
