import type { Binding } from "./frame.js";
import type { Program } from "./program.js";

/** Knees are sought between these, m/s, at this normal stress. */
const LEAST_KNEE = 1e-18;
const MOST_KNEE = 1;
const NORMAL_STRESS = 1e7;

/** The slip rate by which dτ/dV has changed by half from its value at rest. Any would do, but this needs fewest iterations. */
export function findKnee(program: Program, binding: Binding): number {
  const slopes = program.slopes().of({ ...binding, knee: LEAST_KNEE });
  slopes.place(new Float64Array(program.model.law.states.length), NORMAL_STRESS, binding.temperature);
  const slopeAt = (speed: number): number =>
    slopes.move(Math.asinh(speed / LEAST_KNEE)).get(1) / slopes.get(0);
  const first = slopeAt(LEAST_KNEE);
  let knee = LEAST_KNEE;
  while (knee < MOST_KNEE && Math.abs(slopeAt(knee) - first) <= Math.abs(first) / 2) knee *= 2;
  return knee;
}
