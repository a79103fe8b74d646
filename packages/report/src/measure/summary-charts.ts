// The figures that papers print: what was measured, against what was varied.
import type { Figure, HealingRate, MeasuredEvent, MeasuredStep, Measurement } from "@gouge/lab";
import { alike, meanOf, sameStress, sameVelocity } from "@gouge/lab/internal";
import { type Axis, type Chart, COLORS, CYCLE, extent, type Line } from "../charts/chart.js";
import { formatMeasure } from "../charts/format.js";
import { MPA_PER_MM } from "./tables.js";

interface Group<Row> {
  name?: string;
  rows: Row[];
}

/** What is plotted: an axis, and the value of a row on it. */
type Against<Row> = [Axis, (row: Row) => number];
type Plotted<Row> = [Axis, (row: Row) => Figure | number | undefined];

const DISPLACEMENT: Against<{ displacement: number }> = [
  { label: "Load-point displacement", measure: "length" },
  ({ displacement }) => displacement,
];
const NORMAL_STRESS: Against<{ normalStress: number }> = [
  { label: "Normal stress", measure: "stress" },
  ({ normalStress }) => normalStress,
];
/** Beyond this, bars would hide their points. */
const MOST_BARS = 200;
const MOST_POINTS = 5000;

/** Each has a colour, unless there are too many. */
function groups<Row>(
  rows: Row[],
  like: (a: Row, b: Row) => boolean,
  name: (first: Row) => string,
): Group<Row>[] {
  const found = alike(rows, like);
  return found.length > CYCLE.length
    ? [{ rows }]
    : found.map((members) => ({ name: name(members[0]), rows: members }));
}

const atStress = ({ normalStress }: { normalStress: number }): string =>
  formatMeasure(normalStress, "stress");
const byStress = <Row extends { normalStress: number }>(rows: Row[]): Group<Row>[] =>
  groups(rows, sameStress, atStress);

/** Points with bars of one standard error, over the lines that `guides` draws across the range of x. */
export function scatter<Row>(
  id: string,
  title: string,
  series: Group<Row>[],
  [x, place]: Against<Row>,
  [y, figureOf]: Plotted<Row>,
  guides: (range: [number, number]) => Line[] = () => [],
): Chart[] {
  const every = Math.ceil(series.reduce((sum, { rows }) => sum + rows.length, 0) / MOST_POINTS);
  const points = series.map(({ rows }) =>
    rows.flatMap((row, k) => {
      const found = k % every === 0 ? figureOf(row) : undefined;
      return found === undefined
        ? []
        : { at: place(row), ...(typeof found === "number" ? { value: found, error: 0 } : found) };
    }),
  );
  const count = points.flat().length;
  if (count === 0) return [];
  const [least, most] = extent(points.flat().map(({ at }) => at));
  const margin = 0.08 * (most - least > 0.05 * Math.abs(most) ? most - least : 5 * Math.abs(most) || 1);
  const range: [number, number] = x.log ? [least / 3.2, most * 3.2] : [least - margin, most + margin];
  const lines = points.flatMap((group, k): Line[] => [
    {
      x: count > MOST_BARS ? [] : group.flatMap(({ at }) => [at, at, at]),
      y:
        count > MOST_BARS
          ? []
          : group.flatMap(({ value, error }) => [value - error, value + error, Number.NaN]),
      color: CYCLE[k],
      style: "thin",
    },
    {
      name: series[k].name,
      x: group.map(({ at }) => at),
      y: group.map(({ value }) => value),
      color: CYCLE[k],
      style: "points",
    },
  ]);
  const note = every > 1 ? `One point in ${every} is drawn.` : undefined;
  return [
    {
      id,
      title,
      x: { ...x, range },
      y,
      lines: [...guides(range), ...lines.filter((line) => line.x.length > 0)],
      note,
    },
  ];
}

const level =
  (value: number, name?: string) =>
  (range: number[]): Line[] => [{ name, x: range, y: [value, value], color: COLORS.gray, style: "dashed" }];

const ratio = (step: MeasuredStep): number => step.velocityAfter / step.velocityBefore;

