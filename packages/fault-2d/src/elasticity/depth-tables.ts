// What acts in depth on each wavenumber along strike: a dense matrix in the top corner, and convolutions for the rest.
import { type KernelSpectra, sizeFor } from "./spectra.js";

/** Up to so many rows, a dense product is quicker than transforms, while its matrices have no more entries than fit in the cache. */
const DENSE = { rows: 48, entries: 2 ** 20 };
/** In single precision, a term is left out where it is under this share of its wavenumber's own stiffness. */
const NEGLIGIBLE = 1e-6;

/** How the work in depth is divided. */
export interface DepthPlan {
  /** Rows i and j are joined by the dense matrix while i + j is below this. */
  corner: number;
  /** The most convolutions that a wavenumber needs. */
  terms: number;
  /** Of one wavenumber: in its dense matrix, and in each convolution. */
  cornerEntries: number;
  termEntries: number;
}

export function planDepth(columns: number, rows: number, halfSpace: boolean, single: boolean): DepthPlan {
  const dense = rows <= DENSE.rows && columns * rows * rows <= DENSE.entries;
  // Rounding in a transform is relative to its largest entry, and is then multiplied by the depth squared. Without the
  // corner, what is left falls as corner⁻³, which makes up for that.
  const corner = dense ? 2 * rows : halfSpace && single ? Math.ceil(rows ** (2 / 3)) : 0;
  let cornerEntries = 0;
  for (let row = 0; row < Math.min(rows, corner); row += 4) cornerEntries += 4 * Math.min(rows, corner - row);
  return { corner, terms: dense ? 0 : halfSpace ? 3 : 1, cornerEntries, termEntries: 3 * sizeFor(rows) };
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
  { rows, direct, image, angles, inDepth }: KernelSpectra,
  { corner }: DepthPlan,
  wave: number,
  terms: number,
  write: (entry: number) => void,
): void {
  for (let first = 0; first < Math.min(rows, corner); first += 4)
    for (let j = 0; j < Math.min(rows, corner - first); j++)
      for (let i = first; i < first + 4; i++) {
        let entry = 0;
        if (i < rows && i + j < corner) {
          for (let power = image.length - 1; power >= 0; power--)
            entry = entry * (i + 0.5) + image[power][i + j][wave];
          if (terms === 0) entry += direct[Math.abs(i - j)][wave];
        }
        write(entry / angles.length);
      }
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
