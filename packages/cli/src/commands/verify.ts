import { join } from "node:path";
import { InputError, type Verification, type VerifyOptions } from "@gouge/core";
import { asDecimal } from "@gouge/core/internal";
import { verifyFault } from "@gouge/fault-1d";
import { finestWaveMemory } from "@gouge/fault-1d/internal";
import { purposeText, reportHtml, verificationText } from "@gouge/report/internal";
import { faultOptions, type Scenario, sliderOptions, writtenCellSize } from "@gouge/scenario/internal";
import { verifySlider } from "@gouge/spring-slider";
import { inContext } from "../errors.js";
import { prepareRun } from "../run/runner.js";
import { checkVerifyFolder, type StoredVerification, VERIFY_FILE } from "../run/verified.js";
import { sayWaveMemory } from "../run/wave-memory.js";
import { asLoaded, openScenario } from "../scenario/load.js";
import type { SetOptions } from "../scenario/settings.js";
import { jsonText, STORED_VERSION, writeAtomic, writeStored } from "../store/files.js";
import { type FolderOptions, inFolder, OWNED } from "../store/folder.js";
import { say, sayTable, sayWhere, warn } from "../terminal/messages.js";
import { Progress } from "../terminal/progress.js";
import { storedReport } from "./report.js";

export interface VerifyFlags extends FolderOptions, SetOptions {
  json?: boolean;
  within?: number;
}

export async function verify(
  source: string,
  { json, within, set, out, overwrite }: VerifyFlags,
): Promise<number> {
  if (overwrite && out === undefined) throw new InputError("--overwrite needs --out.");
  const file = await openScenario(source, { set });
  const loaded = asLoaded(file, await inContext(source, () => file.resolve(file.raw)));
  const { scenario, title } = loaded;
  const verifier = await inContext(source, () => verifierOf(scenario));
  if (out !== undefined) checkVerifyFolder(out, scenario, overwrite);
  const result = await inContext(source, () => {
    prepareRun(loaded);
    if (scenario.model === "fault-1d" && !json)
      sayWaveMemory(finestWaveMemory(faultOptions(scenario)), " in the finest run");
    return withProgress((onProgress) => verifier({ within, onProgress }));
  });
  const found = {
    ...result,
    settingsToTry: asWritten(result.settingsToTry, scenario, file.raw),
    warnings: [...loaded.warnings, ...result.warnings],
  };
  const { headline, tables, advice } = verificationText(found);
  if (json) {
    say(jsonText({ formatVersion: STORED_VERSION, headline, advice, ...found }).trimEnd());
  } else {
    say(headline);
    for (const table of tables) sayTable(table);
    if (advice.length > 0) say(`\n${advice.join("\n")}`);
  }
  if (out !== undefined) {
    await storeVerification(out, { ...found, title, scenario }, overwrite);
    if (!json) sayWhere(out);
  }
  return found.converged ? 0 : 1;
}

/** A scenario that gives the size of its cells cannot also give their number. */
function asWritten(
  settings: Record<string, number>,
  scenario: Scenario,
  raw: object,
): Record<string, number> {
  const { "fault.cells": cells, ...others } = settings;
  if (cells === undefined || scenario.model !== "fault-1d" || writtenCellSize(raw) === undefined)
    return settings;
  const exact = asDecimal(scenario.fault.length / cells);
  // Rounded down to four digits, so that there are no fewer cells.
  const unit = 10 ** (Math.floor(Math.log10(exact)) - 3);
  return { ...others, "fault.cellSize": asDecimal(Math.floor(asDecimal(exact / unit)) * unit) };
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

function verifierOf(scenario: Scenario): (options: VerifyOptions) => Verification {
  if (scenario.model === "shear-test" || scenario.model === "oedometer") {
    throw new InputError(
      "A laboratory test has no regime, events or grid to verify, since its loading is prescribed. To check its time steps, run it again with a smaller solver.tolerance (or solver.timeStep), and compare series.csv.",
    );
  }
  if (scenario.sweep) warn("`gouge verify` leaves the [sweep] table aside.");
  return (options) =>
    scenario.model === "fault-1d"
      ? verifyFault(faultOptions(scenario), options)
      : verifySlider(sliderOptions(scenario), options);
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
