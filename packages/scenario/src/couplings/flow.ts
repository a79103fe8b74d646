// What a scenario alone knows of flow along the fault.

import { type Flow, InputError } from "@gouge/core";
import { readColumns, role, type Source, TIME, withTable } from "../data/columns.js";
import type { Files } from "../data/files.js";
import type { ProfileValue } from "../keys/profile.js";
import { above, below, type Doubt } from "../plausibility/bare-numbers.js";
import type { OwnPart, Setting } from "./tables.js";

/** Clean gravel has about this, m². */
const MOST_PERMEABLE = 1e-8;

function doubts({ wells = [] }: Flow<ProfileValue>, { tectonic }: Setting): Doubt[] {
  const inMillidarcies = above(MOST_PERMEABLE, "mD");
  const ofWells = (key: string): string[] => wells.map((_, k) => `flow.wells[${k + 1}].${key}`);
  const times = [
    "flow.drainageTime",
    "flow.valve.healingTime",
    ...["start", "stop", "times"].flatMap(ofWells),
  ];
  return [
    ...["permeability", "valve.least", "valve.most"].map(
      (key): Doubt => [`flow.${key}`, "m²", inMillidarcies],
    ),
    ["flow.viscosity", "Pa·s", above(0.09, "cP")],
    ["flow.storage", "1/Pa", above(1e-6, "1/MPa")],
    ["flow.inflow", "m/s", above(1e-3, "m/yr")],
    ...["flow.pressureScale", ...ofWells("pressure")].map((key): Doubt => [key, "Pa", below(500, "MPa")]),
    ...(tectonic ? times : []).map((key): Doubt => [key, "s", below(1e3, "yr")]),
  ];
}

/** A well, with the file's columns in place of the file. */
function readFile(
  { file, where, ...rest }: Source,
  files: Files,
  name: string,
  onPlane: boolean,
): Promise<object> {
  if (file === undefined) throw new InputError("where chooses rows of a file, but there is none.");
  const rival = ["rate", "times", "pressure"].find((key) => key in rest);
  if (rival) throw new InputError(`The file gives the times and the rates, so leave out ${rival}.`);
  const rates = role("rate", onPlane ? "wellRate" : "velocity", "(injection|flow|well)?rate|q");
  return withTable({ file, where }, files, (table) => {
    const { time, rate } = readColumns(table, [TIME, rates], name, files);
    return { ...rest, times: time, rate };
  });
}

export const OF_FLOW: OwnPart<Flow<ProfileValue>> = {
  doubts,
  caveat: () => "Flow is left out: the law is taken as drained, at the first pore pressure.",
  unclamping: () => "[flow]",
  beyondMatch:
    "Dilation draws on the fluid of [flow], and is no part of the match: the gouge dilates, and the rate-and-state laws of a conversion do not. segall-rice is the aging law with dilation.",
  readFile,
  forReport: ({ wells = [] }) => ({
    wells: wells.map(({ position, start = 0, stop, times = [] }) => ({
      position,
      stop,
      start: Math.max(start, times[0] ?? 0),
    })),
  }),
};
