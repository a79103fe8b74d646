import { type Chart, fromBase64, type Raster, toBase64 } from "./chart.js";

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
