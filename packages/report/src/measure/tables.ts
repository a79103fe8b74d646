import type { Figure, MeasuredEvent, Measurement } from "@gouge/lab";
import { meanOf } from "@gouge/lab/internal";
import { formatMeasure, formatNumber, plural } from "../charts/format.js";
import type { TextTable } from "../page/report.js";

type Placed = Pick<MeasuredEvent, "time" | "displacement" | "normalStress" | "notes">;
/** A heading, and the cell of each row under it. */
type Column<Row> = [string, (row: Row, index: number) => string];

export const [MICRON, MPA, MPA_PER_MM] = [1e-6, 1e6, 1e9];

/** Both to the second digit of the error, in units of `size`. */
export function withError(figure: Figure | undefined, size = 1): string {
  if (!figure) return "";
  const [value, error] = [figure.value / size, figure.error / size];
  const least = Math.max(error, 1e-5 * Math.abs(value), 1e-7);
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(least)));
  return `${value.toFixed(decimals)} ± ${error.toFixed(decimals)}`;
}

export const speed = (velocity: number): string => formatNumber(velocity / MICRON);
const stress = (normalStress: number): string => formatNumber(normalStress / MPA);

function table<Row>(title: string, rows: Row[], columns: Column<Row>[], note?: string): TextTable[] {
  const cells = rows.map((row, index) => columns.map(([, cell]) => cell(row, index)));
  const used = (_: unknown, j: number): boolean => cells.some((row) => row[j]);
  return rows.length === 0
    ? []
    : [
        {
          title,
          columns: columns.filter(used).map(([name]) => name),
          rows: cells.map((row) => row.filter(used)),
          note,
        },
      ];
}

/** Numbered rows that say where they lie. Their notes are lettered, since many rows share each. */
function placed<Row extends Placed>(
  title: string,
  rows: Row[],
  columns: Column<Row>[],
  first = 1,
): TextTable[] {
  const notes = [...new Set(rows.flatMap((row) => row.notes))];
  const letter = (note: string): string => String.fromCharCode(97 + notes.indexOf(note));
  return table<Row>(
    title,
    rows,
    [
      ["#", (_, index) => String(index + first)],
      ["Time (s)", ({ time }) => time.toFixed(2)],
      ["At (mm)", ({ displacement }) => (displacement * 1e3).toFixed(2)],
      ["σn (MPa)", ({ normalStress }) => stress(normalStress)],
      ...columns,
      ["Notes", (row) => row.notes.map(letter).join(" ")],
    ],
    notes.map((note) => `${letter(note)}: ${note}.`).join(" ") || undefined,
  );
}

const MOST_EVENTS = 500;

/** A row for each thing measured. */
export function detailTables(
  { steps, holds, stressSteps, events, reloadings }: Measurement,
  firstStep: number,
): TextTable[] {
  const stiffness: Column<{ stiffness?: Figure }> = [
    "Stiffness (MPa/mm)",
    (row) => withError(row.stiffness, MPA_PER_MM),
  ];
  return [
    ...placed(
      "Velocity steps, for each factor e in velocity",
      steps,
      [
        ["V (µm/s)", (step) => `${speed(step.velocityBefore)} → ${speed(step.velocityAfter)}`],
        ["Direct effect", (step) => withError(step.directEffect)],
        ["a − b", (step) => withError(step.aMinusB)],
        ["Dilation (µm)", (step) => withError(step.dilation, MICRON)],
      ],
      firstStep,
    ),
    ...placed("Holds", holds, [
      ["Hold (s)", (hold) => formatNumber(hold.duration)],
      ["Healing", (hold) => withError(hold.healing)],
      ["Relaxation", (hold) => withError(hold.relaxation)],
      ["Compaction (µm)", (hold) => withError(hold.compaction, MICRON)],
      stiffness,
    ]),
    ...placed("Steps in normal stress", stressSteps, [
      ["To (MPa)", (step) => stress(step.normalStressAfter)],
      ["V (µm/s)", (step) => speed(step.velocity)],
      ["Share at once", (step) => withError(step.instantShare)],
      ["Change of friction", (step) => withError(step.frictionChange)],
      ["Change of thickness (µm)", (step) => withError(step.thicknessChange, MICRON)],
    ]),
    ...placed(
      `Stick-slip events${events.length > MOST_EVENTS ? `, the first ${MOST_EVENTS}` : ""}`,
      events.slice(0, MOST_EVENTS),
      [
        ["Stress drop (MPa)", (event) => withError(event.stressDrop, MPA)],
        ["Peak friction", (event) => withError(event.peakFriction)],
        ["Interval (s)", ({ interval }) => (interval ? formatNumber(interval) : "")],
        stiffness,
      ],
    ),
    ...placed("Other reloadings", reloadings, [stiffness]),
  ];
}

