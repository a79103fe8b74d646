import type { SlipEvent } from "@gouge/core";
import { type EventLevels, type Place, placeText, rounded } from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import type { Snapshot } from "../cells/readers.js";
import { EventRecorder, type EventRows, type EventTables, rowsOf } from "./event-tables.js";
import { type CellFigures, cellFigures, type Meter, ruptureFigures } from "./figures.js";
import { Passage, type Profiles } from "./passage.js";
import { Rupture, type RuptureState } from "./rupture.js";
import { RuptureTracker } from "./tracker.js";

interface Entry<Event> {
  event: Event;
  /** The cell, which orders events of one onset. */
  hypocenter: number;
  rows?: EventRows;
  /** It was run into at this time, and may yet prove a foreshock of a rupture that was then open. */
  overrun?: { time: number; state: RuptureState };
}

export interface CatalogueState<Event> {
  events: Event[];
  waiting: Entry<Event>[];
  ruptures: RuptureState[];
  said: Catalogue<SlipEvent>["said"];
}

const byOnset = (p: Entry<SlipEvent>, q: Entry<SlipEvent>): number =>
  p.event.time - q.event.time || p.hypocenter - q.hypocenter;

/** A fault's events, in order of onset. It only listens: nothing here changes a step. */
export class Catalogue<Event extends SlipEvent> {
  /** These have ended, as have all before them, so their numbers are final. */
  private numbered: Event[] = [];
  /** These have ended while an earlier one goes on. */
  private waiting: Entry<Event>[] = [];
  /** The warnings that are given only once. */
  readonly said: { jump?: string; supershear?: string } = {};
  /** As `events` last gave them, until anything changes. Measuring an open rupture goes over all its cells. */
  private listed?: Event[];
  private readonly levels: EventLevels;
  private readonly passage: Passage;
  private readonly tracker: RuptureTracker;
  private readonly recorder: EventRecorder;

  constructor(
    readonly grid: Grid,
    readonly meter: Meter<Event>,
    threshold: number | undefined,
    private readonly warn: (text: string) => void,
  ) {
    this.levels = grid.eventLevels(threshold);
    this.recorder = new EventRecorder(grid);
    this.passage = new Passage(grid);
    this.tracker = new RuptureTracker(grid.mesh, this.levels);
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
    this.listed = undefined;
    const passage = this.passage.set(snapshot, this.passage.to);
    const news = this.tracker.observe(passage, speed);
    if (!news) return false;
    for (const rupture of news.began)
      rupture.state.nucleationWidth = this.meter.nucleationWidth(rupture, passage);
    for (const { rupture, end, overrun } of news.ended) {
      this.waiting = this.waiting.filter(
        (other) =>
          !(
            other.overrun &&
            rupture.onset <= other.overrun.time &&
            rupture.absorbsForeshock(other.overrun.state)
          ),
      );
      const entry = this.entry(rupture, end, true);
      this.waiting.push(overrun ? { ...entry, overrun: { time: passage.to, state: rupture.state } } : entry);
    }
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
  noteJump(cell: number, time?: number): void {
    const { tracker } = this;
    this.listed = undefined;
    const owner = tracker.ownerOf(cell);
    for (const { state } of owner ? [owner] : tracker.open.filter(({ running }) => running))
      state.jumped = true;
    this.sayOnce("jump", jumpWarning(this.grid.mesh.position(cell), time));
  }

  events(snapshot: Snapshot): Event[] {
    const { open } = this.tracker;
    if (open.length === 0) return [...this.numbered];
    if (this.listed) return [...this.listed];
    const now = new Passage(this.grid).set(snapshot, snapshot.clock.time).profiles();
    const later = [...this.waiting, ...open.map((rupture) => this.measured(rupture, now, false))];
    this.listed = [...this.numbered, ...later.sort(byOnset).map(({ event }) => event)];
    return [...this.listed];
  }

  take(): EventTables {
    return this.recorder.take();
  }

  save(): CatalogueState<Event> {
    const { numbered: events, waiting, said } = this;
    return { events, waiting, ruptures: this.tracker.open.map(({ state }) => state), said };
  }

  restore({ events, waiting, ruptures, said }: CatalogueState<Event>, time: number): void {
    this.sayOnce("jump", said.jump);
    this.sayOnce("supershear", said.supershear);
    this.passage.to = time;
    this.numbered = [...events];
    this.waiting = waiting;
    this.tracker.restore(ruptures.map((state) => Rupture.restored(state, this.levels)));
  }

  private measured(
    rupture: Rupture,
    end: Profiles,
    complete: boolean,
  ): Entry<Event> & { cells: CellFigures[] } {
    const { meter, grid } = this;
    const cells = cellFigures(rupture, end, grid, meter);
    const event = meter.event(ruptureFigures(rupture, cells, grid, complete), cells, rupture);
    return { event, hypocenter: rupture.state.hypocenter, cells };
  }

  private entry(rupture: Rupture, end: Profiles, complete: boolean): Entry<Event> {
    const { cells, ...entry } = this.measured(rupture, end, complete);
    this.sayOnce("supershear", this.meter.doubt?.(entry.event));
    const listed = this.meter.thinned?.(cells) ?? cells;
    return { ...entry, rows: rupture.state.lacks ? undefined : rowsOf(rupture, listed, this.grid) };
  }

  /** Numbers the waiting events that began before this time, and whose fate was settled by then. */
  private number(before = Number.POSITIVE_INFINITY): void {
    this.waiting.sort(byOnset);
    while ((this.waiting[0]?.overrun?.time ?? this.waiting[0]?.event.time) < before) {
      const [{ event, rows }] = this.waiting.splice(0, 1);
      this.recorder.record(this.numbered.push(event), rows);
    }
  }

  private sayOnce(kind: "jump" | "supershear", text: string | undefined): void {
    if (this.said[kind] || !text) return;
    this.said[kind] = text;
    this.warn(text);
  }
}

/** `when` is the time of the first jump, s. Without it, the jumps are only foreseen. */
function jumpWarning(position: Place, when?: number): string {
  const where = placeText(position);
  const finding =
    when === undefined
      ? `At ${where} the slip rate will jump at a fold of the law, where stress falls with slip rate. The front can then outrun the shear wave.`
      : `At time ${rounded(when, 8)} s and ${where}, the slip rate jumped at a fold of the law, where stress falls with slip rate.`;
  return (
    `${finding} Such a front has no width of its own, and cells break one by one. Onsets, slip and stress drops converge as the grid is refined, and peak rates to a few percent. ` +
    'Rupture speed and nucleation width do not, and are marked. For those, use a law whose stress rises with slip rate: for gouge, form = "reduced", short of a very high confinement.'
  );
}
