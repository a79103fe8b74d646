import type { SlipEvent } from "@gouge/core";
import { linearRange, YEAR } from "@gouge/core/internal";
import { groundMotion, groundWeights } from "@gouge/fault-1d/internal";
import type { RunInfo } from "../catalogue/run-info.js";
import { AXES, type Axis, type Chart, COLORS, CYCLE, type Line } from "../charts/chart.js";
import { formatMeasure, formatNumber } from "../charts/format.js";
import { curveOf, type Rows } from "../rows/rows.js";
import type { FieldDigest } from "./field-digest.js";

type Fault = NonNullable<RunInfo["fault"]>;

/** Points on each side of the trace in a profile of the ground. */
const SAMPLES = 150;
/** More would run into each other. */
const MOST_LABELS = 12;

/** The fault in section, and the motion of the ground. It draws nothing unless the fault dips or has surface points. */
export class Ground {
  private readonly fault?: Fault;
  private readonly distances: readonly number[];
  private readonly components: { column: string; name: string }[];
  private readonly across: Axis;
  /** Where a profile is drawn. */
  private readonly samples: number[];
  private weights?: ReturnType<typeof groundWeights>[][];

  constructor(
    { fault }: RunInfo,
    private readonly fields: FieldDigest,
  ) {
    this.distances = fault?.surface ?? [];
    this.fault = fault?.dip !== undefined || this.distances.length > 0 ? fault : undefined;
    const reach = Math.max(1.5 * (fault?.length ?? 0), ...this.distances.map((at) => 1.05 * Math.abs(at)));
    this.across = { label: "Distance from the trace", measure: "length", range: [-reach, reach] };
    const side = linearRange(0, 1, SAMPLES).map((share) => reach * Math.max(1e-9, share ** 2));
    this.samples = [...side.map((distance) => -distance).reverse(), 0, ...side];
    this.components =
      fault?.dip === undefined
        ? [{ column: "horizontal", name: "Along strike" }]
        : [
            { column: "horizontal", name: "Horizontal" },
            { column: "vertical", name: "Upward" },
          ];
  }

  section(): Chart | undefined {
    return this.fault && sectionChart(this.fault);
  }

  histories(surface: Rows[]): Chart[] {
    const { distances } = this;
    if (!this.fault || surface.length === 0) return [];
    return this.components.map(({ column, name }) => ({
      id: `surface-${column}`,
      title: `Displacement at the surface points: ${name.toLowerCase()}`,
      x: AXES.time,
      y: { label: "Displacement", measure: "length" },
      lines: surface.map((rows, k) => ({
        name: k < distances.length ? formatMeasure(distances[k], "length", 4) : `Point ${k + 1}`,
        ...curveOf(rows, "time", column),
      })),
    }));
  }

  during({ time, duration, peakSlipRate }: SlipEvent, index: number): Chart[] {
    // Frames at given times may miss the slow start or end of an event.
    const ends = [this.fields.frameAfter(time), this.fields.frameBefore(time + duration)];
    const lines =
      ends.every(({ maxSlipRate }) => maxSlipRate < peakSlipRate / 10) &&
      this.motion(time, time + duration, 1);
    const [title, y] = [
      `The ground's motion in earthquake ${index + 1}`,
      { label: "Displacement", measure: "length" } as const,
    ];
    return lines ? [{ id: "ground-during", title, x: this.across, y, lines }] : [];
  }

  /** Over the later half of a quiet spell, which leaves out most afterslip. `event` names the one that ends it. */
  between(start: number, end: number, event?: string): Chart[] {
    // Frames end the spell, since slip between two of them is not known.
    const inside = this.fields.framesBetween(start, end).map(({ time }) => time);
    const to = inside.at(-1) ?? 0;
    const from = inside.findLast((time) => time <= (Math.max(start, inside[0]) + to) / 2) ?? 0;
    const lines = this.motion(from, to, (1e3 * YEAR) / (to - from));
    const when = event
      ? `in the ${formatMeasure(to - from, "time")} before ${event}`
      : `from ${formatMeasure(from, "time", 4, to)} to ${formatMeasure(to, "time", 4)}`;
    const y = { label: "Mean velocity", unit: "mm/yr" };
    return lines
      ? [{ id: "ground-between", title: `The ground's velocity ${when}`, x: this.across, y, lines }]
      : [];
  }

