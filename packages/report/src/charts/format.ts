/** What an axis measures. Values are in SI units, and are shown in a unit that suits the range in view. */
export type Measure = "time" | "length" | "stress" | "velocity";

/** Units from the smallest up: name, size, and the least value that is shown in it. */
const UNITS: Record<Measure, [string, number, number][]> = {
  time: [
    ["ms", 1e-3, 0],
    ["s", 1, 0.5],
    ["h", 3600, 1e4],
    ["d", 86_400, 3e5],
    ["yr", 31_557_600, 3e7],
  ],
  length: [
    ["µm", 1e-6, 0],
    ["mm", 1e-3, 1e-3],
    ["m", 1, 0.5],
    ["km", 1e3, 1e3],
  ],
  stress: [
    ["Pa", 1, 0],
    ["kPa", 1e3, 1e3],
    ["MPa", 1e6, 5e5],
    ["GPa", 1e9, 2e9],
  ],
  velocity: [
    ["nm/s", 1e-9, 0],
    ["µm/s", 1e-6, 1e-7],
    ["mm/s", 1e-3, 1e-3],
    ["m/s", 1, 0.05],
    ["km/s", 1e3, 1e3],
  ],
};

export function unitFor(measure: Measure, magnitude: number): { name: string; size: number } {
  const [name, size] =
    UNITS[measure].findLast(([, , from]) => Math.abs(magnitude) >= from) ?? UNITS[measure][0];
  return { name, size };
}

/** What an SI unit measures, if it has multiples here. */
export function measureOf(unit: string): Measure | undefined {
  const measures = Object.keys(UNITS) as Measure[];
  return measures.find((measure) => UNITS[measure].some(([name, size]) => name === unit && size === 1));
}

/** The multiple of an SI unit that suits a magnitude. */
export function multipleOf(unit: string, magnitude: number): { name: string; size: number } {
  const measure = measureOf(unit);
  if (measure) return unitFor(measure, magnitude);
  if (unit === "m²" && Math.abs(magnitude) >= 1e5) return { name: "km²", size: 1e6 };
  const power = (unit === "J/m²" && [6, 3].find((exponent) => Math.abs(magnitude) >= 10 ** exponent)) || 0;
  return { name: ["", "k", "M"][power / 3] + unit, size: 10 ** power };
}

export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "–";
  const short = Number(value.toPrecision(digits));
  return short !== 0 && (Math.abs(short) <= 1e-4 || Math.abs(short) >= 10 ** Math.max(5, digits))
    ? short.toExponential().replace("e+", "e")
    : String(short);
}

/** An SI value in a unit that suits it, or that suits `like`: "78.4 yr". */
export function formatMeasure(value: number, measure: Measure, digits = 3, like: number = value): string {
  if (!Number.isFinite(value)) return formatNumber(value);
  if (value === 0 && like === 0) return "0";
  const { name, size } = unitFor(measure, like);
  return `${formatNumber(value / size, digits)} ${name}`;
}

/** A value that is given in an SI unit. Kelvins keep four digits, since a change is a small part of them. */
export function formatIn(value: number, unit: string, digits = unit === "K" ? 4 : 3): string {
  const measure = measureOf(unit);
  if (measure) return formatMeasure(value, measure, digits);
  const { name, size } = multipleOf(unit, value);
  return `${formatNumber(value / size, digits)} ${name}`.trim();
}

/** The same of a figure that a run or an event may lack. */
export const formatKnown = (
  value: number | null | undefined,
  unit: string,
  digits?: number,
): string | undefined => (typeof value === "number" ? formatIn(value, unit, digits) : undefined);

/** The sentences that apply, as one note. */
export const noteOf = (...sentences: (string | false | undefined)[]): string | undefined =>
  sentences.filter(Boolean).join(" ") || undefined;

/** "peakSlipRate" as "peak-slip-rate", for the id of a chart. */
export const idOf = (name: string): string =>
  name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** In the markup of ECharts' rich text. Many fonts lack the superscript minus. */
export function powerOfTen(exponent: number): string {
  return `10${exponent < 0 ? "{minus|−}" : ""}{sup|${Math.abs(exponent)}}`;
}

/** 1, 2 or 5 times a power of ten, at or above the value. */
export function niceStep(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((factor) => factor * power >= value * (1 - 1e-9)) ?? 10);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A position on a line, or [x, z] on a plane. `like` sets the unit. */
export function formatPlace(place: number | readonly [number, number], digits = 3, like?: number): string {
  if (typeof place === "number") return formatMeasure(place, "length", digits, like);
  return place
    .map((value, k) => `${"xz"[k]} = ${formatMeasure(value, "length", digits, like ?? Math.max(...place))}`)
    .join(", ");
}
