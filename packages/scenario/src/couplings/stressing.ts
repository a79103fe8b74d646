// What a scenario alone knows of stress from outside.

import { InputError } from "@gouge/core";
import { alongFault, type Place, parseUnit } from "@gouge/core/internal";
import { readColumns, role, type Source, TIME, withTable } from "../data/columns.js";
import type { Files } from "../data/files.js";
import { isFormula, type ProfileValue } from "../keys/profile.js";
import { below, type Doubt } from "../plausibility/bare-numbers.js";
import { largest } from "../plausibility/sizes.js";
import type { CouplingTables, OwnPart, Setting } from "./tables.js";

type Sources = NonNullable<CouplingTables["stressing"]>;

function doubts(sources: Sources, { tectonic }: Setting): Doubt[] {
  return sources.flatMap(({ weight }, k): Doubt[] => {
    const key = `stressing[${k + 1}]`;
    // The size may be in the weight.
    const tiny = below(50 / Math.abs(largest(weight) || 1), "MPa");
    const times: Doubt[] = [
      [`${key}.period`, "s", (value) => below(30, "h")(value) || below(400, "d")(value)],
      [`${key}.time`, "s", below(1e4, "yr")],
      [`${key}.times`, "s", below(1e4, "yr")],
    ];
    return [
      [`${key}.shearStress`, "Pa", tiny],
      [`${key}.normalStress`, "Pa", tiny],
      ...(tectonic ? times : []),
    ];
  });
}

const CHANGE = (name: string): string => `(d|delta|δ|changeof|changein|tidal)?(${name})(change)?`;
const STRESSES = [
  role("shearStress", "stress", CHANGE("shear(stress)?|tau|τ")),
  role("normalStress", "stress", CHANGE("normal(stress)?|(sigma|σ)n?|sn")),
];

/** An entry of `stressing`, with the file's columns in place of the file. */
function readFile({ file, where, ...rest }: Source, files: Files, name: string): Promise<object> {
  if (file === undefined) throw new InputError("where chooses rows of a file, but there is none.");
  const rival = Object.keys(rest).find((key) => key !== "weight");
  if (rival)
    throw new InputError(
      `The file gives the times and the stresses, so leave out ${rival}. To scale them, use weight.`,
    );
  return withTable({ file, where }, files, (table) => {
    const found = STRESSES.filter((stress) => table.find(stress) !== undefined);
    if (found.length === 0)
      throw new InputError(`The file needs a column named shearStress or normalStress. ${table.listing()}`);
    const read = [TIME, ...found].map((wanted) => table.find(wanted));
    table.headings.forEach(({ title, unit }, j) => {
      if (unit && !read.includes(j) && parseUnit(unit, true)?.quantity === "stress")
        files.warn(`${name}: the column "${title}" is not read. Only shearStress and normalStress are.`);
    });
    const { time, ...stresses } = readColumns(table, [TIME, ...found], name, files);
    return { ...rest, times: time, ...stresses };
  });
}

/** The outside stress, with each formula as its values at the cell centres: it was checked nowhere else. A plane is drawn at those centres. */
function atCells(stressing: Sources, centres: Place[]): object[] {
  if (typeof centres[0] === "object") return stressing;
  const at = [...new Set(centres as number[])];
  const tabulated = (value: unknown): unknown =>
    isFormula(value) ? { at, value: at.map(alongFault(value as ProfileValue)) } : value;
  return stressing.map((entry) =>
    Object.fromEntries(Object.entries(entry).map(([key, value]) => [key, tabulated(value)])),
  );
}

export const OF_STRESSING: OwnPart<Sources> = {
  doubts,
  caveat: (sources, onFault) =>
    sources.length > 0 &&
    (onFault
      ? "Outside stress is left out."
      : "Of the outside stress, only its lasting change of the normal stress counts."),
  unclamping: (sources) => sources.some(({ normalStress }) => normalStress) && "[[stressing]]",
  readFile,
  forReport: (sources, centres) => ({ stressing: atCells(sources, centres()) }),
};
