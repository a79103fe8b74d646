import type { SlipEvent } from "@gouge/core";

/** When an event peaks, and when it last falls through a tenth and a hundredth of that, s. */
export interface Course {
  peak: number;
  tenth: number;
  hundredth: number;
}

/** From when a rate first reaches a level until it last leaves it. Between rows it is linear in its logarithm. */
export function spanAbove(time: Float64Array, rate: Float64Array, level: number): [number, number] {
  const isAbove = (value: number): boolean => Math.abs(value) >= level;
  const crossing = (inside: number, outside: number): number => {
    const share = Math.log(level / Math.abs(rate[inside])) / Math.log(Math.abs(rate[outside] / rate[inside]));
    return share > 0 ? time[inside] + share * (time[outside] - time[inside]) : time[inside];
  };
  const [first, last] = [rate.findIndex(isAbove), rate.findLastIndex(isAbove)];
  return [crossing(first, first - 1), crossing(last, last + 1)];
}

export function courseOf(time: Float64Array, rate: Float64Array): Course {
  const summit = rate.reduce((best, value, i) => (Math.abs(value) > Math.abs(rate[best]) ? i : best), 0);
  const [tenth, hundredth] = [10, 100].map(
    (factor) => spanAbove(time, rate, Math.abs(rate[summit]) / factor)[1],
  );
  return { peak: time[summit], tenth, hundredth };
}

/** How much of an event is worth seeing, s. Its tail can last far longer, and most of all in a weak one. */
export function fastLength({ duration, timeAboveThreshold = duration }: SlipEvent, course?: Course): number {
  const length = course && Math.min(course.hundredth, Math.max(course.tenth, timeAboveThreshold));
  return length || timeAboveThreshold || Math.max(duration, 1e-3);
}
