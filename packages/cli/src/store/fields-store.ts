import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@gouge/core";
import { COUPLINGS, coupledColumns } from "@gouge/core/internal";
import type { Fields } from "@gouge/fault-1d";
import type { PlaneMaps, PlaneSection } from "@gouge/fault-2d";
import ndarray from "ndarray";
import { STORED_VERSION, writeAtomic } from "./files.js";
import { type ArrayMetadata, arrayMetadata, readChunk, ZarrArray } from "./zarr-array.js";

const VALUES_PER_CHUNK = 65_536;
const ALONG_TIME = ["time", "timeRemainder", "step"] as const;
const DESCRIPTIONS: Record<string, [units: string, name: string]> = {
  position: ["m", "position along the fault"],
  x: ["m", "distance along strike"],
  z: ["m", "depth"],
  time: ["s", "time"],
  timeRemainder: ["s", "what time loses to rounding"],
  step: ["1", "step number"],
  slip: ["m", "slip"],
  slipRate: ["m s-1", "slip rate"],
  shearStress: ["Pa", "frictional shear stress"],
  normalStress: ["Pa", "total normal stress"],
  thickness: ["m", "layer thickness"],
  ...Object.fromEntries(
    coupledColumns(COUPLINGS).map(({ name, unit, label }) => [name, [unit, label.toLowerCase()]]),
  ),
};

/** What one store holds. */
export type Stored = Fields | PlaneSection | PlaneMaps;

/** Its dimensions after time, with their coordinates. */
export function axesOf(fields: Stored): Record<string, Float64Array> {
  return "position" in fields ? { position: fields.position } : { z: fields.z, x: fields.x };
}

export const cellCount = (fields: Stored): number =>
  Object.values(axesOf(fields)).reduce((count, { length }) => count * length, 1);

export interface FieldsLayout {
  precision: "single" | "double";
  /** Of a new store. One that goes on stays as it is. */
  compress?: boolean;
  /** Of `state`, `state2` and so on. */
  stateUnits: Record<string, string>;
}

/** Streams space-time fields into a Zarr store with the dimensions, coordinates and units that xarray reads. */
export class FieldsWriter {
  private readonly arrays = new Map<string, ZarrArray>();
  private readonly axes: string[];
  /** Of a section, m. */
  private readonly at?: number;
  private frames: number;

  /** `frames` is how many of those on disk to keep. */
  constructor(
    private readonly folder: string,
    shape: Stored,
    private readonly layout: FieldsLayout,
    frames = 0,
  ) {
    this.frames = frames;
    const { values, lacking = {} } = shape;
    const axes = axesOf(shape);
    this.axes = Object.keys(axes);
    this.at = "at" in shape ? shape.at : undefined;
    const framesPerChunk = Math.ceil(VALUES_PER_CHUNK / cellCount(shape));
    const stored = frames > 0 ? storedArrays(folder) : {};
    const compress = Boolean(frames > 0 ? stored.time.compressor : layout.compress);
    const add = (name: string, chunks: number[], bytes: 4 | 8, rows: number): ZarrArray => {
      const metadata = arrayMetadata(chunks, bytes, compress);
      const array = new ZarrArray(join(folder, name), metadata, rows, lacking[name]);
      this.arrays.set(name, array);
      return array;
    };
    for (const [name, places] of Object.entries(axes))
      add(name, [places.length], 8, frames > 0 ? places.length : 0).append(
        frames > 0 ? new Float64Array() : places,
      );
    const frame = Object.values(axes).map(({ length }) => length);
    for (const name of ALONG_TIME) add(name, [framesPerChunk * Math.ceil(2048 / framesPerChunk)], 8, frames);
    for (const name of Object.keys(values))
      add(name, [framesPerChunk, ...frame], layout.precision === "single" ? 4 : 8, frames);
    // The first release wrote 0 where a cell lacks a quantity. The metadata changes last, so a crash only repeats this.
    for (const name of Object.keys(lacking))
      if (stored[name]?.fill_value === null) this.arrays.get(name)?.markMissing();
    this.mark();
  }

