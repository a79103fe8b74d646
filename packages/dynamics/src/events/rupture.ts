import {
  addStep,
  type DetectorState,
  EventDetector,
  type EventLevels,
  newSource,
  type PointSource,
  PointStep,
  shareAbove,
} from "@gouge/core/internal";
import { copyCell, type Passage, type Profiles } from "./passage.js";

export interface BrokenCell {
  cell: number;
  area: number;
  /** When it passed the threshold, s. */
  arrival: number;
  /** It has slowed to the speed at which events end, and not passed the threshold since. */
  resting: boolean;
  source: PointSource;
  /** The greatest thickness so far, and the slip beyond which it is next looked at, m. */
  thickest: number;
  nextLook: number;
}

/** A value for each step. The slip and the stress are the hypocentre's, and `potencyRate` is Σ|V|·area. */
export type History = Record<"time" | "potencyRate" | "speed" | "slip" | "stress", number[]>;

export interface RuptureState {
  detector: DetectorState;
  /** The fastest cell at onset. */
  hypocenter: number;
  onset: Profiles;
  cells: BrokenCell[];
  history: History;
  /** False in its afterslip, from which it may yet run again. */
  running: boolean;
  resumed?: true;
  nucleationWidth?: number;
  jumped?: boolean;
  /** What a rupture lacks because it began in a checkpoint of an earlier release. */
  lacks?: "sources" | "arrivals";
}

/** A rupture runs until it is below the threshold, and also below this share of its own peak. */
const OF_PEAK = 0.01;
/** Thickness follows slip smoothly, and is dear to read. So it is read each time that slip has grown by this factor. */
const LOOK_AGAIN = 1.05;

const step = new PointStep();

/** One event under way: its cells, and what each has done so far. */
export class Rupture {
  /** `detector` must hold `state.detector`. */
  private constructor(
    readonly state: RuptureState,
    readonly detector: EventDetector,
  ) {}

  static restored(state: RuptureState, levels: EventLevels): Rupture {
    const detector = new EventDetector(levels);
    detector.state = state.detector;
    return new Rupture(state, detector);
  }

  /** From cells that have just passed the threshold together. They are still to be added. */
  static begin(cells: readonly number[], hypocenter: number, passage: Passage, levels: EventLevels): Rupture {
    const detector = new EventDetector(levels);
    // A jump, or the start of the run, has no speed before it.
    const before = passage.from === passage.to ? [] : cells;
    detector.state.time = passage.from;
    detector.state.speed = before.reduce((most, cell) => Math.max(most, passage.speedBefore(cell)), 0);
    detector.observe(passage.to, passage.speed(hypocenter));
    const onset = passage.profiles((earlier, later) => detector.atCrossing(earlier, later));
    const history = { time: [], potencyRate: [], speed: [], slip: [], stress: [] };
    return new Rupture(
      { detector: detector.state, hypocenter, onset, cells: [], history, running: true },
      detector,
    );
  }

  get onset(): number {
    return this.state.detector.onset;
  }

  get running(): boolean {
    return this.state.running;
  }

  /** A cell that passes the threshold in this step. */
  add(cell: number, area: number, passage: Passage): BrokenCell {
    const { rateBefore, rateAfter, stressBefore, slip, duration } = passage.read(cell, step);
    const above = shareAbove(this.detector.levels.threshold, Math.abs(rateBefore), Math.abs(rateAfter));
    // Where the onset lies inside this step, the slip so far is negative, and takes back the part before it.
    const source = newSource(
      rateAfter,
      passage.slip(cell) - slip - this.state.onset.slip[cell],
      stressBefore,
    );
    const arrival = Math.max(this.onset, passage.to - above * duration);
    const broken = { cell, area, arrival, resting: false, source, thickest: 0, nextLook: 0 };
    this.state.cells.push(broken);
    return broken;
  }

