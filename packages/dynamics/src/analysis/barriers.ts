// Cells too strong for anything in the run to break. Every estimate here errs towards breaking.

import type { InitialCondition } from "@gouge/core";
import { unclampingOf, YEAR } from "@gouge/core/internal";
import { type Cell, type Grid, initialAlong } from "../cells/grid.js";
import { onceForEachKind } from "./kinds.js";
import { type Strength, strengthOf } from "./strength.js";

/** For an analysis that is given none, s. */
const LONG_DURATION = 1e4 * YEAR;
/** Less slip than this in the whole run is none, m. */
const NO_SLIP = 1e-5;
/** Waves can double a static change of stress. */
const OVERSHOOT = 2;
/** A patch that only waits for a longer run is no barrier: that must be this many times stronger than all that slips. */
const CONTRAST = 3;

/** Evenly spaced samples from one end of a fault to the other. A plane is judged by each of its rows and columns, as if that were a line. */
export interface Transect {
  /** As places in the list of samples. */
  members: number[];
  /** m */
  length: number;
  cellSize: number;
  /** The force, for a unit along strike, with which the plates pull once they have moved by a metre, Pa. */
  pull: number;
  periodic?: boolean;
  /** Whether it starts at a free surface. */
  hasSurface?: boolean;
  symmetric?: boolean;
}

/** Of the sampled cells, those that cannot slip. */
export function barrierCells(
  grid: Grid,
  samples: number[],
  transects: Transect[],
  duration = LONG_DURATION,
): Set<Cell> {
  const strengths = strengthsOf(grid, samples, duration);
  const locked = strengths.map((own) => own.static > own.stress);
  // What breaks adds to the load on the rest.
  for (let broke = locked.includes(true); broke; ) {
    const breaking = transects.flatMap((transect) => {
      const { members } = transect;
      const own = members.map((k) => ({ ...strengths[k], locked: locked[k] }));
      const added = concentrations(transect, own, Math.abs(grid.plateRate) * duration);
      return members.filter((_, i) => own[i].locked && own[i].static <= own[i].stress + added[i]);
    });
    for (const k of breaking) locked[k] = false;
    broke = breaking.length > 0;
  }
  const peaks = strengths.flatMap(({ peak }, k) => (locked[k] ? [] : [peak]));
  const ordinary = peaks.length > 0 ? Math.max(...peaks) : Math.min(...strengths.map(({ peak }) => peak));
  const barriers = samples.filter((_, k) => locked[k] && strengths[k].static > CONTRAST * ordinary);
  return new Set(barriers.map((index) => grid.cells[index]));
}

/** Each `stress` has the most that comes from outside added to it. */
function strengthsOf(grid: Grid, samples: number[], duration: number): Strength[] {
  const initialAt = initialAlong(grid.properties.initial ?? { slipRate: grid.plateRate });
  const outside = grid.couplings.flatMap((coupling) => coupling.pushing?.(duration) ?? []);
  const weakens = grid.couplings.some((coupling) => coupling.weakens);
  const strength = onceForEachKind((cell, initial: InitialCondition, least: number) =>
    least > 0 ? strengthOf(cell, initial, least, NO_SLIP / duration) : undefined,
  );
  return samples.map((index) => {
    const cell = grid.cells[index];
    const least = cell.initialStress - Math.max(0, unclampingOf(grid.couplings, cell, index, duration) ?? 0);
    const found = strength(cell, initialAt(cell.position), least);
    const own = found ?? { stress: cell.initialStress, static: 0, peak: 0, residual: 0 };
    const pushed = outside.reduce((sum, at) => sum + at(index), 0);
    return { ...own, stress: own.stress + pushed, residual: weakens ? 0 : own.residual };
  });
}

/**
 * The most stress that slip elsewhere can put on each locked cell, were it at a crack's tip, Pa. A force F, for a unit
 * along strike, that bears on a length l gives the tip's cell about F/√(l·Δx). A plate that has moved by D pulls with G·D.
 */
function concentrations(
  { length, cellSize, pull, periodic, hasSurface, symmetric }: Transect,
  cells: (Strength & { locked: boolean })[],
  plateSlip: number,
): number[] {
  const spacing = length / cells.length;
  const drops = cells.flatMap(({ stress, residual, locked }) =>
    locked ? [] : [Math.max(0, stress - residual)],
  );
  const cracked = drops.length * spacing * (hasSurface || symmetric ? 2 : 1);
  const shed = (cracked * drops.reduce((sum, drop) => sum + drop, 0)) / (drops.length || 1);
  const nearest = Math.max(0, ...drops);
  const atTip = (force: number, bearing: number): number =>
    force / Math.sqrt(Math.max(bearing, cellSize) * cellSize);
  const added = cells.map(() => 0);
  for (const [from, to] of runsOf(cells.map(({ locked }) => locked))) {
    const width = (to - from) * spacing;
    // Beyond a buried end the rock holds too, and shares what earthquakes shed.
    const backed = !periodic && (to === cells.length || (from === 0 && !hasSurface));
    const fromSlip = OVERSHOOT * (nearest + atTip(shed, backed ? cracked : Math.min(cracked, width)));
    for (let i = from; i < to; i++) {
      const toPlate = periodic ? length : spacing * Math.min(cells.length - 1 - i, hasSurface ? Infinity : i);
      added[i] = fromSlip + atTip(pull * plateSlip, Math.min(width, toPlate));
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
