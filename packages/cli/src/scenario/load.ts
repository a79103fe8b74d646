import { dirname, parse } from "node:path";
import { decodeText } from "@gouge/lab/internal";
import {
  implausibleValues,
  LawFiles,
  MAX_SCENARIO_BYTES,
  parseScenario,
  resolveScenario,
  type Scenario,
  withChanges,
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

/** A scenario as it is written, before it is checked. */
export interface ScenarioFile {
  name: string;
  raw: Record<string, unknown>;
  laws: LawFiles;
  /** Checks it, or a variation of it, and puts in what the files that it names hold. */
  resolve(raw: object): Promise<Scenario>;
}

/** A file or bundled example, as `--set` changes it. With `resume`, a law file that is gone is taken from the results. */
export async function openScenario(
  source: string,
  options: FolderOptions & SetOptions = {},
): Promise<ScenarioFile> {
  const path = locateInput(source, ".toml");
  const [{ name }, folder] = [parse(path), dirname(path)];
  const changes = changesOf(options);
  const files = filesIn(folder, options.resume ? chooseFolder(name, options) : undefined, textsIn(changes));
  const laws = new LawFiles(files);
  const raw = await inContext(source, () =>
    withChanges(parseScenario(decodeText(readInput(path, MAX_SCENARIO_BYTES))), changes, (choice) =>
      laws.withText(choice),
    ),
  );
  return { name, raw, laws, resolve: (variation) => resolveScenario(variation, laws, files) };
}

/** Warns of values that look like slips of a unit. */
export function asLoaded({ name, raw }: ScenarioFile, scenario: Scenario): Loaded {
  const warnings = implausibleValues(scenario, raw);
  warnings.forEach(warn);
  return { name, title: scenario.title ?? name, scenario, warnings };
}

export async function loadScenario(source: string, options?: FolderOptions & SetOptions): Promise<Loaded> {
  const file = await openScenario(source, options);
  return asLoaded(file, await inContext(source, () => file.resolve(file.raw)));
}
