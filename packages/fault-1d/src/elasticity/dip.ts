import { InputError } from "@gouge/core";
import { oneOf, rounded, solveInPlace } from "@gouge/core/internal";
import type { AnyFaultGeometry, Dip } from "../options.js";
import { type BlockPlan, type Entry, planBlocks } from "./block-plan.js";

/**
 * In degrees. At shallow dips the surface cancels nearly all of a whole space's stress. Here the error of
 * interpolation is 3e-5 of what is left, and at a tenth of this dip it would be 3e-3.
 */
export const LEAST_DIP = 0.01;

/** Undefined for the other geometries. */
export function checkedDip({ geometry, dip, sense }: AnyFaultGeometry): Dip | undefined {
  if (geometry !== "dipping") {
    if (dip === undefined && sense === undefined) return undefined;
    throw new InputError(
      `${dip === undefined ? "sense" : "dip"} applies only to geometry "dipping", but geometry is "${geometry}".`,
    );
  }
  if (typeof dip !== "number" || !(dip >= LEAST_DIP && dip <= 90)) {
    const mirrored = Number(dip) > 90 && Number(dip) < 180 ? " Measure it from the other side." : "";
    throw new InputError(
      `dip must be from ${LEAST_DIP} to 90 degrees, but is ${dip ?? "missing"}.${mirrored}`,
    );
  }
  if (sense === undefined) throw new InputError('A dipping fault needs a sense: "thrust" or "normal".');
  return { dip, sense: oneOf("sense", sense, ["thrust", "normal"]) };
}

/** With this many cells in the depth of its bottom, the softest mode of a 3° thrust is about 10% too soft. */
const CELLS_IN_DEPTH = 20;
/** Degrees. Above it, the cohesive zone is what sets the grid. */
const SHALLOW = 10;

/** The cells that resolve the thin wedge above a shallow fault. */
export function cellsForWedge({ dip = 90 }: AnyFaultGeometry): number {
  return dip > SHALLOW ? 1 : Math.ceil(CELLS_IN_DEPTH / Math.sin(radians(dip)));
}

export function wedgeWarnings(fault: AnyFaultGeometry): string[] {
  const { dip = 90, cells, length } = fault;
  if (cells >= cellsForWedge(fault)) return [];
  return [
    `The grid is too coarse for so shallow a dip: the fault ends ${rounded(length * Math.sin(radians(dip)))} m deep, and cells of ${rounded(length / cells)} m misjudge the stiffness of the thin wedge above it. Use cells = ${cellsForWedge(fault)} or more.`,
  ];
}

/** A cell is a step of slip at its top, less one at its bottom. Stress is taken at the centres. */
function ofCells(step: StepStress, factor: number): Entry {
  return (i, j) => factor * (step(i + 0.5, j) - step(i + 0.5, j + 1));
}

/** What the surface adds to a whole space's shear stress, and then the compression, for unit slip in each cell, Pa/m. */
export function surfacePlan(
  { dip, sense }: Dip,
  cells: number,
  cellSize: number,
  modulus: number,
): BlockPlan {
  const { shear, compression } = surfaceEffect(dip);
  const unit = modulus / (2 * Math.PI * cellSize);
  const matrices = [ofCells(shear, unit), ofCells(compression, sense === "thrust" ? unit : -unit)];
  return planBlocks(cells, 2 * radians(dip), matrices);
}

/** A coarse copy of a patch has this many cells: enough to be within 3% from a dip of 3° up. */
const COARSE_CELLS = 48;

/** The stiffness of the softest mode of a patch with pinned ends, as a share of what it would be in a whole space. */
export function surfaceSoftening(dip: number, from: number, to: number): number {
  const first = (COARSE_CELLS * from) / (to - from);
  const added = ofCells(surfaceEffect(dip).shear, 1);
  const wholeSpace: Entry = (i, j) => 1 / ((i - j) ** 2 - 0.25);
  return softestMode((i, j) => wholeSpace(i, j) + added(first + i, first + j)) / softestMode(wholeSpace);
}

/** By inverse iteration from a uniform drop of stress, whose slip is near that mode already. */
function softestMode(entry: Entry): number {
  const n = COARSE_CELLS;
  const stiffness = Float64Array.from({ length: n * n }, (_, at) => -entry(Math.floor(at / n), at % n));
  const slip = new Float64Array(n).fill(1);
  const [before, after] = [0, 1].map(() => {
    solveInPlace(stiffness.slice(), slip);
    return Math.hypot(...slip);
  });
  return before / after;
}

/** A stress at the distance s down the dip from the trace, for unit slip from ξ down, in units of G/(2π(1 − ν)). */
type StepStress = (s: number, xi: number) => number;

interface SurfaceEffect {
  /** The shear stress, in the sense of the slip, less the 1/(ξ − s) of a whole space. */
  shear: StepStress;
  /** The normal stress on a thrust, compression positive. A normal fault has the opposite. */
  compression: StepStress;
}

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/**
 * What a free surface adds to the stress of an edge dislocation, on its own plane, which dips by `dip` degrees.
 * Both parts are smooth at s = ξ, and are written so that nothing cancels there. Their only poles are at
 * s = ξ·exp(±2i·dip), where the distance from the dislocation's mirror image vanishes.
 */
export function surfaceEffect(dip: number): SurfaceEffect {
  const [sine, cosine] = [Math.sin(radians(dip)), Math.sin(radians(90 - dip))];
  const e = 4 * sine * sine;
  return {
    shear(s, xi) {
      const d = xi - s;
      const along = d * d;
      const across = e * s * xi;
      const image = along + across;
      const odd = d * ((1 - e) * across * along - 2 * across * across - along * along);
      const even = 0.5 * e * xi * ((4 - e) * along * along + across * image);
      return (odd + even) / (image * image * image);
    },
    compression(s, xi) {
      const along = (xi - s) * (xi - s);
      const image = along + e * s * xi;
      return (
        (2 * e * sine * cosine * xi * xi * (along * (xi + 2 * s) - e * s * s * s)) / (image * image * image)
      );
    },
  };
}
