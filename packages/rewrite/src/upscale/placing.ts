// A material on a line or on a plane, in the terms that both share.

import type { Kept, LawValues, MeasuredMaterial } from "@gouge/core";
import type { Place } from "@gouge/core/internal";
import { analyzeFault, upscaleOnto } from "@gouge/fault-1d";
import { analyzePlane, type Region, upscaleOntoPlane } from "@gouge/fault-2d";
import { formatMeasure, formatPlace } from "@gouge/report/internal";
import {
  type AnyFault,
  type Fault,
  faultOptions,
  lineVerdict,
  type Plane,
  planeOptions,
  planeVerdict,
} from "@gouge/scenario/internal";
import { FORMAT } from "../stability-text.js";

export interface Placed {
  factor: number;
  values: LawValues;
  slipRate: number;
  /** The start, which is not the scenario's own if that had to go. */
  initial: unknown;
  /** The keys that place each segment, m. */
  segments: object[];
  /** Those in words, and the place in them that stands for the fault. */
  where: string;
  position: Place;
  /** The longest side of a cell, m. */
  cellSize: number;
  /** What linear theory expects of the new fault. */
  outlook(): { verdict: string; seismic: boolean };
}

const MOST_NAMED = 3;
const listed = (names: string[], plural: string): string =>
  names.length > MOST_NAMED ? `${names.length} ${plural}` : names.join(" and ");

function onLine(host: Fault, material: MeasuredMaterial, keep?: Kept): Placed {
  const { fault, stretches, ...placed } = upscaleOnto(faultOptions(host), material, { keep });
  const widest = stretches.reduce((p, q) => (q.to - q.from > p.to - p.from ? q : p));
  const names = stretches.map(({ from, to }) =>
    [from, to].map((end) => formatPlace(end, 4, fault.length)).join(" to "),
  );
  return {
    ...placed,
    initial: fault.initial,
    segments: stretches,
    where: listed(names, "stretches"),
    position: (widest.from + widest.to) / 2,
    cellSize: fault.length / fault.cells,
    outlook() {
      const found = analyzeFault(fault);
      return { verdict: lineVerdict(found, fault, FORMAT), seismic: found.seismic };
    },
  };
}

const areaOf = (region: Region): number =>
  "radius" in region
    ? Math.PI * region.radius ** 2
    : (region.to[0] - region.from[0]) * (region.to[1] - region.from[1]);

function onPlane(host: Plane, material: MeasuredMaterial, keep?: Kept): Placed {
  const { fault, regions, ...placed } = upscaleOntoPlane(planeOptions(host), material, { keep });
  const largest = regions.reduce((p, q) => (areaOf(q) > areaOf(p) ? q : p));
  const at = (point: Place): string => `(${formatPlace(point, 4, fault.length)})`;
  const names = regions.map((region) =>
    "radius" in region
      ? `a disc of radius ${formatMeasure(region.radius, "length")} about ${at(region.centre)}`
      : `${at(region.from)} to ${at(region.to)}`,
  );
  return {
    ...placed,
    initial: fault.initial,
    segments: regions,
    where: listed(names, "segments"),
    position:
      "radius" in largest
        ? largest.centre
        : [(largest.from[0] + largest.to[0]) / 2, (largest.from[1] + largest.to[1]) / 2],
    cellSize: Math.max(fault.length / fault.cells[0], fault.width / fault.cells[1]),
    outlook() {
      const found = analyzePlane(fault);
      return { verdict: planeVerdict(found, fault, FORMAT), seismic: found.seismic };
    },
  };
}

export const placedOn = (host: AnyFault, material: MeasuredMaterial, keep?: Kept): Placed =>
  host.model === "fault-2d" ? onPlane(host, material, keep) : onLine(host, material, keep);
