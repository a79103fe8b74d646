import { createEngine } from "../../dynamics/src/engine/engine.js";
import { convolutionOn } from "../src/elasticity/static-operator.js";
import { WaveField } from "../src/waves/field.js";
import { planWaves } from "../src/waves/plan.js";

/** Cells of 1 m, waves of 1 m/s and a modulus of 2 Pa, so that η is 1. */
export function unitField(geometry, { vector = true, ...solver } = {}) {
  const plan = planWaves({ length: geometry.cells, shearModulus: 2, shearWaveSpeed: 1, ...geometry, solver });
  const { kernel } = plan;
  const engine = createEngine({ vector, doubles: plan.memory / 4, stride: 8 });
  const field = new WaveField(plan, engine, convolutionOn(engine, kernel));
  const stress = new Float64Array(geometry.cells);
  let taken = { slipRate: new Float64Array(geometry.cells), step: 0 };
  let time = 0;
  /** Slips at these rates for a step, and gives the stress at its end. */
  const slide = (rateOf, step = plan.step) => {
    const next = { slipRate: stress.map((_, i) => rateOf(i + 0.5, time + step / 2)), step };
    field.advance(taken, next, stress);
    taken = next;
    time += step;
    return { time, stress };
  };
  return { kernel, plan, slide };
}

/** The mean of a function over a quarter turn, by the midpoint rule. That is exact for Bessel's integrals at argument p. */
function quarterMean(p, value) {
  const points = Math.ceil(p / 2) + 30;
  let sum = 0;
  for (let k = 0; k < points; k++) sum += value(Math.sin(((k + 0.5) * Math.PI) / (2 * points)));
  return sum / points;
}

export const besselJ0 = (p) => quarterMean(p, (sine) => Math.cos(p * sine));
/** 1 − ∫₀ᵖ J1(u)/u du, as 1 + J1(p) − ∫₀ᵖ J0. */
export const waveKernel = (p) => 1 + quarterMean(p, (sine) => Math.sin(p * sine) * (sine - 1 / sine));
