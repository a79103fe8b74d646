import { type PointFigures, type Table, wholeRuptures } from "@gouge/core";
import { extent } from "../charts/chart.js";
import { formatIn } from "../charts/format.js";
import { bValue, bValueText } from "./b-value.js";
import {
  cycleFigures,
  headlinePatch,
  magnitudesOf,
  patchName,
  runFigures,
  SOURCE_FIGURES,
} from "./figures.js";
import { figureOf, PEAKS, type RunInfo } from "./run-info.js";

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

/** A peak of zero is left out. */
export function peakFacts({ peaks }: RunInfo): Fact[] {
  return PEAKS.flatMap(({ name, label, unit }) => measured(label, figureOf(peaks, name) || undefined, unit));
}

/** For results that did not store their figures. */
export function figuresOfRows({ time, friction, thickness, strain, normalStress }: Table): PointFigures {
  if (!time?.length) return {};
  const thicknessChange = thickness && thickness[thickness.length - 1] - thickness[0];
  return strain
    ? { peakNormalStress: extent(normalStress)[1], compaction: strain.at(-1), thicknessChange }
    : { peakFriction: extent(friction)[1], finalFriction: friction.at(-1), thicknessChange };
}
