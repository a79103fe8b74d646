// What can be said of flow before a run.

import { rounded } from "../errors.js";
import type { Medium } from "./flow-medium.js";
import { solverFor } from "./flow-stage.js";
import type { PlacedWell } from "./flow-wells.js";

/** One implicit step falls short of the true rise, by a ninth at a well on a line. */
const MARGIN = 1.5;

/** An estimate of the most that each cell's pressure rises, Pa: every source at its most, through the tightest layer, in one step. */
export function likelyRise(medium: Medium, wells: readonly PlacedWell[], until: number): Float64Array {
  const { viscosity, permeability, valve, capacity, shape } = medium;
  const supplied = medium.inflow.map((rate) => Math.max(0, rate) * until);
  let [time, held] = [supplied.some(Boolean) ? until : 0, 0];
  for (const well of wells) {
    const stages = well.stages(until);
    const working = stages.reduce((sum, { duration }) => sum + duration, 0);
    const most = stages.reduce((most, { level }) => Math.max(most, level), 0);
    time = Math.max(time, working);
    if (well.pressure !== undefined) held = Math.max(held, most * well.pressure);
    else for (const [k, cell] of well.cells.entries()) supplied[cell] += most * working * well.shares[k];
  }
  const [conductance, loss, rise] = [shape, capacity, capacity].map(({ length }) => new Float64Array(length));
  const tightest = permeability.map((value, i) => Math.min(value, valve?.least[i] ?? value));
  medium.conduct(
    viscosity.map((value, i) => value / tightest[i]),
    conductance,
    loss,
  );
  const solver = solverFor(medium);
  solver.prepare(
    capacity.map((value, i) => value + time * loss[i]),
    time,
    conductance,
  );
  solver.solve(supplied, rise, 1e-4 * medium.points[0].initialStress);
  return rise.map((value) => MARGIN * value + held);
}

const refine = (size: number): string => `Use cells of ${rounded(size, 2)} m or less`;

export function flowDoubts(medium: Medium, wells: readonly PlacedWell[], duration: number): string[] {
  const { dilationSensitivity, points, inflow } = medium;
  const idle = dilationSensitivity && !points.some(({ law }) => law.thickness);
  const fed = inflow.findIndex(Boolean);
  return [
    idle &&
      "flow.dilationSensitivity has no effect, since the law has no thickness. gouge, cns and segall-rice have one.",
    fed >= 0 && frontDoubt(medium, "flow.inflow", fed, duration),
    ...wells.flatMap((well) => wellDoubts(medium, well, duration)),
  ].flatMap((doubt) => doubt || []);
}

function wellDoubts(medium: Medium, well: PlacedWell, duration: number): (string | false)[] {
  const { name, spread, nearest } = well;
  const working = well.stages(duration).reduce((sum, stage) => sum + stage.duration, 0);
  if (working === 0) return [`${name} does nothing before the run ends, at ${rounded(duration)} s.`];
  const width = medium.cellWidth(nearest);
  return [
    width > spread * (1 + 1e-9) &&
      `Cells of ${rounded(width)} m are wider than the well ${name}, whose spread is ${rounded(spread)} m, so the pressure there depends on the grid. ${refine(spread)}, or a wider spread.`,
    frontDoubt(medium, name, nearest, working),
  ];
}

/** Pressure gets about √(D·t) from a source, and where the walls leak, no further than it does in their drainage time. */
function frontDoubt(medium: Medium, source: string, cell: number, working: number): string | false {
  const { permeability, viscosity, storage, capacity, leakage } = medium;
  const diffusivity = permeability[cell] / (viscosity[cell] * storage[cell]);
  const front = Math.sqrt(diffusivity * Math.min(working, capacity[cell] / leakage[cell]));
  const width = medium.cellWidth(cell);
  return (
    width > front &&
    `Cells of ${rounded(width)} m are wider than the pressure front of ${source}, which spreads only ${rounded(front, 2)} m at a diffusivity of ${rounded(diffusivity, 2)} m²/s. ${refine(front)}, or check flow.permeability.`
  );
}
