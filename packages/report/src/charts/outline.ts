/**
 * Of each run of points that share a slot, the first, the last, and the extremes of every column. Where a slot is
 * narrower than a pixel, a line through these looks like one through all. A slot of NaN is shared with no other.
 */
export function outline(slots: ArrayLike<number>, columns: readonly ArrayLike<number>[]): number[] {
  const kept: number[] = [];
  for (let first = 0, end = 1; first < slots.length; first = end++) {
    while (end < slots.length && slots[end] === slots[first]) end++;
    if (end - first <= 2) {
      for (let i = first; i < end; i++) kept.push(i);
      continue;
    }
    const own = new Set([first, end - 1]);
    for (const values of columns) {
      let [least, most] = [first, first];
      for (let i = first + 1; i < end; i++) {
        if (values[i] < values[least]) least = i;
        if (values[i] > values[most]) most = i;
      }
      own.add(least).add(most);
    }
    kept.push(...[...own].sort((a, b) => a - b));
  }
  return kept;
}
