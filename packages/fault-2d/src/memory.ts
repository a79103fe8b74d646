import { InputError } from "@gouge/core";
import { linearRange, type Mesh } from "@gouge/core/internal";
import { Grid, memoryText } from "@gouge/dynamics";
import { planeElasticity } from "./elasticity/elasticity.js";
import { checkedGeometry, type PlaneProperties } from "./options.js";
import { forCells, PlaneMesh } from "./plane.js";

const MEGABYTE = 2 ** 20;
/** A larger run would outgrow the longest text that Node can hold, and with it its checkpoint. */
const MOST_MEMORY = 2560 * MEGABYTE;
/** The cells that tell what a run holds. */
const PROBES = 61;

/** In bytes, from the peak of whole runs: for the program, for a cell, for each of its variables, for a law of its own, for flow, and for a row of a coupling with its share of a checkpoint. */
const BYTES = { program: 200 * MEGABYTE, cell: 2700, variable: 600, law: 4000, flow: 1500, row: 64 };

/** Roughly the most memory that a run takes, in bytes, if its output is taken as it comes. It is quick on any grid. */
export function planeMemory(properties: PlaneProperties): number {
  const geometry = checkedGeometry(properties);
  const mesh = new PlaneMesh(geometry);
  // In pairs of neighbours, to see how often those share a law.
  const probed = linearRange(0, Math.max(0, mesh.count - 2), PROBES)
    .map(Math.round)
    .flatMap((cell) => [cell, Math.min(cell + 1, mesh.count - 1)]);
  const few: Mesh = Object.assign(Object.create(mesh), {
    count: probed.length,
    position: (k: number) => mesh.position(probed[k]),
  });
  const elasticity = planeElasticity({ ...geometry, plateRate: properties.plateRate });
  // Flow needs whole neighbourhoods, which these few cells lack.
  const { cells, variables, couplings } = new Grid(few, elasticity, {
    ...forCells(properties),
    flow: undefined,
  });
  const ownLaws = cells.filter(({ law }, k) => k % 2 === 1 && law !== cells[k - 1].law).length / PROBES;
  const rows = couplings.reduce((sum, part) => sum + (part.rows ?? 0), 0);
  const ofCell =
    BYTES.cell +
    variables.names.length * BYTES.variable +
    8 * (elasticity.rows ?? 0) +
    rows * BYTES.row +
    ownLaws * BYTES.law +
    (properties.flow ? BYTES.flow : 0);
  return BYTES.program + mesh.count * ofCell;
}

/** `whose` says which run it is of. */
export function checkPlaneMemory(bytes: number, whose = ""): void {
  if (bytes <= MOST_MEMORY) return;
  throw new InputError(
    `The plane would take about ${memoryText(bytes)} of memory${whose}, more than the limit of ${memoryText(MOST_MEMORY)}. Use fewer cells. Heat, and friction that differs from cell to cell, take the most.`,
  );
}
