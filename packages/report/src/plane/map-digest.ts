import type { PlaneMaps } from "@gouge/fault-2d";
import { SURROUNDINGS } from "../catalogue/run-info.js";
import { FrameWindow, type SlipFrame } from "../fields/frame-window.js";
import { everySoMany, type Lattice, type PlaneInfo, ticksOf } from "./lattice.js";

/** Over twice what a map holds by default. More are thinned, both ways alike. */
const MOST_CELLS = 12_000;
/** With a quarter to spare, they take 60 MB. */
const MOST_VALUES = 12e6;
export const MAPPED = ["shearStress", ...Object.keys(SURROUNDINGS)];

/** What the pictures need of a plane's maps, in bounded memory and in single precision. */
export class MapDigest extends FrameWindow {
  /** It stays when the earliest frames are dropped. */
  first?: SlipFrame;
  private positions: number[][] = [[], []];

  add({ x, z, time, values }: PlaneMaps): void {
    const [columns, rows] = everySoMany(x.length, z.length, MOST_CELLS);
    this.positions = [columns.map((k) => x[k]), rows.map((k) => z[k])];
    const [size, kept] = [x.length * z.length, columns.length * rows.length];
    const names = MAPPED.filter((name) => values[name]);
    for (let frame = 0; frame < time.length; frame++) {
      const cellsOf = (name: string): Float32Array => {
        const cells = values[name]?.data.subarray(frame * size, (frame + 1) * size);
        if (!cells || kept === size) return new Float32Array(cells ?? []);
        const out = new Float32Array(kept);
        let k = 0;
        for (const row of rows) for (const column of columns) out[k++] = cells[row * x.length + column];
        return out;
      };
      const speed = cellsOf("slipRate");
      let maxSlipRate = 0;
      for (let i = 0; i < speed.length; i++) {
        speed[i] = Math.abs(speed[i]);
        if (speed[i] > maxSlipRate) maxSlipRate = speed[i];
      }
      const sampled = Object.fromEntries(names.map((name) => [name, cellsOf(name)]));
      const held = { time: time[frame], maxSlipRate, slip: cellsOf("slip"), speed, sampled };
      this.first ??= held;
      this.hold(held, MOST_VALUES / (kept * (2 + names.length)));
    }
  }

  lattice({ length, width }: PlaneInfo): Lattice {
    return { x: ticksOf(this.positions[0], length), z: ticksOf(this.positions[1], width) };
  }
}
