/** The fault at one time, on the rows of a picture. */
export interface SlipFrame {
  time: number;
  maxSlipRate: number;
  slip: Float32Array;
  /** The largest |slip rate| in each row. Empty if the fields hold none. */
  speed: Float32Array;
  /** Other fields, by name. NaN where a cell's law lacks one. */
  sampled: Partial<Record<string, Float32Array>>;
}

/** It bounds memory: with a quarter to spare, and five fields of 300 rows, to 60 MB. */
const MOST_FRAMES = 8000;
/** More earthquakes than these could not be told apart in a picture. */
const BURSTS_KEPT = 8;

/** The frames that are held of a run, in order of time. */
export class FrameWindow {
  frames: SlipFrame[] = [];
  private given = 0;

  get holdsAll(): boolean {
    return this.frames.length === this.given;
  }

  /** `most` is the budget of frames, where they are so large that it is less than usual. */
  protected hold(frame: SlipFrame, most = MOST_FRAMES): void {
    this.given++;
    this.frames.push(frame);
    this.frames = withinBudget(this.frames, Math.min(MOST_FRAMES, Math.floor(most)));
  }

  /** How many frames are before a time, or also at it. */
  private countUpTo(time: number, inclusive: boolean): number {
    let [low, high] = [0, this.frames.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const at = this.frames[middle].time;
      if (at < time || (inclusive && at === time)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  framesBetween(from: number, to: number): SlipFrame[] {
    return this.frames.slice(this.countUpTo(from, false), this.countUpTo(to, true));
  }

  /** The last frame up to a time, or else the first that is held. */
  frameBefore(time: number): SlipFrame {
    return this.frames[Math.max(0, this.countUpTo(time, true) - 1)];
  }

  /** The first frame from a time on, or else the last. */
  frameAfter(time: number): SlipFrame {
    return this.frames[Math.min(this.frames.length - 1, this.countUpTo(time, false))];
  }
}

/** Brings frames back within their budget: it drops those before the latest few earthquakes, or else thins them. */
export function withinBudget(frames: SlipFrame[], most = MOST_FRAMES): SlipFrame[] {
  if (frames.length <= 1.25 * most) return frames;
  const excess = frames.length - most;
  const dropped = Math.min(excess, burstEnds(frames).at(-BURSTS_KEPT - 1) ?? 0);
  return thinned(frames.slice(dropped), excess - dropped);
}

/** Where the fault has slowed again after each spell of fast slip. */
function burstEnds(frames: SlipFrame[]): number[] {
  const fastest = frames.reduce((most, { maxSlipRate }) => Math.max(most, maxSlipRate), 0);
  const ends: number[] = [];
  let inBurst = false;
  for (const [k, { maxSlipRate }] of frames.entries()) {
    if (maxSlipRate > fastest / 100) inBurst = true;
    else if (inBurst && maxSlipRate < fastest / 1e5) {
      inBurst = false;
      ends.push(k);
    }
  }
  return ends;
}

/** Drops the frames across which the fault slips least, and never two neighbours. That slip bounds the error of a line. */
function thinned(frames: SlipFrame[], count: number): SlipFrame[] {
  if (count === 0) return frames;
  const candidates = frames.slice(1, -1).map((_, k) => {
    const [before, after] = [frames[k].slip, frames[k + 2].slip];
    let change = 0;
    for (let i = 0; i < after.length; i++) change = Math.max(change, Math.abs(after[i] - before[i]));
    return { index: k + 1, change };
  });
  const dropped = new Set<number>();
  for (const { index } of candidates.sort((a, b) => a.change - b.change)) {
    if (dropped.size === count) break;
    if (!dropped.has(index - 1) && !dropped.has(index + 1)) dropped.add(index);
  }
  return frames.filter((_, k) => !dropped.has(k));
}
