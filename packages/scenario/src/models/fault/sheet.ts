// What `gouge stability` says of a fault of any shape.

import type { Table } from "@gouge/core";
import { linearRange } from "@gouge/core/internal";
import type { FaultStability, WeakeningPatch } from "@gouge/fault-1d";
import { type Format, lawRows, type Sheet, stiffnessText, type Weakening } from "../sheet.js";
import { cellsText } from "./layout.js";

type Patch = Pick<WeakeningPatch, "width" | "criticalLength" | "nucleationSize">;
type Judged<Shape> = Pick<FaultStability, "stable" | "seismic"> & { patches: Shape[] };

/** `where` says where a patch lies, and how wide it is. */
export function patchVerdict<Shape extends Patch>(
  { stable, seismic, patches }: Judged<Shape>,
  where: (patch: Shape) => string,
  { formatMeasure }: Format,
): string {
  const size = (value: number): string => formatMeasure(value, "length");
  const patch = patches
    .toSorted((p, q) => q.width / q.criticalLength - p.width / p.criticalLength)
    .find(({ width, nucleationSize }) => !seismic || width > nucleationSize);
  if (!patch)
    return "The fault should creep: steady sliding is stable everywhere, under a spring of any stiffness.";
  const weakens = `it weakens ${where(patch)}`;
  if (stable)
    return `The fault should creep: ${weakens}, but instability needs ${size(patch.criticalLength)}.`;
  const sizes = `the ${size(patch.nucleationSize)} that the aging law needs to nucleate, with the same a, b and dc`;
  if (seismic) return `The fault should have earthquakes: ${weakens}, which is wider than ${sizes}.`;
  return `The fault should not creep steadily: ${weakens}, which is wider than the ${size(patch.criticalLength)} of instability and narrower than ${sizes}. Other laws can need far less, so run it to see whether the slip is slow or seismic.`;
}

/** What only the shape knows, in words where it is a place. */
interface Shaped {
  verdict: string;
  cells: number[];
  /** The least stable point: its row of the profile, its coordinates by name, and in words. */
  weakest: { row: number; place: object; text: string; weakening: Weakening };
  barriers?: string;
  /** Each has the rows of the profile that lie along it, and the column that places them. */
  transects: { title: string; heading: string; axis: string; length: number; rows: number[] }[];
}

type Found = Pick<
  FaultStability,
  "slipRate" | "stable" | "cohesiveZone" | "nucleationSize" | "nucleationWidth"
> & {
  cellsNeeded: number | number[];
  profile: Table;
};

const ROWS_SHOWN = 11;

export function faultSheet(
  found: Found,
  { verdict, cells, weakest, barriers, transects }: Shaped,
  format: Format,
): Sheet {
  const { formatMeasure, formatNumber } = format;
  const { profile, nucleationWidth } = found;
  const [friction, a, b, dc, criticalStiffness] = ["friction", "a", "b", "dc", "criticalStiffness"].map(
    (name) => profile[name][weakest.row],
  );
  const size = (value: number): string => (Number.isFinite(value) ? formatMeasure(value, "length") : "–");
  const needed = [found.cellsNeeded].flat();
  const tooFew = cells.some((count, k) => count < needed[k]);
  const tables = transects.map(({ title, heading, axis, length, rows }) => ({
    title: `${title}, at ${formatNumber(found.slipRate)} m/s`,
    columns: [
      heading,
      "Friction",
      "a",
      "b",
      "dc",
      "Critical stiffness",
      "Cohesive zone",
      "Aging law's nucleation size",
    ],
    rows: [...new Set(linearRange(0, rows.length - 1, ROWS_SHOWN).map((k) => rows[Math.round(k)]))].map(
      (i) => [
        formatMeasure(profile[axis][i], "length", 3, length),
        ...["friction", "a", "b"].map((name) => formatNumber(profile[name][i])),
        size(profile.dc[i]),
        stiffnessText(profile.criticalStiffness[i], format),
        size(profile.cohesiveZone[i]),
        size(profile.nucleationSize[i]),
      ],
    ),
  }));
  const rows = [
    ["Smallest cohesive zone", `${size(found.cohesiveZone)}, at the plate rate or at 1 m/s`],
    [
      "Aging law's nucleation size",
      `${size(found.nucleationSize)}, at its smallest, for the same a, b and dc`,
    ],
    nucleationWidth !== undefined &&
      !found.stable && [
        "This law's nucleation width",
        `about ${formatMeasure(nucleationWidth, "length", 2)} at 1 mm/s, within a factor of 3, from its fracture energy and stress drop`,
      ],
    [
      "Cells needed",
      `${cellsText(needed)}; the scenario has ${cellsText(cells)}${tooFew ? ", which is too few" : ""}`,
    ],
    barriers !== undefined && ["Barriers", `${barriers}: too strong to slip in this run, so left out`],
    ["Least stable point", weakest.text],
    ...lawRows({ friction, a, b, dc }, weakest.weakening, format),
  ].filter((row) => row !== false);
  const figures = { ...weakest.place, friction, a, b, dc, criticalStiffness, ...weakest.weakening, ...found };
  return { verdict, figures, rows, tables };
}
