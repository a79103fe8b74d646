import { readFileSync } from "node:fs";
import zlib from "node:zlib";
import { Failure } from "./errors.js";

/** npm only warns of a Node outside `engines`. zlib.crc32 is the newest function that Gouge cannot do without. */
export function checkNode(): void {
  if (typeof zlib.crc32 === "function") return;
  const { engines } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  throw new Failure(`Node ${process.versions.node} is too old for Gouge. Install one of ${engines.node}.`);
}
