import type { PatchShare, SlipEvent } from "@gouge/core";
import { tidePhasesAt } from "@gouge/core/internal";
import type { Convolution } from "../elasticity/kernel.js";
import { plainConvolution } from "../elasticity/plain-convolution.js";
import type { AnyFaultOptions } from "../geometry.js";
import type { Grid } from "../grid.js";
import type { Outlook } from "../outlook.js";
import { hasWaves, planWaves } from "../waves/plan.js";
import { ruptureSpeed } from "./front.js";
import type { Line } from "./layout.js";
import { eventSize } from "./magnitude.js";
import { type Profiles, valuesAt } from "./passage.js";
import type { BrokenCell, Rupture } from "./rupture.js";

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

/** What one cell did between the onset and the end, in SI. */
export interface CellFigures extends BrokenCell {
  slip: number;
  stressDrop: number;
  work: number;
  radiatedEnergy: number;
  dilation: number;
}

/** Turns what a rupture's cells did into the figures of an event. */
export class EventMeter {
  private convolve?: Convolution;

  constructor(
    private readonly grid: Grid,
    private readonly line: Line,
    private readonly outlook: Outlook,
    private readonly options: AnyFaultOptions,
  ) {}

  /** In order along the rupture. */
  cells({ state }: Rupture, end: Profiles): CellFigures[] {
    const settled = this.staticChange(state.cells);
    return this.line.inOrder(state.cells).map((broken) => {
      const { cell, source, thickest } = broken;
      const [first, last] = [valuesAt(state.onset, cell), valuesAt(end, cell)];
      // Without waves, damping takes just what the strain energy loses beyond friction.
      const radiatedEnergy = settled
        ? ((first.load ?? first.stress) + settled[cell] / 2) * source.sense * source.slip - source.work
        : this.grid.damping * source.squaredRate;
      return {
        ...broken,
        slip: last.slip - first.slip,
        stressDrop: first.stress - last.stress,
        work: (last.work ?? 0) - (first.work ?? 0),
        radiatedEnergy,
        dilation: Math.max(0, Math.max(thickest, last.thickness ?? 0) - (first.thickness ?? 0)),
      };
    });
  }

  event({ state, detector }: Rupture, cells: CellFigures[], complete: boolean): FaultEvent {
    const { line, grid, options } = this;
    const sum = (of: (cell: CellFigures) => number): number =>
      cells.reduce((total, cell) => total + of(cell) * line.area(), 0);
    const extent = cells.length * line.cellSize;
    const mean = (of: (cell: CellFigures) => number): number => sum(of) / extent;
    const potency = Math.abs(sum(({ slip }) => slip));
    const moment = options.shearModulus * potency;
    const arrivals = cells.map(({ arrival }) => arrival);
    const speed = state.lacks === "arrivals" ? undefined : ruptureSpeed(arrivals, line.cellSize);
    const timing = detector.timing();
    return {
      ...timing,
      slip: mean(({ slip }) => slip),
      stressDrop: potency === 0 ? 0 : sum(({ slip, stressDrop }) => slip * stressDrop) / potency,
      hypocenter: grid.cells[state.hypocenter].position,
      from: cells[0].cell * line.cellSize,
      to: (cells[cells.length - 1].cell + 1) * line.cellSize,
      extent,
      maxSlip: cells.reduce((most, { slip }) => Math.max(most, Math.abs(slip)), 0),
      moment,
      complete,
      ...this.shares(cells.map(({ cell }) => cell)),
      ...eventSize({ moment, extent }, options.output?.strikeLength),
      ruptureSpeed: speed,
      nucleationWidth: state.nucleationWidth,
      unresolvedFront: state.jumped || this.outrunsWaves(speed),
      ...(state.onset.work && { frictionalWork: mean(({ work }) => work) }),
      ...(!state.lacks && {
        breakdownWork: mean(({ source }) => source.breakdownWork),
        riseTime: mean(({ source }) => source.riseTime),
        radiatedEnergy: mean(({ radiatedEnergy }) => radiatedEnergy),
        ...(state.onset.thickness && { dilation: mean(({ dilation }) => dilation) }),
      }),
      ...tidePhasesAt(timing.time, options.stressing),
    };
  }

  /** Gives an event from a checkpoint of an earlier release what can still be worked out. */
  upgraded(event: FaultEvent): FaultEvent {
    const size = eventSize(event, this.options.output?.strikeLength);
    if (event.patches || this.outlook.zones().length === 0) return { ...event, ...size };
    const inside = this.grid.cells.flatMap(({ position }, i) =>
      position >= event.from && position <= event.to ? [i] : [],
    );
    return { ...event, ...this.shares(inside), ...size };
  }

  outrunsWaves(speed: number | undefined): speed is number {
    return hasWaves(this.options) && (speed ?? 0) > this.options.shearWaveSpeed;
  }

  /** With waves, which outlast the slip: the change of stress that will be left once they have gone, Pa. */
  private staticChange(cells: BrokenCell[]): Float64Array | undefined {
    if (!hasWaves(this.options)) return undefined;
    this.convolve ??= plainConvolution(planWaves(this.options).kernel);
    const [slip, change] = [0, 1].map(() => new Float64Array(this.line.count));
    for (const { cell, source } of cells) slip[cell] = source.sense * source.slip;
    this.convolve(change, slip, 0);
    return change;
  }

  private shares(cells: number[]): Pick<FaultEvent, "zoneShare" | "patches"> {
    const zones = this.outlook.zones();
    if (zones.length === 0) return {};
    const broken = new Set(cells);
    const patches = zones
      .map(({ from, to, cells: own }) => ({
        from,
        to,
        width: own.length * this.line.cellSize,
        share: own.filter((cell) => broken.has(cell)).length / own.length,
      }))
      .filter(({ share }) => share > 0)
      .sort((p, q) => q.share * q.width - p.share * p.width);
    return { zoneShare: patches[0]?.share ?? 0, patches };
  }
}
