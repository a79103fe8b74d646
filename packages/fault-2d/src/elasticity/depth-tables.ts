// What acts in depth on each wavenumber along strike: a dense matrix in the top corner, and convolutions for the rest.
import { type KernelSpectra, sizeFor } from "./spectra.js";

/** Up to so many rows, a dense product is quicker than transforms, while its matrices have no more entries than fit in the cache. */
const DENSE = { rows: 48, entries: 2 ** 20 };
/** In single precision, a term or a part of a row is left out where it could never reach this share of its wavenumber's own stiffness. */
const NEGLIGIBLE = 1e-5;

/** How the work in depth is divided. */
export interface DepthPlan {
  /** Rows i and j are joined by the dense matrix while i + j is below this. */
  corner: number;
  /** The most convolutions that a wavenumber needs. */
  terms: number;
  /** Of one wavenumber, in each convolution. */
  termEntries: number;
}

export function planDepth(columns: number, rows: number, halfSpace: boolean, single: boolean): DepthPlan {
  const dense = rows <= DENSE.rows && columns * rows * rows <= DENSE.entries;
  // Rounding in a transform is relative to its largest entry, and is then multiplied by the depth squared. Without the
  // corner, what is left falls as corner⁻³, which makes up for that.
  const corner = dense ? 2 * rows : halfSpace && single ? Math.ceil(rows ** (2 / 3)) : 0;
  return { corner, terms: dense ? 0 : halfSpace ? 3 : 1, termEntries: 3 * sizeFor(rows) };
}

/** The dense matrix is stored four rows at a time: the first of them, and the columns from and up to which they reach. */
function blocksOf(rows: number, corner: number, band: number): number[][] {
  return Array.from({ length: Math.ceil(Math.min(rows, corner) / 4) }, (_, block) => {
    const first = 4 * block;
    const from = Math.max(0, first - band);
    return [first, from, Math.max(from, Math.min(rows, corner - first, first + 4 + band))];
  });
}

export function cornerEntries(rows: number, corner: number, band: number): number {
  return blocksOf(rows, corner, band).reduce((sum, [, from, to]) => sum + 4 * (to - from), 0);
}

function denseEntry(
  { rows, direct, image }: KernelSpectra,
  plan: DepthPlan,
  wave: number,
  i: number,
  j: number,
): number {
  if (i >= rows || i + j >= plan.corner) return 0;
  let entry = 0;
  for (let power = image.length - 1; power >= 0; power--)
    entry = entry * (i + 0.5) + image[power][i + j][wave];
  return plan.terms === 0 ? entry + direct[Math.abs(i - j)][wave] : entry;
}

/** How many rows apart the dense matrix matters in single precision. A wave dies away in depth over its own length. */
export function bandNeeded(spectra: KernelSpectra, plan: DepthPlan, wave: number): number {
  const size = Math.min(spectra.rows, plan.corner);
  const allowed = NEGLIGIBLE * Math.abs(spectra.direct[0][wave]);
  const beyond = new Float64Array(size);
  for (let band = size - 1; band > 0; band--)
    for (let i = 0, j = band; j < size; i++, j++) {
      beyond[i] += Math.abs(denseEntry(spectra, plan, wave, i, j));
      beyond[j] += Math.abs(denseEntry(spectra, plan, wave, j, i));
      if (Math.max(beyond[i], beyond[j]) > allowed) return band;
    }
  return 0;
}

/** The convolutions that matter in single precision. Short waves do not reach from the corner to the surface and back. */
export function termsNeeded({ rows, direct, image }: KernelSpectra, plan: DepthPlan, wave: number): number {
  for (let power = plan.terms - 1; power > 0; power--) {
    let [beyond, most] = [0, 0];
    for (let sum = 2 * rows - 2; sum >= plan.corner; sum--) {
      beyond += Math.abs(image[power][sum][wave]);
      most = Math.max(most, Math.min(rows, sum + 0.5) ** power * beyond);
    }
    if (most > NEGLIGIBLE * Math.abs(direct[0][wave])) return power + 1;
  }
  return Math.min(1, plan.terms);
}

/** Gives the entries of one wavenumber in the order that assembly/tiles.ts reads them, with the factors that the transforms leave out. */
export function writeEntries(
  spectra: KernelSpectra,
  plan: DepthPlan,
  wave: number,
  band: number,
  write: (entry: number) => void,
): void {
  const { rows, direct, image, angles, inDepth } = spectra;
  const { corner, terms } = plan;
  for (const [first, from, to] of blocksOf(rows, corner, band))
    for (let j = from; j < to; j++)
      for (let i = first; i < first + 4; i++) write(denseEntry(spectra, plan, wave, i, j) / angles.length);
  if (terms === 0) return;

  // On the unit circle slip(1/X) is the conjugate of slip(X), so a term is p·s + q·conj(s), with p real.
  const size = sizeFor(rows);
  const scale = 1 / (size * angles.length);
  const even = inDepth((k) => (k < rows ? (k === 0 ? 1 : 2) * direct[k][wave] : 0));
  const own = new Float64Array(size).map((_, root) => even(root, 0));
  for (let power = 0; power < terms; power++) {
    const q = inDepth((sum) => (sum < corner ? 0 : (image[power]?.[sum]?.[wave] ?? 0)));
    for (let root = 0; root < size; root++) {
      const p = power === 0 ? own[root] : 0;
      write(scale * (p + q(root, 0)));
      write(scale * q(root, 1));
      write(scale * (p - q(root, 0)));
    }
  }
}
