/** A least-squares straight line through a run of rows. Two neighbours merge without a second look at their data. */
export class Line {
  constructor(
    /** Rows from `first` up to, but not including, `end`. */
    readonly first: number,
    readonly end: number,
    readonly meanX: number,
    readonly meanY: number,
    /** Sums of products about the means. */
    readonly xx: number,
    readonly xy: number,
    readonly yy: number,
  ) {}

  static through(x: ArrayLike<number>, y: ArrayLike<number>, first = 0, end: number = x.length): Line {
    let [meanX, meanY, xx, xy, yy] = [0, 0, 0, 0, 0];
    for (let i = first; i < end; i++) {
      const dx = x[i] - meanX;
      const dy = y[i] - meanY;
      meanX += dx / (i - first + 1);
      meanY += dy / (i - first + 1);
      xx += dx * (x[i] - meanX);
      xy += dx * (y[i] - meanY);
      yy += dy * (y[i] - meanY);
    }
    return new Line(first, end, meanX, meanY, xx, xy, yy);
  }

  get count(): number {
    return this.end - this.first;
  }

  get slope(): number {
    return this.xx > 0 ? this.xy / this.xx : 0;
  }

  /** The sum of squared residuals. */
  get misfit(): number {
    return Math.max(0, this.yy - this.slope * this.xy);
  }

  get scatter(): number {
    return Math.sqrt(this.misfit / Math.max(1, this.count - 2));
  }

  at(x: number): number {
    return this.meanY + this.slope * (x - this.meanX);
  }

  joined(next: Line): Line {
    const share = next.count / (this.count + next.count);
    const weight = this.count * share;
    const [dx, dy] = [next.meanX - this.meanX, next.meanY - this.meanY];
    const [xx, xy, yy] = [
      this.xx + next.xx + weight * dx * dx,
      this.xy + next.xy + weight * dx * dy,
      this.yy + next.yy + weight * dy * dy,
    ];
    return new Line(this.first, next.end, this.meanX + share * dx, this.meanY + share * dy, xx, xy, yy);
  }
}

/** Of at most about a thousand of the values, evenly spread. */
export function median(values: ArrayLike<number>): number {
  const every = Math.ceil(values.length / 1001);
  const sorted = Float64Array.from(
    { length: Math.ceil(values.length / every) },
    (_, i) => values[i * every],
  ).sort();
  return sorted[sorted.length >> 1];
}
