// Slip measured on the sample is the load point's travel less τ/k, so it bends wherever the shear stress does.
import type { Figure } from "../statistics/figure.js";
import { Line, median } from "../statistics/line.js";
import { rowNoise, runningSums } from "../statistics/peak.js";

const BINS = 24;
/** The stress must bend by this many times its noise, whose pull towards zero can then be made up for. */
const LEAST_BEND = 2.5;
/** The windows that bend most at each scale say all that the rest would. */
const MOST_WINDOWS = 300;
/** No machine is stiffer than the inverse of this, m/Pa. */
const LEAST_COMPLIANCE = 2e-13;

/**
 * The compliance of the machine between the load point and the place where the displacement was measured, m/Pa: the c for
 * which displacement + c·τ runs straight. It is 0 for the load point's own, and undefined where the record does not show.
 */
export function machineCompliance(
  time: Float64Array,
  displacement: Float64Array,
  shearStress: Float64Array,
): number | undefined {
  const sums = [time, displacement, shearStress].map((column) =>
    runningSums(column.map((value) => value - column[0])),
  );
  const votes: Figure[] = [];
  for (let rows = 1; rows * BINS <= time.length; rows *= 3) {
    const [t, u, stress] = sums.map((sum) =>
      Float64Array.from(
        { length: Math.floor(time.length / rows) },
        (_, k) => (sum[(k + 1) * rows] - sum[k * rows]) / rows,
      ),
    );
    const windows = Array.from(
      { length: Math.floor((t.length - BINS) / (BINS / 3)) + 1 },
      (_, k) => (k * BINS) / 3,
    )
      .map((first) => ({ first, bend: Line.through(t, stress, first, first + BINS).misfit }))
      .sort((a, b) => b.bend - a.bend)
      .slice(0, MOST_WINDOWS);
    const noise = rowNoise(stress);
    for (const { first } of windows) {
      const cut = (column: Float64Array): Float64Array => column.subarray(first, first + BINS);
      votes.push(...(voteOf(cut(t), cut(u), cut(stress), Math.max(noise, rowNoise(cut(stress)) / 2)) ?? []));
    }
  }
  const best = votes.sort((a, b) => a.error - b.error).slice(0, Math.max(5, votes.length >> 1));
  if (best.length < 3) return undefined;
  // In some windows the second line takes up the bend, and the vote is naught. So half the votes are enough.
  const clear = best.filter(({ value, error }) => value > Math.max(LEAST_COMPLIANCE, 4 * error));
  const middle = median(clear.map(({ value }) => value));
  const agreeing = clear.filter(({ value }) => Math.abs(value - middle) < middle / 5);
  if (agreeing.length >= Math.max(3, best.length / 2)) return middle;
  const naught = best.filter(({ value, error }) => value < Math.max(LEAST_COMPLIANCE, 3 * error));
  return 3 * naught.length >= 2 * best.length ? 0 : undefined;
}

/** The load point may change its velocity once in a window, so each side of the best such place gets its own line. */
function voteOf(
  time: Float64Array,
  displacement: Float64Array,
  stress: Float64Array,
  noise: number,
): [Figure] | undefined {
  let best = { misfit: Number.POSITIVE_INFINITY, value: 0, bend: 0 };
  for (let split = 0; split < BINS; split++) {
    let [uu, us, ss] = [0, 0, 0];
    for (const [first, end] of [
      [0, split],
      [split + 1, BINS],
    ]) {
      const [u, s] = [displacement, stress].map((column) => Line.through(time, column, first, end));
      uu += u.misfit;
      ss += s.misfit;
      for (let i = first; i < end; i++) us += (displacement[i] - u.at(time[i])) * (stress[i] - s.at(time[i]));
    }
    const misfit = uu - (us * us) / ss;
    if (misfit < best.misfit) best = { misfit, value: -us / ss, bend: ss };
  }
  if (!(Math.sqrt(best.bend / BINS) > LEAST_BEND * noise)) return undefined;
  const signal = 1 - ((BINS - 5) * noise ** 2) / best.bend;
  return [
    { value: best.value / signal, error: Math.sqrt(Math.max(0, best.misfit) / (BINS - 7) / best.bend) },
  ];
}
