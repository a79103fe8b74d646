import { logRange } from "@gouge/core/internal";
import type { Transition } from "../protocol/protocol.js";
import { difference, type Figure, figure } from "../statistics/figure.js";
import { Line } from "../statistics/line.js";
import { estimateNoise } from "../statistics/noise.js";
import { type Samples, Trend } from "../statistics/trend.js";
import type { MeasuredStressStep } from "./results.js";
import { steadyTrend } from "./steps.js";
import { placeOf, type Subject, samples, soundThickness, spansOf } from "./windows.js";

/** A step in normal stress squeezes a layer and its frame at once, but not by this, m. */
const THICKNESS_JUMP = 3e-4;

export function measureStressStep(subject: Subject, step: Transition): MeasuredStressStep {
  const { before, after, time } = step;
  const place = placeOf(subject, time, before.normalStress);
  const measured = {
    ...place,
    normalStressAfter: after.normalStress,
    velocity: after.velocity,
    riseTime: after.start - before.end,
  };
  if (after.velocity === 0) {
    place.notes.push("in a hold, so friction does not respond");
    const reach = Math.min(before.end - before.start, after.end - after.start) / 4;
    const thickness = soundThickness(subject, place, time - reach, after.start + reach, THICKNESS_JUMP);
    const level = (from: number, at: number): Figure | undefined =>
      thickness &&
      Trend.through(
        samples(subject, thickness, { from, to: from + reach, travel: (now) => now - at }),
      )?.level(0);
    return {
      ...measured,
      thicknessChange: difference(level(after.start, after.start), level(time - reach, time)),
    };
  }

  const spans = spansOf(subject, step);
  const thickness = soundThickness(subject, place, spans.before.from, spans.after.to, THICKNESS_JUMP);
  const stress = steadyTrend(subject, subject.shearStress, spans);
  const whole = stress?.shift;
  let instantShare: Figure | undefined;
  if (!stress || !whole) place.notes.push("too few rows of steady sliding");
  else if (Math.abs(whole.value) < 4 * whole.error)
    place.notes.push("the change of shear stress is within its noise");
  else {
    const { x, y } = samples(subject, subject.shearStress, spans.transient);
    const knee = kneeOf({ x, y: y.map((value, i) => (value - stress.at(x[i])) / whole.value) });
    instantShare =
      knee && figure(knee.value, Math.hypot(knee.error, (knee.value * whole.error) / whole.value));
    if (after.normalStress < before.normalStress)
      place.notes.push("a fall, in which the sample slips fast and so hides its evolution");
  }
  return {
    ...measured,
    instantShare,
    frictionChange: steadyTrend(subject, subject.friction, spans)?.shift,
    thicknessChange: steadyTrend(subject, thickness, spans)?.shift,
  };
}

const BINS = 80;
const KNEES = 150;
const DECAYS = 40;

/**
 * Where a response that goes from 0 to 1 leaves its elastic line, as Linker and Dieterich (1992) read it. The response
 * is taken as straight up to a knee, and then as exponential and no steeper. Every such curve counts by its likelihood.
 */
function kneeOf({ x, y }: Samples): Figure | undefined {
  if (x.length < 12 || !y.every(Number.isFinite)) return undefined;
  const edges = [...new Set(logRange(10, 10 + x.length, BINS).map((edge) => Math.round(edge - 10)))];
  const bins = edges.slice(1).map((end, k) => Line.through(x, y, edges[k], end));
  const [least, most] = [(x[1] - x[0]) / 4, x[x.length - 1]];
  // The curve is share·rise + rest, so its best share is a linear fit.
  const parts = (at: number, knee: number, decay: number): [rise: number, rest: number] => {
    const rise = at < knee ? at / knee : Math.exp((knee - at) / decay);
    return [rise, at < knee ? 0 : 1 - rise];
  };
  const trials = logRange(least, most, KNEES).flatMap((knee) =>
    logRange(least, most, DECAYS).map((decay) => {
      let [rr, ry, yy] = [0, 0, 0];
      for (const { meanX, meanY, count } of bins) {
        const [rise, rest] = parts(meanX, knee, decay);
        rr += count * rise ** 2;
        ry += count * rise * (meanY - rest);
        yy += count * (meanY - rest) ** 2;
      }
      const share = Math.max(ry / rr || 0, knee / (knee + decay));
      return { knee, decay, share, rr, misfit: yy - 2 * share * ry + share ** 2 * rr };
    }),
  );
  const best = trials.reduce((a, b) => (b.misfit < a.misfit ? b : a));
  const { rms, inflation } = estimateNoise(
    y.map((value, i) => {
      const [rise, rest] = parts(x[i], best.knee, best.decay);
      return value - best.share * rise - rest;
    }),
  );
  const variance = rms ** 2 * inflation;
  let [total, mean, square] = [0, 0, 0];
  for (const { share, misfit, rr } of trials) {
    const weight = Math.exp((best.misfit - misfit) / (2 * variance));
    // A knee before the first row is known only as well as that row.
    const own = variance / Math.max(rr, 1);
    total += weight;
    mean += weight * share;
    square += weight * (share ** 2 + own);
  }
  return figure(mean / total, Math.sqrt(square / total - (mean / total) ** 2));
}
