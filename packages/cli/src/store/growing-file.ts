import { closeSync, fsyncSync, ftruncateSync, openSync, readSync, writeSync } from "node:fs";
import { crc32 } from "node:zlib";
import { systemCause } from "../errors.js";

/** How much of a file a checkpoint vouches for. */
export interface FileMark {
  bytes: number;
  checksum: number;
}

/** A file that only grows by whole rows, and can be cut back to a mark. */
export class GrowingFile {
  private readonly descriptor: number;
  private written: FileMark;

  constructor(path: string, header: string, from?: FileMark) {
    this.descriptor = openSync(path, from ? "r+" : "w");
    this.written = from ?? { bytes: 0, checksum: 0 };
    if (from) ftruncateSync(this.descriptor, from.bytes);
    else this.append(header);
  }

  append(text: string): void {
    // zlib.crc32 forgets its running value when given no bytes.
    if (text === "") return;
    const bytes = Buffer.from(text);
    try {
      for (let done = 0; done < bytes.length; )
        done += writeSync(this.descriptor, bytes, done, bytes.length - done, this.written.bytes + done);
    } catch (error) {
      // A full disk must not leave half a row.
      ftruncateSync(this.descriptor, this.written.bytes);
      throw error;
    }
    this.written = {
      bytes: this.written.bytes + bytes.length,
      checksum: crc32(bytes, this.written.checksum),
    };
  }

  /** Makes all that was written durable. */
  mark(): FileMark {
    fsyncSync(this.descriptor);
    return this.written;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

/** The first `limit` bytes of a file, a piece at a time. */
export function* pieces(path: string, limit = Number.POSITIVE_INFINITY): Generator<Buffer> {
  const descriptor = openSync(path, "r");
  try {
    const buffer = Buffer.alloc(2 ** 20);
    for (let left = limit, count = 1; left > 0 && count > 0; left -= count) {
      count = readSync(descriptor, buffer, 0, Math.min(left, buffer.length), null);
      if (count > 0) yield buffer.subarray(0, count);
    }
  } finally {
    closeSync(descriptor);
  }
}

export function matchesMark(path: string, mark: FileMark): boolean {
  let [bytes, checksum] = [0, 0];
  try {
    for (const piece of pieces(path, mark.bytes))
      [bytes, checksum] = [bytes + piece.length, crc32(piece, checksum)];
  } catch (error) {
    if (!systemCause(error)) throw error;
  }
  return bytes === mark.bytes && checksum === mark.checksum;
}
