import { rowAt } from "../protocol/rows.js";
import type { RecordStage } from "../protocol/stages.js";
import { difference, type Figure, scaled } from "../statistics/figure.js";
import { Line, median } from "../statistics/line.js";
import { noiseOfMeans, peakOf, rowNoise } from "../statistics/peak.js";
import type { MeasuredEvent } from "./results.js";
import { loadingSlope } from "./stiffness.js";
import { placeOf, type Subject } from "./windows.js";

/** A drop must exceed this many times the noise of a row, and this much friction. A lone one must also exceed the wander. */
const LEAST_DROP = { noises: 8, friction: 5e-4, wanders: 12 };
const FEWEST_CYCLES = 4;
/** Stress must fall this many times as fast as it rose. The sample then slips at thrice the load point's velocity. */
const FASTER = 2;
const FEWEST_LOADING_ROWS = 6;

/** A rise and the fall after it, by their rows. */
interface Swing {
  start: number;
  peak: number;
  trough: number;
  /** The row that ends the next rise. */
  next: number;
  drop: number;
  stage: RecordStage;
  noise: number;
  /** The rows on either side of the steep part of the fall. */
  steep: [number, number];
  sudden: boolean;
}

/** Finds the stick-slip events: sudden drops of shear stress while the load point moves on. */
export function measureEvents(subject: Subject, stages: RecordStage[]): MeasuredEvent[] {
  const runs: RecordStage[][] = [];
  for (const [k, stage] of stages.entries()) {
    if (stage.setAside || stage.velocity === 0) continue;
    const run = runs[runs.length - 1];
    if (run && run[run.length - 1] === stages[k - 1]) run.push(stage);
    else runs.push([stage]);
  }
  return runs.flatMap((run) => {
    const swings = new Map(run.map((stage) => [stage, [] as Swing[]]));
    for (const swing of swingsOf(subject, run)) swings.get(swing.stage)?.push(swing);
    const found = run.flatMap((stage) => eventsAmong(subject, swings.get(stage) ?? [], stage === stages[0]));
    const events = found.map((swing, k) => eventOf(subject, swing, found[k - 1]?.trough === swing.start));
    return events.flatMap((event, k) =>
      event ? [{ ...event, interval: events[k - 1] && event.time - Number(events[k - 1]?.time) }] : [],
    );
  });
}

/** The swings of one stage that are events. */
function eventsAmong(subject: Subject, swings: Swing[], opensRecord: boolean): Swing[] {
  const { time } = subject;
  // The peak that a step or a hold sets off is no stick-slip, unless more follow.
  const setOff = ({ start, stage }: Swing): boolean =>
    !opensRecord && time[start] < stage.start + (time[start + 2] - time[start]);
  const own = swings.filter((swing, k) => k > 0 || !setOff(swing));
  const smooth = own.filter(({ sudden }) => !sudden);
  const cycles = own.length - smooth.length >= Math.max(FEWEST_CYCLES, 2 * smooth.length);
  // Among the swings of a humming or wandering record a few are lopsided by chance, so a lone event must stand out.
  const floor = 1.5 * smooth.reduce((most, { drop }) => Math.max(most, drop), 0);
  const standsOut = (swing: Swing): boolean =>
    swing.drop > floor && swing.drop > LEAST_DROP.wanders * wanderAbout(subject, swing);
  const events = swings.filter((swing) => swing.sudden && (cycles || standsOut(swing)));
  return events.length === 1 && !own.includes(events[0]) ? [] : events;
}

/** The usual scatter about a line of the loading before a fall, over stretches several times as long as the fall. */
function wanderAbout({ time, shearStress }: Subject, { start, steep, stage }: Swing): number {
  const first = Math.min(rowAt(time, stage.start), start);
  const rows = Math.min(Math.max(40, 8 * (steep[1] - steep[0])), steep[0] - first);
  const scatters: number[] = [];
  for (let end = steep[0]; end - rows >= first && scatters.length < 9; end -= rows)
    scatters.push(Line.through(time, shearStress, end - rows, end).scatter);
  return median(scatters);
}

