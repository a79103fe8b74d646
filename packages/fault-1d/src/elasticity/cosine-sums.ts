import FFT from "fft.js";

/**
 * Σ values[m]·cos(2π·m·d/n) for every d below n, for any length n. Since 2md = m² + d² − (d − m)², the transform is a
 * convolution with a chirp, which can be padded to a power of two (Bluestein's method).
 */
export function cosineSums(values: Float64Array): Float64Array {
  const n = values.length;
  const size = 2 ** Math.ceil(Math.log2(2 * n));
  const angle = (m: number): number => (Math.PI * ((m * m) % (2 * n))) / n;
  const [signal, chirp, product, chirpSpectrum] = Array.from({ length: 4 }, () => new Float64Array(2 * size));
  values.forEach((value, m) => {
    const [cosine, sine] = [Math.cos(angle(m)), Math.sin(angle(m))];
    signal.set([value * cosine, -value * sine], 2 * m);
    for (const at of [m, (size - m) % size]) chirp.set([cosine, sine], 2 * at);
  });
  const fft = new FFT(size);
  fft.transform(product, signal);
  fft.transform(chirpSpectrum, chirp);
  for (let k = 0; k < 2 * size; k += 2) {
    const [real, imaginary] = [product[k], product[k + 1]];
    product[k] = real * chirpSpectrum[k] - imaginary * chirpSpectrum[k + 1];
    product[k + 1] = real * chirpSpectrum[k + 1] + imaginary * chirpSpectrum[k];
  }
  fft.inverseTransform(signal, product);
  return values.map((_, d) => signal[2 * d] * Math.cos(angle(d)) + signal[2 * d + 1] * Math.sin(angle(d)));
}
