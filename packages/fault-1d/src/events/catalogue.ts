import { type DetectorState, type EventLevels, eventLevels, positive } from "@gouge/core/internal";
import type { AnyFaultOptions } from "../geometry.js";
import type { Grid } from "../grid.js";
import type { Outlook } from "../outlook.js";
import type { Snapshot } from "../output/snapshot.js";
import { type EarlierRupture, upgradedRupture } from "./earlier.js";
import { EventRecorder, type EventRows, type EventTables, rowsOf } from "./event-tables.js";
import { nucleationCells } from "./front.js";
import { jumpWarning, supershearWarning } from "./front-trust.js";
import { Line } from "./layout.js";
import { EventMeter, type FaultEvent } from "./measure.js";
import { Passage, type Profiles } from "./passage.js";
import { Rupture, type RuptureState } from "./rupture.js";
import { RuptureTracker } from "./tracker.js";

/** Cells that creep come down to the plate rate only slowly, so within this factor of it they count as at rest. */
const CREEP = 1.5;

export const faultLevels = (threshold: number | undefined, plateRate: number): EventLevels =>
  eventLevels(threshold, CREEP * Math.abs(plateRate));

interface Entry {
  event: FaultEvent;
  rows: EventRows;
}

export interface CatalogueState {
  events: FaultEvent[];
  waiting?: Entry[];
  ruptures?: RuptureState[];
  said?: Catalogue["said"];
  /** Earlier releases followed one rupture, by the fastest cell on the fault. */
  detector?: DetectorState;
  rupture?: EarlierRupture;
}

const byOnset = ({ event: p }: Pick<Entry, "event">, { event: q }: Pick<Entry, "event">): number =>
  p.time - q.time || p.hypocenter - q.hypocenter;

/** A fault's events, in order of onset. It only listens: nothing here changes a step. */
export class Catalogue {
  /** These have ended, as have all before them, so their numbers are final. */
  private numbered: FaultEvent[] = [];
  /** These have ended while an earlier one goes on. */
  private waiting: Entry[] = [];
  /** The warnings that are given only once. */
  readonly said: { jump?: string; supershear?: string } = {};
  private readonly levels: EventLevels;
  private readonly line: Line;
  private readonly passage: Passage;
  private readonly tracker: RuptureTracker;
  private readonly meter: EventMeter;
  private readonly recorder = new EventRecorder();

  constructor(
    private readonly grid: Grid,
    outlook: Outlook,
    private readonly options: AnyFaultOptions,
    private readonly warn: (text: string) => void,
  ) {
    const { eventThreshold, strikeLength } = options.output ?? {};
    if (strikeLength !== undefined) positive("output.strikeLength", strikeLength);
    this.levels = faultLevels(eventThreshold, grid.plateRate);
    this.line = new Line(options);
    this.passage = new Passage(grid);
    this.tracker = new RuptureTracker(this.line, this.levels);
    this.meter = new EventMeter(grid, this.line, outlook, options);
  }

  /** How many events have ended, with none before them still under way. */
  get ended(): number {
    return this.numbered.length;
  }

  /** Whether a jump at a fold would be news. */
  get watchesFolds(): boolean {
    const { open } = this.tracker;
    return open.length > 0 ? open.some(({ state }) => !state.jumped) : !this.said.jump;
  }

  /** `speed` is the largest |slip rate|. Returns whether an event started or ended. */
  observe(snapshot: Snapshot, speed: number): boolean {
    const passage = this.passage.set(snapshot, this.passage.to);
    const news = this.tracker.observe(passage, speed);
    if (!news) return false;
    for (const rupture of news.began) rupture.state.nucleationWidth = this.nucleationWidth(rupture);
    for (const { rupture, end } of news.ended) this.waiting.push(this.entry(rupture, end, true));
    if (news.ended.length > 0) this.number(this.tracker.open[0]?.onset);
    return news.began.length + news.ended.length > 0;
  }

