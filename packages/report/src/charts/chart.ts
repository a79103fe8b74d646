import { formatNumber, type Measure } from "./format.js";

export interface Axis {
  label: string;
  measure?: Measure;
  /** A fixed unit, where there is no measure. */
  unit?: string;
  /** On a logarithmic axis, exact zeros are drawn on a floor that is labelled 0. */
  log?: boolean;
  /** Values grow downwards, as depth does. */
  reverse?: boolean;
  range?: [number, number];
  /** Between the ticks of its whole range, where round numbers would not do. */
  step?: number;
  /** Labels for the values 0, 1, 2, … */
  names?: string[];
  /** Which range of an event this axis zooms to. */
  follows?: "time" | "step" | "slip";
}

export interface Line {
  /** Shown in the legend. */
  name?: string;
  x: ArrayLike<number>;
  /** NaN lifts the pen. */
  y: ArrayLike<number>;
  color?: string;
  style?: "solid" | "thin" | "dashed" | "points";
  /** For points: a few characters to write above each. */
  labels?: string[];
  /** Where to write them instead. */
  labelSide?: "left" | "right";
  /** For points that stand for events: the index of each in the catalogue. */
  events?: number[];
  /** For a thinned curve: how far the rows left out may lie from the stretch that starts at each point. On a logarithmic axis, the natural logarithm of a factor. A stretch with an infinite error is only an outline, and is not drawn from close up. */
  errors?: { x?: ArrayLike<number>; y?: ArrayLike<number> };
}

/** A picture of values over the ranges of both axes. */
export interface Raster {
  columns: number;
  rows: number;
  /** One byte a cell, row after row from the least y, in base 64. */
  levels: string;
  /** The x of each column, if they are not evenly spaced. Levels are then linear between them. */
  at?: ArrayLike<number>;
  /** Its edges, where those are not the ends of the axes. */
  covers?: Record<"x" | "y", [number, number]>;
  /** Level 1 is `from` and level 255 is `to`, on a logarithmic scale unless it is `linear`; level 0 is exactly zero, or no value if there is a `blank`: its name, or "" if no cell is so. Or levels index `classes`. */
  scale:
    | { label: string; from: number; to: number; linear?: boolean; blank?: string }
    | { classes: { name: string; color: string }[] };
}

/** Pictures that a page plays in place of a chart's raster, with the same size and scale. */
export interface Film {
  /** When each is, in words. */
  captions: string[];
  /** Those of one raster after another. */
  levels: string;
  /** The one that the chart's raster holds. */
  shown: number;
}

/** One pair of axes. It is plain data, so the same chart is drawn in a page and saved for a paper. */
export interface Chart {
  /** Names its files. */
  id: string;
  title: string;
  x: Axis;
  y: Axis;
  lines: Line[];
  raster?: Raster;
  film?: Film;
  /** Shapes the plot area to the ranges in view, so that a length is the same along both. */
  map?: boolean;
  /** Takes a whole row of a page. */
  wide?: boolean;
  /** Widens the range of one axis, so that a length is the same along both. */
  toScale?: boolean;
  /** Words of its labels that are a letter and its subscript, such as "σn". */
  symbols?: string[];
  /** A sentence to read it by, written on the figure. */
  note?: string;
  /** The index in the catalogue of the one event that it shows. */
  event?: number;
  /** The heading that it stands under in a page. */
  section?: string;
  /** Its section starts closed. */
  folded?: boolean;
}

/** Okabe and Ito's colours, which stay distinct in every kind of colour blindness. */
export const COLORS = {
  blue: "#0072b2",
  red: "#d55e00",
  green: "#009e73",
  orange: "#e69f00",
  purple: "#cc79a7",
  sky: "#56b4e9",
  ink: "#222222",
  gray: "#999999",
};
/** A chart, or none if it has no line to draw. */
export function plot(
  id: string,
  title: string,
  x: Axis,
  y: Axis,
  lines: Line[],
  more?: Partial<Chart>,
): Chart[] {
  return lines.length > 0 ? [{ id, title, x, y, lines, ...more }] : [];
}

