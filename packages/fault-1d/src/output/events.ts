import type { PatchShare, SlipEvent } from "@gouge/core";
import { depthOf, positive } from "@gouge/core/internal";
import {
  type BrokenCell,
  type CellFigures,
  type Meter,
  magnitudeOf,
  nucleationCells,
  type Outlook,
  type Passage,
  type Rupture,
  type RuptureFigures,
  speedAtOnset,
} from "@gouge/dynamics";
import type { WeakeningPatch } from "../analysis/stability.js";
import { plainConvolution } from "../elasticity/plain-convolution.js";
import type { Line } from "../line.js";
import type { AnyFaultOptions } from "../options.js";
import { hasWaves, planWaves } from "../waves/plan.js";
import { ruptureSpeed, supershearWarning } from "./front.js";

/** The size of a rupture in three dimensions. A fault in section does not know its length along strike. */
export interface EventSize {
  /** N·m */
  seismicMoment: number;
  /** Mw = ⅔·(log10 M0 − 9.1), the IASPEI standard. Missing for an event that has not slipped yet. */
  magnitude?: number;
}

/** `moment` is per unit length along strike, N. With no length given, the rupture is taken to be square. */
export function eventSize(
  { moment, extent }: { moment: number; extent: number },
  strikeLength: number = extent,
): EventSize {
  const seismicMoment = moment * strikeLength;
  return { seismicMoment, magnitude: magnitudeOf(seismicMoment) };
}

/** A rupture that is connected in space and time. Its cells are those that passed the threshold. */
export interface FaultEvent extends SlipEvent {
  /** Position of the fastest cell at onset, m. */
  hypocenter: number;
  /** The ends of the rupture and its length, m. Across the seam of a periodic fault, `to` is less than `from`. */
  from: number;
  to: number;
  extent: number;
  /** m */
  maxSlip: number;
  /** Seismic moment per unit length along strike, G·∫slip·dx, N. */
  moment: number;
  /** The share that it broke of the first of `patches`. Missing if the fault has no weakening patch. */
  zoneShare?: number;
  /** The weakening patches that it broke any of, with the one that holds most of it first. */
  patches?: PatchShare[];
  /** `moment` times `output.strikeLength`, or else times the rupture's own extent, N·m. */
  seismicMoment?: number;
  /** The moment magnitude of `seismicMoment`. */
  magnitude?: number;
  /** The median speed of the front, away from nucleation, m/s. Missing for a rupture of under 8 cells, or with no front. */
  ruptureSpeed?: number;
  /** At onset, the stretch that slips at more than a tenth of the fastest rate, m. */
  nucleationWidth?: number;
  /** True if cells jumped at a fold of the law, or with waves if the front outran them. The last two figures then belong to the grid. */
  unresolvedFront?: boolean;
}

/** What an event has on a line: its ends, its front and its patches. */
export class LineMeter implements Meter<FaultEvent> {
  readonly staticChange?: (slip: Float64Array) => Float64Array;

  constructor(
    private readonly line: Line,
    private readonly outlook: Outlook<WeakeningPatch>,
    private readonly options: AnyFaultOptions,
  ) {
    const { strikeLength } = options.output ?? {};
    if (strikeLength !== undefined) positive("output.strikeLength", strikeLength);
    if (!hasWaves(options)) return;
    const convolve = plainConvolution(planWaves(options).kernel);
    this.staticChange = (slip) => {
      const change = new Float64Array(slip.length);
      convolve(change, slip, 0);
      return change;
    };
  }

  nucleationWidth(rupture: Rupture, passage: Passage): number {
    const { hypocenter } = rupture.state;
    const {
      cellSize,
      isRing,
      cells: { length: count },
    } = this.line;
    // On a ring, cells are counted so that the hypocentre is in the middle.
    const middle = isRing ? count >> 1 : hypocenter;
    const speedOf = (place: number): number =>
      speedAtOnset(rupture, passage, (place - middle + hypocenter + count) % count);
    return cellSize * nucleationCells(speedOf, middle, count);
  }

  /** From one end to the other, which on a ring may lie across the seam. */
  inOrder(cells: readonly BrokenCell[]): BrokenCell[] {
    const sorted = cells.toSorted((p, q) => p.cell - q.cell);
    const crosses =
      this.line.isRing && sorted[0].cell === 0 && sorted.at(-1)?.cell === this.line.cells.length - 1;
    const start = crosses ? sorted.findIndex(({ cell }, k) => cell !== k) : -1;
    return start > 0 ? [...sorted.slice(start), ...sorted.slice(0, start)] : sorted;
  }

  event(figures: RuptureFigures, cells: CellFigures[], { state }: Rupture): FaultEvent {
    const { cellSize, mesh } = this.line;
    const extent = cells.length * cellSize;
    const speed =
      state.lacks === "arrivals"
        ? undefined
        : ruptureSpeed(
            cells.map(({ arrival }) => arrival),
            cellSize,
          );
    return {
      ...figures,
      hypocenter: depthOf(mesh.position(state.hypocenter)),
      from: cells[0].cell * cellSize,
      to: (cells[cells.length - 1].cell + 1) * cellSize,
      extent,
      ...this.shares(cells.map(({ cell }) => cell)),
      ...eventSize({ moment: figures.moment, extent }, this.options.output?.strikeLength),
      ruptureSpeed: speed,
      unresolvedFront: figures.unresolvedFront || this.outrunsWaves(speed),
    };
  }

  doubt({ time, ruptureSpeed: speed }: FaultEvent): string | undefined {
    return this.outrunsWaves(speed) ? supershearWarning(time, speed, this.options.shearWaveSpeed) : undefined;
  }

  upgraded(event: FaultEvent): FaultEvent {
    const size = eventSize(event, this.options.output?.strikeLength);
    if (event.patches || this.outlook.zones.length === 0) return { ...event, ...size };
    const inside = this.line.cells.flatMap(({ position }, i) =>
      depthOf(position) >= event.from && depthOf(position) <= event.to ? [i] : [],
    );
    return { ...event, ...this.shares(inside), ...size };
  }

  private outrunsWaves(speed: number | undefined): speed is number {
    return hasWaves(this.options) && (speed ?? 0) > this.options.shearWaveSpeed;
  }

  private shares(cells: number[]): Pick<FaultEvent, "zoneShare" | "patches"> {
    if (this.outlook.zones.length === 0) return {};
    const patches = this.outlook.brokenBy(cells).map(({ zone: { from, to, cells: own }, share }) => ({
      from,
      to,
      width: own.length * this.line.cellSize,
      share,
    }));
    return { zoneShare: patches[0]?.share ?? 0, patches };
  }
}
