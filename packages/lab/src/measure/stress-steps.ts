import type { Transition } from "../protocol/protocol.js";
import { difference, type Figure, figure } from "../statistics/figure.js";
import { Trend } from "../statistics/trend.js";
import { kneeOf } from "./knee.js";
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
  }
  return {
    ...measured,
    instantShare,
    frictionChange: steadyTrend(subject, subject.friction, spans)?.shift,
    thicknessChange: steadyTrend(subject, thickness, spans)?.shift,
  };
}
