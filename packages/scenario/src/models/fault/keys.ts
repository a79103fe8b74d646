// The keys that a line and a plane have in common.

import { COUPLINGS, coupledColumns, type Surroundings } from "@gouge/core/internal";
import { frictionTable, type Varying } from "../../friction/laws.js";
import { choice, flag, scalar, times, whole } from "../../keys/kinds.js";
import { outputTimes, solverKeys, stopAfterEvents } from "../../keys/shared.js";
import { key, withDefault } from "../../keys/tables.js";
import { CELL_SIZE } from "./cell-size.js";

export const runKeys = (profile: Varying) => ({
  normalStress: key(profile("stress", "positive"), "Compression is positive."),
  duration: key(scalar("time", "positive"), "Of the run. A year is 365.25 days."),
  stopAfterEvents,
  friction: frictionTable(profile),
});

export const OWN_FRICTION =
  "with its own [segments.friction] table. With no law, that changes the keys it gives and inherits the rest of [friction]. With a law it is a whole table, with that law's defaults. Later ones lie on top.";

export const faultKeys = {
  cellSize: key(
    CELL_SIZE,
    "In place of cells: the fault gets the fewest equal cells that are no larger than this.",
  ).optional(),
  shearModulus: key(scalar("stress", "positive"), "Of the rock."),
  plateRate: key(scalar("velocity"), "May be 0."),
};

export const stressLimitKeys = {
  minEffectiveStress: key(
    scalar("stress", "positive"),
    "The least that friction feels. Without it, a run stops where the effective stress is zero.",
  ).optional(),
  maxEffectiveStress: key(scalar("stress", "positive"), "The most that friction feels.").optional(),
};

export const rowKeys = {
  times: outputTimes,
  every: key(whole(1, 1e9), "Without times, a row for every so many steps. Default: 1.").optional(),
};

export const seasKey = key(flag, "Also writes each station in the SEAS benchmarks' format.").optional();

/** A program asks for these in `quantities`, and for any other in `moreQuantities`. */
const FIRST_FIELDS = ["slip", "slipRate", "shearStress", "state", "thickness", "porePressure"] as const;
const COUPLED_FIELDS = coupledColumns(COUPLINGS).flatMap(({ name, derived }) => (derived ? [] : name));
export const FIELDS = [...new Set([...FIRST_FIELDS, "normalStress", ...COUPLED_FIELDS])] as (
  | FirstField
  | keyof Surroundings
)[];

type FirstField = (typeof FIRST_FIELDS)[number];

export const isFirstField = (name: string): name is FirstField => FIRST_FIELDS.includes(name as FirstField);

export const fieldKeys = {
  write: withDefault(flag, true, "Whether to write fields.zarr. The report's pictures of the fault need it."),
  times: key(times, "Frames at exactly these times instead.").optional(),
  precision: withDefault(
    choice(["single", "double"]),
    "single",
    "Of the values. Coordinates are always double.",
  ),
  compress: key(
    flag,
    "Makes the store smaller, but xarray then copies it only with zarr_format=2.",
  ).optional(),
};

export const faultSolverKeys = {
  ...solverKeys,
  vector: key(flag, "false runs in plain TypeScript, not WebAssembly SIMD.").optional(),
  threads: key(whole(1, 2), "Has no effect: a run uses one thread.").optional(),
};
