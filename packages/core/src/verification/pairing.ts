// Patches may break independently, and in either order. So events are followed, and paired, patch by patch.
import type { PatchShare, Rupture } from "../simulation/cycles.js";

/** An event belongs to the patch that holds most of it, and to any other of which it broke this much. */
const BROKEN = 0.5;

const patchesOf = ({ patches = [] }: Rupture): PatchShare[] =>
  patches.filter(({ share }, k) => k === 0 || share >= BROKEN);

const holds = ({ from, to }: PatchShare, position: number): boolean =>
  from <= to ? position >= from && position <= to : position >= from || position <= to;

/** The ends of a patch move a little with the grid. Neighbours on one grid never touch. */
const overlap = (p: PatchShare, q: PatchShare): boolean => holds(p, q.from) || holds(q, p.from);

function inOnePlace(a: Rupture, b: Rupture): boolean {
  if (!a.patches || !b.patches || a.patches.length + b.patches.length === 0) return true;
  const others = patchesOf(b);
  return patchesOf(a).some((patch) => others.some((other) => overlap(patch, other)));
}

/** The events of one patch, as if the fault had no other. The patch may be that of another grid. */
export function onPatch(events: readonly Rupture[], patch: PatchShare): Rupture[] {
  return events.flatMap((event) => {
    const own = patchesOf(event).find((broken) => overlap(broken, patch));
    return own ? [{ ...event, patches: [{ ...patch, share: own.share }] }] : [];
  });
}

/** An event in two runs. One of them may lack it. */
export type Pair = [Rupture | undefined, Rupture | undefined];

/** Each event of `a`, in order, with the earliest of `b` in the same place that is not taken. Then what is left of `b`. */
export function pairEvents(a: readonly Rupture[], b: readonly Rupture[]): Pair[] {
  const left = [...b];
  const pairs = a.map((event): Pair => {
    const k = left.findIndex((other) => inOnePlace(event, other));
    return [event, k < 0 ? undefined : left.splice(k, 1)[0]];
  });
  return [...pairs, ...left.map((event): Pair => [undefined, event])];
}

export const isInBoth = (pair: Pair): pair is [Rupture, Rupture] =>
  pair.every((event) => event !== undefined);

/** For each pair, the time in each run since the pair before it in the same place. The first in a place has none. */
export function pairedIntervals(pairs: [Rupture, Rupture][]): [number, number][] {
  return pairs.flatMap(([one, other], k): [number, number][] => {
    let before = k - 1;
    while (before >= 0 && !inOnePlace(one, pairs[before][0])) before--;
    return before < 0 ? [] : [[one.time - pairs[before][0].time, other.time - pairs[before][1].time]];
  });
}
