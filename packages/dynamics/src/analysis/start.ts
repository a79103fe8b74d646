import type { Checkpoint } from "@gouge/core";
import {
  balancedStart,
  DISTURBANCE,
  disturbedStart,
  leaveSteady,
  type ModelStart,
  mayDisturb,
  type Place,
  startsSteady,
} from "@gouge/core/internal";
import { type Grid, type InitialProfiles, initialAlong } from "../cells/grid.js";
import type { Outlook } from "./outlook.js";

/** The start that was asked for, or else steady sliding, disturbed if it is or may be unstable. `shares` says how far along each axis a position is. */
export function chooseStart(
  grid: Grid,
  duration: number,
  outlook: Outlook,
  shares: (position: Place) => number[],
  checkpoint?: Checkpoint,
): ModelStart<InitialProfiles> {
  const { plateRate, properties: options } = grid;
  const initial = options.initial ?? { slipRate: plateRate };
  const disturbs = !options.initial && mayDisturb(checkpoint);
  if (plateRate === 0 || !(disturbs || inEquilibrium(grid, initial, duration))) return { initial };
  const { steadiness } = outlook;
  if (steadiness === "stable" || steadiness === "unknown") return { initial };
  if (!disturbs) return balancedStart(initial, steadiness);
  // Smooth, so that every grid starts alike, and off centre, so that no mode of a symmetric fault is left out.
  const slipRate = (position: Place): number => {
    const waves = shares(position).map((share) => Math.cos(2 * Math.PI * (share - 1 / 3)));
    return plateRate * (1 - (DISTURBANCE * (2 + waves.reduce((sum, wave) => sum + wave) / waves.length)) / 3);
  };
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
