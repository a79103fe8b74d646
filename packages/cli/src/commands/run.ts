import { inContext } from "../errors.js";
import { executeRun, prepareRun, type RunOptions } from "../run/runner.js";
import { openChecked } from "../scenario/load.js";
import type { SetOptions } from "../scenario/settings.js";
import { chooseFolder } from "../store/folder.js";
import { answer } from "../terminal/answer.js";
import { note, say, sayError, sayRows, sayTable, sayWhere, warn } from "../terminal/messages.js";

export async function run(source: string, options: RunOptions & SetOptions): Promise<number> {
  const loaded = await openChecked(source, options);
  if ("sweep" in loaded.scenario && loaded.scenario.sweep)
    warn("`gouge run` leaves the [sweep] table aside. `gouge sweep` runs it.");
  const simulation = await inContext(source, () => prepareRun(loaded));
  const folder = chooseFolder(loaded.name, options);
  const { summary, report, exitCode } = await executeRun(loaded, simulation, folder, options);
  answer(summary);
  say(report.verdict);
  sayRows(report.facts);
  for (const table of report.tables) sayTable(table);
  sayWhere(folder);
  if (summary.message) sayError(summary.message);
  if (summary.status === "interrupted") note("Interrupted. Run the same command with --resume to go on.");
  return exitCode;
}
