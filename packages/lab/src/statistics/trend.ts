import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { type Figure, figure } from "./figure.js";
import { Line } from "./line.js";

/** Rows of one quantity, along an increasing x. */
export interface Samples {
  x: Float64Array;
  y: Float64Array;
}

interface Block {
  window: number;
  x: number;
  y: number;
  width: number;
}

/** Means over blocks hide any noise or hum that is faster than they are, and enough are left to show a wander. */
const BLOCKS = 16;
export const FEWEST_TREND_ROWS = 6;
/** The variance that a wander gains in one block, over that of a block's noise, with how likely each is beforehand. */
const WANDERS = [[0, 2], ...[0.01, 0.03, 0.1, 0.3, 1, 3, 30].map((ratio) => [ratio, 1])];

/**
 * Parallel straight lines through one or more windows. What is left is taken as noise plus a random walk, in the
 * proportions that it makes likely, since a wander is what spoils a line that is carried beyond its window.
 */
export class Trend {
  readonly slope: number;
  private readonly blocks: Block[];
  private readonly lines: Line[];
  private readonly spread: number;
  /** The variance of a block's mean in each window, and that which the walk gains in a unit of x. */
  private readonly noise: number[];
  private readonly walk: number;

  /** Undefined where a window has too few rows, or lacks a number. */
  static through(...windows: Samples[]): Trend | undefined {
    const usable = ({ y }: Samples): boolean => y.length >= FEWEST_TREND_ROWS && y.every(Number.isFinite);
    return windows.every(usable) ? new Trend(windows) : undefined;
  }

  private constructor(windows: Samples[]) {
    const groups = windows.map(blocksOf);
    this.blocks = groups.flat();
    this.lines = groups.map((group) =>
      Line.through(
        group.map(({ x }) => x),
        group.map(({ y }) => y),
      ),
    );
    this.spread = this.lines.reduce((sum, { xx }) => sum + xx, 0);
    this.slope = this.lines.reduce((sum, { xy }) => sum + xy, 0) / this.spread;
    [this.noise, this.walk] = this.variances();
  }

  /** The value of a window's line. */
  at(x: number, window = 0): number {
    return this.lines[window].meanY + this.slope * (x - this.lines[window].meanX);
  }

  /** The same, with its error as an estimate of the quantity there. */
  level(x: number, window = 0): Figure | undefined {
    return this.combination(
      this.lines.map((_, k) => Number(k === window)),
      x - this.lines[window].meanX,
      x,
    );
  }

  /** How far the quantity is likely to wander over a further distance. */
  drift(distance: number): number {
    return Math.sqrt(this.walk * Math.abs(distance));
  }

  /** How far the second window's line lies above the first's. */
  get shift(): Figure | undefined {
    return this.combination([-1, 1], this.lines[0].meanX - this.lines[1].meanX);
  }

  /** The slope, with its error. */
  get gradient(): Figure | undefined {
    return this.combination(
      this.lines.map(() => 0),
      1,
    );
  }

  /** So much of each window's mean, and `lever` times the slope. */
  private combination(shares: number[], lever: number, at = 0): Figure | undefined {
    const { lines, blocks } = this;
    const weights = blocks.map(
      ({ window, x }) =>
        shares[window] / lines[window].count + (lever * (x - lines[window].meanX)) / this.spread,
    );
    const target = shares.reduce((sum, share) => sum + share, 0);
    let variance = 0;
    for (const [i, block] of blocks.entries()) {
      variance += weights[i] ** 2 * this.noise[block.window];
      variance += this.walk * weights[i] * target * Math.abs(block.x - at);
      for (const [j, other] of blocks.entries())
        variance -= (this.walk * weights[i] * weights[j] * distance(block, other)) / 2;
    }
    const value = shares.reduce((sum, share, k) => sum + share * lines[k].meanY, lever * this.slope);
    return figure(value, Math.sqrt(Math.max(0, variance)));
  }

  /** Means over `WANDERS`, each weighed by its restricted likelihood. */
  private variances(): [noise: number[], walk: number] {
    const { blocks, lines } = this;
    const residuals = blocks.map(({ window, x, y }) => y - this.at(x, window));
    const unit = Math.hypot(...residuals);
    if (!(unit > 0)) return [lines.map(() => 0), 0];
    // No window is taken as far quieter than the rest, on the word of so few blocks.
    const own = lines.map(({ scatter }) => (scatter / unit) ** 2 + 0.1 / blocks.length);
    const span = blocks[blocks.length - 1].x - blocks[0].x;
    const spacing = Math.sqrt((12 * this.spread) / lines.reduce((sum, { count }) => sum + count ** 3, 0));
    const gain = own.reduce((sum, value) => sum + value) / lines.length / spacing;
    const columns = new Matrix(
      blocks.map(({ window, x }, i) => [
        ...lines.map((_, k) => Number(k === window)),
        (x - lines[window].meanX) / span,
        residuals[i] / unit,
      ]),
    );
    const freedom = blocks.length - lines.length - 1;
    const trials = WANDERS.map(([ratio, prior]) => {
      const covariance = new CholeskyDecomposition(
        blocks.map((a) =>
          blocks.map((b) => (a === b ? own[a.window] : 0) + (ratio * gain * (span - distance(a, b))) / 2),
        ),
      );
      const products = columns.transpose().mmul(covariance.solve(columns));
      // The last pivot of these products is the root of the misfit that the lines leave.
      const pivots = new CholeskyDecomposition(
        products.add(products.transpose()).div(2),
      ).lowerTriangularMatrix.diag();
      const misfit = (pivots.pop() as number) ** 2;
      const volume = [...covariance.lowerTriangularMatrix.diag(), ...pivots].reduce(
        (sum, pivot) => sum + Math.log(pivot),
        0,
      );
      const logWeight = Math.log(prior) - volume - (freedom / 2) * Math.log(misfit);
      return { ratio, logWeight, scale: (misfit * unit ** 2) / (freedom - 2) };
    });
    const best = Math.max(...trials.map(({ logWeight }) => logWeight));
    let [total, noise, walk] = [0, 0, 0];
    for (const { ratio, logWeight, scale } of trials) {
      const weight = Math.exp(logWeight - best);
      total += weight;
      noise += weight * scale;
      walk += weight * scale * ratio * gain;
    }
    return [own.map((value) => (value * noise) / total), walk / total];
  }
}

/** The mean distance between a point of one block and a point of another. */
const distance = (a: Block, b: Block): number => (a === b ? a.width / 3 : Math.abs(a.x - b.x));

function blocksOf({ x, y }: Samples, window: number): Block[] {
  const count = Math.min(BLOCKS, x.length);
  return Array.from({ length: count }, (_, k) => {
    const [first, end] = [k, k + 1].map((edge) => Math.round((edge * x.length) / count));
    const { meanX, meanY } = Line.through(x, y, first, end);
    return { window, x: meanX, y: meanY, width: x[end - 1] - x[first] };
  });
}
