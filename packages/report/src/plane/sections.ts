// The lines along which a fault is drawn through time: a line itself, or a row and a column of a plane.

import type { FaultEvent } from "@gouge/fault-1d";
import type { PlaneEvent } from "@gouge/fault-2d";
import type { RunInfo } from "../catalogue/run-info.js";
import { type Axis, type Chart, COLORS, type Line } from "../charts/chart.js";
import { formatMeasure } from "../charts/format.js";
import type { FieldDigest } from "../fields/field-digest.js";
import { ALONG_STRIKE, IN_DEPTH } from "./map.js";

export interface Section {
  fields: FieldDigest;
  along: Axis;
  /** Of a plane's: which way it runs, in words, and what follows the ids of its charts. */
  way?: string;
  suffix: string;
  /** The event, with its ends and its hypocentre along this axis. */
  project(event: FaultEvent): FaultEvent;
  /** Whether it passes between the event's ends. */
  crosses(event: FaultEvent): boolean;
  /** From the event's hypocentre, m. */
  distance(event: FaultEvent): number;
  /** A line's chart, as this section's. */
  named(chart: Chart): Chart;
}

/** What `named` adds to a title, after the way. */
export const PLACE_OF_SECTION = / at [xz] = [^ ]+ [µmk]*m/;

function ofLine({ fault }: RunInfo, fields: FieldDigest): Section {
  const { length = fields.position.at(-1) ?? 1, freeSurface = false, dip } = fault ?? {};
  const label = dip !== undefined ? "Distance down the dip" : freeSurface ? "Depth" : "Position";
  return {
    fields,
    along: { label, measure: "length", reverse: freeSurface, range: [0, length] },
    suffix: "",
    project: (event) => event,
    crosses: () => true,
    distance: () => 0,
    named: (chart) => chart,
  };
}

const inDepth = (event: FaultEvent): FaultEvent => {
  const { top, bottom, hypocenterDepth } = event as PlaneEvent;
  return { ...event, from: top, to: bottom, extent: bottom - top, hypocenter: hypocenterDepth };
};

export function sectionsOf(info: RunInfo, fields: FieldDigest, depth: FieldDigest): Section[] {
  if (!info.plane) return [ofLine(info, fields)];
  const { length, width } = info.plane;
  const views = [(event: FaultEvent) => event, inDepth];
  return [
    { fields, along: ALONG_STRIKE, way: "along strike", suffix: "" },
    { fields: depth, along: IN_DEPTH, way: "in depth", suffix: "-depth" },
  ].map((section, k): Section => {
    const [at = Number.NaN, sideways] = [section.fields.across, views[1 - k]];
    const words = `${section.way} at ${"zx"[k]} = ${formatMeasure(at, "length", 4, [width, length][k])}`;
    return {
      ...section,
      along: { ...section.along, range: [0, [length, width][k]] },
      project: views[k],
      crosses: (event) => sideways(event).from < at && at < sideways(event).to,
      distance: (event) => Math.abs(sideways(event).hypocenter - at),
      named: (chart) => ({
        ...chart,
        id: chart.id + section.suffix,
        title: chart.title.includes("along the fault")
          ? chart.title.replace("along the fault", words)
          : `${chart.title}, ${words}`,
      }),
    };
  });
}

/** Where a plane's sections lie on its map. */
export function cutLines([strike, depth]: Section[]): Line[] {
  const [z, x] = [strike.fields.across, depth.fields.across];
  if (x === undefined || z === undefined) return [];
  const [length, width] = [strike, depth].map(({ along }) => along.range?.[1] ?? 0);
  return [
    {
      name: "Sections",
      x: [0, length, x, x, x],
      y: [z, z, Number.NaN, 0, width],
      color: COLORS.gray,
      style: "dashed",
    },
  ];
}
