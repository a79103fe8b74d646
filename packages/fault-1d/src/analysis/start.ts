import type { Checkpoint } from "@gouge/core";
import {
  balancedStart,
  DISTURBANCE,
  disturbedStart,
  leaveSteady,
  type ModelStart,
  mayDisturb,
  startsSteady,
} from "@gouge/core/internal";
import { type Grid, type InitialProfiles, initialAlong } from "@gouge/dynamics";
import type { AnyFaultOptions } from "../options.js";
import type { Outlook } from "./outlook.js";

/** The start that was asked for, or else steady sliding, disturbed if it is or may be unstable. */
export function chooseStart(
  grid: Grid,
  options: AnyFaultOptions,
  outlook: Outlook,
  checkpoint?: Checkpoint,
): ModelStart<InitialProfiles> {
  const { plateRate, length } = options;
  const initial = options.initial ?? { slipRate: plateRate };
  const disturbs = !options.initial && mayDisturb(checkpoint);
  if (plateRate === 0 || !(disturbs || inEquilibrium(grid, initial, options.duration))) return { initial };
  const { steadiness } = outlook;
  if (steadiness === "stable" || steadiness === "unknown") return { initial };
  if (!disturbs) return balancedStart(initial, steadiness);
  // Smooth, so that every grid starts alike, and off centre, so that no mode of a symmetric fault is left out.
  const slipRate = (position: number): number =>
    plateRate * (1 - (DISTURBANCE * (2 + Math.cos(2 * Math.PI * (position / length - 1 / 3)))) / 3);
  const start = `in steady sliding up to ${100 * DISTURBANCE}% below the plate rate`;
  return disturbedStart({ slipRate }, steadiness, start);
}

function inEquilibrium(grid: Grid, initial: InitialProfiles, duration: number): boolean {
  const initialAt = initialAlong(initial);
  return grid.cells.every(
    (cell) =>
      startsSteady(cell, initialAt(cell.position), grid.plateRate) &&
      leaveSteady(grid.couplings, cell.position, duration),
  );
}
