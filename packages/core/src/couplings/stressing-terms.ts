import { finite, nonNegative, positive } from "../checks.js";
import { atPosition, InputError } from "../errors.js";
import type { Point } from "./coupling.js";
import { alongFault, type Profile } from "./profile.js";
import { History, Rise, Sinusoid } from "./signals.js";

/** Stress from outside, which adds to the load and to the normal stress. It has one of `time`, `period` and `times`. */
export interface Stressing<Value = number> {
  /** Pa: the size of a step, the amplitude of a tide, or a list with one for each of `times`. */
  shearStress?: Value | ArrayLike<number>;
  /** Likewise. Compression is positive. */
  normalStress?: Value | ArrayLike<number>;
  /** Of a step, s. */
  time?: number;
  /** How long a step takes to grow, s: as exp((t − rise)²/(t·(t − 2·rise))), t being the time since it began. Default: at once. */
  rise?: number;
  /** Of a tide, amplitude·sin(2πt/period + phase), s. */
  period?: number;
  /** Of a tide at time 0, in degrees. Default 0. */
  phase?: number;
  /** Of a history, s. It is 0 before the first, straight between them, and constant after the last. */
  times?: ArrayLike<number>;
  /** Multiplies both stresses. Default 1. */
  weight?: Value;
}

const MAX_STRESSINGS = 1000;

/** One stress of one entry: a size at each point, times a function of time. */
export interface Term<Signal = History | Sinusoid> {
  stress: "shearStress" | "normalStress";
  sizes: Float64Array;
  signal: Signal;
}

export function stressingTerms(
  entries: readonly Stressing<Profile>[],
  points: readonly Pick<Point, "position">[],
): Term[] {
  if (!Array.isArray(entries))
    throw new InputError("stressing must be a list of steps, tides and histories.");
  if (entries.length > MAX_STRESSINGS)
    throw new InputError(
      `stressing can hold ${MAX_STRESSINGS} entries, but has ${entries.length}. Join steps into a history, where a time given twice is a jump.`,
    );
  return entries.flatMap((entry, k) => termsOf(entry, `stressing[${k + 1}]`, points));
}

function termsOf(
  entry: Stressing<Profile>,
  name: string,
  points: readonly Pick<Point, "position">[],
): Term[] {
  const kinds = (["time", "period", "times"] as const).filter((key) => entry?.[key] !== undefined);
  if (kinds.length !== 1)
    throw new InputError(
      `${name} needs one of time (a step), period (a tide) and times or file (a history), but has ${kinds.join(" and ") || "none"}.`,
    );
  const { time, rise, period, phase, times, weight = 1 } = entry;
  if (phase !== undefined && period === undefined)
    throw new InputError(`${name}.phase applies only to a tide, which has a period.`);
  if (rise !== undefined && time === undefined)
    throw new InputError(`${name}.rise applies only to a step, which has a time.`);
  const stresses = (["shearStress", "normalStress"] as const).filter((key) => entry[key] !== undefined);
  if (stresses.length === 0) throw new InputError(`${name} needs a shearStress, a normalStress or both.`);
  const sample = (profile: Profile, key: string): Float64Array => {
    const at = alongFault(profile, `${name}.${key}`);
    return Float64Array.from(points, ({ position }) =>
      atPosition(position, () => finite(`${name}.${key}`, at(position))),
    );
  };
  const weights = sample(weight, "weight");
  return stresses.map((stress) => {
    const given = entry[stress];
    const listed = Array.isArray(given) || ArrayBuffer.isView(given);
    if (times)
      return {
        stress,
        sizes: weights,
        signal: historyOf(times, listed ? (given as number[]) : [], name, stress),
      };
    if (listed) throw new InputError(`${name}.${stress} is a list, which needs times, one for each value.`);
    return {
      stress,
      sizes: sample(given as Profile, stress).map((size, i) => size * weights[i]),
      signal:
        period === undefined
          ? stepOf(nonNegative(`${name}.time`, time), nonNegative(`${name}.rise`, rise ?? 0), name)
          : new Sinusoid(
              positive(`${name}.period`, period),
              (finite(`${name}.phase`, phase ?? 0) * Math.PI) / 180,
            ),
    };
  });
}

/** A rise must span enough doubles of time for steps to land inside it. */
const LEAST_RISE = 1e-13;

function stepOf(time: number, rise: number, name: string): History {
  if (rise === 0) return new History([time], [1]);
  if (rise >= LEAST_RISE * time) return new Rise(time, rise);
  throw new InputError(
    `${name}.rise, ${rise} s, is too short to tell from a jump at a time of ${time} s. Leave it out.`,
  );
}

function historyOf(
  times: ArrayLike<number>,
  values: ArrayLike<number>,
  name: string,
  stress: string,
): History {
  if (!(times.length > 0) || values.length !== times.length)
    throw new InputError(
      `${name}.${stress} must be a list with one value for each of the ${times.length ?? 0} times, but has ${values.length}. For a profile along the fault, use weight.`,
    );
  for (let i = 0; i < times.length; i++) {
    finite(`${name}.${stress}`, values[i]);
    if (finite(`${name}.times`, times[i]) < times[i - 1])
      throw new InputError(`${name}.times must not decrease, but ${times[i]} follows ${times[i - 1]}.`);
  }
  return new History(times, values);
}

/** What steps and histories have added to a slider's normal stress by this time, Pa. */
export function lastingNormalStress(entries: readonly Stressing[], time: number): number {
  return stressingTerms(entries, [{ position: 0 }]).reduce(
    (sum, { stress, sizes, signal }) =>
      stress === "normalStress" && signal instanceof History
        ? sum + sizes[0] * (signal instanceof Rise ? signal.value(time) : signal.line(time).value)
        : sum,
    0,
  );
}
