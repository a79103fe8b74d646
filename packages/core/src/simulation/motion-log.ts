/** The extremes of the slip rate, over the loading rate, in a stretch of time. */
export interface Extremes {
  fastest: number;
  slowest: number;
}

interface Block extends Extremes {
  /** Its end, in s since the loading began. */
  until: number;
}

/** A swing of the slip rate. It starts when the point that has fallen farthest behind begins to catch up. */
export interface Surge {
  /** s */
  time: number;
  /** m/s */
  peakSlipRate: number;
}

export interface MotionState {
  /** When the present loading began, and when the log did, s. */
  from: number;
  since: number;
  /** The present loading rate and the least so far, m/s. 0 before any loading. */
  rate: number;
  leastRate: number;
  latest: Extremes & { time: number; lagging: number };
  overall: Extremes;
  blocks: Block[];
  surges: Surge[];
  /** The farthest that the lagging point has strayed from the loading rate in this half of a swing, with its sign. */
  swing: number;
}

/** Blocks grow in proportion to time, so these cover the later half wherever the run ends. */
const BLOCKS_PER_DOUBLING = 16;
const MOST_SURGES = 128;
/** A swing turns once it has gone this share of its size the other way, which the noise of time steps does not. */
const TURN = 0.05;
const LEAST_SWING = 1e-4;

function widen(extremes: Extremes, fastest: number, slowest: number): void {
  if (fastest > extremes.fastest) extremes.fastest = fastest;
  if (slowest < extremes.slowest) extremes.slowest = slowest;
}

function blank(from: number, since: number, rate: number, leastRate: number): MotionState {
  const [latest, overall] = [
    { time: since, fastest: 1, slowest: 1, lagging: 1 },
    { fastest: 1, slowest: 1 },
  ];
  return { from, since, rate, leastRate, latest, overall, blocks: [], surges: [], swing: 0 };
}

/** What a verdict needs of every accepted step since the loading last changed, in bounded memory. */
export class MotionLog {
  state: MotionState = blank(0, 0, 0, 0);

  get surges(): Surge[] {
    return this.state.surges.map((surge) => ({ ...surge }));
  }

  /** Starts afresh, under the loading that began at `from`. */
  load(rate: number, from: number, since: number = from): void {
    const speed = Math.abs(rate);
    this.state = blank(from, since, speed, Math.min(speed, this.state.leastRate || speed));
  }

  /** Slip rates over the loading rate, or in m/s with no loading. `lagging` is that of the point with the least slip. */
  observe(time: number, fastest: number, slowest: number, lagging: number): void {
    const { latest, overall, from } = this.state;
    if (time > latest.time) widen(this.blockAt(time - from, fastest, slowest), fastest, slowest);
    widen(overall, fastest, slowest);
    this.followSwing(time, fastest, lagging - 1);
    latest.time = time;
    latest.fastest = fastest;
    latest.slowest = slowest;
    latest.lagging = lagging;
  }

  /** Between two shares of the time under this loading, from a half on. */
  between(first: number, last: number): Extremes {
    const { blocks, latest, from } = this.state;
    const span = latest.time - from;
    const inside = blocks.filter(
      ({ until }, k) => until > first * span && (blocks[k - 1]?.until ?? 0) < last * span,
    );
    const extremes = { ...(inside[0] ?? latest) };
    for (const { fastest, slowest } of inside) widen(extremes, fastest, slowest);
    return extremes;
  }

  /** Closes the blocks that a step has passed, at rates interpolated to their ends. */
  private blockAt(elapsed: number, fastest: number, slowest: number): Block {
    const { blocks, latest, from } = this.state;
    const before = latest.time - from;
    if (blocks.length === 0) blocks.push({ until: 2 ** Math.ceil(Math.log2(elapsed)), fastest, slowest });
    let block = blocks[blocks.length - 1];
    while (block.until < elapsed) {
      const share = (block.until - before) / (elapsed - before);
      const next = {
        until: block.until * 2 ** (1 / BLOCKS_PER_DOUBLING),
        fastest: latest.fastest + share * (fastest - latest.fastest),
        slowest: latest.slowest + share * (slowest - latest.slowest),
      };
      widen(block, next.fastest, next.slowest);
      if (blocks.push(next) > BLOCKS_PER_DOUBLING + 2) blocks.shift();
      block = next;
    }
    return block;
  }

  private followSwing(time: number, fastest: number, excess: number): void {
    const { state } = this;
    const { surges, swing, latest } = state;
    const turn = Math.max(LEAST_SWING, TURN * Math.min(1, Math.abs(swing)));
    if (excess * swing >= 0) {
      if (Math.abs(excess) > Math.abs(swing)) state.swing = excess;
    } else if (excess < -turn) {
      state.swing = excess;
    } else if (excess > turn) {
      state.swing = excess;
      const overshoot = (excess - turn) / (excess + 1 - latest.lagging);
      surges.push({ time: time - overshoot * (time - latest.time), peakSlipRate: 0 });
      if (surges.length > MOST_SURGES) surges.shift();
    }
    const surge = surges.at(-1);
    if (surge) surge.peakSlipRate = Math.max(surge.peakSlipRate, fastest * state.rate);
  }
}
