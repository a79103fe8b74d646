// The columns of the SEAS benchmarks' files, in their units and signs.
import type { InjectionParameters, Table } from "@gouge/core";
import { injectionFlux } from "@gouge/core/internal";
import type { States } from "../../friction/states.js";

export interface SeasColumn {
  name: string;
  heading: string;
  of(table: Table): Float64Array;
}

/** log10 of a slip rate of exactly zero. */
const STUCK = -99;

const scaled = (name: string, heading: string, source: string, unit: number): SeasColumn => ({
  name,
  heading,
  of: (table) => table[source].map((value) => value / unit),
});

const logRate = (name: string, label: string, source: string): SeasColumn => ({
  name,
  heading: `${label} (log10 m/s; ${STUCK} where it is exactly 0)`,
  of: (table) => table[source].map((value) => Math.max(STUCK, Math.log10(Math.abs(value)))),
});

export const TIME = scaled("t", "Time (s)", "time", 1);

/** BP3 counts slip and shear stress as positive in a thrust, so `sign` is −1 on a normal fault. */
export const slidingColumns = (sign: number): SeasColumn[] => [
  scaled("slip", "Slip (m)", "slip", sign),
  logRate("slip_rate", "Slip rate", "slipRate"),
  scaled("shear_stress", "Shear stress (MPa)", "shearStress", sign * 1e6),
];

export const NORMAL_STRESS: SeasColumn = {
  name: "normal_stress",
  heading: "Normal stress (MPa; effective, and positive in compression)",
  of: ({ normalStress, effectiveStress = normalStress }) => effectiveStress.map((stress) => stress / 1e6),
};

export function fluidColumns(well: InjectionParameters, position: number): SeasColumn[] {
  const flux = injectionFlux(well);
  return [
    scaled("pore_pressure", "Pore pressure (MPa)", "porePressure", 1e6),
    {
      name: "darcy_vel",
      heading: "Darcy velocity (m/s; of the well's flow alone)",
      of: ({ time }) => time.map((t) => flux(position, t)),
    },
  ];
}

/** The format has one column for the state, which is meant for the logarithm of a contact age. */
export function stateColumn([first]: States): SeasColumn {
  if (first?.unit === "s" && first.positive)
    return { name: "state", heading: "State (log10 s)", of: ({ state }) => state.map(Math.log10) };
  if (!first) return scaled("state", "State (always 0: the law has none)", "state", 1);
  const meaning = first.unit === "1" ? ", which is not a time" : `: ${first.name}, in ${first.unit}`;
  return scaled("state", `State (the law's own${meaning})`, "state", 1);
}

/** BP3's second axis points down. */
export const GROUND: SeasColumn[] = [
  scaled("disp_1", "Displacement 1 (m; horizontal, towards the hanging wall's side)", "horizontal", 1),
  scaled("disp_2", "Displacement 2 (m; downward)", "vertical", -1),
  scaled("vel_1", "Velocity 1 (m/s)", "horizontalRate", 1),
  scaled("vel_2", "Velocity 2 (m/s)", "verticalRate", -1),
];

export const wholeFaultColumns = (sign: number): SeasColumn[] => [
  logRate("max_slip_rate", "Max slip rate", "maxSlipRate"),
  scaled("moment_rate", "Moment density rate (N/s)", "momentRate", sign),
];
