// A resumed run writes again all that follows its checkpoint, so what it would replace must be as the run left it.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { InputError } from "@gouge/core";
import { OWNED, ownedFiles } from "../store/folder.js";
import { pieces } from "../store/growing-file.js";
import type { OutputMarks } from "./outputs.js";

/** The checksum of each output when the run ended. */
export type Seal = Record<string, number>;

/** These are made from the checkpoint and the other files, so nothing is lost if one is missing. */
const DERIVED = [
  "summary.json",
  "events.csv",
  "report.html",
  "slip.dat",
  "shear_stress.dat",
  "normal_stress.dat",
];
const ZARR_FILE = /^(\.z(array|attrs|group|metadata)|\d+(\.\d+)?)$/;

function checksumOf(path: string, from = 0): number {
  let checksum = from;
  if (!statSync(path).isDirectory()) {
    for (const piece of pieces(path)) checksum = crc32(piece, checksum);
    return checksum;
  }
  for (const name of readdirSync(path).sort()) {
    const inside = join(path, name);
    if (ZARR_FILE.test(name) || statSync(inside).isDirectory())
      checksum = checksumOf(inside, crc32(name, checksum));
  }
  return checksum;
}

/** `streamed` spares reading the files whose checksums were kept as they grew. */
export function sealOutputs(folder: string, streamed: OutputMarks): Seal {
  const names = ownedFiles(folder, OWNED.run).filter((name) => name !== "checkpoint.json");
  return Object.fromEntries(
    names.sort().map((name) => [name, streamed.files[name]?.checksum ?? checksumOf(join(folder, name))]),
  );
}

/** Refuses outputs that have been edited. `storedPage` is what `gouge report` writes, which is no edit. */
export function checkSeal(folder: string, seal: Seal, storedPage: () => string): void {
  const edited = (name: string): boolean => {
    const path = join(folder, name);
    if (!existsSync(path)) return !DERIVED.includes(name);
    return checksumOf(path) !== seal[name];
  };
  const changed = Object.keys(seal).filter(edited);
  const name = changed.find((file) => file !== "report.html") ?? changed[0];
  if (name === undefined) return;
  const path = join(folder, name);
  const rebuilt = name === "report.html" && existsSync(join(folder, "summary.json"));
  if (rebuilt && readFileSync(path, "utf8") === storedPage()) return;
  throw new InputError(
    DERIVED.includes(name)
      ? `${path} has changed since the run ended, and --resume would replace it. Move it out of the folder, and it will be written afresh.`
      : `${path} is missing or has changed since the run ended, so the run cannot be resumed. Put the original back, or start again with another --out or with --overwrite.`,
  );
}