  /** Takes in a rupture that began no earlier. */
  absorb({ state: later }: Rupture): void {
    const { state } = this;
    for (const broken of later.cells) {
      state.cells.push(broken);
      if (later.resumed) copyCell(later.onset, state.onset, broken.cell);
    }
    this.addHistory(later.history);
    state.detector.eventPeak = Math.max(state.detector.eventPeak, later.detector.eventPeak);
    state.detector.speed = Math.max(state.detector.speed, later.detector.speed);
    state.jumped ||= later.jumped;
  }

  /** Takes in one that it ran into, if it has broken all of that again. That was then its own nucleation. */
  absorbsForeshock({ cells, onset }: RuptureState): boolean {
    const own = new Map(this.state.cells.map(({ cell, source }) => [cell, source]));
    if (!cells.every(({ cell }) => own.has(cell))) return false;
    for (const { cell, source: earlier } of cells) {
      const source = own.get(cell) as PointSource;
      copyCell(onset, this.state.onset, cell);
      source.breakdownWork =
        earlier.leastStress < source.leastStress
          ? earlier.breakdownWork
          : source.breakdownWork + earlier.work - source.leastStress * earlier.slip;
      for (const sum of ["slip", "work", "squaredRate", "riseTime"] as const) source[sum] += earlier[sum];
    }
    return true;
  }

  /** Follows its cells through a step. Returns whether that ends it, which `creep`, a speed elsewhere, may put off. */
  advance(passage: Passage, creep: number): boolean {
    const { state, detector } = this;
    const { levels } = detector;
    const speed = this.followCells(passage, levels);
    const slow = speed < Math.min(levels.threshold, OF_PEAK * state.detector.eventPeak);
    const { history, hypocenter, onset } = state;
    history.time.push(passage.to);
    history.speed.push(speed);
    history.slip.push(passage.slip(hypocenter) - onset.slip[hypocenter]);
    history.stress.push(passage.read(hypocenter, step).stressAfter);
    const ended = detector.observe(passage.to, Math.max(speed, creep)) === "end";
    if (slow || ended) state.running = false;
    return ended;
  }

  /** Adds the step to each cell's sums, and their rate of potency to the history. Returns the speed of the fastest that is not at rest. */
  private followCells(passage: Passage, levels: EventLevels): number {
    const { cells, history } = this.state;
    const { threshold, endSpeed } = levels;
    let speed = 0;
    let potencyRate = 0;
    for (let k = 0; k < cells.length; k++) {
      const broken = cells[k];
      const own = Math.abs(passage.read(broken.cell, step).rateAfter);
      potencyRate += own * broken.area;
      if (broken.resting && own < endSpeed) continue;
      addStep(broken.source, step, levels);
      if (broken.resting && own < threshold) continue;
      if (own > speed) speed = own;
      broken.resting = own < endSpeed;
    }
    history.potencyRate.push(potencyRate);
    if (passage.hasThickness) this.lookAtThickness(passage);
    return speed;
  }

  private lookAtThickness(passage: Passage): void {
    for (const broken of this.state.cells) {
      if (!(broken.source.slip > broken.nextLook)) continue;
      broken.thickest = Math.max(broken.thickest, passage.thickness(broken.cell));
      broken.nextLook = LOOK_AGAIN * broken.source.slip;
    }
  }

  /** Both have a row for every step since they began, so their last rows belong together. */
  private addHistory(later: History): void {
    const { history, detector } = this.state;
    const { threshold } = this.detector.levels;
    const offset = history.time.length - later.time.length;
    const timeAbove = (): number => {
      let sum = 0;
      for (let k = Math.max(1, offset); k < history.time.length; k++)
        sum +=
          shareAbove(threshold, history.speed[k - 1], history.speed[k]) *
          (history.time[k] - history.time[k - 1]);
      return sum;
    };
    const alone = timeAbove();
    for (let k = Math.max(0, offset); k < history.time.length; k++) {
      history.potencyRate[k] += later.potencyRate[k - offset];
      history.speed[k] = Math.max(history.speed[k], later.speed[k - offset]);
    }
    if (detector.timeAbove !== undefined) detector.timeAbove += timeAbove() - alone;
  }
}
