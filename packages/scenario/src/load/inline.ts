import { OWN_PARTS } from "../couplings/couplings.js";
import { readLoadPoint, type Source } from "../data/columns.js";
import type { Files } from "../data/files.js";
import { type Grid, readProfile } from "../data/profiles.js";
import { pathText, valueAt } from "../keys/paths.js";
import { ProfileFile } from "../keys/profile.js";
import { inContext } from "../keys/refusals.js";

/** A copy of a checked scenario with every file replaced by its numbers. */
export async function inlineFiles(
  node: unknown,
  files: Files,
  path: PropertyKey[] = [],
  scenario: unknown = node,
): Promise<unknown> {
  const name = pathText(path);
  if (node instanceof ProfileFile) {
    const key = String(path.findLast((part) => typeof part === "string"));
    return inContext(name, () => readProfile(node, files, key, name, (scenario as { fault?: Grid }).fault));
  }
  if (
    typeof node !== "object" ||
    node === null ||
    name === "sweep" ||
    (Array.isArray(node) && node.every((entry) => typeof entry !== "object"))
  )
    return node;
  if (name === "loadPoint" && "file" in node)
    return inContext(name, () => readLoadPoint(node as Source, files, name));
  const readFile = OWN_PARTS[String(path[0])]?.readFile;
  if (readFile && ("file" in node || "where" in node)) {
    const onPlane = Array.isArray(valueAt(scenario, ["fault", "cells"]));
    const entry = await inContext(name, () => readFile(node as Source, files, name, onPlane));
    return inlineFiles(entry, files, path, scenario);
  }
  const entries: [string, unknown][] = [];
  for (const [key, value] of Object.entries(node))
    entries.push([
      key,
      await inlineFiles(value, files, [...path, Array.isArray(node) ? Number(key) : key], scenario),
    ]);
  return Array.isArray(node) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}
