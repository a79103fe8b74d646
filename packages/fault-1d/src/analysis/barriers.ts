// Cells too strong for anything in the run to break. Every estimate here errs towards breaking.

import { depthOf, unclampingOf, YEAR } from "@gouge/core/internal";
import { type Cell, type Grid, initialAlong } from "@gouge/dynamics";
import { effectiveModulus } from "../elasticity/kernel.js";
import type { Line } from "../line.js";
import type { AnyFaultProperties } from "../options.js";
import { sampledCells } from "./resolution.js";
import { type Strength, strengthOf } from "./strength.js";

type Loaded = AnyFaultProperties & { duration?: number };

/** For an analysis that is given none, s. */
const LONG_DURATION = 1e4 * YEAR;
/** Less slip than this in the whole run is none, m. */
const NO_SLIP = 1e-5;
/** Waves can double a static change of stress. */
const OVERSHOOT = 2;
/** A patch that only waits for a longer run is no barrier: that must be this many times stronger than all that slips. */
const CONTRAST = 3;

/** Of the sampled cells, those that cannot slip. */
export function barrierCells(grid: Line, fault: Loaded): Set<Cell> {
  const cells = sampledCells(grid);
  const duration = fault.duration ?? LONG_DURATION;
  const strengths = strengthsOf(grid, fault, cells, duration);
  const locked = strengths.map((own) => own.static > own.stress);
  // What breaks adds to the load on the rest.
  for (let broke = locked.includes(true); broke; ) {
    const added = concentrations(grid, fault, strengths, locked, duration);
    const breaking = strengths.flatMap((own, i) =>
      locked[i] && own.static <= own.stress + added[i] ? [i] : [],
    );
    for (const i of breaking) locked[i] = false;
    broke = breaking.length > 0;
  }
  const peaks = strengths.flatMap(({ peak }, i) => (locked[i] ? [] : [peak]));
  const ordinary = peaks.length > 0 ? Math.max(...peaks) : Math.min(...strengths.map(({ peak }) => peak));
  return new Set(cells.filter((_, i) => locked[i] && strengths[i].static > CONTRAST * ordinary));
}

/** The grid with only the sampled cells that can slip, for `resolution`. */
export function withoutBarriers(
  grid: Line,
  barriers: Set<Cell>,
): Pick<Grid, "cells" | "plateRate" | "couplings"> {
  const { plateRate, couplings } = grid;
  return { plateRate, couplings, cells: sampledCells(grid).filter((cell) => !barriers.has(cell)) };
}

/** Each `stress` has the most that comes from outside added to it. */
function strengthsOf(grid: Line, fault: Loaded, cells: Cell[], duration: number): Strength[] {
  const initialAt = initialAlong(fault.initial ?? { slipRate: grid.plateRate });
  const outside = grid.couplings.flatMap((coupling) => coupling.pushing?.(duration) ?? []);
  const weakens = grid.couplings.some((coupling) => coupling.weakens);
  let last: { cell: Cell; key: string; found?: Strength } | undefined;
  return cells.map((cell) => {
    const index = Math.floor(depthOf(cell.position) / grid.cellSize);
    const least = cell.initialStress - Math.max(0, unclampingOf(grid.couplings, cell, index, duration) ?? 0);
    const initial = initialAt(cell.position);
    const key = JSON.stringify([initial, cell.initialStress, least]);
    if (last?.cell.law !== cell.law || last.key !== key)
      last = {
        cell,
        key,
        found: least > 0 ? strengthOf(cell, initial, least, NO_SLIP / duration) : undefined,
      };
    const own = last.found ?? { stress: cell.initialStress, static: 0, peak: 0, residual: 0 };
    const pushed = outside.reduce((sum, at) => sum + at(index), 0);
    return { ...own, stress: own.stress + pushed, residual: weakens ? 0 : own.residual };
  });
}

/**
 * The most stress that slip elsewhere can put on each locked cell, were it at a crack's tip, Pa. A force F, for a unit
 * along strike, that bears on a length l gives the tip's cell about F/√(l·Δx). A plate that has moved by D pulls with G·D.
 */
function concentrations(
  grid: Line,
  fault: Loaded,
  strengths: Strength[],
  locked: boolean[],
  duration: number,
): number[] {
  const { geometry, length, symmetric } = fault;
  const spacing = length / locked.length;
  const [periodic, hasSurface] = [
    geometry === "periodic",
    geometry === "free-surface" || geometry === "dipping",
  ];
  const drops = strengths.flatMap(({ stress, residual }, i) =>
    locked[i] ? [] : [Math.max(0, stress - residual)],
  );
  const cracked = drops.length * spacing * (hasSurface || symmetric ? 2 : 1);
  const shed = (cracked * drops.reduce((sum, drop) => sum + drop, 0)) / (drops.length || 1);
  const nearest = Math.max(0, ...drops);
  const springs = periodic ? Math.max(1, length / (fault.loadingDistance ?? length)) : 1;
  const pull = springs * effectiveModulus(fault) * Math.abs(grid.plateRate) * duration;
  const atTip = (force: number, bearing: number): number =>
    force / Math.sqrt(Math.max(bearing, grid.cellSize) * grid.cellSize);
  const added = locked.map(() => 0);
  for (const [from, to] of runsOf(locked)) {
    const width = (to - from) * spacing;
    // Beyond a buried end the rock holds too, and shares what earthquakes shed.
    const backed = !periodic && (to === locked.length || (from === 0 && !hasSurface));
    const fromSlip = OVERSHOOT * (nearest + atTip(shed, backed ? cracked : Math.min(cracked, width)));
    for (let i = from; i < to; i++) {
      const toPlate = periodic
        ? length
        : spacing * Math.min(locked.length - 1 - i, hasSurface ? Infinity : i);
      added[i] = fromSlip + atTip(pull, Math.min(width, toPlate));
    }
  }
  return added;
}

/** Each stretch of true entries, as its first index and the one after its last. */
export function runsOf(flags: boolean[]): [from: number, to: number][] {
  const runs: [number, number][] = [];
  flags.forEach((flag, i) => {
    if (flag && !flags[i - 1]) runs.push([i, i]);
    if (flag) runs[runs.length - 1][1]++;
  });
  return runs;
}
