import { agingLaw } from "@gouge/core";
import { YEAR } from "../../../test/support/numbers.js";

export const [weak, strong] = [0.004, 0.016].map((a) => agingLaw({ a, b: 0.01, dc: 5.3e-4 }));
export const rock = { shearModulus: 32e9, shearWaveSpeed: 3464, plateRate: 1e-9, normalStress: 25e6 };

export const inDisc =
  (centreX, centreZ, radius) =>
  ([x, z]) =>
    Math.hypot(x - centreX, z - centreZ) < radius;

/** A small plane that weakens where `inside` holds. Its cells are not square. */
export const patched = (inside = inDisc(290, 260, 200), more = {}) => ({
  ...rock,
  geometry: "finite",
  length: 600,
  width: 540,
  cells: [27, 25],
  law: (position) => (inside(position) ? weak : strong),
  initial: { slipRate: 5e-10 },
  duration: 3 * YEAR,
  ...more,
});
