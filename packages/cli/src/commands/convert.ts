import { formatNumber } from "@gouge/report/internal";
import { type ConvertOptions, convertLaw, targetLaw } from "@gouge/rewrite";
import { isFormula, isTable } from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { say, sayRows, warn } from "../terminal/messages.js";
import { type OutOptions, openDraft, save } from "./convert-files.js";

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
  if (isTable(value)) return `a profile of ${(value.at as number[]).length} points`;
  return typeof value === "number" ? formatNumber(value, 5) : String(value);
}
