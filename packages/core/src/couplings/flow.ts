import { InputError } from "../errors.js";
import type { CoupledColumn, Coupling, Measure, Point } from "./coupling.js";
import { Flowing } from "./flow-action.js";
import { flowDoubts, likelyRise } from "./flow-foresight.js";
import { CONTENT, DRAINED, VALVE } from "./flow-layer.js";
import { Medium } from "./flow-medium.js";
import { FLOW_KEYS, type Flow } from "./flow-options.js";
import { PlacedWell } from "./flow-wells.js";
import { type CouplingKind, PEAK_PRESSURE, PRESSURE_COLUMNS } from "./kind.js";
import type { Mesh } from "./mesh.js";
import type { AnyProfile } from "./profile.js";

const PERMEABILITY: CoupledColumn = {
  name: "permeability",
  label: "Permeability",
  unit: "m²",
  logarithmic: true,
};

/** For a unit of the layer's section on a line, and of its thickness on a plane. */
const volume = (name: string, label: string): Measure => ({ name, label, unit: "m", onPlane: "m²" });

export const FLOW: CouplingKind<Flow<AnyProfile>> = {
  name: "flow",
  help: "Fluid that flows along the fault, through a layer that opens and closes.",
  keys: FLOW_KEYS,
  columns: [...PRESSURE_COLUMNS, PERMEABILITY],
  measures: [
    PEAK_PRESSURE,
    volume("fluidSupplied", "Fluid from wells and inflow"),
    volume("fluidStored", "Fluid stored by pressure"),
    volume("fluidInDilation", "Fluid taken up by dilation"),
    volume("fluidDrained", "Fluid drained"),
    { name: "fluidImbalance", label: "Share of fluid unaccounted for", unit: "" },
  ],
  overTime: ["porePressure", "permeability"],
  upscaled: {
    fault:
      "[flow] is as it was too, so the slip that opens a valve and the times of drainage are not lengthened with the law's.",
  },
  lostAtStart: true,
  needsFault:
    "A single point has nowhere for fluid to flow. Use [injection] for a well, and [dilatancy] for the layer.",
  excludes: {
    dilatancy:
      "Both draw on the fluid as the layer dilates, which would count that twice. Leave out dilatancy, and give its drainageTime to flow.",
  },
  create: flowAlong,
};

function flowAlong(flow: Flow<AnyProfile>, points: readonly Point[], mesh?: Mesh): Coupling {
  const medium = new Medium(flow, points, mesh as Mesh);
  if (points.some(({ law }) => law.dilationRate && !law.thickness))
    throw new InputError("flow takes the layer's volume from its thickness, so give the law a thickness.");
  const wells = (flow.wells ?? []).map(
    (well, k) => new PlacedWell(well, `flow.wells[${k + 1}]`, medium.mesh),
  );
  // When the first source begins, s.
  const driven = Math.min(
    medium.inflow.some(Boolean) ? 0 : Infinity,
    ...wells.map(({ times, levels }) => times[levels.findIndex(Boolean)] ?? Infinity),
  );
  let likely: { until: number; rise: Float64Array } | undefined;
  let action: Flowing;
  return {
    variables: medium.valve ? [VALVE] : [],
    linked: medium.drains ? [CONTENT, DRAINED] : [CONTENT],
    rows: 16 + points.reduce((most, { contact }) => Math.max(most, contact.size), 0),
    readers: { permeability: ({ y, index }) => action.permeability(y, index) },
    spreads: true,
    prescribed: driven < Infinity,
    staysConstant: (_position, until) => until <= driven,
    unclamping(_point, index, until) {
      if (until <= driven) return undefined;
      if (likely?.until !== until) likely = { until, rise: likelyRise(medium, wells, until) };
      return likely.rise[index];
    },
    doubts: (duration) => flowDoubts(medium, wells, duration),
    attach(surface) {
      action = new Flowing(medium, wells, surface);
      return action;
    },
  };
}
