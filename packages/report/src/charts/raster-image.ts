import { zlibSync } from "fflate";
import { type Chart, COLORS, fromBase64, type Raster, toBase64 } from "./chart.js";

/** Points of the viridis scale of van der Walt and Smith (CC0), which is even in lightness and safe for colour blindness. */
const VIRIDIS = [
  "#440154",
  "#472d7b",
  "#3b528b",
  "#2c728e",
  "#21918c",
  "#28ae80",
  "#5ec962",
  "#addc30",
  "#fde725",
];
/** Through white, from the blue to the red of `COLORS`. */
const DIVERGING = ["#004a75", COLORS.blue, "#8fc1dd", "#ffffff", "#edb88f", COLORS.red, "#8a3d00"];

/** Of level 0: black for a stuck layer, and pale where there is no value. */
export const zeroColor = ({ blank }: { blank?: string }): string =>
  blank === undefined ? "#111111" : "#e6e6e6";

const channels = (color: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));

/** A scale that is even about zero shows the sign. */
export function rampOf({ from, to }: { from: number; to: number }): string[] {
  return from === -to ? DIVERGING : VIRIDIS;
}

function palette({ scale }: Raster): number[] {
  if ("classes" in scale) return scale.classes.flatMap(({ color }) => channels(color));
  const colors = rampOf(scale);
  const ramp = Array.from({ length: 255 }, (_, level) => {
    const position = (level / 254) * (colors.length - 1);
    const [below, above] = [channels(colors[Math.floor(position)]), channels(colors[Math.ceil(position)])];
    return below.map((value, k) => Math.round(value + (above[k] - value) * (position % 1)));
  });
  return [...channels(zeroColor(scale)), ...ramp.flat()];
}

function word(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

function chunk(type: string, data: ArrayLike<number>): number[] {
  const body = [...type].map((character) => character.charCodeAt(0)).concat(Array.from(data));
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return word(data.length).concat(body, word(~crc));
}

const drawn = new WeakMap<Raster, string>();

/** The raster as a PNG data address. It needs no canvas, so it serves pages and the command line alike. */
export function rasterImage(raster: Raster, leastOnTop: boolean): string {
  let address = drawn.get(raster);
  if (address) return address;
  const { columns, rows } = raster;
  const levels = fromBase64(raster.levels);
  const scanlines = new Uint8Array(rows * (columns + 1));
  for (let row = 0; row < rows; row++) {
    scanlines.set(
      levels.subarray(row * columns, (row + 1) * columns),
      (leastOnTop ? row : rows - 1 - row) * (columns + 1) + 1,
    );
  }
  const header = [...word(columns), ...word(rows), 8, 3, 0, 0, 0];
  const bytes = [137, 80, 78, 71, 13, 10, 26, 10].concat(
    chunk("IHDR", header),
    chunk("PLTE", palette(raster)),
    chunk("IDAT", zlibSync(scanlines)),
    chunk("IEND", []),
  );
  address = `data:image/png;base64,${toBase64(Uint8Array.from(bytes))}`;
  drawn.set(raster, address);
  return address;
}

/** Where a chart's raster starts and ends along an axis. */
export const rasterEdges = (chart: Chart, axis: "x" | "y"): [number, number] =>
  chart.raster?.covers?.[axis] ?? chart[axis].range ?? [0, 1];

/** The chart, at another frame of its film. */
export function atFrame(chart: Chart, shown: number): Chart {
  const { raster, film } = chart;
  if (!raster || !film) return chart;
  const area = raster.columns * raster.rows;
  // Four characters hold three bytes.
  const [start, skip] = [Math.floor((shown * area) / 3), (shown * area) % 3];
  const bytes = fromBase64(film.levels.slice(4 * start, 4 * (start + Math.ceil((skip + area) / 3))));
  const levels = toBase64(bytes.subarray(skip, skip + area));
  return { ...chart, raster: { ...raster, levels }, film: { ...film, shown } };
}

/** About the pixels across a figure. */
export const EVEN_COLUMNS = 500;

const made = new WeakMap<Raster, Raster>();

/** A chart's raster, with columns that are evenly spaced over the range of x. */
export function evenRaster({ raster, x }: Chart): Raster | undefined {
  if (!raster?.at) return raster;
  const known = made.get(raster);
  if (known) return known;
  const { at, columns, rows, scale } = raster;
  const [from, to] = x.range ?? [at[0], at[columns - 1]];
  const [given, levels] = [fromBase64(raster.levels), new Uint8Array(EVEN_COLUMNS * rows)];
  for (let column = 0, k = 0; column < EVEN_COLUMNS; column++) {
    const middle = from + ((column + 0.5) * (to - from)) / EVEN_COLUMNS;
    while (k < columns - 2 && at[k + 1] <= middle) k++;
    const share = Math.min(1, Math.max(0, (middle - at[k]) / (at[k + 1] - at[k])));
    for (let row = 0; row < rows; row++) {
      const before = given[row * columns + k];
      levels[row * EVEN_COLUMNS + column] = Math.round(
        before + share * (given[row * columns + k + 1] - before),
      );
    }
  }
  const even = { columns: EVEN_COLUMNS, rows, levels: toBase64(levels), scale };
  made.set(raster, even);
  return even;
}
