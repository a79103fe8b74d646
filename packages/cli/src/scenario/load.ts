import { dirname, parse } from "node:path";
import { decodeText } from "@gouge/lab/internal";
import {
  checkScenario,
  implausibleValues,
  inlineFiles,
  LawFiles,
  MAX_SCENARIO_BYTES,
  parseText,
  type Scenario,
} from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { readInput } from "../store/files.js";
import { chooseFolder, type FolderOptions } from "../store/folder.js";
import { warn } from "../terminal/messages.js";
import { filesIn } from "./disk.js";
import { locateInput } from "./examples.js";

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
  const files = filesIn(folder, options.resume ? chooseFolder(name, options) : undefined);
  const laws = new LawFiles(files);
  return {
    name,
    raw: await inContext(source, () => parseText(decodeText(readInput(path, MAX_SCENARIO_BYTES)))),
    laws,
    resolve: async (raw) => checkScenario(await inlineFiles(checkScenario(laws.inline(raw)), files)),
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
