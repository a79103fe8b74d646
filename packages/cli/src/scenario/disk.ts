// The files that a scenario names, on disk, and the copies of law files that results carry.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "@gouge/core";
import { decodeText } from "@gouge/lab/internal";
import { type Files, isTable, MAX_LAW_BYTES, restating, unpasted } from "@gouge/scenario/internal";
import { readInput } from "../store/files.js";
import { note, warn } from "../terminal/messages.js";

/**
 * `results` is the folder that is being resumed, whose copy stands in for a law file that is gone.
 * A name that was `typed` on the command line is looked for in the working folder first.
 */
export function filesIn(folder: string, results?: string, typed: string[] = []): Files {
  const folderOf = (name: string): string =>
    typed.some((path) => [name, dirname(name)].some((own) => resolve(own) === resolve(path))) &&
    existsSync(name)
      ? "."
      : folder;
  return {
    read: (name, limit) => readInput(resolve(folderOf(name), name), limit),
    lawText(name) {
      const stored =
        results && !existsSync(resolve(folderOf(name), name)) ? storedLawText(results, name) : undefined;
      if (stored !== undefined) note(`${name} is gone, so its text is taken from ${results}.`);
      return stored ?? readLawText(name, folderOf(name));
    },
    note,
    warn,
  };
}

/** The same text, whatever the file's encoding and line ends. `name` is the path as the user wrote it. */
export function readLawText(name: string, folder = "."): string {
  const path = resolve(folder, name);
  if (!existsSync(path)) {
    const near = [".toml", ".law.toml", ".txt"].find((ending) => existsSync(path + ending));
    throw new InputError(`There is no law file ${path}.${near ? ` Did you mean ${name}${near}?` : ""}`);
  }
  const words = (message: string): string => `${name}: ${message}`;
  return restating(InputError, words, () => unpasted(decodeText(readInput(path, MAX_LAW_BYTES))));
}

/** The text that a run or sweep in this folder has kept of a law file. */
function storedLawText(results: string, law: string): string | undefined {
  let found: string | undefined;
  for (const file of ["checkpoint.json", "summary.json", "sweep.json"]) {
    try {
      JSON.parse(readFileSync(join(results, file), "utf8"), (_, node) => {
        if (isTable(node) && node.law === law && typeof node.lawText === "string") found ??= node.lawText;
        return node;
      });
    } catch {
      // Whoever resumes from a missing or damaged file says so.
    }
  }
  return found;
}

/** Names the key in which a scenario differs from a stored one. */
export function changeText(key: string): string {
  return key.endsWith("lawText")
    ? `the text of its law (${key}). With the law file moved away, the stored text is used`
    : key;
}
