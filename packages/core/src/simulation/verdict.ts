import { laterMedian } from "./cycles.js";
import type { SlipEvent } from "./event-detector.js";
import type { Extremes, MotionLog } from "./motion-log.js";
import type { Prospect } from "./prospect.js";
import type { Table } from "./table.js";

export type Regime = "creep" | "slow-slip" | "stick-slip";

/** The slip rate of a slider, or the largest and smallest of a fault. */
export interface SlipHistory {
  time: ArrayLike<number>;
  maxSlipRate: ArrayLike<number>;
  minSlipRate: ArrayLike<number>;
}

/**
 * What a run settled into under constant loading since the time `from`. The first half of that is set aside as a
 * transient. Events after it mean stick-slip; a departure from the loading rate that is dying away means creep.
 */
export function classifyRegime(
  history: SlipHistory,
  events: readonly Pick<SlipEvent, "time">[],
  loadingRate: number,
  from = 0,
): Regime {
  const { time, maxSlipRate, minSlipRate } = history;
  const span = time[time.length - 1] - from;
  if (events.some((event) => event.time > from + span / 2)) return "stick-slip";
  if (loadingRate === 0) return "creep";
  // The extremes of V/Vload in each quarter.
  const [fastest, slowest] = [[0, 0, 0, 0], Array<number>(4).fill(Number.POSITIVE_INFINITY)];
  for (let i = 0; i < time.length; i++) {
    if (time[i] < from) continue;
    const quarter = Math.min(3, Math.floor((4 * (time[i] - from)) / span));
    fastest[quarter] = Math.max(fastest[quarter], Math.abs(maxSlipRate[i] / loadingRate));
    slowest[quarter] = Math.min(slowest[quarter], Math.abs(minSlipRate[i] / loadingRate));
  }
  const [earlier, latest] = [2, 3].map((k) =>
    Math.max(Math.log(fastest[k]), -Math.log(Math.max(slowest[k], 1e-30))),
  );
  // Locked again after an event: the next lies beyond the end of the run.
  if (slowest[3] < 0.1 && events.some((event) => event.time >= from)) return "stick-slip";
  if (latest < 1e-3) return "creep";
  // Far from steady, it is between two surges, or else still being loaded.
  if (latest > 1) return Math.max(...fastest) > 1.5 ? "slow-slip" : "creep";
  const surges = Math.max(fastest[2], fastest[3]) > 1 && Math.min(slowest[2], slowest[3]) < 1;
  return surges && latest >= 0.98 * earlier ? "slow-slip" : "creep";
}

/** `locked`: it never moved. `undecided`: this run cannot tell. */
export type RunRegime = Regime | "locked" | "undecided";

/** What a run settled into under its last loading, judged from every step. */
export interface Verdict {
  regime: RunRegime;
  /** Why it is undecided: the run is too short, or it sits on an unstable equilibrium. */
  reason?: "too-short" | "balanced";
  /** If it is locked or too short: an estimate of a duration that would tell, with the last loading kept up, s. */
  durationNeeded?: number;
  /** The largest slip rate in the later half of that loading, m/s. */
  latePeakSlipRate: number;
  /** In slow slip: the median time between the later half of the surges since any event, s. */
  surgePeriod?: number;
}

/** The part of a simulation that is judged. */
export interface Judged {
  readonly time: number;
  readonly peakSlipRate: number;
  readonly events: readonly SlipEvent[];
}

// Slip rates, over the loading rate.
const NEVER_MOVED = 0.01;
const STUCK = 0.1;
/** With no loading to compare it with, m/s. */
const AT_REST = 1e-15;
// Departures from steady sliding, |ln(V/Vload)|.
const SETTLED = 1e-3;
const NOISE = 0.01;
const LINEAR = 0.1;
const LARGE = 1;
const SEISMIC = 10;
/** So many would have raised any disturbance into view. */
const E_FOLDINGS = 20;

const departure = ({ fastest, slowest }: Extremes): number =>
  Math.max(Math.log(Math.max(fastest, 1e-30)), -Math.log(Math.max(slowest, 1e-30)));

