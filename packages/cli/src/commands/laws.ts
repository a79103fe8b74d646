import { basename, join } from "node:path";
import { builtInLaws, type ExportOptions, exportLaw, InputError } from "@gouge/core";
import { reportHtml } from "@gouge/report/internal";
import { factoryOf, type LawChoice, namesFile } from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { choicesOf, locateLaw, stateLists, type VariantFlags } from "../laws/choosing.js";
import { type DrawingOptions, drawnReport, planDrawing } from "../laws/drawing.js";
import { sayLaw, sayLawList } from "../laws/printing.js";
import { fileAt, makeFolder, writeAtomic, writeNew, writeStored } from "../store/files.js";
import { chooseFolder, type FolderOptions, inFolder, OWNED } from "../store/folder.js";
import { answer } from "../terminal/answer.js";
import { say, sayRows, sayWhere, warn } from "../terminal/messages.js";

export interface LawsOptions extends FolderOptions, DrawingOptions, VariantFlags {
  draw?: boolean;
}

export async function laws(source: string | undefined, options: LawsOptions): Promise<number> {
  if (source === undefined) {
    if (Object.keys(options).some((name) => name !== "json"))
      throw new InputError("These options need a law. `gouge laws` alone lists them.");
    answer({ laws: Object.values(builtInLaws).map(({ description }) => description) });
    sayLawList();
    return 0;
  }
  const named = locateLaw(source);
  const choices = choicesOf(factoryOf(named), options);
  const text = factoryOf(named).text({ ...choices, ...stateLists(factoryOf(named), options.states) });
  // With several states, the keys are those of the text: b, b2 and so on.
  const law = (options.states ?? 1) > 1 ? { ...named, lawText: text } : named;
  const usual = factoryOf(law).description.choices.map(({ name, options: [first] }) => [name, first]);
  const shown = factoryOf(law).text({ ...Object.fromEntries(usual), ...choices });
  answer({ ...factoryOf(law).description, lawText: shown });
  const { draw, set, normalStress, slipRate, out, overwrite } = options;
  if (named.lawText !== undefined || draw || set || normalStress || slipRate)
    await drawLaw(law, shown, choices, options);
  else if (out !== undefined) copyLaw(named.law, text, out, overwrite);
  else {
    sayLaw(factoryOf(law), shown);
    say("\nAdd --draw to see it, or --out FILE to copy it as a file to edit.");
  }
  return 0;
}

function copyLaw(name: string, text: string, out: string, overwrite: boolean | undefined): void {
  const path = fileAt(out, `${name}.law.toml`);
  writeNew(path, text, overwrite);
  answer({ files: [path] });
  const file = namesFile(basename(path)) ? basename(path) : `./${basename(path)}`;
  say(`Wrote ${path}. A scenario beside it names it as law = ${JSON.stringify(file)}.`);
  const { choices, parameters } = factoryOf({ law: path, lawText: text }).description;
  say(`Its keys are ${[...choices, ...parameters].map((key) => key.name).join(", ")}.`);
}

async function drawLaw(
  law: LawChoice,
  text: string,
  choices: Record<string, string>,
  options: LawsOptions,
): Promise<void> {
  if (options.out?.endsWith(".toml"))
    throw new InputError(
      "When a law is drawn, --out is the folder for the drawings. To copy a built-in law, give only its name and --out.",
    );
  const { drawing, missing } = planDrawing(law, choices, options);
  const report = missing.length > 0 ? undefined : await inContext(law.law, () => drawnReport(drawing));
  sayLaw(factoryOf(law), text);
  say("\nIts names and units agree.");
  if (!report) {
    const flags = missing.map(({ name }) => `--set ${name}=VALUE`);
    say(`It is not drawn, since it has parameters with no default. To draw it, add ${flags.join(" ")}`);
    return;
  }
  const folder = chooseFolder(`${basename(law.law).replace(/(\.law)?\.toml$/i, "")}-law`, options);
  await inFolder(folder, OWNED.law, options, () => {
    writeStored(join(folder, "law.json"), drawing);
    writeAtomic(join(folder, "report.html"), reportHtml(report));
  });
  report.warnings.forEach(warn);
  say(report.verdict);
  sayRows(report.facts);
  sayWhere(folder);
}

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
  answer({ files: [path] });
  say(`Wrote ${path}. \`gouge examples host-${flags.to}\` copies out a program that calls such a law.`);
  return 0;
}