  /** How the ground moves between two times, from the slip in the fields. */
  private motion(from: number, to: number, scale: number): Line[] | undefined {
    const { fault, fields, samples, distances } = this;
    if (fault?.plateRate === undefined || !(to > from)) return undefined;
    const [before, after] = [fields.slipAt(from), fields.slipAt(to)];
    if (!before || !after) return undefined;
    const { position } = fields;
    const edges = [0, ...position.slice(1).map((at, i) => (at + position[i]) / 2), fault.length];
    this.weights ??= [samples, distances].map((where) => where.map((at) => groundWeights(fault, edges, at)));
    const [slip, deepSlip] = [after.map((value, i) => value - before[i]), fault.plateRate * (to - from)];
    const [curve, points] = this.weights.map((all) =>
      all.map((weights) => groundMotion(weights, slip, deepSlip)),
    );
    return this.components.flatMap(({ name }, j): Line[] => [
      // The pen lifts at the trace, where the ground is torn.
      {
        name,
        x: samples,
        y: curve.map((pair, i) => (samples[i] === 0 ? Number.NaN : scale * pair[j])),
        color: CYCLE[j],
      },
      { x: distances, y: points.map((pair) => scale * pair[j]), color: CYCLE[j], style: "points" },
    ]);
  }
}

function sectionChart({ length, dip, sense, stations, surface = [], profile }: Fault): Chart {
  const angle = ((dip ?? 90) * Math.PI) / 180;
  const cosine = dip === undefined || dip === 90 ? 0 : Math.cos(angle);
  const onFault = (positions: readonly number[]): Pick<Line, "x" | "y"> => ({
    x: positions.map((position) => (position || 0) * cosine),
    y: positions.map((position) => position * Math.sin(angle)),
  });
  const numbered = (points: readonly number[]): string[] | undefined =>
    points.length > MOST_LABELS ? undefined : points.map((_, k) => String(k + 1));
  const centres = Array.from(profile?.position ?? []);
  const weakens = centres.map((_, i) => profile !== undefined && profile.a[i] < profile.b[i]);
  /** Each cell of one kind, with the pen lifted at the others. */
  const cells = (weakening: boolean): number[] =>
    weakens.includes(weakening)
      ? centres.flatMap((centre, i) =>
          weakens[i] === weakening ? [centre - centres[0], centre + centres[0]] : Number.NaN,
        )
      : [];
  const lines: Line[] = [
    { name: "Fault", ...onFault(profile ? [] : [0, length]), color: COLORS.ink },
    { name: "Weakening", ...onFault(cells(true)), color: COLORS.red },
    { name: "Strengthening", ...onFault(cells(false)), color: COLORS.blue },
    { name: "Driven", ...onFault([length, 1.2 * length]), color: COLORS.gray, style: "dashed" },
    {
      name: "Stations",
      ...onFault(stations),
      color: COLORS.ink,
      style: "points",
      labels: numbered(stations),
      labelSide: "left",
    },
    {
      name: "Surface points",
      x: surface,
      y: surface.map(() => 0),
      color: COLORS.green,
      style: "points",
      labels: numbered(surface),
    },
  ];
  const far = 1.2 * length * cosine;
  const [left, right] = [Math.min(-0.2 * length, ...surface), Math.max(0.2 * length, far, ...surface)];
  const spare = 0.08 * (right - left);
  const depth = 1.2 * length * Math.sin(angle);
  const ground = 100 * (right - left + depth);
  return {
    id: "section",
    title:
      dip === undefined
        ? "The fault in section: vertical, and slipping along strike"
        : `The fault in section: ${sense === "normal" ? "a normal fault" : "a thrust"} that dips ${formatNumber(dip)}°`,
    x: { label: "Distance from the trace", measure: "length", range: [left - spare, right + spare] },
    y: { label: "Depth", measure: "length", reverse: true, range: [-0.15 * depth, depth] },
    lines: [
      { x: [-ground, ground], y: [0, 0], color: COLORS.ink, style: "thin" },
      ...lines.filter(({ x }) => x.length > 0),
    ],
    toScale: true,
  };
}
