import type { Hold, Protocol } from "../protocol/protocol.js";
import { LEAST_LOG_STEP } from "../protocol/protocol.js";
import type { RecordStage } from "../protocol/stages.js";
import { difference, type Figure, scaled, widened } from "../statistics/figure.js";
import { median } from "../statistics/line.js";
import { noiseOfMeans, peakOf } from "../statistics/peak.js";
import { Trend } from "../statistics/trend.js";
import type { MeasuredHold, MeasuredReloading } from "./results.js";
import { loadingSlope } from "./stiffness.js";
import { lastOf, placeOf, type Subject, samples, sliding, soundThickness, spansOf } from "./windows.js";

/** The last share of a hold. Over it, creep is straight against the logarithm of time. */
const HOLD_END = 0.5;

export function measureHold(subject: Subject, protocol: Hold): MeasuredHold {
  const { before, hold, after, time, end } = protocol;
  const place = placeOf(subject, time, hold.normalStress);
  const spans = spansOf(subject, protocol, end);
  const duration = end - time;
  const slid = (column: Float64Array): Trend | undefined =>
    Trend.through(samples(subject, column, spans.before));
  const ending = {
    ...lastOf(subject, hold, time, HOLD_END, Number.POSITIVE_INFINITY),
    travel: (now: number): number => Math.log((now - time) / duration),
  };
  const held = (column: Float64Array): Trend | undefined => Trend.through(samples(subject, column, ending));

  const steady = slid(subject.friction);
  const friction = steady?.level(0);
  const relaxed = held(subject.friction);
  const reloading = sliding(after, end, end, spans.after.to);
  const quiet = samples(subject, subject.friction, spans.before);
  const peak = friction && peakOf(samples(subject, subject.friction, reloading).y, noiseOfMeans(quiet));
  const stress = samples(subject, subject.shearStress, reloading);
  const thickness = soundThickness(subject, place, spans.before.from, end);

  if (!friction || !relaxed) place.notes.push("too few rows");
  if (Math.abs(Math.log(after.velocity / before.velocity)) >= LEAST_LOG_STEP)
    place.notes.push("reloaded at another velocity, which adds to the healing");
  if (peak && peak.row > 0.9 * stress.y.length)
    place.notes.push("friction is still rising when reloading ends");
  const { normalStress } = hold;
  return {
    ...place,
    duration,
    velocityBefore: before.velocity,
    velocityAfter: after.velocity,
    friction,
    healing: peak && widened(difference(peak, friction), steady?.drift(stress.x[peak.row])),
    relaxation: scaled(lost(steady, relaxed), -1),
    compaction: thickness && lost(slid(thickness), held(thickness)),
    stiffness:
      relaxed &&
      peak &&
      loadingSlope(
        stress,
        relaxed.at(0) * normalStress,
        peak.value * normalStress,
        Math.max(0, (-relaxed.slope * normalStress) / duration / after.velocity),
      ),
  };
}

/** From before a hold to its end. Its first half is taken to drift as its last half does. */
function lost(before: Trend | undefined, ending: Trend | undefined): Figure | undefined {
  return widened(difference(before?.level(0), ending?.level(0)), ending?.drift(Math.log(HOLD_END)));
}

/** The least rise of friction that is taken as a reloading. */
const LEAST_RISE = 0.05;

/** Sliding that starts again after unloading, or after a stop in which the normal stress was raised. */
export function measureReloadings(subject: Subject, { stages, holds }: Protocol): MeasuredReloading[] {
  const slides = ({ velocity, setAside }: RecordStage): boolean => !setAside && velocity > 0;
  const first = stages.findIndex(slides);
  return stages.flatMap((stage, k) => {
    if (k <= first || !slides(stage) || stages[k - 1].velocity > 0) return [];
    if (holds.some(({ after }) => after === stage)) return [];
    const stress = samples(subject, subject.shearStress, sliding(stage, stage.start, stage.start, stage.end));
    const [low, high] = [median(stress.y.subarray(0, 3)), median(stress.y.subarray(stress.y.length >> 1))];
    const stiffness =
      high - low > LEAST_RISE * stage.normalStress ? loadingSlope(stress, low, high) : undefined;
    return stiffness ? [{ ...placeOf(subject, stage.start, stage.normalStress), stiffness }] : [];
  });
}
