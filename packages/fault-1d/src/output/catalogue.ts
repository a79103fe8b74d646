import type { SlipEvent } from "@gouge/core";
import { type DetectorState, EventDetector, positive, tidePhasesAt } from "@gouge/core/internal";
import type { Cell, Grid } from "../grid.js";
import type { FaultOptions } from "../options.js";
import type { Outlook } from "../outlook.js";
import { hasWaves } from "../waves/plan.js";
import { INTACT, noteArrivals, nucleationCells, ruptureSpeed } from "./front.js";
import { jumpWarning, supershearWarning } from "./front-trust.js";
import { eventSize } from "./magnitude.js";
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
  /** Seismic moment per unit length along strike, G·∫slip·dx, N. */
  moment: number;
  /** The share of the widest weakening patch that passed the threshold. Missing if the fault has no such patch. */
  zoneShare?: number;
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

interface Profiles {
  slip: number[];
  stress: number[];
  /** With heat: done against friction so far, J/m². */
  work?: number[];
}

interface Rupture {
  hypocenter: number;
  nucleationWidth?: number;
  jumped?: boolean;
  onset: Profiles;
  /** When each cell passed the threshold, s. */
  arrival: number[];
  /** It began in an earlier release, so `arrival` says only which cells have passed. */
  untimed?: true;
}

/** As earlier releases stored it: its end cells and, but in release 0.1, the cells of the zone that had not broken. */
interface EarlierRupture extends Pick<Rupture, "hypocenter" | "onset"> {
  first: number;
  last: number;
  intact?: number[];
}

export interface CatalogueState {
  detector: DetectorState;
  events: FaultEvent[];
  rupture?: Rupture | EarlierRupture;
  said?: Catalogue["said"];
}

function upgraded({ hypocenter, onset, first, last, intact }: EarlierRupture, cells: number): Rupture {
  const arrival = Array.from({ length: cells }, (_, i) => (i < first || i > last ? INTACT : 0));
  for (const i of intact ?? []) arrival[i] = INTACT;
  return { hypocenter, onset, arrival, untimed: true };
}

export class Catalogue {
  readonly detector: EventDetector;
  private finished: FaultEvent[] = [];
  private rupture?: Rupture;
  private zone?: number[];
  /** The warnings that are given only once. */
  readonly said: { jump?: string; supershear?: string } = {};

  constructor(
    private readonly grid: Grid,
    private readonly outlook: Outlook,
    private readonly options: Pick<
      FaultOptions,
      "shearModulus" | "shearWaveSpeed" | "inertia" | "stressing" | "output"
    >,
    private readonly warn: (text: string) => void,
  ) {
    const { eventThreshold, strikeLength } = options.output ?? {};
    if (strikeLength !== undefined) positive("output.strikeLength", strikeLength);
    this.detector = new EventDetector(eventThreshold);
  }

  /** `speed` is the largest |slipRate|. Returns whether an event started or ended. */
  observe(snapshot: Snapshot, slipRate: Float64Array, speed: number): boolean {
    const [from, to] = [this.detector.state.time, snapshot.clock.time];
    const change = this.detector.observe(to, speed);
    if (change === "start") {
      const { cells } = this.grid;
      const fastest = slipRate.findIndex((value) => Math.abs(value) === speed);
      const before = from === to ? slipRate : snapshot.nextRate.subarray(this.grid.slipRow);
      const speedOf = (i: number): number =>
        Math.exp(
          this.detector.atCrossing(
            Math.log(Math.abs(before[i] || slipRate[i])),
            Math.log(Math.abs(slipRate[i])),
          ),
        ) || 0;
      this.rupture = {
        hypocenter: cells[fastest].position,
        nucleationWidth: this.grid.cellSize * nucleationCells(speedOf, fastest, cells.length),
        onset: this.atCrossing(snapshot, from),
        arrival: cells.map(() => INTACT),
      };
    }
    const { rupture } = this;
    if (!rupture) return false;
    const { threshold } = this.detector;
    if (speed >= threshold) {
      const before = snapshot.nextRate.subarray(this.grid.slipRow);
      noteArrivals(rupture.arrival, { from, to, before, after: slipRate }, threshold);
    }
    if (change === "end") {
      this.finished.push(this.event(rupture, this.atCrossing(snapshot, from), true));
      this.rupture = undefined;
      const { time, ruptureSpeed } = this.finished[this.finished.length - 1];
      if (this.outrunsWaves(ruptureSpeed))
        this.sayOnce("supershear", supershearWarning(time, ruptureSpeed, this.options.shearWaveSpeed));
    }
    return change !== undefined;
  }

  /** Whether a jump at a fold would be news. */
  get watchesFolds(): boolean {
    return this.rupture ? !this.rupture.jumped : !this.said.jump;
  }

