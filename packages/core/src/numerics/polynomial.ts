/** Coefficients, the constant first. */
export type Polynomial = readonly number[];

export interface Complex {
  re: number;
  im: number;
}

function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function divide(a: Complex, b: Complex): Complex {
  const size = Math.hypot(b.re, b.im);
  return times({ re: a.re / size, im: a.im / size }, { re: b.re / size, im: -b.im / size });
}

export function evaluate(polynomial: Polynomial, z: Complex): Complex {
  return polynomial.reduceRight<Complex>(
    (sum, coefficient) => {
      const { re, im } = times(sum, z);
      return { re: re + coefficient, im };
    },
    { re: 0, im: 0 },
  );
}

export function add(p: Polynomial, q: Polynomial): number[] {
  const [longer, shorter] = p.length < q.length ? [q, p] : [p, q];
  return longer.map((value, k) => (k < shorter.length ? value + shorter[k] : value));
}

export function multiply(p: Polynomial, q: Polynomial): number[] {
  const product: number[] = Array(p.length && p.length + q.length - 1).fill(0);
  for (let i = 0; i < p.length; i++) for (let j = 0; j < q.length; j++) product[i + j] += p[i] * q[j];
  return product;
}

/**
 * All roots, by the Durand-Kerner iteration. Unlike a matrix eigenvalue routine it keeps the slow roots exact
 * when others are 1e15 times faster, as inertia makes them at plate rates.
 */
export function roots(polynomial: Polynomial): Complex[] {
  const p = polynomial.slice(0, polynomial.findLastIndex((value) => value !== 0) + 1);
  const degree = p.length - 1;
  const found = Array.from({ length: degree }, (_, k): Complex => {
    const radius = Math.abs(p[k] / p[k + 1]);
    const size = radius > 0 && Number.isFinite(radius) ? radius : 1;
    return { re: size * Math.cos(0.7 + 2 * k), im: size * Math.sin(0.7 + 2 * k) };
  });
  for (let iteration = 0, moved = 1; iteration < 500 && moved > 1e-14; iteration++) {
    moved = 0;
    found.forEach((z, k) => {
      let product: Complex = { re: p[degree], im: 0 };
      for (const other of found)
        if (other !== z) product = times(product, { re: z.re - other.re, im: z.im - other.im });
      const change = divide(evaluate(p, z), product);
      found[k] = { re: z.re - change.re, im: z.im - change.im };
      moved = Math.max(moved, Math.hypot(change.re, change.im) / Math.hypot(z.re, z.im));
    });
  }
  return found.map(({ re, im }) => ({ re, im: Math.abs(im) < 1e-7 * Math.abs(re) ? 0 : im }));
}