  append(fields: Stored): void {
    for (const name of ALONG_TIME) this.arrays.get(name)?.append(fields[name]);
    for (const [name, { data }] of Object.entries(fields.values)) {
      // A contact age can outgrow single precision, which must not turn it into Infinity.
      if (this.layout.precision === "single" && name.startsWith("state"))
        for (let i = 0; i < data.length; i++) if (data[i] > 3e38) data[i] = 3e38;
      this.arrays.get(name)?.append(data);
    }
    this.frames += fields.time.length;
  }

  /** Makes the store whole and durable, and returns its number of frames. */
  mark(): number {
    for (const array of this.arrays.values()) array.flush();
    const metadata: Record<string, object> = {
      ".zgroup": { zarr_format: 2 },
      ".zattrs": { source: "Gouge", formatVersion: STORED_VERSION, at: this.at },
    };
    for (const [name, array] of this.arrays) {
      const [units, longName] = DESCRIPTIONS[name] ?? [this.layout.stateUnits[name] || "1", "state variable"];
      const field = array.metadata.shape.length > 1;
      const dimensions = field ? ["time", ...this.axes] : [this.axes.includes(name) ? name : "time"];
      metadata[`${name}/.zarray`] = array.metadata;
      metadata[`${name}/.zattrs`] = {
        _ARRAY_DIMENSIONS: dimensions,
        units,
        long_name: longName,
        ...(field && { coordinates: "step timeRemainder" }),
      };
    }
    for (const [name, content] of Object.entries({
      ...metadata,
      ".zmetadata": { zarr_consolidated_format: 1, metadata },
    })) {
      const [path, text] = [join(this.folder, name), JSON.stringify(content)];
      if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeAtomic(path, text);
    }
    return this.frames;
  }
}

function storedMetadata(folder: string): Record<string, object> {
  try {
    const { metadata } = JSON.parse(readFileSync(join(folder, ".zmetadata"), "utf8"));
    if (metadata[".zattrs"]) return metadata;
  } catch {
    // Told below.
  }
  throw new InputError(`${folder} is missing or damaged.`);
}

function storedArrays(folder: string): Record<string, ArrayMetadata> {
  return Object.fromEntries(
    Object.entries(storedMetadata(folder)).flatMap(([key, value]) =>
      key.endsWith("/.zarray") ? [[key.split("/")[0], value as ArrayMetadata]] : [],
    ),
  );
}

export const holdsMaps = (folder: string): boolean => "x" in storedArrays(folder);

/** Reads a store back a chunk at a time: the named quantities, or all, and at most so many frames. */
export function* storedFields<Kind extends Stored = Fields>(
  folder: string,
  quantities?: string[],
  limit?: number,
): Generator<Kind> {
  const arrays = storedArrays(folder);
  const all = Object.keys(arrays).filter((name) => arrays[name].shape.length > 1);
  const frames = limit ?? arrays.time.shape[0];
  const size = arrays[all[0]]?.chunks[0] ?? arrays.time.chunks[0];
  const axes = ["position", "z", "x"].flatMap((name) =>
    arrays[name] ? [[name, Float64Array.from(readChunk(join(folder, name), arrays[name], 0))]] : [],
  );
  const { at } = storedMetadata(folder)[".zattrs"] as { at?: number };
  const rows = (name: string, first: number): Float64Array => {
    const [perChunk, ...frame] = arrays[name].chunks;
    const width = frame.reduce((product, count) => product * count, 1);
    const start = (first % perChunk) * width;
    return new Float64Array(
      readChunk(join(folder, name), arrays[name], Math.floor(first / perChunk)).subarray(
        start,
        start + Math.min(size, frames - first) * width,
      ),
    );
  };
  for (let first = 0; first < frames; first += size) {
    const [time, timeRemainder, step] = ALONG_TIME.map((name) => rows(name, first));
    const values = all
      .filter((name) => quantities?.includes(name) ?? true)
      .map((name) => [name, ndarray(rows(name, first), arrays[name].shape.with(0, time.length))]);
    const place = { ...Object.fromEntries(axes), ...(at !== undefined && { at }) };
    yield { ...place, time, timeRemainder, step, values: Object.fromEntries(values) };
  }
}
