import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "@gouge/core";
import { systemCause } from "../errors.js";
import { pieces } from "./growing-file.js";

/** The version of summary.json, checkpoint.json, fit.json, sweep.json and compare.json, and of the files beside them. */
export const STORED_VERSION = 1;

/** A user's file, refused if it is too large. A pipe or a device has no size to ask for, so it is read up to the limit. */
export function readInput(path: string, limit: number): Uint8Array {
  try {
    const { size } = statSync(path);
    if (size > limit)
      throw new InputError(
        `The file is ${Math.ceil(size / 2 ** 20)} MB, more than the limit of ${limit / 2 ** 20} MB.`,
      );
    const bytes = Buffer.concat(Array.from(pieces(path, limit + 1), (piece) => Buffer.from(piece)));
    if (bytes.length > limit)
      throw new InputError(`The file holds more than the limit of ${limit / 2 ** 20} MB.`);
    return bytes;
  } catch (error) {
    throw systemCause(error) ? new InputError(`Cannot read ${path}: ${systemCause(error)}.`) : error;
  }
}

const isFolder = (path: string) => statSync(path, { throwIfNoEntry: false })?.isDirectory();

/** With its parents. Node's own recursive version never returns on some special file systems. */
export function makeFolder(path: string): void {
  if (isFolder(path)) return;
  if (!existsSync(dirname(path)) && dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another process may have made it in the meantime.
    if (!isFolder(path)) throw error;
  }
}

/** Windows refuses with these while a reader, an indexer or a virus scanner has either file open. So do its shares. */
const IN_USE = ["EPERM", "EACCES", "EBUSY"];
/** The pauses between tries double up to this, ms, and so add up to about twice as much. */
const LONGEST_PAUSE = 2048;

export function renamePatiently(from: string, to: string): void {
  for (let pause = 2; ; pause *= 2) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (pause > LONGEST_PAUSE || !IN_USE.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/** A reader sees the old content or the new, whenever the process dies. A function gives it in pieces. */
export function writeAtomic(path: string, content: string | Uint8Array | (() => Iterable<string>)): void {
  const temporary = `${path}.partial`;
  const descriptor = openSync(temporary, "w");
  try {
    for (const piece of typeof content === "function" ? content() : [content])
      writeFileSync(descriptor, piece);
    fsyncSync(descriptor);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
  try {
    renamePatiently(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Typed arrays become lists, and what is not finite becomes null. */
export function jsonText(value: unknown): string {
  const text = JSON.stringify(
    value,
    (_, entry) => (entry instanceof Float64Array ? Array.from(entry) : entry),
    2,
  );
  // A list of numbers stays on one line. No line inside a string can look like one, since JSON escapes line ends.
  return `${text.replace(/\n\s*(?=(?:-?\d[\d.e+-]*|null),?\n)/g, "").replace(/(?<=[\dl])\n\s*\]/g, "]")}\n`;
}

export function writeStored(path: string, content: object): void {
  writeAtomic(path, jsonText({ formatVersion: STORED_VERSION, ...content }));
}

export function readStored<Content>(path: string): Content {
  let stored: { formatVersion?: unknown };
  try {
    stored = JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    throw new InputError(
      systemCause(error)
        ? `Cannot read ${path}: ${systemCause(error)}.`
        : `${path} is damaged: it is not whole JSON.`,
    );
  }
  if (stored?.formatVersion === STORED_VERSION) return stored as Content;
  throw new InputError(
    `${path} has format version ${stored?.formatVersion}, but this Gouge reads version ${STORED_VERSION}.`,
  );
}

/** A single file that the user named. */
export function writeNew(path: string, content: string | Uint8Array, overwrite: boolean | undefined): void {
  try {
    writeFileSync(path, content, { flag: overwrite ? "w" : "wx" });
  } catch (error) {
    const exists = (error as NodeJS.ErrnoException).code === "EEXIST";
    throw new InputError(
      exists
        ? `${path} already exists. Choose another name, or add --overwrite.`
        : `Cannot write ${path}: ${systemCause(error)}.`,
    );
  }
}

/** At three times the size of the SVG, which is about 300 dots to the inch in print. */
export async function toPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import("@resvg/resvg-js");
  // resvg blurs a map if it meets this value, which only browsers know. The attribute beside it says the same.
  const drawing = svg.replaceAll(' style="image-rendering:pixelated"', "");
  return new Resvg(drawing, { fitTo: { mode: "zoom", value: 3 }, font: { loadSystemFonts: true } })
    .render()
    .asPng();
}

/** `out`, or the file of this name in it if it is a folder. */
export const fileAt = (out: string, name: string): string => (isFolder(out) ? join(out, name) : out);
