import type { Dilatancy, Flow, FrictionLaw, Heat, PorePressure, SolverOptions, Stressing } from "@gouge/core";
import { OPTION_NAMES, type Profile, unknownOptions } from "@gouge/core/internal";
import { type Grid, warningsOfLaws } from "@gouge/dynamics";

export interface FaultGeometry {
  /**
   * `finite`: in a whole space, with both ends driven at the plate rate. `free-surface`: vertical in a half-space,
   * with position as depth. `periodic`: repeating, and driven from `loadingDistance` away. `AnyFaultOptions` adds `dipping`.
   */
  geometry: "finite" | "free-surface" | "periodic";
  /** m */
  length: number;
  /** Any number up to 262,144. */
  cells: number;
  /** Pa */
  shearModulus: number;
  /** Default `antiplane`. Plane strain is not valid with `free-surface`, and is all that `dipping` has. */
  mode?: "antiplane" | "plane-strain";
  /** For plane strain. Default 0.25. */
  poissonRatio?: number;
  /** From a periodic fault to the driven plate on either side, m. Default: the length. */
  loadingDistance?: number;
  /**
   * Which modes of a periodic fault the plates stiffen. Default `mean`. With `all`, each wavenumber k acts as
   * √(k² + 1/loadingDistance²), which mimics a fault of finite width, as QDYN does.
   */
  loadedModes?: "mean" | "all";
  /** A periodic fault that is its own mirror image about each end, and so repeats over twice its length. Default `false`. */
  symmetric?: boolean;
}

export interface FaultProperties extends FaultGeometry {
  /** One law, or the law at each cell centre. */
  law: FrictionLaw | ((position: number) => FrictionLaw);
  /** Pa */
  normalStress: Profile;
  /** m/s */
  shearWaveSpeed: number;
  /** m/s */
  plateRate: number;
  /** `full` adds waves to earthquakes, for antiplane slip. Default `quasi-dynamic`: radiation damping stands in for them. */
  inertia?: "quasi-dynamic" | "full";
  /** As on the slider, with a list of profiles for several state variables. Default: steady sliding at the plate rate, or up to 1% slower if that may be unstable. */
  initial?: { slipRate?: Profile; shearStress?: Profile; state?: Profile | readonly Profile[] };
  porePressure?: PorePressure;
  /** Bounds on the effective normal stress that friction feels, Pa. Without the first, a run stops where that reaches zero. */
  minEffectiveStress?: number;
  maxEffectiveStress?: number;
  /** One for the whole fault, or that at each cell centre. */
  dilatancy?: Dilatancy | ((position: number) => Dilatancy);
  /** Steps, tides and histories of stress. They add up. */
  stressing?: readonly Stressing<Profile>[];
  heat?: Heat<Profile>;
  /** Fluid that flows along the fault. */
  flow?: Flow<Profile>;
}

export type FieldName = "slip" | "slipRate" | "shearStress" | "state" | "thickness" | "porePressure";

export interface FieldOptions {
  /** A frame for every so many steps, and at the start and end of each event. An implicit step counts as four. Default 16. */
  every?: number;
  /** Frames at exactly these times instead, s. */
  times?: ArrayLike<number>;
  /** Keeps every so many cells. Default: the least that keeps at most 400. */
  stride?: number;
  /** Default: all that the model has, with the normal stress only if it changes. */
  quantities?: readonly FieldName[];
  /** To keep as well as `quantities`. */
  moreQuantities?: readonly ("normalStress" | "temperature")[];
}

export interface FaultOptions extends FaultProperties {
  /** s */
  duration: number;
  /** Ends the run sooner, once so many events have ended. */
  stopAfterEvents?: number;
  output?: {
    /** Rows at exactly these times, s. Default: a row for every step, which is dense in events. */
    times?: ArrayLike<number>;
    /** Without `times`, a row for every so many steps. Default 1. */
    every?: number;
    /** Positions, m. Values are interpolated between cell centres. */
    stations?: readonly number[];
    /** Points on the ground, by distance from the trace, m: positive over the hanging wall. Needs a free surface. */
    surface?: readonly number[];
    /** Also records the moment rate, and the velocity of each point on the ground. Default `false`. */
    rates?: boolean;
    /** Slip rate at which an event starts, m/s. Default 1e-3. */
    eventThreshold?: number;
    /** The length along strike that gives events their moment and magnitude, m. Default: each rupture's own extent. */
    strikeLength?: number;
    /** Space-time fields, or `false` for none. */
    fields?: FieldOptions | false;
  };
  /** The tolerance defaults to 3e-4. */
  solver?: SolverOptions & {
    /** `false` runs in plain TypeScript, not in WebAssembly SIMD. */
    vector?: boolean;
    /** Accepted, and has no effect: a run uses one thread. */
    threads?: number;
    /** With waves: their step in a rupture, as a share of the time in which they cross a cell. At most 0.5, the default. */
    waveStep?: number;
    /** With waves: how long they are followed, in the times that they take to cross the fault and its image. From 1 to 32. Default 2. */
    waveWindow?: number;
    /** With waves: the slip rate that brings them on, m/s. Default: where radiation damping is 2e-5 of a cell's effective normal stress. */
    waveThreshold?: number;
  };
}

/** Plane strain under a free surface. Position is the distance down the dip from the trace. */
export interface Dip {
  /** Degrees from the horizontal: 0.01 to 90. */
  dip: number;
  /** Positive slip moves the hanging wall up the dip on a `thrust`, and down it on a `normal` fault. */
  sense: "thrust" | "normal";
}

/** The same options, with `dipping` among the geometries. That needs `dip` and `sense`, and the others refuse them. */
export type WithAnyGeometry<Fault extends FaultGeometry> = Omit<Fault, "geometry"> &
  Partial<Dip> & { geometry: FaultGeometry["geometry"] | "dipping" };

export type AnyFaultGeometry = WithAnyGeometry<FaultGeometry>;
export type AnyFaultProperties = WithAnyGeometry<FaultProperties>;
export type AnyFaultOptions = WithAnyGeometry<FaultOptions>;

/** All that shows it is a second parameter, or the name of the first. */
function takesTime(profile: unknown): boolean {
  if (typeof profile !== "function") return false;
  const [, listed, lone] = String(profile).match(/^[\w\s$]*\(([^)]*)\)|^([\w$]+)\s*=>/) ?? [];
  return profile.length > 1 || /(^|,)\s*(t|time|seconds|years)\s*(=|,|$)/i.test(listed ?? lone ?? "");
}

/** Of what was given, and is not read, or not as it seems to be meant. */
export function optionWarnings(
  options: AnyFaultProperties & Pick<FaultOptions, "solver">,
  grid: Grid,
): string[] {
  const warnings = [...unknownOptions(options, OPTION_NAMES.AnyFaultOptions), ...warningsOfLaws(grid)];
  const idle = Object.entries(options.solver ?? {}).find(
    ([key, value]) =>
      key.startsWith("wave") && key in OPTION_NAMES.AnyFaultOptions.solver && value !== undefined,
  );
  if (idle && options.inertia === undefined)
    warnings.push(
      `solver.${idle[0]} has no effect, since the fault has no waves. Set inertia = "full" for them.`,
    );
  if (takesTime(options.normalStress))
    warnings.push(
      "normalStress looks like a function of time, but it is called once for each cell, with its position, and then stays constant. To change the effective stress in time, give porePressure(position, time).",
    );
  return warnings;
}
