import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { InputError } from "@gouge/core";
import { makeFolder, writeAtomic } from "./files.js";

export interface ArrayMetadata {
  zarr_format: 2;
  shape: number[];
  chunks: number[];
  dtype: "<f4" | "<f8";
  order: "C";
  /** What readers take for a missing value. */
  fill_value: "NaN" | null;
  /** Both or neither. */
  filters: [{ id: "shuffle"; elementsize: number }] | null;
  compressor: { id: "zlib"; level: number } | null;
}

/**
 * The metadata of an array that grows along its first dimension. xarray hands a store's codecs on to its copy, and zarr 3
 * refuses all those of version 2, so only a store without any can be copied as it is.
 */
export function arrayMetadata(chunks: number[], bytes: 4 | 8, compress: boolean): ArrayMetadata {
  return {
    zarr_format: 2,
    shape: chunks.with(0, 0),
    chunks,
    dtype: `<f${bytes}`,
    order: "C",
    fill_value: null,
    filters: compress ? [{ id: "shuffle", elementsize: bytes }] : null,
    compressor: compress ? { id: "zlib", level: 1 } : null,
  };
}

/** Bytes of the same significance side by side compress several times better. Exchanging the two sizes undoes it. */
function transposed(bytes: Uint8Array, rows: number, columns: number): Uint8Array<ArrayBuffer> {
  const out = new Uint8Array(bytes.length);
  for (let column = 0; column < columns; column++) {
    for (let row = 0, from = column, to = column * rows; row < rows; row++, from += columns, to++)
      out[to] = bytes[from];
  }
  return out;
}

const chunkName = ({ chunks }: ArrayMetadata, index: number): string =>
  `${index}${".0".repeat(chunks.length - 1)}`;
const chunkLength = ({ chunks }: ArrayMetadata): number => chunks.reduce((product, size) => product * size);

function encoded(values: Float32Array | Float64Array, { compressor }: ArrayMetadata): Uint8Array {
  const bytes = new Uint8Array(values.buffer);
  if (!compressor) return bytes;
  const shuffled = transposed(bytes, values.length, values.BYTES_PER_ELEMENT);
  return deflateSync(shuffled, { level: compressor.level, memLevel: 9, chunkSize: shuffled.length + 64 });
}

export function readChunk(
  folder: string,
  metadata: ArrayMetadata,
  index: number,
): Float32Array | Float64Array {
  const path = join(folder, chunkName(metadata, index));
  const size = metadata.dtype === "<f4" ? 4 : 8;
  try {
    const stored = readFileSync(path);
    const { buffer } = metadata.compressor
      ? transposed(inflateSync(stored), size, chunkLength(metadata))
      : new Uint8Array(stored);
    return size === 4
      ? new Float32Array(buffer, 0, chunkLength(metadata))
      : new Float64Array(buffer, 0, chunkLength(metadata));
  } catch {
    throw new InputError(`${path} is missing or damaged.`);
  }
}

/** One array of a Zarr (version 2) store, which holds only its last chunk in memory. */
export class ZarrArray {
  private readonly buffer: Float32Array | Float64Array;
  private readonly width: number;
  private index: number;
  private filled: number;
  private dirty: boolean;

  /** Keeps the first `rows` of what is on disk, and drops the rest. The `missing` columns hold no values. */
  constructor(
    private readonly folder: string,
    private readonly base: ArrayMetadata,
    rows: number,
    private readonly missing: readonly number[] = [],
  ) {
    this.width = chunkLength(base) / base.chunks[0];
    this.buffer = new (base.dtype === "<f4" ? Float32Array : Float64Array)(chunkLength(base));
    this.index = Math.floor(rows / base.chunks[0]);
    this.filled = (rows % base.chunks[0]) * this.width;
    this.dirty = this.filled > 0;
    makeFolder(folder);
    if (this.filled > 0) this.buffer.set(readChunk(folder, base, this.index).subarray(0, this.filled));
    for (const file of readdirSync(folder)) {
      if (Number.parseInt(file, 10) >= Math.ceil(rows / base.chunks[0]) || file.endsWith(".partial"))
        rmSync(join(folder, file));
    }
  }

  get metadata(): ArrayMetadata {
    return {
      ...this.base,
      fill_value: this.missing.length > 0 ? "NaN" : null,
      shape: this.base.shape.with(0, this.index * this.base.chunks[0] + this.filled / this.width),
    };
  }

  append(values: Float64Array): void {
    for (let done = 0; done < values.length; ) {
      const count = Math.min(values.length - done, this.buffer.length - this.filled);
      this.buffer.set(values.subarray(done, done + count), this.filled);
      done += count;
      this.filled += count;
      this.dirty = true;
      if (this.filled < this.buffer.length) return;
      this.flush();
      this.buffer.fill(0);
      this.filled = 0;
      this.index++;
    }
  }

  /** Writes the chunk in hand. A later version of it starts with the same rows, so an older checkpoint stays valid. */
  flush(): void {
    if (!this.dirty) return;
    this.write(this.index, this.buffer);
    this.dirty = false;
  }

  /** Marks the missing columns in the whole chunks on disk. */
  markMissing(): void {
    for (let index = 0; index < this.index; index++)
      this.write(index, readChunk(this.folder, this.base, index));
  }

  private write(index: number, values: Float32Array | Float64Array): void {
    for (let row = 0; row < values.length; row += this.width)
      for (const column of this.missing) values[row + column] = Number.NaN;
    writeAtomic(join(this.folder, chunkName(this.base, index)), encoded(values, this.base));
  }
}