export function summaryTables({ byStress, healingRates }: Measurement): TextTable[] {
  const count = (value: number): string => (value > 0 ? String(value) : "");
  const means = byStress.filter(({ steps, events, stiffness }) => steps + events > 0 || stiffness);
  return [
    ...table(
      "Means at each normal stress",
      means,
      [
        ["σn (MPa)", (row) => stress(row.normalStress)],
        ["Steps", (row) => count(row.steps)],
        ["Direct effect", (row) => withError(row.directEffect)],
        ["a − b", (row) => withError(row.aMinusB)],
        ["Dilation (µm)", (row) => withError(row.dilation, MICRON)],
        ["Events", (row) => count(row.events)],
        ["Stress drop (MPa)", (row) => withError(row.stressDrop, MPA)],
        ["Stiffness (MPa/mm)", (row) => withError(row.stiffness, MPA_PER_MM)],
      ],
      "Each ± is one standard error.",
    ),
    ...table("For each decade of hold time", healingRates, [
      ["σn (MPa)", (row) => stress(row.normalStress)],
      ["V (µm/s)", (row) => speed(row.velocity)],
      ["Holds", (row) => count(row.holds.length)],
      ["Healing", (row) => withError(row.healing)],
      ["Relaxation", (row) => withError(row.relaxation)],
      ["Compaction (µm)", (row) => withError(row.compaction, MICRON)],
    ]),
  ];
}

export function slidingTable({ sliding }: Measurement): TextTable[] {
  return placed("Steady sliding, over the later half of each stage", sliding, [
    ["V (µm/s)", (row) => speed(row.velocity)],
    ["Friction", (row) => withError(row.friction)],
    ["Hardening (per mm)", (row) => withError(row.hardening, 1e3)],
    ["Thinning (µm/mm)", (row) => withError(row.thinning, 1e-3)],
  ]);
}

export function setAsideTable({ stages }: Measurement): TextTable[] {
  return table(
    "Not measured",
    stages.filter(({ setAside }) => setAside),
    [
      ["From (s)", ({ start }) => start.toFixed(2)],
      ["To (s)", ({ end }) => end.toFixed(2)],
      ["Why", ({ setAside }) => String(setAside)],
    ],
  );
}

/** What the record holds, and what that shows, in a few sentences. */
export function findings({ sliding, steps, holds, stressSteps, events, healingRates }: Measurement): string {
  const found = (
    [
      [steps, "velocity step"],
      [holds, "hold"],
      [stressSteps, "normal-stress step"],
      [events, "stick-slip event"],
    ] as const
  ).flatMap(([list, noun]) => (list.length > 0 ? plural(list.length, noun) : []));
  const drop = meanOf(events.map((event) => event.stressDrop));
  const dilation = meanOf(steps.map((step) => step.dilation));
  const share = meanOf(
    stressSteps.filter((step) => step.normalStressAfter > step.normalStress).map((step) => step.instantShare),
  );
  const friction = found.length === 0 && sliding.length === 1 && sliding[0].friction;
  const healing = healingRates.length === 1 && healingRates[0].healing;
  return [
    found.length > 0
      ? `Found ${new Intl.ListFormat("en-GB").format(found)}.`
      : "Found no step, hold or stick-slip event.",
    friction && `Friction is ${withError(friction)} at ${formatMeasure(sliding[0].velocity, "velocity")}.`,
    rateDependence(steps.flatMap((step) => step.aMinusB ?? [])),
    dilation && `The layer dilates by ${withError(dilation, MICRON)} µm for each factor e in velocity.`,
    healing && `Friction heals by ${withError(healing)} for each decade of hold time.`,
    share && `Of the response to a rise in normal stress, a share of ${withError(share)} comes at once.`,
    drop && `The mean stress drop is ${withError(drop, MPA)} MPa.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function rateDependence(values: Figure[]): string | undefined {
  const mean = meanOf(values);
  if (!mean) return undefined;
  // Three errors, since among dozens of steps one is bound to stray by two.
  const [up, down] = [1, -1].map(
    (sign) => values.filter(({ value, error }) => sign * value > 3 * error).length,
  );
  if (up > 0 && down > 0)
    return `a − b changes sign: it is clearly positive in ${plural(up, "step")}, and negative in ${down}.`;
  const kind =
    Math.abs(mean.value) < 2 * mean.error
      ? "which cannot be told from zero"
      : `so friction ${mean.value > 0 ? "strengthens" : "weakens"} with velocity`;
  return `${values.length > 1 ? "On average " : ""}a − b is ${withError(mean)}, ${kind}.`;
}
