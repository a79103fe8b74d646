import type { SlipEvent } from "@gouge/core";
import { onsetFigures } from "@gouge/core/internal";
import type { Grid } from "../cells/grid.js";
import type { Passage, Profiles } from "./passage.js";
import type { BrokenCell, Rupture } from "./rupture.js";

/** What one cell did between the onset and the end, in SI. */
export interface CellFigures extends BrokenCell {
  slip: number;
  stressDrop: number;
  /** The rise of each of the grid's tallies. */
  tallies: number[];
  radiatedEnergy: number;
  dilation: number;
}

/** What an event has on a fault of any shape. */
export interface RuptureFigures extends SlipEvent {
  /** m */
  maxSlip: number;
  /** G·Σ slip·area: N·m, or on a line N. */
  moment: number;
  nucleationWidth?: number;
  unresolvedFront?: boolean;
}

/** What a geometry adds to the catalogue. */
export interface Meter<Event> {
  /** Of a rupture that began in this step, m. */
  nucleationWidth(rupture: Rupture, passage: Passage): number;
  /** The order in which a rupture's cells are listed. */
  inOrder(cells: readonly BrokenCell[]): BrokenCell[];
  /** Those of its cells that get a row of their own. Default: all. */
  thinned?(cells: CellFigures[]): CellFigures[];
  /** With waves, which outlast the slip: the change of stress that a slip will leave once they have gone, Pa. */
  staticChange?(slip: Float64Array): Float64Array;
  event(figures: RuptureFigures, cells: CellFigures[], rupture: Rupture): Event;
  /** Why an event's front cannot be right, if it cannot. */
  doubt?(event: Event): string | undefined;
  /** Gives an event from a checkpoint of an earlier release what can still be worked out. */
  upgraded?(event: Event): Event;
}

export function cellFigures(
  { state }: Rupture,
  end: Profiles,
  grid: Grid,
  meter: Meter<unknown>,
): CellFigures[] {
  const slip = new Float64Array(meter.staticChange ? grid.cells.length : 0);
  for (const { cell, source } of meter.staticChange ? state.cells : [])
    slip[cell] = source.sense * source.slip;
  const settled = meter.staticChange?.(slip);
  return meter.inOrder(state.cells).map((broken) => {
    const { cell, source, thickest } = broken;
    const { onset } = state;
    const rise = (key: string): number => (end[key]?.[cell] ?? 0) - (onset[key]?.[cell] ?? 0);
    // Without waves, damping takes just what the strain energy loses beyond friction.
    const radiatedEnergy = settled
      ? ((onset.load ?? onset.stress)[cell] + settled[cell] / 2) * slip[cell] - source.work
      : grid.damping * source.squaredRate;
    return {
      ...broken,
      slip: rise("slip"),
      stressDrop: onset.stress[cell] - end.stress[cell],
      tallies: grid.tallies.map(({ key }) => rise(key)),
      radiatedEnergy,
      dilation: Math.max(0, Math.max(thickest, end.thickness?.[cell] ?? 0) - (onset.thickness?.[cell] ?? 0)),
    };
  });
}

export function ruptureFigures(
  { state, detector }: Rupture,
  cells: CellFigures[],
  grid: Grid,
  complete: boolean,
): RuptureFigures {
  const sum = (of: (cell: CellFigures) => number): number =>
    cells.reduce((total, figures) => total + of(figures) * figures.area, 0);
  const area = sum(() => 1);
  const mean = (of: (cell: CellFigures) => number): number => sum(of) / area;
  const potency = Math.abs(sum(({ slip }) => slip));
  const timing = detector.timing();
  return {
    ...timing,
    slip: mean(({ slip }) => slip),
    stressDrop: potency === 0 ? 0 : sum(({ slip, stressDrop }) => slip * stressDrop) / potency,
    maxSlip: cells.reduce((most, { slip }) => Math.max(most, Math.abs(slip)), 0),
    moment: grid.properties.shearModulus * potency,
    complete,
    nucleationWidth: state.nucleationWidth,
    unresolvedFront: Boolean(state.jumped),
    ...Object.fromEntries(
      grid.tallies.flatMap(({ name, key }, k) =>
        state.onset[key] ? [[name, mean(({ tallies }) => tallies[k])]] : [],
      ),
    ),
    ...(!state.lacks && {
      breakdownWork: mean(({ source }) => source.breakdownWork),
      riseTime: mean(({ source }) => source.riseTime),
      radiatedEnergy: mean(({ radiatedEnergy }) => radiatedEnergy),
      ...(state.onset.thickness && { dilation: mean(({ dilation }) => dilation) }),
    }),
    ...onsetFigures(grid.couplings, timing.time),
  };
}
