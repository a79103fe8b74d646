// Station files in the format of the SEAS benchmarks.
import { InputError, type Table } from "@gouge/core";
import { nearestCell } from "@gouge/fault-1d/internal";
import type { ScenarioOf } from "../scenario/schema.js";
import { numberRows } from "./csv.js";

/** log10 of a slip rate of exactly zero. */
const STUCK = -99;

/** Depth in units of 100 m: fltst_dp075 is at 7.5 km. */
export function seasNames(stations: readonly number[]): string[] {
  const names = stations.map((position) => `fltst_dp${String(Math.round(position / 100)).padStart(3, "0")}`);
  const twice = names.find((name, k) => names.indexOf(name) < k);
  if (twice)
    throw new InputError(
      `output.seas names files to the nearest 100 m, so two of output.stations would both be ${twice}.`,
    );
  return names;
}

/** Whether the state at a position is a contact age, in seconds. The law is that at the centre of the nearest cell. */
export function hasAge({ friction, segments, fault }: ScenarioOf<"fault-1d">, position: number): boolean {
  const cellSize = fault.length / fault.cells;
  const centre = (nearestCell(position, cellSize, fault.cells) + 0.5) * cellSize;
  const { law } = segments?.findLast(({ from, to }) => centre >= from && centre < to)?.friction ?? friction;
  return ["aging", "slip", "prz"].includes(law);
}

export function seasHeader(scenario: ScenarioOf<"fault-1d">, position: number): string {
  const { title = "untitled", fault } = scenario;
  const lines = [
    `problem=${title.replace(/[\p{Cc}\u2028\u2029]/gu, " ")}`,
    "code=Gouge",
    `element_size=${fault.length / fault.cells} m`,
    `location=on fault, ${position / 1000} km ${fault.geometry === "free-surface" ? "depth" : "along it"}`,
    "Column #1 = Time (s)",
    "Column #2 = Slip (m)",
    `Column #3 = Slip rate (log10 m/s; ${STUCK} where it is exactly 0)`,
    "Column #4 = Shear stress (MPa)",
    `Column #5 = State (${hasAge(scenario, position) ? "log10 s" : "the law's own, which is not a time"})`,
  ];
  return `${lines.map((line) => `# ${line}\n`).join("")}t slip slip_rate shear_stress state\n`;
}

export function seasRows({ time, slip, slipRate, shearStress, state }: Table, age: boolean): string {
  const logRate = slipRate.map((value) => Math.max(STUCK, Math.log10(Math.abs(value))));
  return numberRows(
    [time, slip, logRate, shearStress.map((stress) => stress / 1e6), age ? state.map(Math.log10) : state],
    " ",
  );
}
