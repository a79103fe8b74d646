import { finite, positive } from "../checks.js";
import { InputError, rounded, SimulationError } from "../errors.js";
import { type Material, type MaterialParameters, resolveMaterial } from "../laws/gouge-material.js";
import { solveInPlace } from "../numerics/newton.js";
import { centralSlope, firstRoot } from "../numerics/roots.js";
import { flowWeights, layerHessian, layerStress, tractionStateSlope, tractions } from "./layer.js";
import { pressureOf } from "./potentials.js";
import { matrix, type Vector3 } from "./tensor.js";

/** A prescribed increment of displacement (m), or a prescribed traction at the end of the step (Pa, tension positive). */
export type Control = { increment: number } | { traction: number };

export interface LayerStep {
  /** θp and h at the start. */
  state: number;
  thickness: number;
  /** s */
  timeStep: number;
  /** For the two directions of slip, then the normal. */
  controls: readonly Control[];
}

export interface LayerUpdate {
  state: number;
  thickness: number;
  /** Δδ, m. */
  increment: number[];
  /** Pa. In a rigid step, one that was not prescribed is not unique, and is given at the centre of the yield surface. */
  traction: number[];
  /** ∂τ/∂Δδ, Pa/m. Null in a rigid step. */
  tangent: number[][] | null;
  iterations: number;
}

export interface StressUpdate extends LayerUpdate {
  /** σ at the end of the step, Pa. In a rigid step its lateral part is not unique, and is that deepest inside the yield surface. */
  stress: number[][];
}

/** The appendix's backward-Euler update of a layer, with Newton's method for the components under load control. */
export function backwardEulerStep(
  material: MaterialParameters,
  step: LayerStep,
  energy?: StoredEnergy,
): StressUpdate;
export function backwardEulerStep(material: MaterialParameters, step: LayerStep): LayerUpdate;
export function backwardEulerStep(
  material: MaterialParameters,
  step: LayerStep,
  energy?: StoredEnergy,
): StressUpdate {
  const hardening = hardeningOf(resolveMaterial(material), energy);
  const update = solve(material, hardening, checkedStep(step));
  const { increment, thickness, traction, state } = update;
  const rates = increment.map((value) => value / (thickness * step.timeStep));
  return { ...update, stress: layerStress(material, rates, traction, hardening.paperState(state)) };
}

function solve(material: MaterialParameters, hardening: Hardening, step: LayerStep): LayerUpdate {
  const { state, thickness, controls } = step;
  const resolved = resolveMaterial(material);
  const at = (increment: number[]): Trial | undefined => trial(material, hardening, step, increment);
  if (Number.isNaN(hardening.paperState(state))) throw new InputError(noCompression(state));
  const center = [0, 0, pressureOf(resolved, hardening.paperState(state))];
  const target = controls.map((control, i) => ("traction" in control ? control.traction : center[i]));
  const free = [0, 1, 2].filter((i) => "traction" in controls[i]);
  let increment = controls.map((control) => ("increment" in control ? control.increment : 0));

  if (increment.every((value) => value === 0)) {
    const normal = flowWeights(resolved).map((weight, i) => (target[i] - center[i]) / weight);
    const work = (traction: Vector3): number =>
      normal.reduce((sum, value, i) => sum + value * (traction[i] - center[i]), 0);
    if (Math.sqrt(work(target)) <= -resolved.layerAlpha * center[2] * (1 + 1e-13)) {
      return { state, thickness, increment, traction: target, tangent: null, iterations: 0 };
    }
    // Newton's method cannot start from rest, where Φ has a corner. It starts on the normal to the yield surface.
    const along = (log: number): number[] =>
      normal.map((value) => (value * thickness * Math.exp(log)) / Math.hypot(...normal));
    const excess = (log: number): number => {
      const tried = at(along(log));
      return tried ? work(tried.traction) - work(target) : Number.NaN;
    };
    increment = along(firstRoot(excess, -20, -200, -0.1) || -20);
  }

  const miss = (update: LayerUpdate): number =>
    Math.hypot(...free.map((i) => update.traction[i] - target[i]));
  const first = at(increment);
  if (!first) throw new SimulationError(noCompression(state + increment[2] / (thickness + increment[2])));
  let update: Trial = first;
  for (let iterations = 0; iterations < 100; iterations++) {
    if (miss(update) <= hardening.tolerance * Math.hypot(center[2], ...target))
      return { ...update, iterations };
    const { tangent, traction, increment: from } = update;
    const change = Float64Array.from(free, (i) => target[i] - traction[i]);
    solveInPlace(Float64Array.from(free.flatMap((i) => free.map((j) => tangent[i][j]))), change);
    // The step is halved until the residual falls.
    const before = miss(update);
    for (let share = 1; share > 1e-9 && !(miss(update) < before); share /= 2) {
      const next = from.map((value, i) => value + share * (change[free.indexOf(i)] ?? 0));
      if (next.every(Number.isFinite) && next[2] > -thickness) update = at(next) ?? update;
    }
    if (!(miss(update) < before)) break;
  }
  throw new SimulationError(
    "the layer cannot carry these tractions at this rate: it would dilate without bound, or its potential is not convex here. " +
      "Shorten the time step, shear more slowly, or use the activation rate sensitivity.",
  );
}

