// A report as a page stores it. Its words stay as they are, and its numbers and pictures are compressed.
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { AXES, type Axis, type Chart, extent, fromBase64, toBase64 } from "../charts/chart.js";
import type { Report } from "./report.js";

/** In the report, each column and picture is replaced by where it starts and ends in `numbers` or `pictures`. */
export interface PackedReport {
  report: Report;
  events: string;
  numbers: string;
  pictures: string;
}

type Column = ArrayLike<number>;

/** What to do with each kind of bulky part. `axis` is missing for a bound on an error. */
interface Changes {
  column(values: Column, axis?: Axis): Column;
  picture(levels: string): string;
}

function changed(chart: Chart, { column, picture }: Changes): Chart {
  const { raster, film } = chart;
  const lines = chart.lines.map(({ errors, ...line }) => ({
    ...line,
    x: column(line.x, chart.x),
    y: column(line.y, chart.y),
    ...(line.events && { events: Array.from(column(line.events, { label: "" })) }),
    ...(errors && { errors: { x: errors.x && column(errors.x), y: errors.y && column(errors.y) } }),
  }));
  const at = raster?.at && column(raster.at, chart.x);
  return {
    ...chart,
    lines,
    ...(raster && { raster: { ...raster, at, levels: picture(raster.levels) } }),
    ...(film && { film: { ...film, levels: picture(film.levels) } }),
  };
}

/** Of the fraction of a double. */
const ALL_BITS = 52;

/** The binary digits that a zoom can show. Times keep all, since an earthquake is a moment in centuries. */
function bitsOf(values: Column, axis: Axis | undefined, { x, event }: Chart): number {
  if (!axis) return 1;
  if (axis.measure === "time" && !axis.log) return ALL_BITS;
  if (axis.log) return event === undefined ? 20 : 12;
  // Slip adds up over a run, and a station may slip a ten-billionth of that in an event.
  if (axis.label === AXES.slip.label && x.follows === "time") return 42;
  const [least, most] = extent(values);
  const offset = most > least ? Math.ceil(Math.log2(Math.max(-least, most) / (most - least))) : 8;
  return Math.min(ALL_BITS, (event === undefined ? 27 : 15) + offset);
}

const SPLITTERS = Array.from({ length: ALL_BITS + 1 }, (_, bits) => 2 ** (ALL_BITS - bits) + 1);

/** Veltkamp's splitting leaves zeros in the last bits, which then take no room. */
function rounded(value: number, bits: number): number {
  // A file does not keep the sign of zero, and a page must be the same when it is drawn from one.
  if (value === 0) return 0;
  const scaled = value * SPLITTERS[bits];
  return bits < ALL_BITS && Number.isFinite(scaled) ? scaled - (scaled - value) : value;
}

/** A bound is rounded up. */
const roundedBound = (value: number): number => {
  const near = rounded(value, 2);
  return near >= value ? near : rounded(1.13 * near, 2);
};

/** Reads a table of bytes by columns. The like bytes of many numbers compress far better together. */
function transposed(bytes: Uint8Array, width: number): Uint8Array {
  const [out, height] = [new Uint8Array(bytes.length), bytes.length / width];
  for (let column = 0, k = 0; column < width; column++)
    for (let row = 0; row < height; row++) out[k++] = bytes[row * width + column];
  return out;
}

function joined(parts: Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    all.set(part, filled);
    filled += part.length;
  }
  return all;
}

/** Node's own is several times quicker. It is asked for at run time, so that browsers can load this file. */
const deflate = globalThis.process?.getBuiltinModule?.("node:zlib").deflateRawSync ?? deflateSync;
const squeezed = (bytes: Uint8Array): string => toBase64(deflate(bytes, { level: 1 }));
const opened = (text: string): Uint8Array => inflateSync(fromBase64(text));

export function packReport({ events, ...report }: Report): PackedReport {
  const [numbers, pictures]: Uint8Array[][] = [[], []];
  const filled = { numbers: 0, pictures: 0 };
  /** Lines share columns, such as time, which are stored once. */
  const stored = new Map<Column, { bits: number; place: number[] }>();
  /** So is the film of the event that the page opens with. */
  const shown = new Map<string, string>();
  const packed = (chart: Chart): Chart =>
    changed(chart, {
      column(values, axis) {
        const [known, bits] = [stored.get(values), bitsOf(values, axis, chart)];
        if (known && known.bits >= bits) return known.place;
        const short = new Float64Array(values.length);
        for (let i = 0; i < short.length; i++)
          short[i] = axis ? rounded(values[i], bits) : roundedBound(values[i]);
        numbers.push(new Uint8Array(short.buffer));
        const place = [filled.numbers, short.length];
        filled.numbers += short.length;
        stored.set(values, { bits, place });
        return place;
      },
      picture(levels) {
        const known = shown.get(levels);
        if (known) return known;
        const [start, bytes] = [filled.pictures, fromBase64(levels)];
        if (chart.film && report.charts.includes(chart)) shown.set(levels, `${start} ${bytes.length}`);
        pictures.push(bytes);
        filled.pictures += bytes.length;
        return `${start} ${bytes.length}`;
      },
    });
  const charts = report.charts.map(packed);
  const spans = events?.map((span) => ({ ...span, charts: span.charts?.map(packed) }));
  return {
    report: { ...report, charts },
    events: squeezed(strToU8(JSON.stringify(spans ?? []))),
    numbers: squeezed(transposed(joined(numbers), 8)),
    pictures: squeezed(joined(pictures)),
  };
}

export function unpackReport({ report, ...parts }: PackedReport): Report {
  const [planes, pictures] = [opened(parts.numbers), opened(parts.pictures)];
  const numbers = new Float64Array(
    planes.length > 0 ? transposed(planes, planes.length / 8).buffer : new ArrayBuffer(0),
  );
  const unpacked = (chart: Chart): Chart =>
    changed(chart, {
      column: (place) => numbers.subarray(place[0], place[0] + place[1]),
      picture(place) {
        const [start, length] = place.split(" ").map(Number);
        return toBase64(pictures.subarray(start, start + length));
      },
    });
  const spans: NonNullable<Report["events"]> = JSON.parse(strFromU8(opened(parts.events)));
  return {
    ...report,
    charts: report.charts.map(unpacked),
    events: spans.map((span) => ({ ...span, charts: span.charts?.map(unpacked) })),
  };
}
