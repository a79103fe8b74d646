import type { Table } from "@gouge/core";
import { type PlanePoint, printOnce } from "@gouge/core/internal";
import { type LocalColumn, localStability, onsetWidth, slidingRate, verdictOfPatches } from "@gouge/dynamics";
import { optionWarnings, type PlaneProperties } from "../options.js";
import { Plane } from "../plane.js";
import { type PlanePatch, zonesOf } from "./patches.js";
import { mediumOf, type PlaneResolution, resolution } from "./resolution.js";
import { Samples } from "./samples.js";

/** A linear verdict: a finite kick can still trigger slip where `stable` is true. */
export interface PlaneStability extends PlaneResolution {
  /** The rate of steady sliding that was analysed, m/s. */
  slipRate: number;
  stable: boolean;
  /** Whether an unstable patch is wider than its nucleation size. A narrower one gives slow slip, or with gouge perhaps earthquakes. */
  seismic: boolean;
  patches: PlanePatch[];
  /** The share of the plane that is too strong to slip within its `duration`, or 10,000 years without one. All else here leaves that out. */
  barrierShare: number;
  /** Of the samples with the highest critical stiffness, the middle one. */
  leastStable: PlanePoint;
  /** An estimate of an earthquake's `nucleationWidth` there, for the law in hand, m. Missing if it does not weaken. */
  nucleationWidth?: number;
  /** At up to 5000 cell centres, row by row. A size that does not apply is Infinity. */
  profile: Table<"x" | "z" | LocalColumn>;
}

/** The stability of steady sliding at the plate rate, or at the initial slip rate if the plate is at rest. */
export function analyzePlane(properties: PlaneProperties & { duration?: number }): PlaneStability {
  const plane = new Plane(properties);
  printOnce(optionWarnings(properties, plane));
  const [samples, medium] = [new Samples(plane), mediumOf(plane)];
  const barriers = samples.barriers(properties.duration);
  const profile = localStability<"x" | "z">(plane, samples.cells, medium, barriers);
  const patches = zonesOf(plane, samples, profile).map(
    ({ cells: _cells, middle: _middle, ...patch }) => patch,
  );
  const stiffness = profile.criticalStiffness.map((value, k) =>
    barriers.has(samples.cells[k]) ? -Infinity : value,
  );
  const most = Math.max(...stiffness);
  const equals = [...stiffness.keys()].filter((k) => stiffness[k] === most);
  const middleRow = equals.filter((k) => profile.z[k] === profile.z[equals[equals.length >> 1]]);
  const weakest = samples.indices[middleRow[middleRow.length >> 1]];
  return {
    slipRate: slidingRate(plane),
    ...verdictOfPatches(patches),
    ...resolution(plane, samples, barriers),
    patches,
    barrierShare: barriers.size / samples.cells.length,
    leastStable: plane.mesh.position(weakest),
    nucleationWidth: onsetWidth(plane, plane.cells[weakest], medium),
    profile,
  };
}