function noCompression(state: number): string {
  return `The stored energy must be finite and fall as θp grows, so that p0 is a compression. Near θp = ${rounded(state)} it does not.`;
}

function checkedStep(step: LayerStep): LayerStep {
  const { state, thickness, timeStep, controls } = step;
  finite("state", state);
  positive("thickness", thickness);
  positive("timeStep", timeStep);
  if (controls?.length !== 3)
    throw new InputError("controls needs three entries: two directions of slip, then the normal.");
  for (const control of controls)
    finite("A control's increment or traction", "traction" in control ? control.traction : control.increment);
  const normal = controls[2];
  if ("traction" in normal && normal.traction > 0) {
    throw new InputError(
      `A normal traction of ${rounded(normal.traction)} Pa is tension, which gouge cannot carry. Compression is negative here.`,
    );
  }
  if ("increment" in normal && normal.increment <= -thickness)
    throw new InputError("The normal increment would close the layer entirely.");
  return step;
}

type Trial = LayerUpdate & { tangent: number[][] };

/** h′ = h + Δδ3,  γ̇ = Δδ/(h′·Δt)  and  θp′ = θp + Δδ3/h′. Undefined beyond the range of the stored energy. */
function trial(
  material: MaterialParameters,
  hardening: Hardening,
  step: LayerStep,
  increment: number[],
): Trial | undefined {
  const thickness = step.thickness + increment[2];
  const state = step.state + increment[2] / thickness;
  const rates = increment.map((value) => value / (thickness * step.timeStep));
  const [paperState, slope] = [hardening.paperState(state), hardening.slope(state)];
  if (Number.isNaN(paperState + slope)) return undefined;
  const hessian = layerHessian(material, rates, paperState);
  const stateSlope = tractionStateSlope(material, rates, paperState);
  const tangent = matrix((i, j) => {
    const direct = hessian[i][j] / (thickness * step.timeStep);
    if (j < 2) return direct;
    const thinning = rates.reduce((sum, rate, k) => sum + hessian[i][k] * rate, 0) / thickness;
    return direct - thinning + (stateSlope[i] * slope * step.thickness) / thickness ** 2;
  });
  const traction = tractions(material, rates, paperState);
  return { state, thickness, increment, traction, tangent, iterations: 0 };
}

/**
 * A stored energy in place of the paper's exponential. It sets p0, and with it σ0 = −ã·p0. The material's
 * `preconsolidation` then only scales the viscous stress, and its `referenceStrain` the step of any differences.
 */
export interface StoredEnergy {
  /** Wp(θp), J/m³. It must fall as θp grows, so that p0 is a compression. */
  energy(state: number): number;
  /** p0 = dWp/dθp, Pa. Default: by differences, to about 1e-9. */
  pressure?(state: number): number;
}

/** Stress depends on θp only through p0, so any energy is the paper's own at another state. */
interface Hardening {
  /** The θp at which the paper's energy has this one's p0. NaN where p0 is not a compression. */
  paperState(state: number): number;
  /** Its derivative. */
  slope(state: number): number;
  /** The relative error of traction at which Newton's method stops. It must lie above the rounding of p0. */
  tolerance: number;
}

function hardeningOf(material: Material, own?: StoredEnergy): Hardening {
  if (own === undefined) return { paperState: (state) => state, slope: () => 1, tolerance: 1e-12 };
  if (typeof own?.energy !== "function" || !["function", "undefined"].includes(typeof own.pressure))
    throw new InputError("A stored energy is { energy, pressure }: functions of θp, the second optional.");
  const { referenceStrain, preconsolidation } = material;
  const step = 1e-2 * referenceStrain;
  const paperState = (state: number): number => {
    const pressure = own.pressure ? own.pressure(state) : centralSlope((at) => own.energy(at), state, step);
    const equivalent = -referenceStrain * Math.log((-2 * pressure) / preconsolidation);
    return Number.isFinite(equivalent) ? equivalent : Number.NaN;
  };
  return {
    paperState,
    slope: (state) => centralSlope(paperState, state, step),
    tolerance: own.pressure ? 1e-12 : 1e-10,
  };
}
