import { finite, positive } from "../checks.js";
import { InputError, rounded, SimulationError } from "../errors.js";
import { type MaterialParameters, resolveMaterial } from "../laws/gouge-material.js";
import { solveInPlace } from "../numerics/linear.js";
import { firstRoot } from "../numerics/roots.js";
import { flowWeights, layerHessian, tractionStateSlope, tractions } from "./layer.js";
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

/** The appendix's backward-Euler update of a layer, with Newton's method for the components under load control. */
export function backwardEulerStep(material: MaterialParameters, step: LayerStep): LayerUpdate {
  const { state, thickness, controls } = checkedStep(step);
  const resolved = resolveMaterial(material);
  const center = [0, 0, pressureOf(resolved, state)];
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
    increment = along(
      firstRoot((log) => work(trial(material, step, along(log)).traction) - work(target), -20, -200, -0.1) ||
        -20,
    );
  }

  const miss = (update: LayerUpdate): number =>
    Math.hypot(...free.map((i) => update.traction[i] - target[i]));
  let update = trial(material, step, increment);
  for (let iterations = 0; iterations < 100; iterations++) {
    if (miss(update) <= 1e-12 * Math.hypot(center[2], ...target)) return { ...update, iterations };
    const { tangent, traction, increment: from } = update;
    const change = Float64Array.from(free, (i) => target[i] - traction[i]);
    solveInPlace(Float64Array.from(free.flatMap((i) => free.map((j) => tangent[i][j]))), change);
    // The step is halved until the residual falls.
    const before = miss(update);
    for (let share = 1; share > 1e-9 && !(miss(update) < before); share /= 2) {
      const next = from.map((value, i) => value + share * (change[free.indexOf(i)] ?? 0));
      if (next.every(Number.isFinite) && next[2] > -thickness) update = trial(material, step, next);
    }
    if (!(miss(update) < before)) break;
  }
  throw new SimulationError(
    "the layer cannot carry these tractions at this rate: it would dilate without bound, or its potential is not convex here. " +
      "Shorten the time step, shear more slowly, or use the activation rate sensitivity.",
  );
}

function checkedStep(step: LayerStep): LayerStep {
  const { thickness, timeStep, controls } = step;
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

/** h′ = h + Δδ3,  γ̇ = Δδ/(h′·Δt)  and  θp′ = θp + Δδ3/h′. */
function trial(
  material: MaterialParameters,
  step: LayerStep,
  increment: number[],
): LayerUpdate & { tangent: number[][] } {
  const thickness = step.thickness + increment[2];
  const state = step.state + increment[2] / thickness;
  const rates = increment.map((value) => value / (thickness * step.timeStep));
  const hessian = layerHessian(material, rates, state);
  const stateSlope = tractionStateSlope(material, rates, state);
  const tangent = matrix((i, j) => {
    const direct = hessian[i][j] / (thickness * step.timeStep);
    if (j < 2) return direct;
    const thinning = rates.reduce((sum, rate, k) => sum + hessian[i][k] * rate, 0) / thickness;
    return direct - thinning + (stateSlope[i] * step.thickness) / thickness ** 2;
  });
  return { state, thickness, increment, traction: tractions(material, rates, state), tangent, iterations: 0 };
}