  /** With no time, it is only foreseen. */
  noteJump(position: number, time?: number): void {
    if (this.rupture) this.rupture.jumped = true;
    this.sayOnce("jump", jumpWarning(position, time));
  }

  private sayOnce(kind: "jump" | "supershear", text: string | undefined): void {
    if (this.said[kind] || !text) return;
    this.said[kind] = text;
    this.warn(text);
  }

  private outrunsWaves(speed: number | undefined): speed is number {
    return hasWaves(this.options) && (speed ?? 0) > this.options.shearWaveSpeed;
  }

  events(snapshot: Snapshot): FaultEvent[] {
    return [
      ...this.finished,
      ...(this.rupture ? [this.event(this.rupture, this.profiles(snapshot.y, snapshot.rate), false)] : []),
    ];
  }

  save(): CatalogueState {
    return { detector: this.detector.state, events: this.finished, rupture: this.rupture, said: this.said };
  }

  restore({ detector, events, rupture, said }: CatalogueState): void {
    this.sayOnce("jump", said?.jump);
    this.sayOnce("supershear", said?.supershear);
    this.detector.state = detector;
    this.finished = events.map((event) => ({
      ...event,
      zoneShare:
        event.zoneShare ?? this.zoneShare(({ position }) => position >= event.from && position <= event.to),
      ...eventSize(event, this.options.output?.strikeLength),
    }));
    this.rupture = rupture && ("arrival" in rupture ? rupture : upgraded(rupture, this.grid.cells.length));
  }

  private zoneShare(broken: (cell: Cell, index: number) => boolean): number | undefined {
    this.zone ??= this.outlook.zone();
    const { zone, grid } = this;
    const left = zone.filter((i) => !broken(grid.cells[i], i));
    return zone.length > 0 ? 1 - left.length / zone.length : undefined;
  }

  private profiles(y: Float64Array, rate: Float64Array): Profiles {
    const { cells, damping, slipRow, variables } = this.grid;
    const workRow = variables.has("frictionalWork") ? variables.row("frictionalWork") : undefined;
    return {
      slip: cells.map((_, i) => y[slipRow + i]),
      stress: cells.map((_, i) => y[i] - damping * rate[slipRow + i]),
      work: workRow === undefined ? undefined : cells.map((_, i) => y[workRow + i]),
    };
  }

  /** `from` is the time of the last observation. */
  private atCrossing({ clock, y, rate, next, nextRate }: Snapshot, from: number): Profiles {
    const after = this.profiles(y, rate);
    // A jump of outside stress is no step, so `next` is not where it began.
    if (from === clock.time) return after;
    const before = this.profiles(next, nextRate);
    const between = (earlier: number[] = [], later: number[]): number[] =>
      later.map((value, i) => this.detector.atCrossing(earlier[i], value));
    return {
      slip: between(before.slip, after.slip),
      stress: between(before.stress, after.stress),
      work: after.work && between(before.work, after.work),
    };
  }

  private event(
    { hypocenter, onset, arrival, untimed, nucleationWidth, jumped }: Rupture,
    end: Profiles,
    complete: boolean,
  ): FaultEvent {
    const { cellSize } = this.grid;
    const broken = (time: number): boolean => time !== INTACT;
    const [first, last] = [arrival.findIndex(broken), arrival.findLastIndex(broken)];
    let [total, maxSlip, drop, work] = [0, 0, 0, 0];
    for (let i = first; i <= last; i++) {
      const slip = end.slip[i] - onset.slip[i];
      total += slip;
      maxSlip = Math.max(maxSlip, Math.abs(slip));
      drop += slip * (onset.stress[i] - end.stress[i]);
      if (end.work && onset.work) work += end.work[i] - onset.work[i];
    }
    const count = last - first + 1;
    const [extent, moment] = [count * cellSize, this.options.shearModulus * Math.abs(total) * cellSize];
    const speed = untimed ? undefined : ruptureSpeed(arrival, cellSize);
    const timing = this.detector.timing();
    return {
      ...timing,
      slip: total / count,
      stressDrop: total === 0 ? 0 : drop / Math.abs(total),
      hypocenter,
      from: first * cellSize,
      to: (last + 1) * cellSize,
      extent,
      maxSlip,
      moment,
      complete,
      zoneShare: this.zoneShare((_, i) => broken(arrival[i])),
      ...eventSize({ moment, extent }, this.options.output?.strikeLength),
      ruptureSpeed: speed,
      nucleationWidth,
      unresolvedFront: jumped || this.outrunsWaves(speed),
      ...(end.work && { frictionalWork: work / count }),
      ...tidePhasesAt(timing.time, this.options.stressing),
    };
  }
}