export function stepCharts({ steps, sliding }: Measurement): Chart[] {
  const stresses = byStress(steps);
  const velocity: Against<MeasuredStep> = [
    { label: "Velocity, geometric mean of the step", measure: "velocity", log: true },
    (step) => Math.sqrt(step.velocityBefore * step.velocityAfter),
  ];
  const directions = groups(
    steps,
    (a, b) => ratio(a) > 1 === ratio(b) > 1,
    (step) => (ratio(step) > 1 ? "Steps up" : "Steps down"),
  );
  const aMinusB: Plotted<MeasuredStep> = [{ label: "a − b" }, (step) => step.aMinusB];
  const dilation = meanOf(steps.map((step) => step.dilation));
  const size = (step: MeasuredStep): number => Math.log(ratio(step));
  const swelling: Plotted<MeasuredStep> = [
    { label: "Change of steady thickness", measure: "length" },
    (step) =>
      step.dilation && {
        value: step.dilation.value * size(step),
        error: step.dilation.error * Math.abs(size(step)),
      },
  ];
  if (steps.length === 0) return [];
  return [
    ...scatter("a-b-velocity", "a − b against velocity", stresses, velocity, aMinusB, level(0)),
    ...scatter("a-b-displacement", "a − b against displacement", stresses, DISPLACEMENT, aMinusB, level(0)),
    ...(alike(steps, sameStress).length > 1
      ? scatter(
          "a-b-normal-stress",
          "a − b against normal stress",
          directions,
          NORMAL_STRESS,
          aMinusB,
          level(0),
        )
      : []),
    ...scatter(
      "direct-effect",
      "Direct effect against velocity",
      stresses,
      velocity,
      [{ label: "Peak of friction for each factor e" }, (step) => step.directEffect],
      level(0),
    ),
    ...scatter(
      "dilation-step",
      "Dilation against the step",
      stresses,
      [{ label: "Step, ln(V after / V before)" }, size],
      swelling,
      (range) => [
        {
          name: "Mean",
          x: range,
          y: range.map((at) => at * Number(dilation?.value)),
          color: COLORS.gray,
          style: "dashed",
        },
      ],
    ),
    ...scatter(
      "dilation-velocity",
      "Dilation against velocity",
      stresses,
      velocity,
      [{ label: "Dilation for each factor e", measure: "length" }, (step) => step.dilation],
      level(0),
    ),
    ...scatter(
      "steady-friction",
      "Steady friction against velocity",
      byStress(sliding),
      [{ label: "Velocity", measure: "velocity", log: true }, (row) => row.velocity],
      [{ label: "Friction" }, (row) => row.friction],
    ),
  ];
}

export function holdCharts({ holds, healingRates }: Measurement): Chart[] {
  const series = groups(
    holds,
    (a, b) => sameStress(a, b) && sameVelocity(a.velocityAfter, b.velocityAfter),
    (hold) => `${atStress(hold)}, ${formatMeasure(hold.velocityAfter, "velocity", 2)}`,
  );
  const fitted = (rate: HealingRate, name: "healing" | "relaxation" | "compaction"): Line[] => {
    const [line, x] = [rate[name], extent(rate.holds.map((k) => holds[k].duration))];
    const color = CYCLE[series.findIndex(({ rows }) => rows.includes(holds[rate.holds[0]]))];
    return line
      ? [{ x, y: x.map((time) => line.intercept + line.value * Math.log10(time)), color, style: "dashed" }]
      : [];
  };
  return (
    [
      ["healing", "Healing", { label: "Peak, above steady friction" }],
      ["relaxation", "Relaxation", { label: "End, above steady friction" }],
      ["compaction", "Compaction", { label: "Thickness lost", measure: "length" }],
    ] as const
  ).flatMap(([name, title, y]) =>
    scatter(
      name,
      `${title} against hold time`,
      series,
      [{ label: "Hold time", unit: "s", log: true }, (hold) => hold.duration],
      [y, (hold) => hold[name]],
      () => healingRates.flatMap((rate) => fitted(rate, name)),
    ),
  );
}

export function stressStepCharts({ stressSteps }: Measurement): Chart[] {
  const size: Against<(typeof stressSteps)[0]> = [
    { label: "Step in normal stress", unit: "%" },
    (step) => 100 * (step.normalStressAfter / step.normalStress - 1),
  ];
  return scatter(
    "instant-share",
    "The share of shear stress that comes at once",
    byStress(stressSteps),
    size,
    [{ label: "Share of the whole change" }, (step) => step.instantShare],
    level(1, "Coulomb"),
  );
}

export function eventCharts({ events, holds, reloadings }: Measurement): Chart[] {
  const drop: Plotted<MeasuredEvent> = [
    { label: "Stress drop", measure: "stress" },
    (event) => event.stressDrop,
  ];
  const repeated = byStress(events.filter(({ interval }) => interval));
  const loadings = Object.entries({
    "After holds": holds,
    "Between events": events,
    "Other reloadings": reloadings,
  }).map(([name, rows]): Group<{ displacement: number; stiffness?: Figure }> => ({ name, rows }));
  return [
    ...scatter("stress-drop", "Stress drop against displacement", byStress(events), DISPLACEMENT, drop),
    ...scatter(
      "stress-drop-interval",
      "Stress drop against the time since the event before",
      repeated,
      [{ label: "Interval", unit: "s", log: true }, (event) => Number(event.interval)],
      drop,
    ),
    ...scatter(
      "stiffness",
      "Stiffness from reloading",
      loadings,
      DISPLACEMENT,
      [
        { label: "Stiffness", unit: "MPa/mm" },
        ({ stiffness }) =>
          stiffness && { value: stiffness.value / MPA_PER_MM, error: stiffness.error / MPA_PER_MM },
      ],
      level(0),
    ),
  ];
}
