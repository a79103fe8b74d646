import { InputError } from "@gouge/core";
import { rounded, wholeNumber } from "@gouge/core/internal";
import { runningSums } from "../statistics/peak.js";
import { FEWEST_FRICTION_ROWS, type FrictionRecord } from "./friction-record.js";
import { protocolOf } from "./protocol.js";
import { rowAt } from "./rows.js";
import { findStages } from "./stages.js";

/** Each applies to what the one before has left. Either end of a range may be infinite. */
export interface PartOptions {
  /** On the record's own clock, s. */
  time?: readonly [from: number, to: number];
  /** The first and last velocity step, counted from 1. */
  steps?: readonly [first: number, last: number];
  /** Replaces friction and thickness by their running means over this odd number of rows. */
  smooth?: number;
}

/** A part of a record, smoothed if asked. */
export function partOf(record: FrictionRecord, { time, steps, smooth }: PartOptions): FrictionRecord {
  let part = time ? between(record, time) : record;
  if (steps) part = aboutSteps(part, steps);
  if (smooth === undefined) return part;
  if (wholeNumber("smooth", smooth, 1, part.time.length) % 2 === 0)
    throw new InputError(`smooth must be odd, so that each mean is centred on its row. Try ${smooth + 1}.`);
  const { friction, thickness } = part;
  return {
    ...part,
    friction: smoothed(friction, smooth),
    thickness: thickness && smoothed(thickness, smooth),
  };
}

function between(record: FrictionRecord, [from, to]: readonly number[]): FrictionRecord {
  const { time, displacement, friction, normalStress, thickness } = record;
  const [first, last] = [rowAt(time, from), rowAt(time, to)];
  const end = time[last] === to ? last + 1 : last;
  if (!(from < to && end - first >= FEWEST_FRICTION_ROWS))
    throw new InputError(
      `That range of time holds ${from < to ? end - first : 0} rows, and at least ${FEWEST_FRICTION_ROWS} are needed. The record runs from ${rounded(time[0], 7)} to ${rounded(time[time.length - 1], 7)} s.`,
    );
  const cut = (column: Float64Array): Float64Array => column.subarray(first, end);
  return {
    time: cut(time),
    displacement: cut(displacement),
    friction: cut(friction),
    normalStress: cut(normalStress),
    thickness: thickness && cut(thickness),
  };
}

function aboutSteps(record: FrictionRecord, range: readonly number[]): FrictionRecord {
  const { steps } = protocolOf(findStages(record));
  const first = range[0] === Number.NEGATIVE_INFINITY ? 1 : range[0];
  const last = range[1] === Number.POSITIVE_INFINITY ? steps.length : range[1];
  if (!steps[first - 1] || !steps[last - 1] || first > last)
    throw new InputError(
      `There are no steps from ${first} to ${last}: the record has ${steps.length}, counted from 1. \`gouge measure\` lists them.`,
    );
  const [{ before }, { after }] = [steps[first - 1], steps[last - 1]];
  // The first half of a stage belongs to the change that began it.
  const from = before.start > record.time[0] ? (before.start + before.end) / 2 : before.start;
  return { ...between(record, [from, after.end]), earlierSteps: from > before.start ? first - 1 : undefined };
}

/** The window narrows at the ends, to stay centred. */
function smoothed(values: Float64Array, rows: number): Float64Array {
  const sums = runningSums(values.map((value) => value - values[0]));
  return values.map((_, i) => {
    const reach = Math.min(rows >> 1, i, values.length - 1 - i);
    return values[0] + (sums[i + reach + 1] - sums[i - reach]) / (2 * reach + 1);
  });
}
