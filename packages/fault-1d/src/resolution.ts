import { type EquivalentParameters, equivalentParameters, SimulationError } from "@gouge/core";
import { type Coupling, checkedState, NoSteadyState, Response, rounded } from "@gouge/core/internal";
import { effectiveModulus, MAX_CELLS } from "./elasticity/kernel.js";
import type { AnyFaultGeometry } from "./geometry.js";
import type { Cell, Grid } from "./grid.js";
import type { FaultProperties } from "./options.js";
import { SEISMIC_RATE } from "./strength.js";
import { hasWaves } from "./waves/plan.js";

/** Fewer cells than this across the cohesive zone change the pattern of events. */
const CELLS_PER_ZONE = 3;
/** A front at speed v is narrower by √(1 − v²/cs²): by half at 0.87·cs, which a rupture with waves soon reaches. */
const CONTRACTION = 2;
/** A grid that is too coarse by this factor is not a matter of refining it. */
export const HOPELESS = 30;
/** A grid with more cells is sampled. */
export const MOST_SAMPLES = 2000;

type Resolved = AnyFaultGeometry & Pick<FaultProperties, "inertia">;

/** The cells that the cohesive zone needs, as it is at rest. */
export function cellsPerZone(fault: Resolved): number {
  return hasWaves(fault) ? CONTRACTION * CELLS_PER_ZONE : CELLS_PER_ZONE;
}

export interface LengthScales {
  /** G·dc/(bσ), m. Infinity where b ≤ 0. */
  cohesiveZone: number;
  /** The full length that an earthquake needs to nucleate with the aging law and these a, b and dc, m. Infinity where b ≤ a. */
  nucleationSize: number;
}

/** Nucleation takes the larger of Rubin and Ampuero's two sizes for the aging law: fixed patch, and expanding crack. */
export function lengthScales(
  { a, b, dc }: EquivalentParameters,
  modulus: number,
  normalStress: number,
): LengthScales {
  const cohesiveZone = b > 1e-9 ? (modulus * dc) / (b * normalStress) : Number.POSITIVE_INFINITY;
  const zones = b > a ? 2 * Math.max(1.3774, (b / (b - a)) ** 2 / Math.PI) : Number.POSITIVE_INFINITY;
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

export function sampledCells({ cells }: Pick<Grid, "cells">, leastStride = 1): Cell[] {
  const every = Math.max(leastStride, Math.ceil(cells.length / MOST_SAMPLES));
  return cells.filter((_, i) => i % every === 0);
}

export interface Resolution extends LengthScales {
  cellsNeeded: number;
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
export function resolution(
  { cells, plateRate, couplings = [] }: Pick<Grid, "cells" | "plateRate"> & Partial<Pick<Grid, "couplings">>,
  fault: Resolved,
): Resolution {
  const modulus = effectiveModulus(fault);
  const heated = couplings.some(({ pressurePerWork }) => pressurePerWork);
  let [cohesiveZone, nucleationSize] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  sampledCells({ cells }).forEach((cell, i, sampled) => {
    const { law, initialStress, initialState } = cell;
    const last = sampled[i - 1];
    const sameStart = String(initialState) === String(last?.initialState);
    if (!heated && law === last?.law && initialStress === last.initialStress && sameStart) return;
    for (const slipRate of [Math.abs(plateRate) || 1e-9, SEISMIC_RATE]) {
      try {
        const parameters = equivalentParameters(law, slipRate, initialStress);
        const scales = lengthScales(parameters, modulus, initialStress);
        // Only where ruptures can start is there surely slip fast enough to heat.
        const added =
          parameters.b > parameters.a ? pressurisedWeakening(cell, parameters, couplings) / modulus : 0;
        cohesiveZone = Math.min(
          cohesiveZone,
          added > 0 ? 1 / (1 / scales.cohesiveZone + added) : scales.cohesiveZone,
        );
        nucleationSize = Math.min(nucleationSize, scales.nucleationSize);
      } catch (error) {
        if (error instanceof NoSteadyState)
          cohesiveZone = Math.min(cohesiveZone, modulus / firstWeakening(cell));
        else if (!(error instanceof SimulationError)) throw error;
      }
    }
  });
  return {
    cohesiveZone,
    nucleationSize,
    cellsNeeded: Math.max(1, Math.ceil((cellsPerZone(fault) * fault.length) / cohesiveZone)),
  };
}

export function resolutionWarnings(
  { cohesiveZone, nucleationSize, cellsNeeded }: Resolution,
  fault: Resolved,
): string[] {
  if (fault.cells >= cellsNeeded) return [];
  const nucleation = Number.isFinite(nucleationSize)
    ? ` (the aging law's nucleation size would be ${rounded(nucleationSize)} m)`
    : "";
  const refine =
    cellsNeeded <= MAX_CELLS
      ? `Use cells = ${cellsNeeded} or more.`
      : `That takes ${rounded(cellsNeeded)} cells, beyond the limit of ${MAX_CELLS}.`;
  const scale = ` Laboratory values do not carry over to a fault this long: shorten it, or lengthen the law's slip distance with \`gouge upscale SCENARIO --factor ${rounded(1.01 * (cellsNeeded / fault.cells))}\`, which keeps a and b.`;
  const narrowing = hasWaves(fault) ? ", since with waves the front of a fast rupture is narrower" : "";
  const remedy = refine + (cellsNeeded > HOPELESS * fault.cells ? scale : "");
  return [
    `The grid is too coarse: cells of ${rounded(fault.length / fault.cells)} m cannot resolve a cohesive zone of ${rounded(cohesiveZone)} m${nucleation}, ` +
      `so events will be artefacts of the grid. The zone needs ${cellsPerZone(fault)} cells across it${narrowing}. ${remedy}`,
  ];
}
