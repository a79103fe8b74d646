import type { FrictionRecord } from "../records/record.js";

/** Friction through a whole record, thinned for a picture. */
export interface Overview {
  time: Float64Array;
  friction: Float64Array;
}

const RUNS = 1500;

/** Keeps the least and the greatest friction of each run of rows, so that no peak is lost. */
export function overviewOf({ time, friction }: FrictionRecord): Overview {
  const size = Math.ceil(time.length / RUNS);
  const kept = new Set([0]);
  for (let first = 0; first < time.length; first += size) {
    let [least, most] = [first, first];
    for (let i = first; i < Math.min(time.length, first + size); i++) {
      if (friction[i] < friction[least]) least = i;
      if (friction[i] > friction[most]) most = i;
    }
    kept.add(Math.min(least, most)).add(Math.max(least, most));
  }
  kept.add(time.length - 1);
  return {
    time: Float64Array.from(kept, (i) => time[i]),
    friction: Float64Array.from(kept, (i) => friction[i]),
  };
}
