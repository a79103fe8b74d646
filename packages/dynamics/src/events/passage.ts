import { type PointStep, thicknessAt } from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import type { Snapshot } from "../cells/readers.js";

/** Of every cell, at one time. */
export interface Profiles {
  slip: number[];
  /** Frictional, and with radiation damping too. Earlier releases kept only the first. */
  stress: number[];
  load?: number[];
  /** 0 where the law has none. */
  thickness?: number[];
  /** The couplings' tallies. */
  [key: string]: number[] | undefined;
}

export function copyCell(from: Profiles, to: Profiles, cell: number): void {
  for (const name in from) {
    const [source, target] = [from[name], to[name]];
    if (source && target) target[cell] = source[cell];
  }
}

/** The fault at the two ends of its latest step. A jump of outside stress is a step of no length. */
export class Passage {
  /** s */
  from = 0;
  to = 0;
  readonly hasThickness: boolean;
  private y: Float64Array = new Float64Array(0);
  private rate = this.y;
  private yBefore = this.y;
  private rateBefore = this.y;
  private readonly state: Float64Array[];

  constructor(private readonly grid: Grid) {
    this.hasThickness = grid.cells.some(({ law }) => law.thickness);
    this.state = Array.from({ length: grid.stateCount + 1 }, (_, size) => new Float64Array(size));
  }

  /** `from` is the time of the last observation. */
  set({ clock, y, rate, next, nextRate }: Snapshot, from: number): this {
    this.from = from;
    this.to = clock.time;
    this.y = y;
    this.rate = rate;
    this.yBefore = next;
    this.rateBefore = nextRate;
    return this;
  }

  speed(cell: number): number {
    return Math.abs(this.rate[this.grid.slipRow + cell]);
  }

  /** The first cell from `from` on that is this fast and not marked in `except`, or −1. */
  firstAbove(level: number, except: Uint8Array, from: number): number {
    const { rate } = this;
    const { slipRow } = this.grid;
    for (let cell = from; cell < except.length; cell++)
      if (except[cell] === 0 && Math.abs(rate[slipRow + cell]) >= level) return cell;
    return -1;
  }

  speedBefore(cell: number): number {
    return Math.abs(this.rateBefore[this.grid.slipRow + cell]);
  }

  slip(cell: number): number {
    return this.y[this.grid.slipRow + cell];
  }

  read(cell: number, step: PointStep): PointStep {
    const { slipRow, damping } = this.grid;
    const at = slipRow + cell;
    step.duration = this.to - this.from;
    step.slip = this.y[at] - this.yBefore[at];
    step.rateBefore = this.rateBefore[at];
    step.rateAfter = this.rate[at];
    step.stressBefore = this.yBefore[cell] - damping * step.rateBefore;
    step.stressAfter = this.y[cell] - damping * step.rateAfter;
    return step;
  }

  /** m */
  thickness(cell: number, y: Float64Array = this.y): number {
    const { law, contact } = this.grid.cells[cell];
    if (!law.thickness) return 0;
    return thicknessAt(law, contact, this.grid.variables.gather(y, cell, this.state[contact.size]));
  }

  /** At the end of the step, or else where `between` puts a value from those at its two ends. */
  profiles(between?: (before: number, after: number) => number): Profiles {
    const { cells, damping, slipRow, tallies } = this.grid;
    const along = (read: (y: Float64Array, rate: Float64Array, cell: number) => number): number[] =>
      cells.map((_, i) => {
        const after = read(this.y, this.rate, i);
        return between ? between(read(this.yBefore, this.rateBefore, i), after) : after;
      });
    return {
      slip: along((y, _, i) => y[slipRow + i]),
      stress: along((y, rate, i) => y[i] - damping * rate[slipRow + i]),
      load: along((y, _, i) => y[i]),
      ...Object.fromEntries(tallies.map(({ key, row }) => [key, along((y, _, i) => y[row + i])])),
      thickness: this.hasThickness ? along((y, _, i) => this.thickness(i, y)) : undefined,
    };
  }
}
