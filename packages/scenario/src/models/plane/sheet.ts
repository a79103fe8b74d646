import type { PlaneGeometry, PlanePatch, PlaneStability } from "@gouge/fault-2d";
import { weakeningAt } from "../fault/description.js";
import { faultSheet, patchVerdict } from "../fault/sheet.js";
import type { Format, Sheet } from "../sheet.js";
import { planeLayout } from "./layout.js";
import type { Plane } from "./schema.js";

export function planeVerdict(
  found: PlaneStability,
  { length }: Pick<PlaneGeometry, "length">,
  format: Format,
): string {
  const span = (...ends: number[]): string =>
    ends.map((end) => format.formatMeasure(end, "length", 3, length)).join(" to ");
  const where = ({ from, to, top, bottom, width }: PlanePatch): string =>
    `at x from ${span(from, to)} and z from ${span(top, bottom)}, a patch ${format.formatMeasure(width, "length")} across${width > 1.001 * (bottom - top) ? " with its image in the free surface" : ""}`;
  return patchVerdict(found, where, format);
}

export function planeSheet(found: PlaneStability, scenario: Plane, format: Format): Sheet {
  const { length, width, cells } = scenario.fault;
  const { profile, leastStable, barrierShare } = found;
  const [x, z] = leastStable;
  const [atX, atZ] = [x, z].map(
    (value, k) => `${"xz"[k]} = ${format.formatMeasure(value, "length", 3, length)}`,
  );
  const along = [...profile.z.keys()].filter((row) => profile.z[row] === z);
  const down = [...profile.x.keys()].filter((row) => profile.x[row] === x);
  const shaped = {
    verdict: planeVerdict(found, scenario.fault, format),
    cells,
    weakest: {
      row: down.find((row) => profile.z[row] === z) as number,
      place: { position: leastStable },
      text: `${atX}, ${atZ}`,
      weakening: weakeningAt(scenario, planeLayout(scenario), leastStable, found.slipRate),
    },
    barriers: barrierShare > 0 ? `${format.formatNumber(100 * barrierShare, 2)}% of the plane` : undefined,
    transects: [
      { title: `Along strike through ${atZ}`, heading: "x", axis: "x", length, rows: along },
      { title: `In depth through ${atX}`, heading: "z", axis: "z", length: width, rows: down },
    ],
  };
  return faultSheet(found, shaped, format);
}
