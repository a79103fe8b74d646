import type { Convolution } from "@gouge/dynamics";
import FFT from "fft.js";
import type { PlaneKernel } from "./kernel.js";

/** The portable convolution, by fft.js, on a grid padded to powers of two. Arrays hold real and imaginary parts in turn. */
export function plainConvolution({ columns, rows, direct, image }: PlaneKernel): Convolution {
  const [across, down] = [columns, rows].map((count) => 2 ** Math.ceil(Math.log2(2 * count)));
  const transform = transformOf(across, down);
  const place = (row: number, column: number): number =>
    2 * (((row + down) % down) * across + ((column + across) % across));
  const spectrumOf = (table: Float64Array[], even: boolean): Float64Array => {
    const values = new Float64Array(2 * across * down);
    table.forEach((row, i) => {
      for (let d = 1 - columns; d < columns; d++)
        values[place(i, d)] = values[place(even ? -i : i, d)] = row[Math.abs(d)];
    });
    return transform(values, "transform");
  };
  const spectra = [spectrumOf(direct, true), ...image.map((term) => spectrumOf(term, false))];
  const [slip, product] = [new Float64Array(2 * across * down), new Float64Array(2 * across * down)];

  return (out, input, offset) => {
    slip.fill(0);
    for (let i = 0; i < rows; i++)
      for (let d = 0; d < columns; d++) slip[place(i, d)] = input[i * columns + d] - offset;
    transform(slip, "transform");
    out.fill(0, 0, rows * columns);
    spectra.forEach((kernel, term) => {
      for (let i = 0; i < down; i++) {
        // Mirroring the slip in depth mirrors its spectrum.
        const [first, shift] = [place(i, 0), place(term === 0 ? i : -i, 0) - place(i, 0)];
        for (let k = first; k < first + 2 * across; k += 2) {
          product[k] = kernel[k] * slip[k + shift] - kernel[k + 1] * slip[k + shift + 1];
          product[k + 1] = kernel[k] * slip[k + shift + 1] + kernel[k + 1] * slip[k + shift];
        }
      }
      transform(product, "inverseTransform");
      for (let i = 0; i < rows; i++) {
        const weight = (i + 0.5) ** Math.max(0, term - 1);
        for (let d = 0; d < columns; d++) out[i * columns + d] += weight * product[place(i, d)];
      }
    });
  };
}

/** In two dimensions, in place. */
function transformOf(
  across: number,
  down: number,
): (values: Float64Array, way: "transform" | "inverseTransform") => Float64Array {
  const axes = [
    { size: across, step: 2, lines: down, apart: 2 * across },
    { size: down, step: 2 * across, lines: across, apart: 2 },
  ].map((axis) => ({
    ...axis,
    fft: new FFT(axis.size),
    line: new Float64Array(2 * axis.size),
    result: new Float64Array(2 * axis.size),
  }));
  return (values, way) => {
    for (const { size, step, lines, apart, fft, line, result } of axes)
      for (let first = 0; first < lines * apart; first += apart) {
        for (let k = 0; k < 2 * size; k++) line[k] = values[first + step * (k >> 1) + (k & 1)];
        fft[way](result, line);
        for (let k = 0; k < 2 * size; k++) values[first + step * (k >> 1) + (k & 1)] = result[k];
      }
    return values;
  };
}
