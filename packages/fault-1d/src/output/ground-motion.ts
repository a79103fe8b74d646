// Static displacement of the free surface of a half-space, for slip that is constant within cells.
import type { Dip } from "../options.js";

/** A fault that cuts the ground, at a dip in degrees. With no dip it is vertical, and slips along strike. */
export type Section = Partial<Dip>;

/** Metres that the ground moves for a metre of slip: in each cell, and last in all that lies below the cells. */
export interface GroundWeights {
  horizontal: Float64Array;
  vertical: Float64Array;
}

/** For unit slip from `top` down the dip for ever. On the trace itself, the mean of the two sides. */
function stepMotion({ dip, sense }: Section, top: number, distance: number): [number, number] {
  // A screw dislocation and its image.
  if (dip === undefined) return [Math.atan2(distance, top) / Math.PI, 0];
  // An edge dislocation: horizontal + i·upward = ∓(e^(−iδ)·atan2(r, d) − e^(iδ)·d/(r − i·d))/π, − for a thrust.
  const [cos, sin] = [Math.cos((dip * Math.PI) / 180), Math.sin((dip * Math.PI) / 180)];
  const angle = Math.atan2(distance - top * cos, top * sin);
  // d/(r − i·d) = cos θ·(sin θ + i·cos θ), with θ that angle. It vanishes for slip that reaches the ground.
  const buried = top === 0 ? 0 : Math.cos(angle);
  const [real, imaginary] = [buried * Math.sin(angle), buried * buried];
  const scale = (sense === "normal" ? 1 : -1) / Math.PI;
  return [
    scale * (cos * (angle - real) + sin * imaginary),
    scale * (-sin * (angle + real) - cos * imaginary),
  ];
}

/** `edges` bound the cells, in m down the dip. `distance` is from the trace, and positive over the hanging wall. */
export function groundWeights(section: Section, edges: ArrayLike<number>, distance: number): GroundWeights {
  const [horizontal, vertical] = [new Float64Array(edges.length), new Float64Array(edges.length)];
  for (let i = 0; i < edges.length; i++)
    [horizontal[i], vertical[i]] = stepMotion(section, edges[i], distance);
  // A cell is a step at its top less a step at its bottom.
  for (let i = 0; i < edges.length - 1; i++) {
    horizontal[i] -= horizontal[i + 1];
    vertical[i] -= vertical[i + 1];
  }
  return { horizontal, vertical };
}

/** Horizontal and upward displacement, m, for the slip of each cell and the slip below them. */
export function groundMotion(
  { horizontal, vertical }: GroundWeights,
  slip: Float64Array,
  deepSlip: number,
): [number, number] {
  const cells = horizontal.length - 1;
  let across = horizontal[cells] * deepSlip;
  let up = vertical[cells] * deepSlip;
  for (let i = 0; i < cells; i++) {
    across += horizontal[i] * slip[i];
    up += vertical[i] * slip[i];
  }
  return [across, up];
}
