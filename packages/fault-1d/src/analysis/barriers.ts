import { barrierCells, type Cell } from "@gouge/dynamics";
import { effectiveModulus } from "../elasticity/kernel.js";
import type { Line } from "../line.js";
import type { AnyFaultProperties } from "../options.js";
import { samplesOf } from "./resolution.js";

/** Of the sampled cells, those too strong for anything in the run to break. */
export function barriersOf(line: Line, fault: AnyFaultProperties & { duration?: number }): Set<Cell> {
  const { geometry, length, symmetric, loadingDistance = length } = fault;
  const samples = samplesOf(line);
  const periodic = geometry === "periodic";
  const whole = {
    members: [...samples.keys()],
    length,
    cellSize: line.cellSize,
    pull: (periodic ? Math.max(1, length / loadingDistance) : 1) * effectiveModulus(fault),
    periodic,
    hasSurface: geometry === "free-surface" || geometry === "dipping",
    symmetric,
  };
  return barrierCells(line, samples, [whole], fault.duration);
}
