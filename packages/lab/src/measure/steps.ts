import type { Transition } from "../protocol/protocol.js";
import type { RecordStage } from "../protocol/stages.js";
import { difference, scaled, widened } from "../statistics/figure.js";
import { noiseOfMeans, peakOf } from "../statistics/peak.js";
import { Trend } from "../statistics/trend.js";
import type { MeasuredSliding, MeasuredStep, SteadyLine } from "./results.js";
import { lastOf, placeOf, type Span, type Subject, samples, soundThickness, spansOf } from "./windows.js";

/** Parallel lines through the steady sliding on both sides of a change, so that hardening or thinning does not count. */
export function steadyTrend(
  subject: Subject,
  column: Float64Array | undefined,
  { before, after }: { before: Span; after: Span },
): Trend | undefined {
  return column && Trend.through(samples(subject, column, before), samples(subject, column, after));
}

export function measureStep(subject: Subject, step: Transition): MeasuredStep {
  const { before, after, time } = step;
  const place = placeOf(subject, time, before.normalStress);
  const spans = spansOf(subject, step);
  const perFactor = 1 / Math.log(after.velocity / before.velocity);
  const friction = steadyTrend(subject, subject.friction, spans);
  const thickness = steadyTrend(
    subject,
    soundThickness(subject, place, spans.before.from, spans.after.to),
    spans,
  );
  const lines = (trend: Trend | undefined): SteadyLine[] | undefined =>
    trend &&
    [spans.before, spans.after].map(({ from, to, travel }, k) => ({
      time: [from, to],
      value: [trend.at(travel(from), k), trend.at(travel(to), k)],
    }));
  const measured = {
    ...place,
    velocityBefore: before.velocity,
    velocityAfter: after.velocity,
    aMinusB: scaled(friction?.shift, perFactor),
    dilation: scaled(thickness?.shift, perFactor),
    steady: { friction: lines(friction), thickness: lines(thickness) },
  };
  if (!friction) {
    place.notes.push("too few rows of steady sliding");
    return measured;
  }

  const { x, y } = samples(subject, subject.friction, spans.transient);
  const quiet = [spans.before, spans.after].map((span) => samples(subject, subject.friction, span));
  const level = friction.level(0);
  const peak = peakOf(
    y.map((value, i) => value - friction.slope * x[i]),
    noiseOfMeans(...quiet),
    Math.sign(perFactor),
  );
  const overshoot = difference(peak, friction.level(0, 1), perFactor);
  if (overshoot && overshoot.value <= overshoot.error)
    place.notes.push("no clear peak, so the direct effect is only the rise to steady friction");
  if (after.start > before.end) place.notes.push("the ram took time to change speed, which lowers the peak");
  return {
    ...measured,
    friction: level,
    directEffect: peak && difference(widened(peak, friction.drift(x[peak.row])), level, perFactor),
  };
}

export function measureSliding(subject: Subject, stage: RecordStage): MeasuredSliding {
  const { velocity, start, end, normalStress } = stage;
  const middle = (start + 3 * end) / 4;
  const place = placeOf(subject, middle, normalStress);
  const span = lastOf(subject, stage, middle, 0.5, Number.POSITIVE_INFINITY);
  const [friction, thickness] = [subject.friction, soundThickness(subject, place, span.from, span.to)].map(
    (column) => column && Trend.through(samples(subject, column, span)),
  );
  return {
    ...place,
    velocity,
    travel: velocity * (end - start),
    friction: friction?.level(0),
    hardening: friction?.gradient,
    thinning: scaled(thickness?.gradient, -1),
  };
}
