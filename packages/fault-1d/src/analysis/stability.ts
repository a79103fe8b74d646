import type { Table } from "@gouge/core";
import { printOnce } from "@gouge/core/internal";
import {
  type Cell,
  type Grid,
  localStability,
  onsetWidth,
  runsOf,
  slidingRate,
  verdictOfPatches,
} from "@gouge/dynamics";
import { cellsForWedge, surfaceSoftening } from "../elasticity/dip.js";
import { Line } from "../line.js";
import { type AnyFaultProperties, type FaultProperties, optionWarnings } from "../options.js";
import { barriersOf } from "./barriers.js";
import { mediumOf, type Resolution, resolution, sampledCells } from "./resolution.js";

/** A stretch of the fault on which steady sliding can be unstable. Lengths are in m. */
export interface WeakeningPatch {
  from: number;
  to: number;
  /** Its length, doubled by its image if it reaches a free surface. */
  width: number;
  /** A wider patch is linearly unstable. */
  criticalLength: number;
  /** With the aging law and these a, b and dc, a wider patch can reach seismic rates. Other laws can need far less. */
  nucleationSize: number;
}

const COLUMNS = [
  "position",
  "friction",
  "a",
  "b",
  "dc",
  "criticalStiffness",
  "cohesiveZone",
  "nucleationSize",
] as const;

/** A linear verdict: a finite kick can still trigger slip where `stable` is true. */
export interface FaultStability extends Resolution {
  /** The rate of steady sliding that was analysed, m/s. */
  slipRate: number;
  stable: boolean;
  /** Whether an unstable patch is wider than its nucleation size. A narrower one gives slow slip, or with gouge perhaps earthquakes. */
  seismic: boolean;
  patches: WeakeningPatch[];
  /** Stretches too strong to slip within the fault's `duration`, or 10,000 years without one, m. All else here leaves them out. Missing if there are none. */
  barriers?: { from: number; to: number }[];
  /** An estimate of an earthquake's `nucleationWidth` for the law in hand, at the least stable point, m. Missing if it does not weaken there. */
  nucleationWidth?: number;
  /** Along the fault, at up to 2000 cell centres. A size that does not apply is Infinity. */
  profile: Table<(typeof COLUMNS)[number]>;
}

/** A pinned crack of length W has the stiffness 1.158·G/W in its softest mode (Uenishi and Rice, 2003). */
const SOFTEST_MODE = 1.158;

/** The stability of steady sliding at the plate rate, or at the initial slip rate if the plate is at rest. */
export function analyzeFault(fault: AnyFaultProperties): FaultStability;
export function analyzeFault(fault: FaultProperties): FaultStability;
export function analyzeFault(fault: AnyFaultProperties): FaultStability {
  const grid = new Line(fault);
  printOnce(optionWarnings(fault, grid));
  const locked = barriersOf(grid, fault);
  const { slipRate, patches, profile } = weakeningOf(grid, fault, 1, locked);
  const sizes = resolution(grid, fault, locked);
  const cellsNeeded = Math.max(sizes.cellsNeeded, cellsForWedge(fault));
  const cells = sampledCells(grid);
  const spacing = fault.length / cells.length;
  const barriers = runsOf(cells.map((cell) => locked.has(cell))).map(([from, to]) => ({
    from: from * spacing,
    to: to * spacing,
  }));
  return {
    slipRate,
    ...verdictOfPatches(patches),
    ...sizes,
    cellsNeeded,
    patches,
    ...(barriers.length > 0 && { barriers }),
    nucleationWidth: onsetWidth(grid, cells[leastStable({ profile, barriers })], mediumOf(fault)),
    profile,
  };
}

/** The row of the profile with the highest critical stiffness, outside barriers. */
export function leastStable({
  profile,
  barriers = [],
}: Pick<FaultStability, "profile" | "barriers">): number {
  const stiffness = profile.criticalStiffness.map((value, i) =>
    barriers.some(({ from, to }) => profile.position[i] >= from && profile.position[i] < to)
      ? -Infinity
      : value,
  );
  return stiffness.indexOf(Math.max(...stiffness));
}

export function weakeningOf(
  grid: Grid,
  fault: AnyFaultProperties,
  leastStride = 1,
  barriers?: ReadonlySet<Cell>,
): Pick<FaultStability, "slipRate" | "patches" | "profile"> {
  const medium = mediumOf(fault);
  const profile = localStability<"position">(grid, sampledCells(grid, leastStride), medium, barriers);
  return { slipRate: slidingRate(grid), patches: weakeningPatches(profile, fault, medium.modulus), profile };
}

function weakeningPatches(
  { criticalStiffness, nucleationSize }: FaultStability["profile"],
  fault: AnyFaultProperties,
  modulus: number,
): WeakeningPatch[] {
  const count = criticalStiffness.length;
  const spacing = fault.length / count;
  const runs: number[][] = [];
  criticalStiffness.forEach((stiffness, i) => {
    if (stiffness <= 0) return;
    if (!(criticalStiffness[i - 1] > 0)) runs.push([]);
    runs[runs.length - 1].push(i);
  });
  const periodic = fault.geometry === "periodic";
  const crossesSeam =
    periodic && !fault.symmetric && criticalStiffness[0] > 0 && criticalStiffness[count - 1] > 0;
  if (crossesSeam && runs.length > 1) runs[0].unshift(...(runs.pop() ?? []));
  return runs.map((run) => {
    const mean = run.reduce((sum, i) => sum + criticalStiffness[i], 0) / run.length;
    const mirrored = fault.symmetric
      ? run[0] === 0 || run[run.length - 1] === count - 1
      : (fault.geometry === "free-surface" || fault.geometry === "dipping") && run[0] === 0;
    const width = run.length * spacing * (mirrored ? 2 : 1);
    // A periodic fault that weakens everywhere has no pinned ends: its softest mode is the mean, or the longest wave.
    const unpinned = periodic && run.length === count;
    const plates = width / (2 * (fault.loadingDistance ?? fault.length));
    const mode =
      fault.loadedModes === "all"
        ? Math.hypot(unpinned ? 0 : SOFTEST_MODE, plates)
        : unpinned
          ? Math.min(Math.PI, plates)
          : SOFTEST_MODE;
    const [from, to] = [run[0] * spacing, (run[run.length - 1] + 1) * spacing];
    // In plane strain the surface is no mirror, so its effect is worked out, less what doubling the width has counted.
    const softening =
      fault.dip === undefined ? 1 : (surfaceSoftening(fault.dip, from, to) * width) / (to - from);
    return {
      from,
      to,
      width,
      criticalLength: (softening * mode * modulus) / mean,
      nucleationSize: Math.min(...run.map((i) => nucleationSize[i])),
    };
  });
}
