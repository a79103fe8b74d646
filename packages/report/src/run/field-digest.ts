import type { Fields } from "@gouge/fault-1d";
import { type Raster, toBase64 } from "../charts/chart.js";

const MOST_COLUMNS = 1400;
const MOST_ROWS = 300;
/** Slip is kept for the latest frames only: more cycles than these could not be told apart. */
const MOST_FRAMES = 4000;
const [SLOWEST, FASTEST] = [-12, 1];

export interface SlipFrame {
  time: number;
  maxSlipRate: number;
  slip: Float64Array;
}

/** What the pictures need of a fault's fields, in bounded memory. It reads single precision, as a store may hold no more. */
export class FieldDigest {
  position: number[] = [];
  frames: SlipFrame[] = [];
  /** The time and step of the first frame in each column. */
  private marks: ({ time: number; step: number } | undefined)[] = [];
  private columns: (Uint8Array | undefined)[] = [];
  private stepsPerColumn = 1;
  private lastStep = 0;

  add({ position, time, step, values: { slip, slipRate } }: Fields): void {
    const pool = Math.ceil(position.length / MOST_ROWS);
    this.position = Array.from(position).filter((_, i) => i % pool === 0);
    const rows = this.position.length;
    for (let frame = 0; frame < time.length; frame++) {
      const offset = frame * position.length;
      this.lastStep = step[frame];
      while (step[frame] >= MOST_COLUMNS * this.stepsPerColumn) this.halve();
      const at = Math.floor(step[frame] / this.stepsPerColumn);
      this.marks[at] ??= { time: time[frame], step: step[frame] };
      let maxSlipRate = 0;
      for (let row = 0; slipRate && row < rows; row++) {
        let speed = 0;
        for (let i = row * pool; i < Math.min(position.length, (row + 1) * pool); i++)
          speed = Math.max(speed, Math.abs(Math.fround(slipRate.data[offset + i])));
        const level =
          speed === 0
            ? 0
            : 1 +
              Math.round(254 * Math.min(1, Math.max(0, (Math.log10(speed) - SLOWEST) / (FASTEST - SLOWEST))));
        this.columns[at] ??= new Uint8Array(rows);
        this.columns[at][row] = Math.max(this.columns[at][row], level);
        maxSlipRate = Math.max(maxSlipRate, speed);
      }
      if (!slip) continue;
      const profile = new Float64Array(rows);
      for (let row = 0; row < rows; row++) profile[row] = Math.fround(slip.data[offset + row * pool]);
      this.frames.push({ time: time[frame], maxSlipRate, slip: profile });
      if (this.frames.length > 1.25 * MOST_FRAMES) this.frames = this.frames.slice(-MOST_FRAMES);
    }
  }

  /** The fastest slip rate in each patch of steps and positions, and the number of steps that the picture spans. */
  raster(): { raster: Raster; steps: number } | undefined {
    const [columns, rows] = [this.columns.length, this.position.length];
    if (this.lastStep === 0 || columns === 0) return undefined;
    const levels = new Uint8Array(columns * rows);
    let latest = this.columns.find(Boolean) as Uint8Array;
    for (let column = 0; column < columns; column++) {
      latest = this.columns[column] ?? latest;
      for (let row = 0; row < rows; row++) levels[row * columns + column] = latest[row];
    }
    const scale = { label: "Slip rate (m/s)", from: 10 ** SLOWEST, to: 10 ** FASTEST };
    return {
      raster: { columns, rows, levels: toBase64(levels), scale },
      steps: columns * this.stepsPerColumn,
    };
  }

  /** The steps that enclose two times. */
  stepsAround(from: number, to: number): [number, number] {
    const before = this.marks.findLast((mark) => mark && mark.time < from)?.step ?? 0;
    return [before, this.marks.find((mark) => mark && mark.time > to)?.step ?? this.lastStep];
  }

  private halve(): void {
    const pairs = Array.from({ length: Math.ceil(this.marks.length / 2) }, (_, k) => 2 * k);
    this.marks = pairs.map((k) => this.marks[k] ?? this.marks[k + 1]);
    this.columns = pairs.map((k) => {
      const [first, second] = [this.columns[k], this.columns[k + 1]];
      return first && second ? first.map((level, row) => Math.max(level, second[row])) : (first ?? second);
    });
    this.stepsPerColumn *= 2;
  }
}
