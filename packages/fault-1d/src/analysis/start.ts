import {
  balancedWarning,
  DISTURBANCE,
  disturbedWarning,
  leaveSteady,
  startsSteady,
} from "@gouge/core/internal";
import { type FaultStart, type Grid, initialAlong } from "@gouge/dynamics";
import type { AnyFaultOptions } from "../options.js";
import type { Outlook } from "./outlook.js";

/** The start that was asked for, or else steady sliding, disturbed if it is or may be unstable. */
export function chooseStart(
  grid: Grid,
  options: AnyFaultOptions,
  outlook: Outlook,
  mayDisturb: boolean,
): FaultStart {
  const { plateRate, length } = options;
  const initial = options.initial ?? { slipRate: plateRate };
  const plain = { initial, disturbed: false, balanced: false, warnings: [] };
  const disturbs = !options.initial && mayDisturb;
  if (plateRate === 0 || !(disturbs || inEquilibrium(grid, initial, options.duration))) return plain;
  const { steadiness } = outlook;
  if (steadiness === "stable" || steadiness === "unknown") return plain;
  if (!disturbs) return { ...plain, balanced: true, warnings: [balancedWarning(steadiness)] };
  // Smooth, so that every grid starts alike, and off centre, so that no mode of a symmetric fault is left out.
  const slipRate = (position: number): number =>
    plateRate * (1 - (DISTURBANCE * (2 + Math.cos(2 * Math.PI * (position / length - 1 / 3)))) / 3);
  const start = `in steady sliding up to ${100 * DISTURBANCE}% below the plate rate`;
  return {
    ...plain,
    initial: { slipRate },
    disturbed: true,
    warnings: [disturbedWarning(steadiness, start)],
  };
}

function inEquilibrium(grid: Grid, initial: FaultStart["initial"], duration: number): boolean {
  const initialAt = initialAlong(initial);
  return grid.cells.every(
    ({ position, law, contact, initialStress }) =>
      startsSteady({ law, contact, normalStress: initialStress }, initialAt(position), grid.plateRate) &&
      leaveSteady(grid.couplings, position, duration),
  );
}