/** Undefined where the log has missed the start of the later half, as after a checkpoint that held none. */
export function judge(log: MotionLog, run: Judged, expect: () => Prospect): Verdict | undefined {
  const { from, since, latest, rate, leastRate } = log.state;
  if (since - from > (latest.time - from) / 2) return undefined;
  const latePeakSlipRate = latest.time > from ? log.between(0.5, 1).fastest * (rate || 1) : run.peakSlipRate;
  if (rate === 0) {
    const regime = run.events.length > 0 ? "stick-slip" : run.peakSlipRate > AT_REST ? "creep" : "locked";
    return { regime, latePeakSlipRate };
  }
  const prospect = expect();
  const moved = run.events.length > 0 || run.peakSlipRate >= NEVER_MOVED * leastRate;
  const found = moved ? settledInto(log, run.events, prospect) : "locked";
  if (found === "balanced") return { regime: "undecided", reason: found, latePeakSlipRate };
  if (found === "slow-slip") {
    const surgePeriod = laterMedian(gapsOf(surgesSince(log, run.events))) ?? undefined;
    return { regime: found, latePeakSlipRate, surgePeriod };
  }
  if (found !== "locked" && found !== "too-short") return { regime: found, latePeakSlipRate };
  const durationNeeded = roundedUp(run.time + timeToTell(log, run.events, prospect));
  return found === "locked"
    ? { regime: found, durationNeeded, latePeakSlipRate }
    : { regime: "undecided", reason: found, durationNeeded, latePeakSlipRate };
}

function settledInto(
  log: MotionLog,
  events: readonly SlipEvent[],
  prospect: Prospect,
): Regime | "too-short" | "balanced" {
  const { steadiness, growthRate, period, exact, balanced } = prospect;
  if (sticksAndSlips(log, events, prospect)) return "stick-slip";
  const span = log.state.latest.time - log.state.from;
  const late = departure(log.between(0.75, 1));
  if (steadiness === "stable" && late < LINEAR) return "creep";
  if (balanced && late < NOISE && steadiness !== "unknown") return "balanced";
  if (steadiness === "unstable" && late < SETTLED) {
    if (span * growthRate < E_FOLDINGS) return "too-short";
    // The mode that would grow has no seed, as on a periodic fault that starts uniform.
    return exact ? "balanced" : "creep";
  }
  const hadTime = steadiness !== "unstable" && span >= 3 * period;
  if (hadTime && (late < SETTLED || late < Math.min(NOISE, departure(log.state.overall) / 10)))
    return "creep";
  const surges = surgesSince(log, events);
  if (stillSurging(surges, log.state.latest.time)) return trendOf(surges, prospect);
  const fading =
    steadiness === "stable"
      ? late < LARGE && span * -growthRate >= 1
      : hadTime && late < Math.min(LINEAR, 0.9 * departure(log.between(0.5, 0.75)));
  return fading ? "creep" : "too-short";
}

function sticksAndSlips(log: MotionLog, events: readonly SlipEvent[], prospect: Prospect): boolean {
  const { from, latest } = log.state;
  const last = events.at(-1);
  // Loading that is faster than the threshold makes one event that never ends.
  if (!last || departure(log.between(0.75, 1)) < SETTLED) return false;
  const count = events.filter(({ time, duration }) => time + duration >= from).length;
  const reloading = surgesSince(log, events).length < 2 && log.between(0.75, 1).slowest < STUCK;
  // Events under an earlier loading count while the last has had no time for one of its own.
  if (count === 0)
    return prospect.steadiness === "unstable" && (reloading || latest.time - from < prospect.cycleTime);
  // One event of a model that may be stable may be only its start-up.
  if (count === 1 && ["stable", "marginal"].includes(prospect.steadiness)) return false;
  return last.time > (from + latest.time) / 2 || !last.complete || reloading;
}

/** A surge, with its height as a departure from steady sliding. */
interface Swing {
  start: number;
  height: number;
}

function surgesSince({ state }: MotionLog, events: readonly SlipEvent[]): Swing[] {
  const last = events.at(-1);
  return state.surges
    .filter(({ time }) => !last || time > last.time + last.duration)
    .map(({ time, peakSlipRate }) => ({ start: time, height: Math.log(peakSlipRate / state.rate) }));
}

