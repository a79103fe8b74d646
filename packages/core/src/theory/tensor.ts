import { InputError } from "../errors.js";

/** Three components. The third is normal to the layer. */
export type Vector3 = readonly number[];
/** Three rows of three. */
export type Matrix3 = readonly Vector3[];

const AXES = [0, 1, 2];

export function matrix(entry: (i: number, j: number) => number): number[][] {
  return AXES.map((i) => AXES.map((j) => entry(i, j)));
}

export const IDENTITY: Matrix3 = matrix((i, j) => Number(i === j));

export function checked(name: string, a: Matrix3): Matrix3 {
  if (a?.length === 3 && a.every((row) => row?.length === 3 && row.every(Number.isFinite))) return a;
  throw new InputError(`${name} must be three rows of three finite numbers.`);
}

/** x·A + y·B */
export function blend(x: number, a: Matrix3, y = 0, b: Matrix3 = IDENTITY): number[][] {
  return matrix((i, j) => x * a[i][j] + y * b[i][j]);
}

export function trace(a: Matrix3): number {
  return a[0][0] + a[1][1] + a[2][2];
}

export function deviator(a: Matrix3): number[][] {
  return blend(1, a, -trace(a) / 3);
}

export function inner(a: Matrix3, b: Matrix3): number {
  return trace(product(a, transpose(b)));
}

export function norm(a: Matrix3): number {
  return Math.hypot(...a.flatMap((row) => [...row]));
}

export function transpose(a: Matrix3): number[][] {
  return matrix((i, j) => a[j][i]);
}

export function symmetric(a: Matrix3): number[][] {
  return blend(0.5, a, 0.5, transpose(a));
}

export function product(a: Matrix3, b: Matrix3): number[][] {
  return matrix((i, j) => a[i][0] * b[0][j] + a[i][1] * b[1][j] + a[i][2] * b[2][j]);
}

/** R·A·Rᵀ */
export function rotated(rotation: Matrix3, a: Matrix3): number[][] {
  return product(product(rotation, a), transpose(rotation));
}
