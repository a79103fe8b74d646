import { InputError, type Result, type SlipEvent } from "@gouge/core";
import { OPTION_NAMES, runToEnd, unknownOptions } from "@gouge/core/internal";
import { decodeText } from "@gouge/lab/internal";
import { type Files, LawFiles, MAX_LAW_BYTES } from "../data/files.js";
import { namesFile } from "../friction/laws.js";
import { isTable } from "../keys/kinds.js";
import { inContext } from "../keys/refusals.js";
import { createSimulation, implausibleValues, type Scenario } from "../models/list.js";
import type { ScenarioOutput } from "../models/model.js";
import { type Changes, type ScenarioInput, withChanges } from "./changes.js";
import { startFromRun } from "./earlier-run.js";
import { inlineFiles } from "./inline.js";
import { withOwnLaws } from "./law-axes.js";
import { checkKeys, checkScenario, readScenario, tidy, unpasted } from "./parse.js";

export type FileContent = string | Uint8Array | ArrayBuffer;

export interface LoadOptions {
  /** Keys to change first, as `--set` does. */
  set?: Changes;
  /** Gives a law file or a data file, by its name in the scenario. Without it, no file is read. */
  readFile?: (name: string) => FileContent | undefined | Promise<FileContent | undefined>;
}

export interface LoadedScenario {
  /** Checked, in SI units, and with what its files hold, so that it needs them no more. */
  scenario: Scenario;
  /** Of doubtful values and files. */
  warnings: string[];
  /** Which columns and units were taken from each data file. */
  notes: string[];
}

/** Checks an unchecked scenario, and puts in what the files that it names hold. */
export async function resolveScenario(raw: object, laws: LawFiles, files: Files): Promise<Scenario> {
  const scenario = (await inlineFiles(checkKeys(laws.inline(withOwnLaws(raw, laws))), files)) as Scenario;
  const { from, ...others } = (scenario.initial ?? {}) as { from?: string };
  if (from === undefined) return checkScenario(scenario);
  const initial = await inContext("initial.from", () => {
    const [other] = Object.keys(others);
    if (other) throw new InputError(`It gives the whole start, so initial.${other} cannot go with it.`);
    return startFromRun(from, scenario, files);
  });
  return checkScenario({ ...scenario, initial });
}

/** A scenario as it is written, before it is checked. */
export interface ScenarioDraft {
  raw: ScenarioInput;
  laws: LawFiles;
  /** Of its text and its changes. */
  warnings: string[];
  /** Checks it, or a variation of it, and puts in what the files that it names hold. */
  resolve(raw: object): Promise<Scenario>;
}

/** The way in for every scenario, whoever supplies its files. */
export function draftScenario(
  written: { raw: object; warnings: string[] },
  changes: Changes,
  files: Files,
): ScenarioDraft {
  const laws = new LawFiles(files);
  const warnings = [...written.warnings];
  const raw = withChanges(
    written.raw,
    changes,
    (choice) => laws.withText(choice),
    (text) => warnings.push(text),
  );
  return { raw, laws, warnings, resolve: (variation) => resolveScenario(variation, laws, files) };
}

/** From TOML or JSON text, or an object of the same shape. Rejects with an `InputError` that names the key. */
export async function loadScenario(
  source: string | object,
  options: LoadOptions = {},
): Promise<LoadedScenario> {
  const { set = {}, readFile } = options;
  const isText = typeof source === "string" || source instanceof Uint8Array;
  const { raw, warnings: ofText } = isText
    ? readScenario(textOf(source))
    : { raw: tidy(source, []), warnings: [] };
  if (!isTable(raw)) throw new InputError("A scenario must be TOML or JSON text, or an object.");
  const read: Files["read"] = (name, limit) => bytesOf(name, limit, readFile);
  // Law files are read ahead, since a reader may take its time. One that fails matters only if it is needed.
  const texts = new Map<string, string | InputError>();
  for (const name of new Set(lawFilesIn([raw.friction, raw.segments, tidy(set, [])])))
    texts.set(
      name,
      await bytesOf(name, MAX_LAW_BYTES, readFile)
        .then((bytes) => unpasted(decodeText(bytes)))
        .catch((error: InputError) => error),
    );
  const [warnings, notes]: string[][] = [unknownOptions(options, OPTION_NAMES.LoadOptions), []];
  const files: Files = {
    read,
    lawText(name) {
      const text = texts.get(name) ?? new InputError(`There is no law file ${name}.`);
      if (typeof text !== "string") throw text;
      return text;
    },
    note: (text) => notes.push(text),
    warn: (text) => warnings.push(text),
  };
  const draft = draftScenario({ raw, warnings: ofText }, set, files);
  const scenario = await draft.resolve(draft.raw);
  return {
    scenario,
    warnings: [...draft.warnings, ...warnings, ...implausibleValues(scenario, draft.raw)],
    notes,
  };
}

const textOf = (content: string | Uint8Array): string =>
  typeof content === "string" ? content : decodeText(content);

function lawFilesIn(node: unknown): string[] {
  if (typeof node !== "object" || node === null) return [];
  return Object.entries(node).flatMap(([key, value]) =>
    /(^|\.)law$/.test(key) && typeof value === "string" && namesFile(value)
      ? [value.trim()]
      : lawFilesIn(value),
  );
}

async function bytesOf(name: string, limit: number, readFile: LoadOptions["readFile"]): Promise<Uint8Array> {
  if (!readFile) throw new InputError(`To read ${name}, give the option readFile.`);
  let content: FileContent | undefined;
  try {
    content = await readFile(name);
  } catch (error) {
    throw new InputError(`Cannot read ${name}: ${error instanceof Error ? error.message : error}`);
  }
  if (content === undefined || content === null) throw new InputError(`There is no file ${name}.`);
  const bytes =
    typeof content === "string"
      ? new TextEncoder().encode(content)
      : content instanceof ArrayBuffer
        ? new Uint8Array(content)
        : content;
  if (!(bytes instanceof Uint8Array))
    throw new InputError(`readFile must give the text or the bytes of ${name}.`);
  if (bytes.length > limit)
    throw new InputError(`${name} holds more than the limit of ${limit / 2 ** 20} MB.`);
  return bytes;
}

export type ScenarioResult = Result<ScenarioOutput, SlipEvent> & { scenario: Scenario };

/** Loads a scenario, and runs it to its end. */
export async function runScenario(source: string | object, options?: LoadOptions): Promise<ScenarioResult> {
  const { scenario, warnings } = await loadScenario(source, options);
  if ("sweep" in scenario && scenario.sweep)
    warnings.push("A run leaves the [sweep] table aside. `gouge sweep` runs it.");
  const result = runToEnd(createSimulation(scenario));
  return { ...result, warnings: [...warnings, ...result.warnings], scenario };
}
