import { logRange } from "@gouge/core/internal";
import { type Figure, figure } from "../statistics/figure.js";
import { Line } from "../statistics/line.js";
import { estimateNoise } from "../statistics/noise.js";
import type { Samples } from "../statistics/trend.js";

const BINS = 80;
/** Each pass tries so many knees and as many decays, over what the pass before left likely. */
const [GRID, PASSES] = [32, 3];
/** A curve is likely unless its χ² is this far above the best one's. */
const LIKELY = 16;

/** Straight up to `share` at the travel `knee`, and then exponential over the travel `decay`. */
interface Curve {
  knee: number;
  decay: number;
  share: number;
  misfit: number;
  /** How many rows' worth set the share. */
  weight: number;
}

/**
 * Where a response that goes from 0 to 1 leaves its elastic line. The response is taken as straight up to a knee, and
 * then as exponential and no steeper. Every such curve counts by its likelihood.
 */
export function kneeOf({ x, y }: Samples): Figure | undefined {
  if (x.length < 12 || !y.every(Number.isFinite)) return undefined;
  const edges = [...new Set(logRange(10, 10 + x.length, BINS).map((edge) => Math.round(edge - 10)))];
  const bins = edges.slice(1).map((end, k) => Line.through(x, y, edges[k], end));
  let knees = logRange((x[1] - x[0]) / 4, x[x.length - 1], GRID);
  let decays = knees;
  for (let pass = 1; ; pass++) {
    const curves = knees.flatMap((knee) => decays.map((decay) => bestCurve(bins, knee, decay)));
    const best = curves.reduce((a, b) => (b.misfit < a.misfit ? b : a));
    const { rms, inflation } = estimateNoise(y.map((value, i) => value - shape(best, x[i])));
    const variance = rms ** 2 * inflation;
    const excess = ({ misfit }: Curve): number => (misfit - best.misfit) / variance;
    if (pass === PASSES) return meanShare(curves, excess, variance, x[1]);
    const likely = curves.filter((curve) => !(excess(curve) > LIKELY));
    const narrowed = (grid: number[], name: "knee" | "decay"): number[] => {
      const places = likely.map((curve) => grid.indexOf(curve[name]));
      const [first, last] = [
        Math.max(0, Math.min(...places) - 2),
        Math.min(GRID - 1, Math.max(...places) + 2),
      ];
      return logRange(grid[first], grid[last], GRID);
    };
    [knees, decays] = [narrowed(knees, "knee"), narrowed(decays, "decay")];
  }
}

function shape({ knee, decay, share }: Pick<Curve, "knee" | "decay" | "share">, at: number): number {
  return at < knee ? (share * at) / knee : 1 - (1 - share) * Math.exp((knee - at) / decay);
}

/** The curve is share·rise + rest, so its best share is a linear fit. */
function bestCurve(bins: Line[], knee: number, decay: number): Curve {
  let [rr, ry, yy] = [0, 0, 0];
  for (const { meanX, meanY, count } of bins) {
    const rise = meanX < knee ? meanX / knee : Math.exp((knee - meanX) / decay);
    const left = meanY - (meanX < knee ? 0 : 1 - rise);
    rr += count * rise ** 2;
    ry += count * rise * left;
    yy += count * left ** 2;
  }
  const share = Math.max(ry / rr || 0, knee / (knee + decay));
  return { knee, decay, share, weight: rr, misfit: yy - 2 * share * ry + share ** 2 * rr };
}

function meanShare(
  curves: Curve[],
  excess: (curve: Curve) => number,
  variance: number,
  soonest: number,
): Figure | undefined {
  let [total, mean, square] = [0, 0, 0];
  for (const curve of curves) {
    const likelihood = Math.exp(-excess(curve) / 2);
    // What comes between two rows comes at once, for all that the record shows.
    const share = shape(curve, Math.max(curve.knee, soonest));
    total += likelihood;
    mean += likelihood * share;
    // A knee before the first row is known only as well as that row.
    square += likelihood * (share ** 2 + variance / Math.max(curve.weight, 1));
  }
  return figure(mean / total, Math.sqrt(square / total - (mean / total) ** 2));
}
