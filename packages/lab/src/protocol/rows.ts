import { intervalOf } from "@gouge/core/internal";

/** The first row at or after a time, or the number of rows. */
export function rowAt(time: Float64Array, at: number): number {
  const row = intervalOf(time, at);
  return time[row] >= at ? row : time[row + 1] >= at ? row + 1 : time.length;
}
