// Law files on disk, and the copies of them that results carry.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { builtInLaws, InputError } from "@gouge/core";
import { decodeText } from "@gouge/lab/internal";
import { readInput } from "../store/files.js";
import { note, warn } from "../terminal/messages.js";
import { isTable } from "./fields.js";
import { frictionTables, type LawChoice, namesFile } from "./laws.js";
import { unpasted } from "./parse.js";
import { pathText, withValue } from "./paths.js";

/** The compiler's own limit is on characters, and is lower. */
const MAX_LAW_BYTES = 2 ** 20;

/** The same text, whatever the file's encoding and line ends. `name` is the path as the user wrote it. */
export function readLawText(name: string, folder = "."): string {
  const path = resolve(folder, name);
  if (!existsSync(path)) {
    const near = [".toml", ".law.toml", ".txt"].find((ending) => existsSync(path + ending));
    throw new InputError(`There is no law file ${path}.${near ? ` Did you mean ${name}${near}?` : ""}`);
  }
  try {
    return unpasted(decodeText(readInput(path, MAX_LAW_BYTES)));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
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

/** The law files that one scenario names. Each is read once. */
export class LawFiles {
  private readonly texts = new Map<string, string>();
  private readonly compared = new Set<string>();

  /** `results` is the folder that is being resumed, whose copy stands in for a file that is gone. */
  constructor(
    private readonly folder: string,
    private readonly results?: string,
  ) {}

  /** A copy of an unchecked scenario in which every table that names a file has its `lawText`. */
  inline(raw: object): object {
    return frictionTables(raw).reduce((scenario, [path, friction]) => {
      if (typeof friction.law !== "string") return scenario;
      try {
        const { lawText } = this.withText(friction);
        return lawText === friction.lawText
          ? scenario
          : (withValue(scenario, [...path, "lawText"], lawText) as object);
      } catch (error) {
        throw error instanceof InputError ? new InputError(`${pathText(path)}.law: ${error.message}`) : error;
      }
    }, raw);
  }

  withText({ law, lawText }: LawChoice): LawChoice {
    if (lawText === undefined) return namesFile(law) ? { law, lawText: this.textOf(law) } : { law };
    if (!this.compared.has(law) && this.namesAnother(law, lawText))
      warn(`The table's own lawText is used, which differs from ${law}. Delete lawText to use that law.`);
    this.compared.add(law);
    return { law, lawText };
  }

  private textOf(law: string): string {
    if (!this.texts.has(law)) {
      const gone = !existsSync(resolve(this.folder, law));
      const stored = gone && this.results ? storedLawText(this.results, law) : undefined;
      if (stored !== undefined) note(`${law} is gone, so its text is taken from ${this.results}.`);
      this.texts.set(law, stored ?? readLawText(law, this.folder));
    }
    return this.texts.get(law) as string;
  }

  private namesAnother(law: string, lawText: string): boolean {
    try {
      return (
        Object.hasOwn(builtInLaws, law) || readLawText(law, this.folder).trim() !== String(lawText).trim()
      );
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }
}
