import type { SlipEvent } from "@gouge/core";
import { type DetectorState, EventDetector } from "@gouge/core/internal";
import type { Grid } from "../grid.js";
import type { Outlook } from "../outlook.js";
import type { Snapshot } from "./snapshot.js";

/** The rupture is the stretch between the outermost cells that passed the threshold. */
export interface FaultEvent extends SlipEvent {
  /** Position of the fastest cell at onset, m. */
  hypocenter: number;
  /** The ends of the rupture and its length, m. */
  from: number;
  to: number;
  extent: number;
  /** m */
  maxSlip: number;
  /** Seismic moment per unit length along strike, μ·∫slip·dx, N. */
  moment: number;
  /** The share of the widest weakening patch that passed the threshold. Missing if the fault has no such patch. */
  zoneShare?: number;
}

interface Profiles {
  slip: number[];
  stress: number[];
}

interface Rupture {
  hypocenter: number;
  first: number;
  last: number;
  onset: Profiles;
  /** The cells of the zone that have not passed the threshold. Release 0.1 did not store them. */
  intact?: number[];
}

export interface CatalogueState {
  detector: DetectorState;
  events: FaultEvent[];
  rupture?: Rupture;
}

function dropBroken(cells: number[], slipRate: Float64Array, threshold: number): void {
  let count = 0;
  for (let k = 0; k < cells.length; k++)
    if (Math.abs(slipRate[cells[k]]) < threshold) cells[count++] = cells[k];
  cells.length = count;
}

export class Catalogue {
  readonly detector: EventDetector;
  private finished: FaultEvent[] = [];
  private rupture?: Rupture;
  private zoneCells?: number[];

  constructor(
    private readonly grid: Grid,
    private readonly outlook: Outlook,
    private readonly shearModulus: number,
    threshold: number | undefined,
  ) {
    this.detector = new EventDetector(threshold);
  }

  /** `speed` is the largest |slipRate|. Returns whether an event started or ended. */
  observe(snapshot: Snapshot, slipRate: Float64Array, speed: number): boolean {
    const change = this.detector.observe(snapshot.clock.time, speed);
    if (change === "start") {
      const { cells } = this.grid;
      const fastest = slipRate.findIndex((value) => Math.abs(value) === speed);

      this.rupture = {
        hypocenter: cells[fastest].position,
        first: fastest,
        last: fastest,
        onset: this.atCrossing(snapshot),
        intact: [...this.zone],
      };
    }
    const { rupture } = this;
    if (!rupture) return false;
    const { threshold } = this.detector;
    for (let i = 0; i < rupture.first; i++) if (Math.abs(slipRate[i]) >= threshold) rupture.first = i;
    for (let i = slipRate.length - 1; i > rupture.last; i--)
      if (Math.abs(slipRate[i]) >= threshold) rupture.last = i;
    if (rupture.intact && speed >= threshold) dropBroken(rupture.intact, slipRate, threshold);
    if (change === "end") {
      this.finished.push(this.event(rupture, this.atCrossing(snapshot), true));
      this.rupture = undefined;
    }
    return change !== undefined;
  }

  events(snapshot: Snapshot): FaultEvent[] {
    return [
      ...this.finished,
      ...(this.rupture ? [this.event(this.rupture, this.profiles(snapshot.y, snapshot.rate), false)] : []),
    ];
  }

  save(): CatalogueState {
    return { detector: this.detector.state, events: this.finished, rupture: this.rupture };
  }

  restore({ detector, events, rupture }: CatalogueState): void {
    this.detector.state = detector;
    this.finished = events.map((event) => ({
      ...event,
      zoneShare: event.zoneShare ?? this.zoneShare(event),
    }));
    this.rupture = rupture;
  }

  private get zone(): number[] {
    this.zoneCells ??= this.outlook.zone();
    return this.zoneCells;
  }

  /** Without the cells that stayed intact, all between the ends of the rupture count as broken. */
  private zoneShare({ from, to }: { from: number; to: number }, intact?: number[]): number | undefined {
    const { zone, grid } = this;
    const left = intact ?? zone.filter((i) => grid.cells[i].position < from || grid.cells[i].position > to);
    return zone.length > 0 ? 1 - left.length / zone.length : undefined;
  }

  private profiles(y: Float64Array, rate: Float64Array): Profiles {
    const { cells, damping, slipRow } = this.grid;
    return {
      slip: cells.map((_, i) => y[slipRow + i]),
      stress: cells.map((_, i) => y[i] - damping * rate[slipRow + i]),
    };
  }

  private atCrossing({ y, rate, next, nextRate }: Snapshot): Profiles {
    const [before, after] = [this.profiles(next, nextRate), this.profiles(y, rate)];
    const between = (name: keyof Profiles): number[] =>
      after[name].map((value, i) => this.detector.atCrossing(before[name][i], value));
    return { slip: between("slip"), stress: between("stress") };
  }

  private event(
    { hypocenter, first, last, onset, intact }: Rupture,
    end: Profiles,
    complete: boolean,
  ): FaultEvent {
    const { cellSize } = this.grid;
    let [total, maxSlip, work] = [0, 0, 0];
    for (let i = first; i <= last; i++) {
      const slip = end.slip[i] - onset.slip[i];
      total += slip;
      maxSlip = Math.max(maxSlip, Math.abs(slip));
      work += slip * (onset.stress[i] - end.stress[i]);
    }
    const count = last - first + 1;
    const ends = { from: first * cellSize, to: (last + 1) * cellSize };
    return {
      ...this.detector.timing(),
      slip: total / count,
      stressDrop: total === 0 ? 0 : work / Math.abs(total),
      hypocenter,
      ...ends,
      extent: count * cellSize,
      maxSlip,
      moment: this.shearModulus * Math.abs(total) * cellSize,
      complete,
      zoneShare: this.zoneShare(ends, intact),
    };
  }
}
