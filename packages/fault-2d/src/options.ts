import {
  type Dilatancy,
  type Flow,
  type FrictionLaw,
  type Heat,
  InputError,
  type SolverOptions,
  type Stressing,
} from "@gouge/core";
import {
  OPTION_NAMES,
  oneOf,
  type PlanePoint,
  type PlaneProfile,
  positive,
  unknownOptions,
  wholeNumber,
} from "@gouge/core/internal";
import { type Grid, warningsOfLaws } from "@gouge/dynamics";

export const MAX_PLANE_CELLS = 2 ** 19;

/** A rectangle. x runs along strike and z down, both from 0. Outside it, slip is at the plate rate. */
export interface PlaneGeometry {
  /** `finite`: in a whole space. `free-surface`: vertical in a half-space, with the ground at z = 0. */
  geometry: "finite" | "free-surface";
  /** Along x, m. */
  length: number;
  /** Along z, m. */
  width: number;
  /** Any numbers, up to 524,288 in all. Cells need not be square. */
  cells: readonly [alongStrike: number, inDepth: number];
  /** Pa */
  shearModulus: number;
  /** Default 0.25. */
  poissonRatio?: number;
}

/** As on a line, but every position is [x, z]. Slip is along x. */
export interface PlaneProperties extends PlaneGeometry {
  /** One law, or the law at each cell centre. Cells that are given the same object share its set-up and its memory. */
  law: FrictionLaw | ((position: PlanePoint) => FrictionLaw);
  /** Pa */
  normalStress: PlaneProfile;
  /** m/s */
  shearWaveSpeed: number;
  /** m/s */
  plateRate: number;
  /** A plane has no waves. */
  inertia?: "quasi-dynamic";
  /** Default: steady sliding at the plate rate, or up to 1% slower if that may be unstable. */
  initial?: {
    slipRate?: PlaneProfile;
    shearStress?: PlaneProfile;
    state?: PlaneProfile | readonly PlaneProfile[];
  };
  /** Pa, at a position and a time. Steps land on its `breaks`. */
  porePressure?: { (position: PlanePoint, time: number): number; readonly breaks?: readonly number[] };
  /** Bounds on the effective normal stress that friction feels, Pa. */
  minEffectiveStress?: number;
  maxEffectiveStress?: number;
  dilatancy?: Dilatancy | ((position: PlanePoint) => Dilatancy);
  stressing?: readonly Stressing<PlaneProfile>[];
  heat?: Heat<PlaneProfile>;
  /** Fluid that flows in the plane. Its wells are at [x, z]. */
  flow?: Flow<PlaneProfile>;
}

export interface PlaneFieldOptions {
  /** A frame for every so many steps, and at the start and end of each event. Default: 16, or an eighth of the cells along the longer side. */
  every?: number;
  /** Frames at exactly these times instead, s. */
  times?: ArrayLike<number>;
  /** The maps keep every so many cells each way. Default: the least that keeps at most 5000. */
  stride?: number;
  /** Of the maps. Default: slip, slipRate, shearStress, and what couplings change. The sections have all. */
  quantities?: readonly string[];
  /** The two sections cross at this point. Default: the middle of the least stable patch, or else of the plane. */
  sections?: PlanePoint;
}

export interface PlaneOptions extends PlaneProperties {
  /** s */
  duration: number;
  /** Ends the run sooner, once so many events have ended. */
  stopAfterEvents?: number;
  output?: {
    /** Rows at exactly these times, s. Default: a row for every step. */
    times?: ArrayLike<number>;
    /** Without `times`, a row for every so many steps. Default 1. */
    every?: number;
    /** Values are interpolated between cell centres. */
    stations?: readonly PlanePoint[];
    /** Also records the moment rate. Default `false`. */
    rates?: boolean;
    /** Slip rate at which an event starts, m/s. Default 1e-3. */
    eventThreshold?: number;
    /** Maps and sections through time, or `false` for none. */
    fields?: PlaneFieldOptions | false;
  };
  /** The tolerance defaults to 3e-4. */
  solver?: SolverOptions & {
    /** `false` runs in plain TypeScript, not in WebAssembly SIMD. */
    vector?: boolean;
    /** Accepted, and has no effect: a run uses one thread. */
    threads?: number;
  };
}

export const NO_DIP =
  "a plane is vertical, or lies in a whole space. Dip under a free surface makes slip change the normal stress, and turn from the strike, which a plane leaves out. For a dipping fault in section, use fault-1d";
export const NO_WAVES =
  "a plane is quasi-dynamic: radiation damping stands in for waves, whose history is kept only for antiplane slip on a line. For waves, use fault-1d";

/** With its defaults. */
export function checkedGeometry(plane: PlaneGeometry): Required<PlaneGeometry> {
  const { geometry, length, width, cells, shearModulus, poissonRatio = 0.25 } = plane;
  const { dip = 90, inertia } = plane as { dip?: number; inertia?: string };
  if (dip !== 90 || String(geometry) === "dipping") throw new InputError(`The fault cannot dip: ${NO_DIP}.`);
  if (inertia === "full") throw new InputError(`inertia cannot be "full": ${NO_WAVES}.`);
  oneOf("inertia", inertia ?? "quasi-dynamic", ["quasi-dynamic"]);
  if (cells?.length !== 2)
    throw new InputError(
      `cells must be two numbers, [along strike, in depth], but is ${JSON.stringify(cells)}.`,
    );
  const [columns, rows] = [0, 1].map((k) => wholeNumber(`cells[${k + 1}]`, cells[k], 1, MAX_PLANE_CELLS));
  if (columns * rows > MAX_PLANE_CELLS)
    throw new InputError(
      `cells, ${columns} by ${rows}, makes ${columns * rows} in all, more than the limit of ${MAX_PLANE_CELLS}.`,
    );
  if (!(poissonRatio > -1 && poissonRatio <= 0.5))
    throw new InputError(`poissonRatio must be above -1 and at most 0.5, but is ${poissonRatio}.`);
  return {
    geometry: oneOf("geometry", geometry, ["finite", "free-surface"]),
    length: positive("length", length),
    width: positive("width", width),
    cells: [columns, rows],
    shearModulus: positive("shearModulus", shearModulus),
    poissonRatio,
  };
}

/** Of what was given, and is not read, or not as it seems to be meant. */
export function optionWarnings(options: PlaneProperties, grid: Grid): string[] {
  const twoArguments = Object.entries({
    law: options.law,
    normalStress: options.normalStress,
    ...options.initial,
  })
    .filter(([, value]) => typeof value === "function" && value.length > 1)
    .map(([name]) => `${name} takes two arguments, but is given one, the position. Write ([x, z]) => ….`);
  return [
    ...unknownOptions(options, { ...OPTION_NAMES.PlaneOptions, dip: true }),
    ...warningsOfLaws(grid),
    ...twoArguments,
  ];
}
