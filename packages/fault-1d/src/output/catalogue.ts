import type { SlipEvent } from "@gouge/core";
import { type DetectorState, EventDetector } from "@gouge/core/internal";
import type { Grid } from "../grid.js";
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
}

export interface CatalogueState {
  detector: DetectorState;
  events: FaultEvent[];
  rupture?: Rupture;
}

export class Catalogue {
  readonly detector: EventDetector;
  private finished: FaultEvent[] = [];
  private rupture?: Rupture;

  constructor(
    private readonly grid: Grid,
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
      };
    }
    const { rupture } = this;
    if (!rupture) return false;
    const { threshold } = this.detector;
    for (let i = 0; i < rupture.first; i++) if (Math.abs(slipRate[i]) >= threshold) rupture.first = i;
    for (let i = slipRate.length - 1; i > rupture.last; i--)
      if (Math.abs(slipRate[i]) >= threshold) rupture.last = i;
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
    this.finished = events;
    this.rupture = rupture;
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

  private event({ hypocenter, first, last, onset }: Rupture, end: Profiles, complete: boolean): FaultEvent {
    const { cellSize } = this.grid;
    let [total, maxSlip, work] = [0, 0, 0];
    for (let i = first; i <= last; i++) {
      const slip = end.slip[i] - onset.slip[i];
      total += slip;
      maxSlip = Math.max(maxSlip, Math.abs(slip));
      work += slip * (onset.stress[i] - end.stress[i]);
    }
    const count = last - first + 1;
    return {
      ...this.detector.timing(),
      slip: total / count,
      stressDrop: total === 0 ? 0 : work / Math.abs(total),
      hypocenter,
      from: first * cellSize,
      to: (last + 1) * cellSize,
      extent: count * cellSize,
      maxSlip,
      moment: this.shearModulus * Math.abs(total) * cellSize,
      complete,
    };
  }
}
