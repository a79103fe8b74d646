// Time series in the layouts of the SEAS benchmarks BP5 and BP7.

import type { Table } from "@gouge/core";
import { statesAt } from "../fault/cells.js";
import type { Layout } from "../fault/layout.js";
import {
  checkNames,
  headed,
  logRate,
  MAX_SLIP_RATE,
  type SeasColumn,
  type SeasFile,
  STUCK,
  scaled,
  signed,
  stateColumn,
  TIME,
} from "../fault/seas.js";
import type { BenchmarkFile } from "../model.js";
import type { Plane } from "./schema.js";

/** How each names a station: the unit of its distances, m, their digits, and where depth counts from, as a share of the width. */
const NAMING = {
  bp5: { unit: 1000, words: "km", digits: 2, origin: 0 },
  bp7: { unit: 1, words: "metre", digits: 3, origin: 0.5 },
};

/** The benchmark whose files a run writes, if any. */
export function seasLayoutOf({ output, fault }: Plane): keyof typeof NAMING | undefined {
  const { seasLayout, seas = seasLayout !== undefined } = output;
  return seas ? (seasLayout ?? (fault.geometry === "free-surface" ? "bp5" : "bp7")) : undefined;
}

const constant = (name: string, heading: string, value: number): SeasColumn => ({
  name,
  heading,
  of: ({ time }) => time.map(() => value),
});

/** Axis 2 is along strike, and 3 down. */
const SLIDING = [
  scaled("slip_2", "Slip_2 (m)", "slip", 1),
  constant("slip_3", "Slip_3 (m; always 0, since slip is along strike)", 0),
  logRate("slip_rate_2", "Slip_rate_2", "slipRate"),
  constant("slip_rate_3", `Slip_rate_3 (log10 m/s; always ${STUCK}, for 0)`, STUCK),
  scaled("shear_stress_2", "Shear_stress_2 (MPa)", "shearStress", 1e6),
  constant("shear_stress_3", "Shear_stress_3 (MPa; always 0, since friction opposes slip)", 0),
];

const WHOLE: SeasFile = {
  name: "global.dat",
  location: "frictional domain",
  columns: [
    TIME,
    MAX_SLIP_RATE,
    scaled("moment_rate", "Moment rate (N-m/s; of the whole plane)", "momentRate", 1),
  ],
  tableOf: ({ series, rates }) => ({ ...series, ...rates?.moment }),
};

/** The files that a scenario asks for. Refuses stations whose names would be the same. */
export function seasFiles(scenario: Plane, layout: Layout): BenchmarkFile[] {
  const name = seasLayoutOf(scenario);
  if (!name) return [];
  const { unit, words, digits, origin } = NAMING[name];
  const { fault, output, title } = scenario;
  const stations = (output.stations ?? []).map(([x, z], k): SeasFile => {
    const [strike, depth] = [x - fault.length / 2, z - origin * fault.width];
    const [along, down] = [strike, depth].map((distance) => signed(Math.round(distance / unit), digits));
    return {
      name: `fltst_strk${along}dp${down}`,
      location: `on fault, ${strike / 1000} km along strike, ${depth / 1000} km in depth`,
      columns: [TIME, ...SLIDING, stateColumn(statesAt(scenario, layout, [x, z]))],
      tableOf: ({ stations }) => stations?.[k] as Table,
    };
  });
  checkNames(stations, "output.stations", words);
  const sizes = new Set(layout.sides.map(({ length, cells }) => length / cells));
  return [...stations, WHOLE].map((file) =>
    headed(file, title, [`element_size=${[...sizes].join(" by ")} m`]),
  );
}