  /** The run is over, so the events that are still under way are recorded as they stand. */
  finish(): void {
    const end = this.tracker.open.length > 0 && this.passage.profiles();
    const open = end ? this.tracker.open.map((rupture) => this.entry(rupture, end, false)) : [];
    [...this.waiting, ...open]
      .sort(byOnset)
      .forEach(({ rows }, k) => void this.recorder.record(this.numbered.length + k + 1, rows));
  }

  /** With no time, it is only foreseen. */
  noteJump(position: number, time?: number): void {
    const { tracker } = this;
    const owner = tracker.ownerOf(Math.floor(position / this.line.cellSize));
    for (const { state } of owner ? [owner] : tracker.open.filter(({ running }) => running))
      state.jumped = true;
    this.sayOnce("jump", jumpWarning(position, time));
  }

  events(snapshot: Snapshot): FaultEvent[] {
    const { meter, tracker } = this;
    if (tracker.open.length === 0) return [...this.numbered];
    const now = new Passage(this.grid).set(snapshot, snapshot.clock.time).profiles();
    const open = tracker.open.map((rupture) => ({
      event: meter.event(rupture, meter.cells(rupture, now), false),
    }));
    return [...this.numbered, ...[...this.waiting, ...open].sort(byOnset).map(({ event }) => event)];
  }

  take(): EventTables {
    return this.recorder.take();
  }

  save(): CatalogueState {
    const { numbered: events, waiting, said } = this;
    return { events, waiting, ruptures: this.tracker.open.map(({ state }) => state), said };
  }

  restore(
    { events, waiting = [], ruptures = [], said, detector, rupture }: CatalogueState,
    time: number,
  ): void {
    this.sayOnce("jump", said?.jump);
    this.sayOnce("supershear", said?.supershear);
    this.passage.to = time;
    this.numbered = events.map((event) => this.meter.upgraded(event));
    this.waiting = waiting;
    const open = rupture && detector ? [upgradedRupture(rupture, detector, this.line.cellSize)] : ruptures;
    this.tracker.restore(open.map((state) => new Rupture(state, this.levels)));
  }

  private entry(rupture: Rupture, end: Profiles, complete: boolean): Entry {
    const { meter, grid, options } = this;
    const cells = meter.cells(rupture, end);
    const event = meter.event(rupture, cells, complete);
    if (meter.outrunsWaves(event.ruptureSpeed))
      this.sayOnce("supershear", supershearWarning(event.time, event.ruptureSpeed, options.shearWaveSpeed));
    return { event, rows: rowsOf(rupture, cells, (cell) => grid.cells[cell].position, options.shearModulus) };
  }

  /** Numbers the waiting events that began before this time. */
  private number(before = Number.POSITIVE_INFINITY): void {
    this.waiting.sort(byOnset);
    while (this.waiting[0]?.event.time < before) {
      const [{ event, rows }] = this.waiting.splice(0, 1);
      this.recorder.record(this.numbered.push(event), rows);
    }
  }

  /** Of a rupture that began in the latest step, m. */
  private nucleationWidth({ detector, state }: Rupture): number {
    const { passage } = this;
    const { count, cellSize, isRing } = this.line;
    // On a ring, cells are counted so that the hypocentre is in the middle.
    const middle = isRing ? count >> 1 : state.hypocenter;
    const speedOf = (place: number): number => {
      const cell = (place - middle + state.hypocenter + count) % count;
      const after = passage.speed(cell);
      return (
        Math.exp(detector.atCrossing(Math.log(passage.speedBefore(cell) || after), Math.log(after))) || 0
      );
    };
    return cellSize * nucleationCells(speedOf, middle, count);
  }

  private sayOnce(kind: "jump" | "supershear", text: string | undefined): void {
    if (this.said[kind] || !text) return;
    this.said[kind] = text;
    this.warn(text);
  }
}
