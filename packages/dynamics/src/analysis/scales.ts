// The lengths that a grid must resolve.

import { type EquivalentParameters, equivalentParameters, SimulationError } from "@gouge/core";
import { type Coupling, checkedState, NoSteadyState, Response, rounded } from "@gouge/core/internal";
import type { Cell } from "../cells/grid.js";
import { onceForEachKind } from "./kinds.js";
import { SEISMIC_RATE } from "./strength.js";

/** Fewer cells than this across the cohesive zone change the pattern of events. */
export const CELLS_PER_ZONE = 3;
/** A grid that is too coarse by this factor is not a matter of refining it. */
export const HOPELESS = 30;

/** What a geometry makes of a law's lengths. */
export interface Medium {
  /** Against which a front works, Pa. */
  modulus: number;
  /** The aging law's nucleation size in cohesive zones, from b/(b − a). */
  nucleationZones(ratio: number): number;
}

export interface LengthScales {
  /** G·dc/(bσ), m. Infinity where b ≤ 0. */
  cohesiveZone: number;
  /** The full length that an earthquake needs to nucleate with the aging law and these a, b and dc, m. Infinity where b ≤ a. */
  nucleationSize: number;
}

export function lengthScales(
  { a, b, dc }: EquivalentParameters,
  { modulus, nucleationZones }: Medium,
  normalStress: number,
): LengthScales {
  const cohesiveZone = b > 1e-9 ? (modulus * dc) / (b * normalStress) : Number.POSITIVE_INFINITY;
  const zones = b > a ? nucleationZones(b / (b - a)) : Number.POSITIVE_INFINITY;
  return { cohesiveZone, nucleationSize: zones * cohesiveZone };
}

/** How fast stress falls with slip from the initial state, Pa/m. For rate-and-state friction that would be bσ/dc. */
function firstWeakening({ contact, initialState, initialStress }: Cell): number {
  if (!initialState) return 0;
  const y = checkedState(contact, initialState, "initial.state");
  const response = new Response(contact.size);
  contact.drive(SEISMIC_RATE, y, initialStress, response);
  const { shearStress, rates } = response;
  const time = Math.min(...y.map((value, j) => contact.scale(value, j) / Math.abs(rates[j])));
  contact.drive(
    SEISMIC_RATE,
    y.map((value, j) => value + time * rates[j]),
    initialStress,
    response,
  );
  return Math.max(0, (shearStress - response.shearStress) / (SEISMIC_RATE * time)) || 0;
}

/** How fast thermal pressurisation lowers the stress with slip, f²σ·dp/dW, while the friction itself weakens, Pa/m. */
function pressurisedWeakening(
  { position, initialStress }: Cell,
  { friction, dc }: EquivalentParameters,
  couplings: readonly Coupling[],
): number {
  const perWork = couplings.reduce(
    (sum, coupling) => sum + (coupling.pressurePerWork?.(position, dc / SEISMIC_RATE) ?? 0),
    0,
  );
  return friction * friction * initialStress * perWork || 0;
}

/** The smallest sizes among these cells, at the plate rate or at a seismic one: those of gouge depend on the rate. */
export function smallestScales(
  cells: readonly Cell[],
  { plateRate, couplings = [] }: { plateRate: number; couplings?: readonly Coupling[] },
  medium: Medium,
): LengthScales {
  const heated = couplings.some(({ pressurePerWork }) => pressurePerWork);
  let [cohesiveZone, nucleationSize] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  const include = (cell: Cell): void => {
    const { law, initialStress } = cell;
    for (const slipRate of [Math.abs(plateRate) || 1e-9, SEISMIC_RATE]) {
      try {
        const parameters = equivalentParameters(law, slipRate, initialStress);
        const scales = lengthScales(parameters, medium, initialStress);
        // Only where ruptures can start is there surely slip fast enough to heat.
        const added =
          parameters.b > parameters.a
            ? pressurisedWeakening(cell, parameters, couplings) / medium.modulus
            : 0;
        cohesiveZone = Math.min(
          cohesiveZone,
          added > 0 ? 1 / (1 / scales.cohesiveZone + added) : scales.cohesiveZone,
        );
        nucleationSize = Math.min(nucleationSize, scales.nucleationSize);
      } catch (error) {
        if (error instanceof NoSteadyState)
          cohesiveZone = Math.min(cohesiveZone, medium.modulus / firstWeakening(cell));
        else if (!(error instanceof SimulationError)) throw error;
      }
    }
  };
  const visit = heated ? include : onceForEachKind(include);
  for (const cell of cells) visit(cell);
  return { cohesiveZone, nucleationSize };
}

export interface CoarseGrid {
  /** m */
  cellSize: number;
  /** How many times finer it must be. */
  shortfall: number;
  /** How many cells the zone needs across it, and why. */
  needs: string;
  /** The sentence that gives a grid which would do. */
  refine: string;
}

export function coarseGridWarning(
  { cohesiveZone, nucleationSize }: LengthScales,
  { cellSize, shortfall, needs, refine }: CoarseGrid,
): string {
  const nucleation = Number.isFinite(nucleationSize)
    ? ` (the aging law's nucleation size would be ${rounded(nucleationSize)} m)`
    : "";
  const scale = ` Laboratory values do not carry over to a fault this long: shorten it, or lengthen the law's slip distance with \`gouge upscale SCENARIO --factor ${rounded(1.01 * shortfall)}\`, which keeps a and b.`;
  return (
    `The grid is too coarse: cells of ${rounded(cellSize)} m cannot resolve a cohesive zone of ${rounded(cohesiveZone)} m${nucleation}, ` +
    `so events will be artefacts of the grid. The zone needs ${needs}. ${refine}${shortfall > HOPELESS ? scale : ""}`
  );
}
