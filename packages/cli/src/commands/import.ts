import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { InputError } from "@gouge/core";
import { decodeText } from "@gouge/lab/internal";
import { importQdyn } from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { readInput, writeNew } from "../store/files.js";
import { say, warn } from "../terminal/messages.js";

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
  warnings.forEach(warn);
  say(`Read ${summary}.`);
  say(`Wrote ${out}${profiles ? `, with its profiles in ${table}` : ""}.`);
  return 0;
}
