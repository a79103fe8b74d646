import type { Place } from "../place.js";
import type { CouplingKey, KeysOf } from "./kind.js";

/** Slip opens it, and time closes it: dk/dt = |V|/slip·(most − k) − (k − least)/healingTime. */
export interface Valve<Value = number> {
  /** m */
  slip: Value;
  /** s */
  healingTime: Value;
  /** m² */
  least: Value;
  most: Value;
}

/** It has a `rate`, or else a `pressure`. */
export interface Well {
  /** A distance on a line, and [x, z] on a plane, m. */
  position: Place;
  /** The standard deviation of the Gaussian that shares out its rate, or the radius within which it holds its pressure, m. */
  spread: number;
  /** Volume for a unit of time and of the layer's section: m/s on a line, and m²/s on a plane. Negative for withdrawal. */
  rate?: number | readonly number[];
  /** With a list of rates: from when each holds, s. */
  times?: readonly number[];
  /** The rise of pore pressure that it holds, Pa. */
  pressure?: number;
  /** s. Default: from the start, and for ever. */
  start?: number;
  stop?: number;
}

/**
 * Fluid that flows along a fault. With p the rise of its pressure, and h the thickness of a law that has one:
 * S·∂p/∂t = ∇·(k/viscosity·∇p) − d(ln h)/dt − S·p/drainageTime + wells.
 */
export interface Flow<Value = number> {
  /** S: porosity times compressibility, 1/Pa. */
  storage: Value;
  /** Pa·s */
  viscosity: Value;
  /** At the start, m². */
  permeability: Value;
  /** The power of h/h_start that multiplies k. Default 0. */
  dilationSensitivity?: Value;
  /** The rise of pressure that multiplies k by e, Pa. Default: none does. */
  pressureScale?: Value;
  /** Of leakage to the walls, s. Default: they are sealed. */
  drainageTime?: Value;
  /** Default `sealed`. A drained edge stays at its first pressure. */
  top?: "sealed" | "drained";
  bottom?: "sealed" | "drained";
  /** The Darcy velocity in through the bottom, m/s. */
  inflow?: Value;
  valve?: Valve<Value>;
  wells?: readonly Well[];
}

export const EDGE_KINDS = ["sealed", "drained"] as const;

const property = (quantity: CouplingKey["quantity"], help: string): CouplingKey => ({
  quantity,
  rule: "positive",
  varies: true,
  help,
});
const optional = (key: CouplingKey): CouplingKey => ({ ...key, optional: true });
const edge = (help: string): CouplingKey => optional({ quantity: "text", choices: EDGE_KINDS, help });
const moment = (help: string): CouplingKey => optional({ quantity: "time", rule: "nonNegative", help });

export const VALVE_KEYS: KeysOf<Valve> = {
  slip: property("length", "The slip that opens it."),
  healingTime: property("time", "The time in which it closes."),
  least: { ...property("permeability", "When it is closed."), rule: "nonNegative" },
  most: property("permeability", "When it is open."),
};

const WELL_KEYS: KeysOf<Well & { file: string; where: string }> = {
  position: {
    quantity: "length",
    label: "Position of the well",
    help: "On a plane, [x, z].",
    onPlane: { list: "always" },
  },
  spread: {
    quantity: "length",
    rule: "positive",
    help: "Standard deviation of its Gaussian. A pressure is held within this distance.",
  },
  rate: optional({
    quantity: "velocity",
    list: "allowed",
    label: "Rate of the well",
    help: "Volume per time and unit area of the layer's section; on a plane, per unit thickness. With times, a list.",
    onPlane: { quantity: "wellRate" },
  }),
  times: optional({
    quantity: "time",
    list: "increasing",
    help: "Each rate holds from its time to the next.",
  }),
  file: optional({ quantity: "text", help: "A table with the columns time and rate." }),
  where: optional({ quantity: "text", help: "Chooses its rows, as COLUMN=VALUE." }),
  pressure: optional({ quantity: "stress", help: "The rise that it holds, in place of a rate." }),
  start: moment("Default: 0."),
  stop: moment("Default: never."),
};

export const FLOW_KEYS: KeysOf<Flow> = {
  storage: property("storage", "Porosity times compressibility, S."),
  viscosity: property("viscosity", "Of the fluid."),
  permeability: property("permeability", "Along the fault, at the start."),
  dilationSensitivity: optional({
    quantity: "number",
    varies: true,
    help: "The power of the layer's thickness that multiplies the permeability. Default: 0.",
  }),
  pressureScale: optional(property("stress", "The rise of pressure that multiplies it by e.")),
  drainageTime: optional(property("time", "Of leakage to the walls. Default: none.")),
  top: edge("The edge at z = 0. Default: sealed."),
  bottom: edge("The opposite edge. Default: sealed."),
  inflow: optional({ quantity: "velocity", varies: true, help: "Darcy velocity in through the bottom." }),
  valve: optional({ quantity: "table", keys: VALVE_KEYS, help: "Slip opens it, and healing closes it." }),
  wells: optional({ quantity: "table", keys: WELL_KEYS, list: "always", help: "Each injects or withdraws." }),
};
