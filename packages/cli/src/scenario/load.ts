import { dirname, parse } from "node:path";
import { decodeText } from "@gouge/lab/internal";
import { stringify } from "smol-toml";
import { inContext } from "../errors.js";
import { readInput } from "../store/files.js";
import { chooseFolder, type FolderOptions } from "../store/folder.js";
import { warn } from "../terminal/messages.js";
import { inlineFiles } from "./data-files.js";
import { locateInput } from "./examples.js";
import { LawFiles } from "./law-files.js";
import { checkScenario, parseText } from "./parse.js";
import { implausibleValues } from "./plausibility.js";
import type { Scenario } from "./schema.js";

const MAX_SCENARIO_BYTES = 16 * 2 ** 20;

export interface Loaded {
  /** The file's name without its extension. */
  name: string;
  title: string;
  scenario: Scenario;
  warnings: string[];
}

/** A scenario as it is written, before it is checked. */
export interface ScenarioFile {
  name: string;
  raw: Record<string, unknown>;
  laws: LawFiles;
  /** Checks it, or a variation of it, and puts in what the files that it names hold. */
  resolve(raw: object): Promise<Scenario>;
}

/** A file or bundled example. With `resume`, a law file that is gone is taken from the results. */
export async function openScenario(source: string, options: FolderOptions = {}): Promise<ScenarioFile> {
  const path = locateInput(source, ".toml");
  const [{ name }, folder] = [parse(path), dirname(path)];
  const laws = new LawFiles(folder, options.resume ? chooseFolder(name, options) : undefined);
  return {
    name,
    raw: await inContext(source, () => parseText(decodeText(readInput(path, MAX_SCENARIO_BYTES)))),
    laws,
    resolve: async (raw) => checkScenario(await inlineFiles(checkScenario(laws.inline(raw)), folder)),
  };
}

/** Warns of values that look like slips of a unit. */
export function asLoaded(name: string, scenario: Scenario): Loaded {
  const warnings = implausibleValues(scenario);
  warnings.forEach(warn);
  return { name, title: scenario.title ?? name, scenario, warnings };
}

export async function loadScenario(source: string, options?: FolderOptions): Promise<Loaded> {
  const { name, raw, resolve } = await openScenario(source, options);
  return asLoaded(name, await inContext(source, () => resolve(raw)));
}

/** A law's text is written line by line, unless it holds what a literal string of TOML cannot. */
function withReadableLaws(toml: string): string {
  return toml.replace(/^lawText = (".*")$/gm, (line, quoted) => {
    const text: string = JSON.parse(quoted);
    return /'''|'$|[^\P{Cc}\n\t]/u.test(text) ? line : `lawText = '''\n${text}'''`;
  });
}

/** As a scenario file, under a comment. */
export function scenarioText(scenario: object, comment: string): string {
  const lines = comment.split(/[\r\n]+/).map((line) => `# ${line.replace(/\p{Cc}/gu, " ")}\n`);
  return `${lines.join("")}${withReadableLaws(stringify(JSON.parse(JSON.stringify(scenario))))}\n`;
}
