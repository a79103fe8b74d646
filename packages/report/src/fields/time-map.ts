/** One field on the rows of a picture. */
export interface Frame {
  time: number;
  rows: Float32Array;
}

/** A field against time, in bounded memory. Each span of time keeps its first and last frame, so a jump inside it survives. */
export class TimeMap {
  frames: Frame[] = [];
  /** s. It doubles as the run goes on. */
  private span = 2 ** -20;

  constructor(private readonly mostSpans: number) {}

  add(time: number, rows: Float32Array): void {
    const before = this.span;
    while (time >= this.mostSpans * this.span) this.span *= 2;
    const { frames, span } = this;
    const inside = (k: number): boolean =>
      Math.floor(frames[k - 1]?.time / span) === Math.floor(frames[k + 1]?.time / span);
    frames.push({ time, rows });
    if (span !== before) this.frames = frames.filter((_, k) => !inside(k));
    else if (inside(frames.length - 2)) frames.splice(-2, 1);
  }

  /** Linear between frames, and constant beyond. */
  at(time: number): Float32Array {
    const { frames } = this;
    const k = frames.findIndex((frame) => frame.time > time);
    if (k <= 0) return (frames.at(k) as Frame).rows;
    const [from, to] = [frames[k - 1], frames[k]];
    const share = (time - from.time) / (to.time - from.time);
    return from.rows.map((value, row) => value + share * (to.rows[row] - value));
  }
}
