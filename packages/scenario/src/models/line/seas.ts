// Time series in the layouts of the SEAS benchmarks BP1, BP3 and BP6.

import { type InjectionParameters, InputError, type Table } from "@gouge/core";
import { injectionFlux } from "@gouge/core/internal";
import { statesAt } from "../fault/cells.js";
import {
  checkNames,
  digits,
  headed,
  logRate,
  MAX_SLIP_RATE,
  type SeasColumn,
  type SeasFile,
  scaled,
  signed,
  stateColumn,
  TIME,
} from "../fault/seas.js";
import type { BenchmarkFile } from "../model.js";
import { lineLayout } from "./layout.js";
import type { Fault } from "./schema.js";

export type SeasLayout = NonNullable<Fault["output"]["seasLayout"]>;

function misfit(layout: SeasLayout, { fault: { geometry }, injection }: Fault): string | undefined {
  if (geometry === "dipping")
    return layout === "bp3"
      ? undefined
      : 'has no column for the normal stress, which slip changes on a dipping fault. Use "bp3"';
  if (layout === "bp3")
    return `is for a dipping fault, but fault.geometry is "${geometry}". Use ${injection ? '"bp6" or ' : ""}"bp1"`;
  if (layout === "bp6" && !injection)
    return 'names stations by their distance from a well, but there is no [injection]. Add one, or use "bp1"';
  return undefined;
}

/** The benchmark whose files a run writes, if any. Refuses one that does not fit the fault. */
export function seasLayoutOf(scenario: Fault): SeasLayout | undefined {
  const { seasLayout, seas = seasLayout !== undefined } = scenario.output;
  if (!seas) return undefined;
  const layout = seasLayout ?? (scenario.fault.geometry === "dipping" ? "bp3" : "bp1");
  const reason = misfit(layout, scenario);
  if (reason) throw new InputError(`output.seasLayout = "${layout}" ${reason}.`);
  return layout;
}

const PLACES: Record<string, string> = { "free-surface": "depth", dipping: "down the dip" };

export const settingOf = ({ fault }: Fault): string[] => [
  `element_size=${fault.length / fault.cells} m`,
  ...(fault.geometry === "dipping" ? [`motion=${fault.sense}`, `dip_angle=${fault.dip} degrees`] : []),
];

export const signOf = ({ fault }: Fault): number => (fault.sense === "normal" ? -1 : 1);

/** Named in units of 100 m: fltst_dp075 is 7.5 km down, and BP6's fltst_strk-15 is 1.5 km before the well. */
function stationFile(scenario: Fault, layout: SeasLayout, position: number, k: number): SeasFile {
  const well = layout === "bp6" ? scenario.injection : undefined;
  const distance = position - (well?.position ?? 0);
  const place = well ? "from the well" : (PLACES[scenario.fault.geometry] ?? "along it");
  return {
    name: well ? `fltst_strk${signed(distance / 100)}` : `fltst_dp${digits(distance / 100, 3)}`,
    location: `on fault, ${distance / 1000} km ${place}`,
    columns: [
      TIME,
      ...slidingColumns(signOf(scenario)),
      ...(layout === "bp3" ? [NORMAL_STRESS] : []),
      ...(well ? fluidColumns(well, position) : []),
      stateColumn(statesAt(scenario, lineLayout(scenario), position)),
    ],
    tableOf: ({ stations }) => stations?.[k] as Table,
  };
}

/** Named in km, with the side: srfst_fn-00 and srfst_fn+00 are the two edges of the trace. */
function groundFile(distance: number, k: number): SeasFile {
  if (distance === 0)
    throw new InputError(
      "output.surface holds 0, but BP3 has a file for each side of the trace. Give -1 mm for srfst_fn-00 and 1 mm for srfst_fn+00.",
    );
  return {
    name: `srfst_fn${signed(distance / 1000)}`,
    location: `on surface, ${distance / 1000} km from the trace`,
    columns: [TIME, ...GROUND],
    tableOf: ({ surface, rates }) => {
      const velocity = rates?.surface?.[k] as Table;
      return { ...surface?.[k], horizontalRate: velocity.horizontal, verticalRate: velocity.vertical };
    },
  };
}

/** The files that a scenario asks for. Refuses points whose names would be the same. */
export function seasFiles(scenario: Fault): BenchmarkFile[] {
  const layout = seasLayoutOf(scenario);
  if (!layout) return [];
  const withHeader = (file: SeasFile): BenchmarkFile => headed(file, scenario.title, settingOf(scenario));
  const { stations = [], surface = [] } = scenario.output;
  const onFault = stations.map((position, k) => stationFile(scenario, layout, position, k));
  checkNames(onFault, "output.stations", "100 m");
  if (layout === "bp1") return onFault.map(withHeader);
  const onGround = layout === "bp3" ? surface.map(groundFile) : [];
  checkNames(onGround, "output.surface", "km");
  const whole: SeasFile = {
    name: "global.dat",
    location: "frictional domain",
    columns: [TIME, ...wholeFaultColumns(signOf(scenario))],
    tableOf: ({ series, rates }) => ({ ...series, ...rates?.moment }),
  };
  return [...onFault, ...onGround, whole].map(withHeader);
}

/** BP3 counts slip and shear stress as positive in a thrust, so `sign` is −1 on a normal fault. */
const slidingColumns = (sign: number): SeasColumn[] => [
  scaled("slip", "Slip (m)", "slip", sign),
  logRate("slip_rate", "Slip rate", "slipRate"),
  scaled("shear_stress", "Shear stress (MPa)", "shearStress", sign * 1e6),
];

const NORMAL_STRESS: SeasColumn = {
  name: "normal_stress",
  heading: "Normal stress (MPa; effective, and positive in compression)",
  of: ({ normalStress, effectiveStress = normalStress }) => effectiveStress.map((stress) => stress / 1e6),
};

function fluidColumns(well: InjectionParameters, position: number): SeasColumn[] {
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

/** BP3's second axis points down. */
const GROUND: SeasColumn[] = [
  scaled("disp_1", "Displacement 1 (m; horizontal, towards the hanging wall's side)", "horizontal", 1),
  scaled("disp_2", "Displacement 2 (m; downward)", "vertical", -1),
  scaled("vel_1", "Velocity 1 (m/s)", "horizontalRate", 1),
  scaled("vel_2", "Velocity 2 (m/s)", "verticalRate", -1),
];

const wholeFaultColumns = (sign: number): SeasColumn[] => [
  MAX_SLIP_RATE,
  scaled("moment_rate", "Moment density rate (N/s)", "momentRate", sign),
];
