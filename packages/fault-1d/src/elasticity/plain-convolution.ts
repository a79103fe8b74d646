import type { Convolution } from "@gouge/dynamics";
import FFT from "fft.js";
import { type Kernel, kernelPolynomials } from "./kernel.js";

/** The portable convolution, by fft.js. Twisting by exp(iπn/2size) turns its cyclic transform into one modulo X^size − i. */
export function plainConvolution(kernel: Kernel): Convolution {
  const { cells } = kernel;
  const size = Math.max(4, 2 ** Math.ceil(Math.log2(cells)));
  const fft = new FFT(size);
  const cosine = Float64Array.from({ length: size }, (_, n) => Math.cos((Math.PI * n) / (2 * size)));
  const sine = Float64Array.from({ length: size }, (_, n) => Math.sin((Math.PI * n) / (2 * size)));
  const signal = new Float64Array(2 * size);
  const spectrum = new Float64Array(2 * size);

  const spectrumOf = ([real, imaginary]: Float64Array[]): Float64Array => {
    for (let n = 0; n < size; n++) {
      signal[2 * n] = real[n] * cosine[n] - imaginary[n] * sine[n];
      signal[2 * n + 1] = real[n] * sine[n] + imaginary[n] * cosine[n];
    }
    fft.transform(spectrum, signal);
    return spectrum.slice();
  };
  const polynomials = kernelPolynomials(kernel, size);
  const direct = spectrumOf(polynomials.direct);
  const image = spectrumOf(polynomials.image);

  return (out, input, offset) => {
    for (let n = 0; n < cells; n++) {
      signal[2 * n] = (input[n] - offset) * cosine[n];
      signal[2 * n + 1] = (input[n] - offset) * sine[n];
    }
    signal.fill(0, 2 * cells);
    fft.transform(spectrum, signal);
    // On the unit circle, slip(1/X) is the conjugate of slip(X).
    for (let k = 0; k < 2 * size; k += 2) {
      const re = spectrum[k];
      const im = spectrum[k + 1];
      spectrum[k] = (direct[k] + image[k]) * re + (image[k + 1] - direct[k + 1]) * im;
      spectrum[k + 1] = (direct[k + 1] + image[k + 1]) * re + (direct[k] - image[k]) * im;
    }
    fft.inverseTransform(signal, spectrum);
    for (let n = 0; n < cells; n++) out[n] = signal[2 * n] * cosine[n] + signal[2 * n + 1] * sine[n];
  };
}
