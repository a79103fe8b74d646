import type { FaultProperties, FaultStability } from "@gouge/fault-1d";
import { leastStable } from "@gouge/fault-1d/internal";
import { weakeningAt } from "../fault/description.js";
import { faultSheet, patchVerdict } from "../fault/sheet.js";
import type { Format, Sheet } from "../sheet.js";
import { lineLayout } from "./layout.js";
import type { Fault } from "./schema.js";

const MOST_BARRIERS_NAMED = 4;

const span = (
  { from, to }: { from: number; to: number },
  length: number,
  { formatMeasure }: Format,
): string => [from, to].map((end) => formatMeasure(end, "length", 3, length)).join(" to ");

export function lineVerdict(
  found: FaultStability,
  { length, symmetric }: Pick<FaultProperties, "length" | "symmetric">,
  format: Format,
): string {
  const where = (patch: FaultStability["patches"][number]): string => {
    const mirrored =
      patch.to > patch.from && patch.width > 1.5 * (patch.to - patch.from)
        ? ` with its ${symmetric ? "mirror image" : "image in the free surface"}`
        : "";
    return `from ${span(patch, length, format)}, a patch of ${format.formatMeasure(patch.width, "length")}${mirrored}`;
  };
  return patchVerdict(found, where, format);
}

export function lineSheet(found: FaultStability, scenario: Fault, format: Format): Sheet {
  const { length, cells } = scenario.fault;
  const { profile, barriers = [] } = found;
  const row = leastStable(found);
  const position = profile.position[row];
  const named = barriers.slice(0, MOST_BARRIERS_NAMED).map((barrier) => span(barrier, length, format));
  const more = barriers.length - named.length;
  const shaped = {
    verdict: lineVerdict(found, scenario.fault, format),
    cells: [cells],
    weakest: {
      row,
      place: { position },
      text: format.formatMeasure(position, "length", 3, length),
      weakening: weakeningAt(scenario, lineLayout(scenario), position, found.slipRate),
    },
    barriers: found.barriers && named.join(", ") + (more > 0 ? `, and ${more} more` : ""),
    transects: [
      {
        title: "Along the fault",
        heading: "Position",
        axis: "position",
        length,
        rows: [...profile.position.keys()],
      },
    ],
  };
  return faultSheet(found, shaped, format);
}
