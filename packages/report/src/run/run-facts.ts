import {
  cycleStatistics,
  type FrictionLaw,
  type PatchCycle,
  type Peaks,
  type PointFigures,
  type SlipEvent,
  type Stressing,
  type Table,
  type Verdict,
  wholeRuptures,
} from "@gouge/core";
import type { FaultEvent, FaultStability, Profile } from "@gouge/fault-1d";
import { extent, type Measure } from "../charts/chart.js";
import { formatMeasure, formatNumber, unitFor } from "../charts/format.js";
import { bValue, bValueText } from "../events/b-value.js";
import { magnitudesOf } from "../events/scaling-charts.js";
import { medianOf, nucleationOf, SOURCE_FIGURES, wholeEvents } from "./source-figures.js";

/** What is known of a run beside its rows. */
export interface RunInfo {
  title: string;
  model: "spring-slider" | "fault-1d" | "shear-test" | "oedometer";
  events: readonly (SlipEvent | FaultEvent)[];
  peakSlipRate: number;
  warnings?: readonly string[];
  /** Why the run stopped early, if it did. */
  stopped?: string;
  /** How long it ran (s), and what it found. A result brings these; without them they are read from its rows. */
  duration?: number;
  verdict?: Verdict;
  figures?: PointFigures;
  peaks?: Peaks;
  /** As in the model's options. */
  stressing?: readonly Stressing<Profile>[];
  /** The last loading velocity or the plate rate, and when it began. A verdict from the rows needs it. */
  loading?: { slipRate: number; from?: number };
  /** For the steady-state curve of the phase plane. */
  law?: FrictionLaw;
  fault?: {
    length: number;
    freeSurface: boolean;
    stations: readonly number[];
    /** Of a dipping fault, in degrees. */
    dip?: number;
    sense?: "thrust" | "normal";
    /** The distances of `output.surface`, m. */
    surface?: readonly number[];
    /** m/s. The profiles of the ground's motion need the first. */
    plateRate?: number;
    shearWaveSpeed?: number;
    /** `output.strikeLength`, if it was given, m. */
    strikeLength?: number;
    /** The first state of each of its laws, without repeats. */
    states?: readonly { name: string; unit: string }[];
    profile?: FaultStability["profile"];
  };
}

type Fact = [string, string];

function measured(
  label: string,
  value: number | null | undefined,
  measure: Measure,
  digits?: number,
): Fact[] {
  return value === null || value === undefined ? [] : [[label, formatMeasure(value, measure, digits)]];
}

/** The ends of a patch, with digits enough to tell its width. */
export function patchName({ from, to }: PatchCycle): string {
  const like = Math.max(from, to);
  const digits = Math.min(8, Math.max(3, 2 + Math.floor(Math.log10(like / Math.abs(to - from)))));
  return `${formatNumber(from / unitFor("length", like).size, digits)} to ${formatMeasure(to, "length", digits, like)}`;
}

/** Of several patches, the one that the headline figures describe. */
export function headlinePatch(events: RunInfo["events"], patches: PatchCycle[] = []): PatchCycle | undefined {
  const shares = (events as FaultEvent[]).flatMap((event) => event.patches ?? []);
  const widths = new Map(shares.map(({ from, width }) => [from, width]));
  return patches.toSorted((p, q) => (widths.get(q.from) ?? 0) - (widths.get(p.from) ?? 0))[0];
}

export function eventFacts({ events, peakSlipRate, verdict }: RunInfo): Fact[] {
  const found = cycleStatistics(events);
  const mixed = found.partialEvents > 0;
  const whole = wholeRuptures(events).filter(Boolean).length;
  const running = events.length - whole - found.partialEvents;
  const patch = headlinePatch(events, found.patches);
  const kind = patch ? ", widest patch" : mixed ? ", whole" : "";
  const partial = patch ? ", partial in it" : ", partial";
  const typical = wholeEvents(events);
  const source = SOURCE_FIGURES.flatMap(({ key, label, show }): Fact[] => {
    const value = medianOf(typical, key);
    return value === null ? [] : [[`${label}${kind}`, show(value)]];
  });
  const fit = bValue(magnitudesOf(events));
  const kinds = `: ${whole} whole, ${found.partialEvents} partial${running > 0 ? `, ${running} unfinished` : ""}`;
  return [
    ["Events", `${events.length}${mixed ? kinds : ""}`],
    ...(patch ? [["Widest patch", patchName(patch)] as Fact] : []),
    ...measured(`Recurrence${kind}`, found.recurrence, "time", 4),
    ...measured(`Stress drop${kind}`, found.stressDrop, "stress"),
    ...measured(`Slip per event${kind}`, found.slip, "length"),
    ...measured(`Recurrence${partial}`, found.partialRecurrence, "time", 4),
    ...measured(`Stress drop${partial}`, found.partialStressDrop, "stress"),
    ...measured(`Slip per event${partial}`, found.partialSlip, "length"),
    ...measured("Period of surges", verdict?.surgePeriod, "time", 4),
    ...measured("Peak slip rate", peakSlipRate, "velocity"),
    ...source,
    ...measured(`Nucleation${kind}`, nucleationOf(typical), "length"),
    ...(fit ? [[`b-value, Mw ≥ ${fit.completeness.toFixed(1)}`, bValueText(fit)] as Fact] : []),
  ];
}

export function pointFacts(figures: PointFigures): Fact[] {
  const plain = (label: string, value: number | undefined, show: (value: number) => string): Fact[] =>
    value === undefined ? [] : [[label, show(value)]];
  return [
    ...plain("Peak friction", figures.peakFriction, (value) => formatNumber(value, 4)),
    ...plain("Final friction", figures.finalFriction, (value) => formatNumber(value, 4)),
    ...measured("Largest stress", figures.peakNormalStress, "stress"),
    ...plain("Compaction", figures.compaction, (value) => `${formatNumber(100 * value)} %`),
    ...measured("Change of thickness", figures.thicknessChange, "length"),
  ];
}

export function heatFacts({ peaks }: RunInfo): Fact[] {
  if (!peaks) return [];
  return [
    ["Peak temperature", `${formatNumber(peaks.peakTemperature, 4)} K`],
    ...measured("Peak pore pressure", peaks.peakPorePressure || undefined, "stress"),
  ];
}

/** For results that did not store their figures. */
export function figuresOfRows({ time, friction, thickness, strain, normalStress }: Table): PointFigures {
  if (!time?.length) return {};
  const thicknessChange = thickness && thickness[thickness.length - 1] - thickness[0];
  return strain
    ? { peakNormalStress: extent(normalStress)[1], compaction: strain.at(-1), thicknessChange }
    : { peakFriction: extent(friction)[1], finalFriction: friction.at(-1), thicknessChange };
}
