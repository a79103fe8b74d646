import type { PatchShare, SlipEvent } from "@gouge/core";
import {
  type BrokenCell,
  type CellFigures,
  LEAST_FRONT,
  type Meter,
  magnitudeOf,
  medianSpeed,
  nucleationCells,
  type Outlook,
  type Passage,
  type Rupture,
  type RuptureFigures,
  speedAtOnset,
} from "@gouge/dynamics";
import type { PlanePatch } from "../analysis/patches.js";
import { blockOf, boundsOf } from "../outline.js";
import { PlaneMesh } from "../plane.js";

/** A rupture that is connected in space and time. Its cells are those that passed the threshold. Lengths are in m. */
export interface PlaneEvent extends SlipEvent {
  /** The x and the z of the fastest cell at onset. */
  hypocenter: number;
  hypocenterDepth: number;
  /** Its ends along strike and in depth, and its length along strike. */
  from: number;
  to: number;
  top: number;
  bottom: number;
  extent: number;
  /** Of its cells, m². */
  area: number;
  maxSlip: number;
  /** G·∫slip·d(area), N·m. `moment` is the same. */
  seismicMoment: number;
  moment: number;
  /** Missing for an event that has not slipped yet. */
  magnitude?: number;
  /** The share that it broke of the first of `patches`. Missing if the plane has no weakening patch. */
  zoneShare?: number;
  /** The weakening patches that it broke any of, with the one that holds most of it first. */
  patches?: PatchShare[];
  /** The median speed of the front, away from nucleation, m/s. Missing for a rupture of under 8 cells, or with no front. */
  ruptureSpeed?: number;
  /** At onset, of the part that slips at more than a tenth of the fastest rate: the geometric mean of its two widths. */
  nucleationWidth?: number;
  /** True if cells jumped at a fold of the law. The last two figures then belong to the grid. */
  unresolvedFront?: boolean;
}

/** An event with more cells in the block around it is thinned, both ways alike. */
const MOST_ROWS = 5000;

/** What an event has on a plane: its area, its front and its patches. */
export class PlaneMeter implements Meter<PlaneEvent> {
  constructor(
    private readonly mesh: PlaneMesh,
    private readonly outlook: Outlook<PlanePatch>,
  ) {}

  nucleationWidth(rupture: Rupture, passage: Passage): number {
    const { mesh } = this;
    const { hypocenter } = rupture.state;
    const across = (middle: number, count: number, step: number): number =>
      nucleationCells((k) => speedAtOnset(rupture, passage, hypocenter + (k - middle) * step), middle, count);
    const cells =
      across(mesh.column(hypocenter), mesh.columns, 1) *
      across(mesh.row(hypocenter), mesh.rows, mesh.columns);
    return Math.sqrt(cells * mesh.area());
  }

  inOrder(cells: readonly BrokenCell[]): BrokenCell[] {
    return cells.toSorted((p, q) => p.cell - q.cell);
  }

  thinned(cells: CellFigures[]): CellFigures[] {
    const { mesh } = this;
    const { from, to, top, bottom } = blockOf(
      mesh,
      cells.map(({ cell }) => cell),
    );
    const stride = PlaneMesh.strideFor(MOST_ROWS, to - from, bottom - top);
    const first = mesh.column(cells[0].cell);
    return cells.filter(
      ({ cell }) => (mesh.column(cell) - first) % stride === 0 && (mesh.row(cell) - top) % stride === 0,
    );
  }

  event(figures: RuptureFigures, broken: CellFigures[], { state }: Rupture): PlaneEvent {
    const { mesh } = this;
    const cells = broken.map(({ cell }) => cell);
    const [hypocenter, hypocenterDepth] = mesh.position(state.hypocenter);
    const bounds = boundsOf(mesh, cells);
    return {
      ...figures,
      hypocenter,
      hypocenterDepth,
      ...bounds,
      extent: bounds.to - bounds.from,
      area: cells.length * mesh.area(),
      ...this.shares(cells),
      seismicMoment: figures.moment,
      magnitude: magnitudeOf(figures.moment),
      ruptureSpeed: ruptureSpeed(mesh, broken),
    };
  }

  private shares(cells: number[]): Pick<PlaneEvent, "zoneShare" | "patches"> {
    if (this.outlook.zones.length === 0) return {};
    const patches = this.outlook.brokenBy(cells).map(({ zone: { from, to, top, bottom, area }, share }) => ({
      from,
      to,
      top,
      bottom,
      width: Math.sqrt(area),
      share,
    }));
    return { zoneShare: patches[0]?.share ?? 0, patches };
  }
}

/** From the gradient of the arrival time, at each cell whose neighbours on the plane broke too, m/s. */
export function ruptureSpeed(
  mesh: PlaneMesh,
  broken: Pick<BrokenCell, "cell" | "arrival">[],
): number | undefined {
  if (broken.length < LEAST_FRONT) return undefined;
  const arrivals = new Map(broken.map(({ cell, arrival }) => [cell, arrival]));
  const slope = (cell: number, index: number, count: number, step: number, size: number): number => {
    const [before, after] = [Math.min(1, index), Math.min(1, count - 1 - index)];
    const [earlier, later] = [-before, after].map((k) => arrivals.get(cell + k * step) ?? Number.NaN);
    return (later - earlier) / ((before + after || 1) * size);
  };
  const local = broken.flatMap(({ cell, arrival }) => {
    const slowness = Math.hypot(
      slope(cell, mesh.column(cell), mesh.columns, 1, mesh.dx),
      slope(cell, mesh.row(cell), mesh.rows, mesh.columns, mesh.dz),
    );
    return Number.isNaN(slowness) ? [] : { time: arrival, speed: 1 / slowness };
  });
  return medianSpeed(local);
}
