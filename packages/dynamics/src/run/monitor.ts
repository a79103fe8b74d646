import type { Surge, Verdict } from "@gouge/core";
import { type Judged, judge, MotionLog, type MotionState, type Prospect } from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import type { Snapshot } from "../cells/readers.js";
import type { Engine } from "../engine/engine.js";

export interface MonitorState {
  disturbed: boolean;
  motion: MotionState;
}

/** Times the plate rate. */
const RUPTURING = 1e5;

/** Watches every accepted step of a fault, for its verdict. */
export class Monitor {
  private readonly motion = new MotionLog();

  constructor(
    private readonly grid: Grid,
    private readonly prospect: (time: number, snapshot: Snapshot) => Prospect,
    private readonly disturbed: boolean,
  ) {
    this.motion.load(grid.plateRate, 0);
  }

  /** `speed` is the largest |slip rate|. */
  observe({ clock, y, rate }: Snapshot, speed: number, engine: Engine): void {
    const { plateRate, slipRow, cells } = this.grid;
    const fastest = speed / (Math.abs(plateRate) || 1);
    // Most steps are in events, where the other cells tell nothing more.
    if (fastest > RUPTURING || plateRate === 0) {
      this.motion.observe(clock.time, fastest, 0, fastest);
      return;
    }
    const sense = Math.sign(plateRate);
    const [slip, slipRate] = [y.subarray(slipRow), rate.subarray(slipRow)];
    const slowest = engine.least(slipRate, cells.length, sense);
    const lagging = slip.indexOf(sense * engine.least(slip, cells.length, sense));
    this.motion.observe(
      clock.time,
      fastest,
      Math.max(0, slowest) / Math.abs(plateRate),
      slipRate[lagging] / plateRate,
    );
  }

  verdict(run: Judged, snapshot: Snapshot): Verdict | undefined {
    return judge(this.motion, run, () => this.prospect(run.time, snapshot));
  }

  get surges(): Surge[] {
    return this.motion.state.surges.map((surge) => ({ ...surge }));
  }

  save(): MonitorState {
    return { disturbed: this.disturbed, motion: this.motion.state };
  }

  /** A checkpoint of release 0.1 holds nothing to restore. The motion is then logged from its time on. */
  restore(saved: MonitorState | undefined, time: number): void {
    if (saved) this.motion.state = saved.motion;
    else this.motion.load(this.grid.plateRate, 0, time);
  }
}
