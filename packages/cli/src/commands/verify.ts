import { join } from "node:path";
import { InputError, type VerifyOptions } from "@gouge/core";
import { purposeText, reportHtml, verificationText } from "@gouge/report/internal";
import { type Cycles, modelOf, type Scenario } from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { prepareRun, sayMemory } from "../run/runner.js";
import { checkVerifyFolder, type StoredVerification, VERIFY_FILE } from "../run/verified.js";
import { asLoaded, openScenario } from "../scenario/load.js";
import type { SetOptions } from "../scenario/settings.js";
import { writeAtomic, writeStored } from "../store/files.js";
import { type FolderOptions, inFolder, OWNED } from "../store/folder.js";
import { answer } from "../terminal/answer.js";
import { say, sayTable, sayWhere, warn } from "../terminal/messages.js";
import { Progress } from "../terminal/progress.js";
import { storedReport } from "./report.js";

export interface VerifyFlags extends FolderOptions, SetOptions {
  within?: number;
}

export async function verify(source: string, { within, set, out, overwrite }: VerifyFlags): Promise<number> {
  if (overwrite && out === undefined) throw new InputError("--overwrite needs --out.");
  const file = await openScenario(source, { set });
  const loaded = asLoaded(file, await inContext(source, () => file.resolve(file.raw)));
  const { scenario, title } = loaded;
  const cycles = await inContext(source, () => cyclesOf(scenario));
  if (out !== undefined) checkVerifyFolder(out, scenario, overwrite);
  const result = await inContext(source, () => {
    prepareRun(loaded);
    sayMemory(scenario, ({ finest }) => finest(), " in the finest run");
    return withProgress((onProgress) => cycles.verify({ within, onProgress }));
  });
  const found = {
    ...result,
    settingsToTry: cycles.asWritten?.(result.settingsToTry, file.raw) ?? result.settingsToTry,
    warnings: [...loaded.warnings, ...result.warnings],
  };
  const { headline, tables, advice } = verificationText(found);
  answer({ headline, advice, ...found });
  say(headline);
  for (const table of tables) sayTable(table);
  if (advice.length > 0) say(`\n${advice.join("\n")}`);
  if (out !== undefined) {
    await storeVerification(out, { ...found, title, scenario }, overwrite);
    sayWhere(out);
  }
  return found.converged ? 0 : 1;
}

/** Writes the page that `gouge report` would. */
function storeVerification(folder: string, verified: StoredVerification, overwrite?: boolean): Promise<void> {
  // The checks are made again, since another command may have written there in the meantime.
  checkVerifyFolder(folder, verified.scenario, overwrite);
  return inFolder(folder, OWNED.verify, { overwrite }, () => {
    writeStored(join(folder, VERIFY_FILE), verified);
    writeAtomic(join(folder, "report.html"), reportHtml(storedReport(folder)));
  });
}

function cyclesOf(scenario: Scenario): Cycles {
  const { cycles } = modelOf(scenario);
  if (!cycles) {
    throw new InputError(
      "A laboratory test has no regime, events or grid to verify, since its loading is prescribed. To check its time steps, run it again with a smaller solver.tolerance (or solver.timeStep), and compare series.csv.",
    );
  }
  if ("sweep" in scenario && scenario.sweep) warn("`gouge verify` leaves the [sweep] table aside.");
  return cycles;
}

/** Each run has its own line of progress, since the cost of the next is not known. */
function withProgress<T>(work: (onProgress: VerifyOptions["onProgress"]) => T): T {
  let current = { run: 1, progress: new Progress() };
  try {
    return work(({ purpose, run, share }) => {
      if (run !== current.run) current = { run, progress: new Progress() };
      current.progress.update(share, () => `run ${run}, ${purposeText(purpose).toLowerCase()}`);
    });
  } finally {
    current.progress.finish();
  }
}
