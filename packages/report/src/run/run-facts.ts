import type { FrictionLaw, Regime, SlipEvent } from "@gouge/core";
import type { FaultEvent, FaultStability } from "@gouge/fault-1d";
import { formatMeasure, formatNumber, plural } from "../charts/format.js";
import type { TextTable } from "../pages/page.js";

/** What is known of a run beside its rows. */
export interface RunInfo {
  title: string;
  model: "spring-slider" | "fault-1d" | "shear-test" | "oedometer";
  events: readonly (SlipEvent | FaultEvent)[];
  peakSlipRate: number;
  warnings?: readonly string[];
  /** Why the run stopped early, if it did. */
  stopped?: string;
  /** The last loading velocity or the plate rate, and when it began. The verdict needs it. */
  loading?: { slipRate: number; from?: number };
  /** For the steady-state curve of the phase plane. */
  law?: FrictionLaw;
  fault?: {
    length: number;
    freeSurface: boolean;
    stations: readonly number[];
    profile?: FaultStability["profile"];
  };
}

/** Medians over the later half of the events, which leaves out the start-up. Null where there are too few. */
export interface CycleStatistics {
  recurrence: number | null;
  stressDrop: number | null;
  slip: number | null;
}

export function cycleStatistics(events: readonly SlipEvent[]): CycleStatistics {
  const later = (values: number[]): number | null => {
    const sorted = values.slice(values.length >> 1).sort((a, b) => a - b);
    return sorted[sorted.length >> 1] ?? null;
  };
  const whole = events.filter(({ complete }) => complete);
  return {
    recurrence: later(events.slice(1).map(({ time }, k) => time - events[k].time)),
    stressDrop: later(whole.map(({ stressDrop }) => stressDrop)),
    slip: later(whole.map(({ slip }) => slip)),
  };
}

export function verdictOf(
  { model, events, stopped }: RunInfo,
  regime: Regime | undefined,
  duration: number,
): string {
  const span = formatMeasure(duration, "time");
  if (stopped) return `The run stopped early, after ${span}.`;
  if (model === "shear-test" || model === "oedometer")
    return `${model === "oedometer" ? "An oedometer" : "A shear"} test of ${span}.`;
  const [subject, noun] = model === "fault-1d" ? ["The fault", "earthquake"] : ["The slider", "event"];
  const count = plural(events.length, noun);
  if (regime === "stick-slip") return `${subject} sticks and slips: ${count} in ${span}.`;
  const early =
    events.length === 0
      ? `no ${noun} in ${span}`
      : `${count} at first, and none in the later half of ${span}`;
  if (regime === "slow-slip") return `${subject} slips in slow surges: ${early}.`;
  return regime ? `${subject} creeps: ${early}.` : `${count} in ${span}.`;
}

export function eventFacts({ events, peakSlipRate }: RunInfo): [string, string][] {
  const { recurrence, stressDrop, slip } = cycleStatistics(events);
  const facts: [string, string | null][] = [
    ["Events", String(events.length)],
    ["Recurrence", recurrence === null ? null : formatMeasure(recurrence, "time", 4)],
    ["Stress drop", stressDrop === null ? null : formatMeasure(stressDrop, "stress")],
    ["Slip per event", slip === null ? null : formatMeasure(slip, "length")],
    ["Peak slip rate", formatMeasure(peakSlipRate, "velocity")],
  ];
  return facts.filter((fact): fact is [string, string] => fact[1] !== null);
}

export function catalogueTable(events: RunInfo["events"], most: number): TextTable {
  const onFault = events.some((event) => "hypocenter" in event);
  const last = events[Math.min(most, events.length) - 1]?.time;
  const rows = events
    .slice(0, most)
    .map((event, k) => [
      String(k + 1),
      formatMeasure(event.time, "time", 6, last),
      `${event.complete ? "" : "> "}${formatMeasure(event.duration, "time", 3, events[0].duration)}`,
      formatMeasure(event.peakSlipRate, "velocity"),
      formatMeasure(event.slip, "length"),
      formatMeasure(event.stressDrop, "stress"),
      ...("hypocenter" in event
        ? [
            formatMeasure(event.hypocenter, "length", 3, event.to),
            formatMeasure(event.extent, "length"),
            `${formatNumber(event.moment)} N`,
          ]
        : []),
    ]);
  const columns = [
    "Event",
    "Onset",
    "Duration",
    "Peak rate",
    "Slip",
    "Stress drop",
    ...(onFault ? ["Hypocentre", "Extent", "Moment/length"] : []),
  ];
  return {
    title: events.length > most ? `Catalogue (the first ${most} of ${events.length} events)` : "Catalogue",
    columns,
    rows,
    listsEvents: true,
  };
}