/** A dot for each of these events, which a page lets its reader choose. */
export function eventDots(events: number[], at: (event: number) => number[], look: Partial<Line>): Line {
  const [x, y] = [0, 1].map((axis) => events.map((event) => at(event)[axis]));
  return { x, y, style: "points", events, ...look };
}

export const CYCLE = [COLORS.blue, COLORS.red, COLORS.green, COLORS.orange, COLORS.purple, COLORS.sky];

export const AXES = {
  time: { label: "Time", measure: "time", follows: "time" },
  slip: { label: "Slip", measure: "length", follows: "slip" },
  /** It does not zoom to an event. */
  slipped: { label: "Slip", measure: "length" },
  slipRate: { label: "Slip rate", unit: "m/s", log: true },
  shearStress: { label: "Shear stress", measure: "stress" },
  sinceOnset: { label: "Time from onset", unit: "s" },
  friction: { label: "Friction" },
  thickness: { label: "Layer thickness", measure: "length" },
} as const satisfies Record<string, Axis>;

/** Time from the start, which does not zoom to an event. */
export const wholeRun = (duration: number): Axis => ({
  label: "Time",
  measure: "time",
  range: [0, duration],
});

export type Ramp = Exclude<Raster["scale"], { classes: unknown }>;

/** The level of a value in a raster with this scale. */
export function levelOf(value: number, { from, to, linear }: Ramp): number {
  if (value === 0 && !linear) return 0;
  // Most of a fault creeps far below the scale of an earthquake, which needs no logarithm.
  if (value <= from && value > 0) return 1;
  const share = linear ? (value - from) / (to - from) : Math.log(value / from) / Math.log(to / from);
  return 1 + Math.round(254 * Math.min(1, Math.max(0, share)));
}

/** Of slip rate in the colours. More would go to the creep around the rupture. */
const DECADES = 4;

/** The slip rates at the ends of an earthquake's scale of colours. The peak is brief, so it may lie a little above them. */
export function colorRange(peak: number): [number, number] {
  const top = Math.ceil(Math.log10(peak / 2));
  return [10 ** (top - DECADES), 10 ** top];
}

/** What a level of a raster stands for, in words. */
export function describeLevel(level: number, { label, from, to, linear, blank }: Ramp): string {
  if (level === 0) return blank === undefined ? "Stuck" : `${label}: ${blank}`;
  const share = (level - 1) / 254;
  const value = linear ? from + share * (to - from) : from * (to / from) ** share;
  return `${label} ${level === 1 ? "≤" : level === 255 ? "≥" : "≈"} ${formatNumber(value, linear ? 3 : 2)}`;
}

/** Node's own is many times quicker. */
const Bytes = globalThis.Buffer;

export function toBase64(bytes: Uint8Array): string {
  if (Bytes) return Bytes.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
  let text = "";
  for (let i = 0; i < bytes.length; i += 8192)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(i, i + 8192));
  return btoa(text);
}

export function fromBase64(text: string): Uint8Array {
  if (Bytes) return new Uint8Array(Bytes.from(text, "base64"));
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

export function extent(values: ArrayLike<number>): [number, number] {
  let least = Number.POSITIVE_INFINITY;
  let most = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least && Number.isFinite(value)) least = value;
    if (value > most && Number.isFinite(value)) most = value;
  }
  return [least, most];
}

/** Whether a range calls for a logarithmic scale. */
export const spansDecades = ([least, most]: number[]): boolean => least > 0 && most > 20 * least;

/** Whether more than rounding moves a column. */
export function varies(values: ArrayLike<number> | undefined): boolean {
  const [least, most] = extent(values ?? []);
  return most - least > 1e-9 * Math.abs(most);
}

export const FONT = "Helvetica, Arial, Liberation Sans, DejaVu Sans, sans-serif";

const RAISED = { fontSize: 9, fontFamily: FONT, padding: [0, 0, 9, 1] };
// With no DOM, ECharts would guess twice the width for a minus sign.
export const RICH = { sup: RAISED, minus: { ...RAISED, width: 5 } };
