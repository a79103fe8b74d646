import { positive, rounded } from "@gouge/core/internal";
import type { Elasticity } from "@gouge/dynamics";
import { staticElasticity } from "../elasticity/static-operator.js";
import type { AnyFaultOptions, AnyFaultProperties } from "../options.js";
import { WaveOperator } from "./operator.js";
import { checkWaveMemory, planWaves } from "./plan.js";

/** Fewer steps than this are not worth a warning. */
const MANY_STEPS = 1e5;

/** Static elasticity between earthquakes, and elastodynamics in them. */
export function waveElasticity(fault: AnyFaultProperties & Partial<AnyFaultOptions>): Elasticity {
  const plan = planWaves(fault);
  checkWaveMemory(plan.memory);
  const { plateRate, duration = 0, solver: { tolerance, waveThreshold } = {} } = fault;
  if (waveThreshold !== undefined) positive("solver.waveThreshold", waveThreshold);
  const slow = staticElasticity(plan.kernel, plateRate);
  return {
    ...slow,
    rows: (slow.rows ?? 0) + Math.ceil(plan.memory / 8 / (fault.cells + 16)),
    attach(surface, engine) {
      const settings = { plateRate, tolerance, threshold: waveThreshold };
      const waves = new WaveOperator(plan, settings, slow.attach(surface, engine), surface, engine);
      const steps = duration / plan.longestStep;
      if (waves.onWhileLocked && steps > MANY_STEPS)
        surface.warn(
          `A plateRate of ${rounded(plateRate)} m/s keeps waves on while any of the fault is locked, and the run would then take ${rounded(steps, 1)} steps or more. Check its unit, or set solver.waveThreshold well above it.`,
        );
      return waves;
    },
  };
}