function swingsOf({ time, shearStress: stress }: Subject, run: RecordStage[]): Swing[] {
  const turns: { row: number; stage: RecordStage; noise: number }[] = [];
  let [extreme, rising] = [rowAt(time, run[0].start), false];
  let at = { row: extreme, stage: run[0], noise: 0 };
  for (const stage of run) {
    const [first, end] = [rowAt(time, stage.start), rowAt(time, stage.end)];
    const noise = rowNoise(stress.subarray(first, end));
    const least = Math.max(LEAST_DROP.noises * noise, LEAST_DROP.friction * stage.normalStress);
    for (let i = first; i < end; i++) {
      const gain = (stress[i] - stress[extreme]) * (rising ? 1 : -1);
      if (gain < -least) {
        turns.push(at);
        rising = !rising;
      }
      if (gain >= 0 || gain < -least) {
        extreme = i;
        at = { row: i, stage, noise };
      }
    }
  }
  turns.push(at);
  const lastRow = rowAt(time, run[run.length - 1].end) - 1;
  const swings: Swing[] = [];
  for (let k = 1; k + 1 < turns.length; k += 2) {
    const [start, peak, trough] = [k - 1, k, k + 1].map((j) => turns[j].row);
    const [rise, steep] = [steepPart(stress, start, peak), steepPart(stress, peak, trough)];
    const rate = ([from, to]: number[]): number =>
      Math.abs(stress[to] - stress[from]) / (time[to] - time[from]);
    const { stage, noise } = turns[k];
    // A stuck sample loads along a line, as noise does not. A step in velocity would bend it.
    const stuck = Math.max(start, rowAt(time, stage.start));
    const loading = Line.through(time, stress, stuck, stuck + ((peak - stuck) >> 1));
    swings.push({
      start,
      peak,
      trough,
      next: turns[k + 2]?.row ?? lastRow,
      drop: stress[peak] - stress[trough],
      stage,
      noise,
      steep,
      sudden:
        peak - start >= FEWEST_LOADING_ROWS &&
        stress[peak] - stress[trough] > LEAST_DROP.noises * loading.scatter &&
        rate(steep) >= FASTER * rate(rise) &&
        // Friction falls at any step down in velocity.
        !(stage !== run[run.length - 1] && time[steep[1]] > stage.end),
    });
  }
  return swings;
}

/** The rows that enclose the way from 20% to 80% of a rise or fall. */
function steepPart(stress: Float64Array, from: number, to: number): [number, number] {
  const done = (i: number): number => (stress[i] - stress[from]) / (stress[to] - stress[from]);
  let end = from + 1;
  while (done(end) < 0.8) end++;
  let first = end - 1;
  while (done(first) > 0.2) first--;
  return [first, end];
}

function eventOf(subject: Subject, swing: Swing, followsEvent: boolean): MeasuredEvent | undefined {
  const { time, shearStress: stress, normalStress } = subject;
  const { start, peak, trough, next, steep, stage, noise } = swing;
  // The first half of the loading is straight, and so shows any hum. A short one shows too little.
  const [from, to] = [0.1, 0.5].map((share) => start + Math.round(share * (peak - start)));
  const shown =
    to - from >= 16 ? noiseOfMeans({ x: time.subarray(from, to), y: stress.subarray(from, to) }) : undefined;
  const ofMean = (rows: number): number => Math.max(noise / Math.sqrt(rows), shown?.(rows) ?? 0);
  // The true extreme lies between rows, so by up to one row's loading beyond the nearest.
  const unseen = (stress[peak] - stress[start]) / (peak - start) / Math.sqrt(3);
  const extreme = (from: number, to: number, sign: number): Figure | undefined => {
    const found = peakOf(stress.subarray(from, to + 1), ofMean, sign);
    return found && { value: found.value, error: Math.hypot(found.error, unseen) };
  };
  const [top, bottom] = [extreme(start, steep[0], 1), extreme(steep[1], next, -1)];
  const level = median(normalStress.subarray(start, peak + 1));
  const [stressDrop, peakFriction] = [difference(top, bottom), scaled(top, 1 / level)];
  if (!stressDrop || !peakFriction) return undefined;
  let half = steep[0];
  while (stress[half + 1] > stress[peak] - swing.drop / 2) half++;
  const place = placeOf(subject, (time[half] + time[half + 1]) / 2, level);
  if (next === trough) place.notes.push("sliding ends before the stress rises again");
  const loading = {
    x: time.subarray(start, peak).map((now) => stage.velocity * now),
    y: stress.subarray(start, peak),
  };
  return {
    ...place,
    velocity: stage.velocity,
    stressDrop,
    peakFriction,
    duration: time[steep[1]] - time[steep[0]],
    stiffness:
      followsEvent && time[start] >= stage.start
        ? loadingSlope(loading, stress[start], stress[peak])
        : undefined,
  };
}
