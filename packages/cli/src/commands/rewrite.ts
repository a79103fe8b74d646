// The commands that write a new scenario, and their files.

import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, parse, relative, resolve } from "node:path";
import { InputError, type Kept } from "@gouge/core";
import { decodeText } from "@gouge/lab/internal";
import { formatNumber } from "@gouge/report/internal";
import {
  type ConvertOptions,
  convertLaw,
  Draft,
  type Rewritten,
  type StoredFit,
  targetLaw,
  upscaleByFactor,
  upscaleOntoFault,
} from "@gouge/rewrite";
import { importQdyn, isFormula, isTable } from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { locateScenario, openScenario } from "../scenario/load.js";
import { readInput, readStored, writeNew } from "../store/files.js";
import { answer } from "../terminal/answer.js";
import { say, sayRows, warn } from "../terminal/messages.js";

interface OutOptions {
  out?: string;
  overwrite?: boolean;
}

async function openDraft(label: string, { out = "." }: OutOptions): Promise<Draft> {
  const file = await openScenario(label);
  file.warnings.forEach(warn);
  const [from, to] = [file.path, out].map((own) => resolve(dirname(own)));
  return Draft.open({
    label,
    name: file.name,
    text: file.text,
    read: file.resolve,
    // Paths are relative to the scenario, so they change with its folder.
    moved: (own) =>
      from === to || isAbsolute(own) ? own : relative(to, resolve(from, own)).replaceAll("\\", "/") || ".",
    warn,
  });
}

/** Returns the path. */
function save({ name, text }: Rewritten, { out = `${name}.toml`, overwrite }: OutOptions): string {
  writeNew(out, text, overwrite);
  answer({ files: [out] });
  return out;
}

export async function convert(source: string, options: ConvertOptions & OutOptions): Promise<number> {
  const to = await inContext("--to", () => targetLaw(options.to));
  const made = await convertLaw(await openDraft(source, options), { ...options, to });
  made.warnings.forEach(warn);
  const path = save(made, options);
  say(made.said);
  sayRows(Object.entries(made.friction).map(([key, value]) => [key, shown(value)]));
  say(`\nWrote ${path}.`);
  return 0;
}

function shown(value: unknown): string {
  if (isFormula(value)) return "as it was";
  if (isTable(value)) return `a profile of ${(value.value as number[]).length} points`;
  return typeof value === "number" ? formatNumber(value, 5) : String(value);
}

export interface UpscaleOptions extends OutOptions {
  factor?: number;
  onto?: string;
  keep?: Kept;
}

/** Far beyond any use, and well within the range of a double. */
const LARGEST_FACTOR = 1e12;

export async function upscale(source: string, options: UpscaleOptions): Promise<number> {
  const { factor, onto, keep } = options;
  if (factor === undefined && onto === undefined)
    throw new InputError(
      "Give --factor N, or --onto FAULT with a fault scenario or a bundled one such as bp1.",
    );
  if (factor !== undefined && Math.max(factor, 1 / factor) > LARGEST_FACTOR)
    throw new InputError(`--factor must be from 1e-12 to 1e12, but is ${factor}.`);
  const draft = await openDraft(source, options);
  const host = onto !== undefined && (await inContext("--onto", () => openDraft(onto, options)));
  const made = await (host
    ? upscaleOntoFault(draft, host, fitBeside(source), keep)
    : upscaleByFactor(draft, factor as number));
  say(`${made.said}\n\nWrote ${save(made, options)}.`);
  made.warnings.forEach(warn);
  return 0;
}

/** Or else why there is none. */
function fitBeside(source: string): StoredFit | string {
  const path = join(dirname(locateScenario(source)), "fit.json");
  if (!existsSync(path)) return "no fit.json lies beside the scenario";
  try {
    return { path, content: readStored(path) };
  } catch (error) {
    if (error instanceof InputError) return error.message.replace(/\.$/, "");
    throw error;
  }
}

/** Enough for the most cells that a fault can have, with every digit. */
const MAX_INPUT_BYTES = 128 * 2 ** 20;

export async function importInput(
  source: string,
  { out = `${parse(source).name}.toml`, overwrite }: { out?: string; overwrite?: boolean },
): Promise<number> {
  const table = join(dirname(out), `${parse(out).name}-profiles.csv`);
  const { scenario, profiles, summary, warnings } = await inContext(source, () =>
    importQdyn(decodeText(readInput(source, MAX_INPUT_BYTES)), {
      source: basename(source),
      profileFile: basename(table),
    }),
  );
  if (existsSync(out) && realpathSync(out) === realpathSync(source))
    throw new InputError(`${out} is the input itself. Choose another name with --out.`);
  if (profiles && !overwrite && existsSync(table))
    throw new InputError(
      `${table}, which would hold the profiles, already exists. Choose another name, or add --overwrite.`,
    );
  writeNew(out, scenario, overwrite);
  if (profiles) writeNew(table, profiles, overwrite);
  answer({ files: profiles ? [out, table] : [out] });
  warnings.forEach(warn);
  say(`Read ${summary}.`);
  say(`Wrote ${out}${profiles ? `, with its profiles in ${table}` : ""}.`);
  return 0;
}