const gapsOf = (surges: Swing[]): number[] => surges.slice(1).map(({ start }, k) => start - surges[k].start);

/** Two whole surges and the start of a third, with the next not long overdue. */
function stillSurging(surges: Swing[], time: number): boolean {
  const gaps = gapsOf(surges);
  return gaps.length >= 2 && time - surges[gaps.length].start < 2 * Math.max(...gaps);
}

function trendOf(surges: Swing[], { steadiness, exact }: Prospect): Regime | "too-short" {
  const heights = surges.map(({ height }) => height);
  const whole = heights.length - 1;
  // Groups of surges are compared, since their heights may alternate or be irregular. The last may not have peaked.
  const size = Math.max(1, Math.floor(whole / 4));
  const group = (back: number): number =>
    Math.max(...heights.slice(Math.max(0, whole - (back + 1) * size), Math.max(0, whole - back * size)));
  const [first, earlier, latest] = [group(2), group(1), Math.max(group(0), heights[whole])];
  const change = latest / earlier - 1;
  const level = Math.abs(change) <= (latest < LINEAR ? 1e-3 : 0.02);
  const irregular = size > 1 && (latest - earlier) * (earlier - first) < 0;
  if (level || irregular) return "slow-slip";
  // Where changes shrink by a constant factor, their sum gives the height in the end.
  const factor = (latest - earlier) / (earlier - first);
  const limit = factor > 0 && factor < 1 ? latest + ((latest - earlier) * factor) / (1 - factor) : undefined;
  if (change > 0) return limit !== undefined && limit < 1.1 * latest ? "slow-slip" : "too-short";
  if (steadiness === "unstable" && exact) return "slow-slip";
  if (limit !== undefined && limit > 0.8 * latest) return steadiness === "stable" ? "too-short" : "slow-slip";
  return latest < LARGE && steadiness !== "unstable" ? "creep" : "too-short";
}

/** As long again, after the time to load it, to let a disturbance grow, and to see a few cycles. */
function timeToTell(log: MotionLog, events: readonly SlipEvent[], prospect: Prospect): number {
  const { from, latest } = log.state;
  const surges = surgesSince(log, events);
  const size = Math.min(LARGE, Math.max(1e-6, departure(log.between(0.5, 1))));
  const [before, after] = surges.slice(-3, -1);
  const seen = after ? Math.log(after.height / before.height) / (after.start - before.start) : 0;
  const growthRate = seen > 0 ? seen : prospect.growthRate;
  const growthTime = growthRate > 0 ? Math.log(SEISMIC / size) / growthRate : 0;
  return latest.time - from + 2 * prospect.loadingTime + growthTime + 4 * prospect.cycleTime;
}

/** To so many significant digits. */
export function roundedUp(value: number, digits = 2): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - digits + 1);
  return value > 0 ? Number((Math.ceil(value / unit) * unit).toPrecision(digits)) : 0;
}

/** With fewer rows than these, only earthquakes or steady sliding can be told. */
const FEWEST_ROWS = 20;

/** For a result that has no verdict, from its series. Undefined if the rows are too few. */
export function judgeRows(
  { time, slipRate, maxSlipRate = slipRate, minSlipRate = slipRate }: Table,
  { events, peakSlipRate }: Omit<Judged, "time">,
  loading: { slipRate: number; from?: number },
): RunRegime | undefined {
  if (!time?.length) return undefined;
  if (peakSlipRate < NEVER_MOVED * Math.abs(loading.slipRate) && events.length === 0) return "locked";
  const regime = classifyRegime({ time, maxSlipRate, minSlipRate }, events, loading.slipRate, loading.from);
  const steady = [maxSlipRate, minSlipRate].every(
    (rates) => Math.abs(Math.abs(rates[rates.length - 1] / loading.slipRate) - 1) < SETTLED,
  );
  return regime === "stick-slip" || time.length >= FEWEST_ROWS ? regime : steady ? "creep" : undefined;
}
