import { dirname, parse } from "node:path";
import { decodeText } from "@gouge/lab/internal";
import {
  draftScenario,
  implausibleValues,
  MAX_SCENARIO_BYTES,
  parseScenario,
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
  const draft = await inContext(source, () =>
    draftScenario(parseScenario(decodeText(readInput(path, MAX_SCENARIO_BYTES))), changes, files),
  );
  return { name, ...draft };
}

/** Warns of values that look like slips of a unit. */
export function asLoaded({ name, raw }: ScenarioFile, scenario: Scenario): Loaded {
  const warnings = implausibleValues(scenario, raw);
  warnings.forEach(warn);
  return { name, title: scenario.title ?? name, scenario, warnings };
}

/** Opens a file or bundled example, and checks it as it stands. */
export async function openChecked(source: string, options?: FolderOptions & SetOptions): Promise<Loaded> {
  const file = await openScenario(source, options);
  return asLoaded(file, await inContext(source, () => file.resolve(file.raw)));
}
