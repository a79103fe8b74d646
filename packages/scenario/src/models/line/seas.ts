// Time series in the layouts of the SEAS benchmarks BP1, BP3 and BP6.

import { InputError, type Table } from "@gouge/core";
import type { AnyOutput, BenchmarkFile } from "../model.js";
import { statesAt } from "./cells.js";
import type { Fault } from "./schema.js";
import {
  fluidColumns,
  GROUND,
  NORMAL_STRESS,
  type SeasColumn,
  slidingColumns,
  stateColumn,
  TIME,
  wholeFaultColumns,
} from "./seas-columns.js";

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

interface SeasFile {
  name: string;
  location: string;
  columns: SeasColumn[];
  tableOf(output: AnyOutput): Table;
}

const PLACES: Record<string, string> = { "free-surface": "depth", dipping: "down the dip" };

const digits = (value: number, count: number): string => String(Math.round(value)).padStart(count, "0");
const signed = (value: number): string => (value < 0 ? "-" : "+") + digits(Math.abs(value), 2);
const signOf = ({ fault }: Fault): number => (fault.sense === "normal" ? -1 : 1);

function checkNames(files: SeasFile[], key: string, nearest: string): void {
  const twice = files.find(({ name }, k) => files.findIndex((other) => other.name === name) < k);
  if (twice)
    throw new InputError(
      `output.seas names files to the nearest ${nearest}, so two of ${key} would both be ${twice.name}.`,
    );
}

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
      stateColumn(statesAt(scenario, position)),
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
      const velocity = rates?.surface[k] as Table;
      return { ...surface?.[k], horizontalRate: velocity.horizontal, verticalRate: velocity.vertical };
    },
  };
}

function filesOf(scenario: Fault): SeasFile[] {
  const layout = seasLayoutOf(scenario);
  if (!layout) return [];
  const { stations = [], surface = [] } = scenario.output;
  const onFault = stations.map((position, k) => stationFile(scenario, layout, position, k));
  checkNames(onFault, "output.stations", "100 m");
  if (layout === "bp1") return onFault;
  const onGround = layout === "bp3" ? surface.map(groundFile) : [];
  checkNames(onGround, "output.surface", "km");
  const whole: SeasFile = {
    name: "global.dat",
    location: "frictional domain",
    columns: [TIME, ...wholeFaultColumns(signOf(scenario))],
    tableOf: ({ series, rates }) => ({ ...series, ...rates?.moment }),
  };
  return [...onFault, ...onGround, whole];
}

function seasHeader({ title = "untitled", fault }: Fault, { location, columns }: SeasFile): string {
  const lines = [
    `problem=${title.replace(/[\p{Cc}\u2028\u2029]/gu, " ")}`,
    "code=Gouge",
    `element_size=${fault.length / fault.cells} m`,
    ...(fault.geometry === "dipping" ? [`motion=${fault.sense}`, `dip_angle=${fault.dip} degrees`] : []),
    `location=${location}`,
    ...columns.map(({ heading }, j) => `Column #${j + 1} = ${heading}`),
  ];
  return `${lines.map((line) => `# ${line}\n`).join("")}${columns.map(({ name }) => name).join(" ")}\n`;
}

/** The files that a scenario asks for. Refuses points whose names would be the same. */
export function seasFiles(scenario: Fault): BenchmarkFile[] {
  return filesOf(scenario).map((file) => ({
    name: file.name,
    header: seasHeader(scenario, file),
    width: file.columns.length,
    columnsOf(output) {
      const table = file.tableOf(output);
      return file.columns.map((column) => column.of(table));
    },
  }));
}
