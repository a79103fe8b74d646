import type { RunRegime } from "@gouge/core";
import { type PointFigures, type Table, wholeRuptures } from "@gouge/core";
import { judgeRows, roundedUp } from "@gouge/core/internal";
import { extent } from "../charts/chart.js";
import { formatIn, formatMeasure, plural, unitFor } from "../charts/format.js";
import { bValue, bValueText } from "./b-value.js";
import {
  cycleFigures,
  headlinePatch,
  magnitudesOf,
  patchName,
  runFigures,
  SOURCE_FIGURES,
} from "./figures.js";
import { figureOf, measuresOn, type RunInfo } from "./run-info.js";

type Fact = [string, string];

function measured(label: string, value: number | null | undefined, unit: string, digits?: number): Fact[] {
  return value === null || value === undefined ? [] : [[label, formatIn(value, unit, digits)]];
}

export function eventFacts({ events, peakSlipRate, verdict }: RunInfo): Fact[] {
  const found = runFigures({ events, peakSlipRate });
  const mixed = found.partialEvents > 0;
  const whole = wholeRuptures(events).filter(Boolean).length;
  const running = events.length - whole - found.partialEvents;
  const patch = headlinePatch(events, found.patches);
  const { kind, ...cycle } = cycleFigures(patch !== undefined, mixed);
  const fit = bValue(magnitudesOf(events));
  const kinds = `: ${whole} whole, ${found.partialEvents} partial${running > 0 ? `, ${running} unfinished` : ""}`;
  return [
    ["Events", `${events.length}${mixed ? kinds : ""}`],
    ...(patch ? [["Widest patch", patchName(patch)] as Fact] : []),
    ...[...cycle.whole, ...cycle.partial].flatMap(({ name, label, unit }) =>
      measured(label, figureOf(found, name), unit, unit === "s" ? 4 : 3),
    ),
    ...measured("Period of surges", verdict?.surgePeriod, "s", 4),
    ...measured("Peak slip rate", peakSlipRate, "m/s"),
    ...SOURCE_FIGURES.flatMap(({ name, label, unit }) => measured(label + kind, figureOf(found, name), unit)),
    ...measured(`Nucleation${kind}`, found.nucleationWidth, "m"),
    ...(fit ? [[`b-value, Mw ≥ ${fit.completeness.toFixed(1)}`, bValueText(fit)] as Fact] : []),
  ];
}

export function pointFacts(figures: PointFigures): Fact[] {
  return [
    ...measured("Peak friction", figures.peakFriction, "", 4),
    ...measured("Final friction", figures.finalFriction, "", 4),
    ...measured("Largest stress", figures.peakNormalStress, "Pa"),
    ...measured("Compaction", figures.compaction && 100 * figures.compaction, "%"),
    ...measured("Change of thickness", figures.thicknessChange, "m"),
  ];
}

/** One of zero is left out. */
export function measureFacts(info: RunInfo): Fact[] {
  const values = info.measures ?? info.peaks;
  return measuresOn(info).flatMap(({ name, label, unit }) =>
    measured(label, figureOf(values, name) || undefined, unit),
  );
}

/** For results that did not store their figures. */
export function figuresOfRows({ time, friction, thickness, strain, normalStress }: Table): PointFigures {
  if (!time?.length) return {};
  const thicknessChange = thickness && thickness[thickness.length - 1] - thickness[0];
  return strain
    ? { peakNormalStress: extent(normalStress)[1], compaction: strain.at(-1), thicknessChange }
    : { peakFriction: extent(friction)[1], finalFriction: friction.at(-1), thicknessChange };
}

/** What a page calls each model, and its events. A laboratory test has none, and no regime. */
export const WORDS: Record<RunInfo["model"] | "fault-2d", { subject: string; noun?: string }> = {
  "spring-slider": { subject: "The slider", noun: "event" },
  "fault-1d": { subject: "The fault", noun: "earthquake" },
  "fault-2d": { subject: "The fault", noun: "earthquake" },
  "shear-test": { subject: "A shear test" },
  oedometer: { subject: "An oedometer test" },
};

/** A duration that is needed, rounded up in the unit that it is shown in. */
export function durationText(duration: number): string {
  const { size } = unitFor("time", duration);
  return formatMeasure(size * roundedUp(duration / size), "time", 2, duration);
}

export function verdictText(
  { model, events, stopped, verdict }: RunInfo,
  regime: RunRegime | undefined,
  duration: number,
): string {
  const span = formatMeasure(duration, "time");
  if (stopped) return `The run stopped early, after ${span}.`;
  const { subject, noun } = WORDS[model];
  if (!noun) return `${subject} of ${span}.`;
  const count = plural(events.length, noun);
  const tally = `${events.length > 0 ? count : `no ${noun}`} in ${span}`;
  const needed = verdict?.durationNeeded && durationText(verdict.durationNeeded);
  const early = events.length === 0 ? tally : `${count} at first, and then none, in ${span}`;
  switch (regime) {
    case "stick-slip":
      return `${subject} sticks and slips: ${tally}.`;
    case "slow-slip":
      return `${subject} slips in slow surges: ${early}.`;
    case "creep":
      return `${subject} creeps: ${early}.`;
    case "locked":
      return `${subject} stays locked for all of ${span}.${needed ? ` About ${needed} would show how it slips.` : ""}`;
    case "undecided":
      return needed
        ? `The run is too short to tell creep from stick-slip: ${tally}. About ${needed} would do.`
        : `${subject} is balanced on an unstable equilibrium, which is not creep: ${tally}. With no initial condition it starts slightly disturbed.`;
    default:
      return `${count} in ${span}.`;
  }
}

/** For a result that has no verdict. Undefined for a laboratory test, or if the rows are too few. */
export function regimeOfRows(info: RunInfo, series: Table): RunRegime | undefined {
  return info.loading && WORDS[info.model].noun ? judgeRows(series, info, info.loading) : undefined;
}
