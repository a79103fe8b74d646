import { Line } from "../statistics/line.js";

const BLOCK = 6;
/** Velocities closer than this factor are one stage with a wavering drive. */
const LEAST_STEP = 1.35;
/** A bend or a jump must stand this far above the scatter. */
const SIGNIFICANT = 9;

/**
 * Cuts displacement against time into straight pieces. Short blocks merge with their neighbours, the best fitting
 * first, until only real bends and jumps are left. No velocity is taken from single increments, so neither noise nor
 * a changing sampling rate matters.
 */
export function straightPieces(time: Float64Array, displacement: Float64Array): Line[] {
  const blocks = Math.floor(time.length / BLOCK);
  let lines = Array.from({ length: blocks }, (_, k) =>
    Line.through(time, displacement, k * BLOCK, k === blocks - 1 ? time.length : (k + 1) * BLOCK),
  );
  const resolution =
    1e-7 * Math.abs(displacement[time.length - 1] - displacement[0]) + smallestIncrement(displacement) / 4;

  const differ = (left: Line, right: Line): boolean => {
    const [short, long] = left.count < right.count ? [left, right] : [right, left];
    // A few rows say little about the noise, unless they are quieter than any transducer.
    const noise =
      resolution +
      (short.count < 4 * BLOCK
        ? long.scatter
        : Math.min(
            Math.max(left.scatter, right.scatter),
            3 * Math.min(left.scatter, right.scatter) + long.scatter / 2,
          ));
    const [before, after] = [time[left.end - 1] - time[left.first], time[right.end - 1] - time[right.first]];
    const bend = (Math.abs(left.slope - right.slope) * before * after) / (before + after);
    const ratio = left.slope / right.slope;
    // Many rows average the noise out, though never as fast as if it were independent.
    const needed = SIGNIFICANT * Math.max(0.3, Math.min(1, Math.sqrt(30 / short.count)));
    if (bend > needed * noise && !(ratio > 1 / LEAST_STEP && ratio < LEAST_STEP)) return true;
    const meeting = (time[left.end - 1] + time[right.first]) / 2;
    return (
      Math.abs(left.at(meeting) - right.at(meeting)) >
      2 * SIGNIFICANT * noise + 0.02 * Math.abs(short.slope) * Math.min(before, after)
    );
  };

  for (let merged = true; merged; ) {
    const costs = lines
      .slice(1)
      .map((right, k) =>
        differ(lines[k], right)
          ? Number.POSITIVE_INFINITY
          : lines[k].joined(right).misfit - lines[k].misfit - right.misfit,
      );
    const finite = Float64Array.from(costs.filter(Number.isFinite)).sort();
    // Each round merges a fixed share, so the whole takes linear time.
    const limit = finite[Math.floor(finite.length / 4)];
    const next: Line[] = [];
    for (let k = 0; k < lines.length; k++) {
      const merge = costs[k] <= limit && !(costs[k + 1] < costs[k] * 0.5 && costs[k + 2] >= costs[k + 1]);
      next.push(merge ? lines[k].joined(lines[++k]) : lines[k]);
    }
    merged = next.length < lines.length;
    lines = next;
  }
  return sharpen(
    time,
    displacement,
    lines.filter((line) => line.count > 2 * BLOCK),
    differ,
  );
}

function smallestIncrement(values: Float64Array): number {
  // Only a quantised record repeats values. In any other, increments say nothing of its resolution.
  let [least, repeats] = [Number.POSITIVE_INFINITY, 0];
  for (let i = 2; i < values.length; i++) {
    const step = Math.abs(values[i] - values[i - 1]);
    if (step > 0 && values[i - 1] === values[i - 2]) repeats++;
    if (step > 0 && step < least) least = step;
  }
  return repeats > 20 ? least : 0;
}

/** Moves each boundary to the row that suits both lines best. The blocks that held a bend are shared out this way. */
function sharpen(
  time: Float64Array,
  displacement: Float64Array,
  rough: Line[],
  differ: (left: Line, right: Line) => boolean,
): Line[] {
  let lines = rough;
  for (let round = 0; round < 4; round++) {
    const edges = lines.slice(1).map((right, k) => {
      const left = lines[k];
      const from = left.first + (left.count >> 1);
      let [gain, best, edge] = [0, 0, from];
      for (let i = from; i < right.end - (right.count >> 1); i++) {
        gain += (displacement[i] - right.at(time[i])) ** 2 - (displacement[i] - left.at(time[i])) ** 2;
        if (gain > best) [best, edge] = [gain, i + 1];
      }
      return edge;
    });
    const bounds = [0, ...edges, time.length];
    const refitted = lines
      .map((_, k) => Line.through(time, displacement, bounds[k], bounds[k + 1]))
      .filter((line) => line.count > BLOCK);
    lines = [];
    for (const line of refitted) {
      const last = lines[lines.length - 1];
      if (last && !differ(last, line))
        lines[lines.length - 1] = Line.through(time, displacement, last.first, line.end);
      else lines.push(line);
    }
  }
  return lines;
}
