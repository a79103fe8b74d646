import type { Fields } from "@gouge/fault-1d";
import { overTime, SURROUNDINGS } from "../catalogue/run-info.js";
import type { Axis, Chart } from "../charts/chart.js";
import { FrameWindow, type SlipFrame } from "./frame-window.js";
import { larger, StepMap } from "./step-map.js";
import { TimeMap } from "./time-map.js";

/** About the pixels of a wide figure, as are the rows. */
const MOST_COLUMNS = 1400;
const MOST_ROWS = 300;
export const TIME_COLUMNS = MOST_COLUMNS / 2;
const SCALE = { label: "Slip rate (m/s)", from: 1e-12, to: 10 };

/** What a law holds of its own. Only its first state is drawn. */
export const LAYER = ["thickness", "state"] as const;
export type Layer = (typeof LAYER)[number];
const SAMPLED = ["shearStress", ...LAYER] as const;
export type Sampled = (typeof SAMPLED)[number];
/** The most that a store holds of a state. */
const LARGEST = 3e38;

/** All the fields that a report reads. */
export const DRAWN_FIELDS = ["slip", "slipRate", ...Object.keys(SURROUNDINGS), ...SAMPLED];

/** Every `stride`th cell. One with no thickness holds 0 in memory and NaN in a store. */
function sample(name: string, cells: Float64Array, stride: number): Float32Array {
  const rows = new Float32Array(Math.ceil(cells.length / stride));
  const none = name === "thickness" ? 0 : undefined;
  for (let row = 0; row < rows.length; row++) {
    const value = cells[row * stride];
    rows[row] = value === none ? Number.NaN : Math.min(value, LARGEST);
  }
  return rows;
}

/** What the pictures need of a fault's fields, in bounded memory. It reads single precision, as a store may hold no more. */
export class FieldDigest extends FrameWindow {
  position: number[] = [];
  /** Of a section of a plane: its other coordinate, m. */
  across?: number;
  /** The fields that spread, and the slip and its rate beside them. */
  readonly histories: Record<string, TimeMap> = {};
  /** That of the normal stress holds its change since the first frame. */
  readonly maps: Record<string, StepMap> = {};
  /** That of the thickness holds its change since the first frame. */
  readonly layers: Partial<Record<Layer, StepMap>> = {};
  private firstThickness?: Float32Array;
  private readonly speeds = new StepMap(MOST_COLUMNS);
  private firstNormalStress?: Float32Array;
  private lastStep = 0;

  add({ position, time, step, values, at }: Fields & { at?: number }): void {
    this.across = at;
    const spreading = overTime().filter((name) => values[name]);
    if (spreading.length > 0) spreading.push(...["slip", "slipRate"].filter((name) => values[name]));
    const width = position.length;
    const pool = Math.ceil(width / MOST_ROWS);
    this.position = Array.from(position).filter((_, i) => i % pool === 0);
    const rows = this.position.length;
    for (let frame = 0; frame < time.length; frame++) {
      const cellsOf = (name: string): Float64Array =>
        values[name].data.subarray(frame * width, (frame + 1) * width);
      const pooled = (name: string, base?: Float32Array): Float32Array => {
        const [cells, out] = [cellsOf(name), new Float32Array(rows)];
        for (let row = 0, i = 0; row < rows; row++)
          for (const end = Math.min(width, i + pool); i < end; i++)
            out[row] = larger(out[row], Math.fround(Math.fround(cells[i]) - (base ? base[i] : 0)));
        return out;
      };
      this.lastStep = step[frame];
      if (values.normalStress) this.firstNormalStress ??= Float32Array.from(cellsOf("normalStress"));
      for (const name in SURROUNDINGS) {
        if (!values[name]) continue;
        this.maps[name] ??= new StepMap(MOST_COLUMNS / 2);
        const base = name === "normalStress" ? this.firstNormalStress : undefined;
        this.maps[name].add(time[frame], step[frame], pooled(name, base));
      }
      for (const name of spreading) {
        this.histories[name] ??= new TimeMap(2 * TIME_COLUMNS);
        this.histories[name].add(time[frame], sample(name, cellsOf(name), pool));
      }
      const speed = values.slipRate ? pooled("slipRate") : new Float32Array();
      let maxSlipRate = 0;
      for (let row = 0; row < speed.length; row++) {
        speed[row] = Math.abs(speed[row]);
        maxSlipRate = Math.max(maxSlipRate, speed[row]);
      }
      this.speeds.add(time[frame], step[frame], speed);
      const sampled: SlipFrame["sampled"] = {};
      for (const name of SAMPLED) if (values[name]) sampled[name] = sample(name, cellsOf(name), pool);
      this.addLayers(time[frame], step[frame], sampled);
      if (!values.slip) continue;
      const [cells, slip] = [cellsOf("slip"), new Float32Array(rows)];
      for (let row = 0; row < rows; row++) slip[row] = cells[row * pool];
      this.hold({ time: time[frame], maxSlipRate, slip, speed, sampled });
    }
  }

  private addLayers(time: number, step: number, sampled: SlipFrame["sampled"]): void {
    this.firstThickness ??= sampled.thickness;
    for (const name of LAYER) {
      const [rows, base] = [sampled[name], name === "thickness" && this.firstThickness];
      if (!rows) continue;
      this.layers[name] ??= new StepMap(MOST_COLUMNS / 2);
      this.layers[name].sample(time, step, () => (base ? rows.map((value, i) => value - base[i]) : rows));
    }
  }

  /** Slip at a time from the first frame that is still held, linear between frames. */
  slipAt(time: number): Float64Array | undefined {
    if (!(time >= this.frames[0]?.time)) return undefined;
    const [from, to] = [this.frameBefore(time), this.frameAfter(time)];
    const share = to === from ? 0 : (time - from.time) / (to.time - from.time);
    return Float64Array.from(from.slip, (slip, i) => slip + share * (to.slip[i] - slip));
  }

  /** The fastest slip rate in each patch of steps and positions. */
  slipRateMap(along: Axis): Chart[] {
    return this.speeds.chart("slip-rate-map", "Slip rate", along, SCALE);
  }

  /** The steps that enclose two times. */
  stepsAround(from: number, to: number): [number, number] {
    const { marks } = this.speeds;
    const before = marks.findLast((mark) => mark && mark.time < from)?.step ?? 0;
    return [before, marks.find((mark) => mark && mark.time > to)?.step ?? this.lastStep];
  }
}
