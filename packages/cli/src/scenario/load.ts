import { dirname, parse } from "node:path";
import { InputError } from "@gouge/core";
import { decodeText } from "@gouge/lab/internal";
import {
  draftScenario,
  implausibleValues,
  MAX_SCENARIO_BYTES,
  readScenario,
  type Scenario,
  type ScenarioDraft,
} from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { readInput } from "../store/files.js";
import { chooseFolder, type FolderOptions } from "../store/folder.js";
import { warn } from "../terminal/messages.js";
import { filesIn } from "./disk.js";
import { locateInput } from "./examples.js";
import { changesOf, type SetOptions, textsIn } from "./settings.js";

export interface Loaded {
  /** The file's name without its extension. */
  name: string;
  title: string;
  scenario: Scenario;
  warnings: string[];
}

export interface ScenarioFile extends ScenarioDraft {
  name: string;
  path: string;
  text: string;
}

const STANDARD_INPUT = "-";
/** It can be read only once, but `compare --waves` opens it more often. */
let piped: Promise<Uint8Array> | undefined;

async function readPiped(): Promise<Uint8Array> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const part of process.stdin) {
    parts.push(part);
    size += part.length;
    if (size > MAX_SCENARIO_BYTES)
      throw new InputError(`It holds more than the limit of ${MAX_SCENARIO_BYTES / 2 ** 20} MB.`);
  }
  return Buffer.concat(parts);
}

/** One from standard input counts as a file in the working folder. */
export const locateScenario = (source: string): string =>
  source === STANDARD_INPUT ? "scenario" : locateInput(source, ".toml");

async function scenarioBytes(source: string, path: string): Promise<Uint8Array> {
  if (source !== STANDARD_INPUT) return readInput(path, MAX_SCENARIO_BYTES);
  piped ??= readPiped();
  return piped;
}

/** A file or bundled example, as `--set` changes it. With `resume`, a law file that is gone is taken from the results. */
export async function openScenario(
  source: string,
  options: FolderOptions & SetOptions = {},
): Promise<ScenarioFile> {
  const path = locateScenario(source);
  const [{ name }, folder] = [parse(path), dirname(path)];
  const changes = changesOf(options);
  const files = filesIn(folder, options.resume ? chooseFolder(name, options) : undefined, textsIn(changes));
  return inContext(source, async () => {
    const text = decodeText(await scenarioBytes(source, path));
    return { name, path, text, ...draftScenario(readScenario(text), changes, files) };
  });
}

/** Warns of values that look like slips of a unit. */
export function asLoaded({ name, raw, warnings: ofFile }: ScenarioFile, scenario: Scenario): Loaded {
  const warnings = [...ofFile, ...implausibleValues(scenario, raw)];
  warnings.forEach(warn);
  return { name, title: scenario.title ?? name, scenario, warnings };
}

/** Opens a file or bundled example, and checks it as it stands. */
export async function openChecked(source: string, options?: FolderOptions & SetOptions): Promise<Loaded> {
  const file = await openScenario(source, options);
  return asLoaded(file, await inContext(source, () => file.resolve(file.raw)));
}
