import { join } from "node:path";
import { type ExportOptions, exportLaw } from "@gouge/core";
import { factoryOf } from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { choicesOf, locateLaw, stateLists, type VariantFlags } from "../laws/choosing.js";
import { makeFolder, writeNew } from "../store/files.js";
import { say } from "../terminal/messages.js";

export interface ExportFlags extends VariantFlags, Pick<ExportOptions, "to" | "name"> {
  out: string;
  overwrite?: boolean;
}

export async function exportCommand(given: string, flags: ExportFlags): Promise<number> {
  const law = factoryOf(locateLaw(given));
  const values = { ...choicesOf(law, flags), ...stateLists(law, flags.states) };
  const { file, source } = await inContext("--name", () => exportLaw(law, { ...flags, values }));
  makeFolder(flags.out);
  const path = join(flags.out, file);
  writeNew(path, source, flags.overwrite);
  say(`Wrote ${path}. \`gouge examples host-${flags.to}\` copies out a program that calls such a law.`);
  return 0;
}
