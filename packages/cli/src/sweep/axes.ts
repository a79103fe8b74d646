// From a [sweep] table to axes in SI.

import { InputError } from "@gouge/core";
import { suggestion } from "@gouge/core/internal";
import type { SweepAxis } from "@gouge/report/internal";
import {
  axisEntries,
  Complaint,
  checkScenario,
  isLawKey,
  isTable,
  lawNames,
  parsePath,
  readRange,
  restating,
  valueAt,
  withCellSize,
  withValue,
} from "@gouge/scenario/internal";
import { isCount, unitOfKey } from "./axis-unit.js";

const MAX_RUNS = 100_000;
const MAX_AXES = 100;

export interface WrittenAxis {
  key: string;
  /** A list or a range, with units. */
  given: unknown;
  first: unknown;
  count: number;
  follows?: string;
}

/** The keys of the `[sweep]` table, if they are within the limits. */
export function writtenAxes({ sweep }: Record<string, unknown>): WrittenAxis[] {
  const { linked, ...keys } = isTable(sweep) ? sweep : {};
  const entries = axisEntries(keys);
  if (entries.length > MAX_AXES)
    throw new InputError(`sweep has ${entries.length} keys, more than the limit of ${MAX_AXES}.`);
  const axes = entries.map(([key, given]): WrittenAxis => {
    const first = Array.isArray(given) ? given[0] : isTable(given) ? given.from : undefined;
    if (first === undefined)
      throw new InputError(`sweep: "${key}" needs a list of values, or a range { from, to, count }.`);
    const count = Array.isArray(given) ? given.length : Number(valueAt(given, ["count"])) || 1;
    return { key, given, first, count };
  });
  for (const group of linkedGroups(linked, axes)) link(axes.filter(({ key }) => group.includes(key)));
  const size = axes.reduce((product, { count, follows }) => product * (follows ? 1 : count), 1);
  if (size > MAX_RUNS)
    throw new InputError(
      `The sweep has ${size} runs, more than the limit of ${MAX_RUNS}. Use fewer values, or split it.`,
    );
  return axes;
}

function linkedGroups(linked: unknown, axes: WrittenAxis[]): string[][] {
  if (linked === undefined) return [];
  const isGroup = (group: unknown): group is string[] =>
    Array.isArray(group) && group.length > 1 && group.every((key) => typeof key === "string");
  const groups = isGroup(linked) ? [linked] : linked;
  if (!Array.isArray(groups) || !groups.every(isGroup))
    throw new InputError(
      'sweep.linked must list two or more keys that move together, as in ["fault.length", "duration"], or several such lists.',
    );
  const swept = axes.map(({ key }) => key);
  const named = new Set<string>();
  for (const key of groups.flat()) {
    if (!swept.includes(key))
      throw new InputError(
        `sweep.linked names "${key.slice(0, 60)}", which is not swept.${suggestion(key, swept) || " Give it values in [sweep], or take it out of the list."}`,
      );
    if (named.has(key))
      throw new InputError(`sweep.linked names "${key}" twice. Put all that move with it in one list.`);
    named.add(key);
  }
  return groups;
}

function link([leader, ...others]: WrittenAxis[]): void {
  for (const axis of others) {
    if (axis.count !== leader.count)
      throw new InputError(
        `sweep: linked keys need the same number of values, but "${leader.key}" has ${leader.count} and "${axis.key}" has ${axis.count}.`,
      );
    axis.follows = leader.key;
  }
}

/** Each value is checked, and turned into SI, by the rules of its own key. */
export function checkedAxes(base: object, axes: WrittenAxis[]): SweepAxis[] {
  const values = new Map<string, SweepAxis["values"]>();
  for (const { key: leader } of axes.filter(({ follows }) => !follows)) {
    const group = axes.filter(({ key, follows }) => (follows ?? key) === leader && !isLawKey(key));
    for (const [k, own] of valuesOf(base, group).entries()) values.set(group[k].key, own);
  }
  const checked = checkScenario(base);
  return axes.map(({ key, given, follows }) =>
    isLawKey(key)
      ? { key, values: lawNames(key, given), follows }
      : { key, values: values.get(key) ?? [], unit: unitOfKey(checked, parsePath(key)), follows },
  );
}

/** Linked keys are checked together, since the value of one may be allowed only with that of another. */
function valuesOf(base: object, group: WrittenAxis[]): SweepAxis["values"][] {
  const paths = group.map(({ key }) => parsePath(key));
  const read = (written: unknown[]): (number | string)[] => {
    const changed = paths.reduce<unknown>((partial, path, k) => withValue(partial, path, written[k]), base);
    const checked = withCellSize(checkScenario(changed), changed);
    return paths.map((path, k) => {
      const value = valueAt(checked, path);
      if (typeof value === "number" || typeof value === "string") return value;
      throw new InputError(
        `sweep: "${group[k].key}" can take only numbers or names. To sweep part of a list or profile, name the entry: friction.a.value[1]`,
      );
    });
  };
  const lists = group.map(({ key, given }, k): unknown[] => {
    if (Array.isArray(given)) return given;
    const [from, to] = [group.map(({ first }) => first), group.map(lastOf)].map((end) => read(end)[k]);
    return rangeOf(key, { ...(given as object), from, to });
  });
  // What lies between the ends of a range needs no check.
  if (!group.some(({ given }) => Array.isArray(given))) return lists as number[][];
  const rows = lists[0].map((_, i) => read(lists.map((list) => list[i])));
  return group.map((_, k) => rows.map((row) => row[k]));
}

function lastOf({ key, given }: WrittenAxis): unknown {
  const last = Array.isArray(given) ? given.at(-1) : valueAt(given, ["to"]);
  if (last === undefined)
    throw new InputError(`sweep: "${key}" needs a range { from, to, count }, but has no to.`);
  return last;
}

function rangeOf(key: string, range: Record<string, unknown>): number[] {
  const number = (end: unknown): number => {
    if (typeof end === "number") return end;
    throw new Complaint("is not a number, so it needs a list, not a range");
  };
  const words = (message: string): string => `sweep: "${key}" ${message}.`;
  const values = restating(Complaint, words, () => readRange(range, number, MAX_RUNS));
  return isCount(parsePath(key)) ? values.map(Math.round) : values;
}
