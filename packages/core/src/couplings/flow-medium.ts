// The layer that fluid flows through, as finite volumes on the fault's cells.

import { finite, nonNegative, oneOf, positive } from "../checks.js";
import { atPosition, InputError, rounded } from "../errors.js";
import type { Network } from "../numerics/network.js";
import type { Point } from "./coupling.js";
import { EDGE_KINDS, FLOW_KEYS, type Flow, VALVE_KEYS, type Valve } from "./flow-options.js";
import type { CouplingKey } from "./kind.js";
import type { Edge, Mesh } from "./mesh.js";
import { type AnyProfile, alongFault } from "./profile.js";

/** The checked values of each cell. */
function valuesOf(
  name: string,
  { rule }: CouplingKey,
  profile: AnyProfile | undefined,
  points: readonly Point[],
): Float64Array {
  const check = rule ? { positive, nonNegative }[rule] : finite;
  if (typeof profile !== "object" && typeof profile !== "function")
    return new Float64Array(points.length).fill(check(name, profile));
  const at = alongFault(profile, name);
  return Float64Array.from(points, ({ position }) => atPosition(position, () => check(name, at(position))));
}

function valveOf(valve: Valve<AnyProfile>, points: readonly Point[]): Valve<Float64Array> {
  const of = (key: keyof Valve): Float64Array =>
    valuesOf(`flow.valve.${key}`, VALVE_KEYS[key], valve[key], points);
  const [least, most] = [of("least"), of("most")];
  const i = least.findIndex((value, i) => value > most[i]);
  if (i >= 0)
    throw new InputError(
      `flow.valve.least, ${rounded(least[i])} m², must not be above flow.valve.most, ${rounded(most[i])} m².`,
    );
  return { slip: of("slip"), healingTime: of("healingTime"), least, most };
}

/** What never changes. Volumes are for a unit of the layer's thickness, and on a line for a metre along strike too. */
export class Medium {
  readonly network: Network;
  /** Each pair's size over its distance. */
  readonly shape: Float64Array;
  /** The cells on a drained edge, each with that ratio. */
  readonly drained: { cell: number; shape: number }[] = [];
  readonly storage: Float64Array;
  /** Volume for a unit of pressure: storage times area. */
  readonly capacity: Float64Array;
  readonly viscosity: Float64Array;
  readonly permeability: Float64Array;
  readonly dilationSensitivity?: Float64Array;
  readonly pressureScale?: Float64Array;
  readonly valve?: Valve<Float64Array>;
  /** The volume that each cell loses to the walls in a second, for a unit of pressure. */
  readonly leakage: Float64Array;
  /** The volume that enters each through the bottom in a second. */
  readonly inflow: Float64Array;
  /** Whether any fluid can leave, except by a well. */
  readonly drains: boolean;

  constructor(
    flow: Flow<AnyProfile>,
    readonly points: readonly Point[],
    readonly mesh: Mesh,
  ) {
    type Key = Exclude<keyof Flow, Edge | "valve" | "wells">;
    const of = (key: Key): Float64Array => valuesOf(`flow.${key}`, FLOW_KEYS[key], flow[key], points);
    const given = (key: Key): Float64Array | undefined => (flow[key] === undefined ? undefined : of(key));
    const unlessZero = (values?: Float64Array): typeof values => (values?.some(Boolean) ? values : undefined);
    [this.storage, this.viscosity, this.permeability] = [of("storage"), of("viscosity"), of("permeability")];
    this.dilationSensitivity = unlessZero(given("dilationSensitivity"));
    this.pressureScale = given("pressureScale");
    this.valve = flow.valve && valveOf(flow.valve, points);
    this.capacity = this.storage.map((storage, i) => storage * mesh.area(i));
    const [drainageTime, inflow] = [given("drainageTime"), unlessZero(given("inflow"))];
    this.leakage = this.capacity.map((capacity, i) => (drainageTime ? capacity / drainageTime[i] : 0));
    this.inflow = new Float64Array(mesh.count);

    const isDrained = (edge: Edge): boolean =>
      oneOf(`flow.${edge}`, flow[edge] ?? "sealed", EDGE_KINDS) === "drained";
    const open = { top: isDrained("top"), bottom: isDrained("bottom") };
    if (inflow && open.bottom)
      throw new InputError("flow.inflow sets the flow through the bottom, so flow.bottom cannot be drained.");
    const [from, to, shape]: number[][] = [[], [], []];
    let hasEdges = false;
    for (let cell = 0; cell < mesh.count; cell++)
      for (const face of mesh.faces(cell)) {
        if (typeof face.to !== "number") {
          hasEdges = true;
          if (open[face.to]) this.drained.push({ cell, shape: face.size / face.distance });
          if (inflow && face.to === "bottom") this.inflow[cell] += inflow[cell] * face.size;
        } else if (face.to > cell) {
          from.push(cell);
          to.push(face.to);
          shape.push(face.size / face.distance);
        }
      }
    if (!hasEdges && (inflow || open.top || open.bottom))
      throw new InputError(
        "The ends of this fault meet, so it has no edge for flow.top, flow.bottom or flow.inflow. Use flow.wells and flow.drainageTime.",
      );
    this.network = { count: mesh.count, from: Int32Array.from(from), to: Int32Array.from(to) };
    this.shape = Float64Array.from(shape);
    this.drains = drainageTime !== undefined || this.drained.length > 0;
  }

  /**
   * From each cell's viscosity over its permeability, writes the conductance of each pair, by their harmonic mean,
   * and each cell's to the walls and the edges.
   */
  conduct(resistance: Float64Array, conductance: Float64Array, loss: Float64Array): void {
    const { shape } = this;
    const { from, to } = this.network;
    for (let k = 0; k < shape.length; k++)
      conductance[k] = (2 * shape[k]) / (resistance[from[k]] + resistance[to[k]]);
    loss.set(this.leakage);
    for (const edge of this.drained) loss[edge.cell] += edge.shape / resistance[edge.cell];
  }

  /** The greatest distance from a cell to a neighbour, m. */
  cellWidth(cell: number): number {
    return Math.max(
      ...this.mesh.faces(cell).map(({ to, distance }) => distance * (typeof to === "number" ? 1 : 2)),
    );
  }
}
