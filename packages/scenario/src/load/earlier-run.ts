// `initial.from`: a start from where another run ended.

import { InputError } from "@gouge/core";
import { stateColumns } from "@gouge/core/internal";
import { decodeText, MAX_TABLE_BYTES } from "@gouge/lab/internal";
import { couplingsIn } from "../couplings/couplings.js";
import type { Files } from "../data/files.js";
import { frictionTables } from "../friction/laws.js";
import { statesOf } from "../friction/states.js";
import { modelOf, type Scenario } from "../models/list.js";

/** The keys of `initial` that continue the run in this folder: its slip rates and states, or with another law its stresses. */
export async function startFromRun(folder: string, scenario: Scenario, files: Files): Promise<object> {
  const read = async (name: string): Promise<string> =>
    decodeText(await files.read(`${folder.replace(/[\\/]+$/, "")}/${name}`, MAX_TABLE_BYTES));
  const earlier = finishedScenario(await read("summary.json"), folder);
  if (earlier.model !== scenario.model)
    throw new InputError(`${folder} holds a run of a ${earlier.model}, but this is a ${scenario.model}.`);
  const [before, now] = [earlier, scenario].map((one) => modelOf(one).cells);
  const [length, lengthNow] = [before, now].map((cells) => cells?.sides.join(" by "));
  if (length !== lengthNow)
    throw new InputError(`The fault in ${folder} is ${length} m long, but this one is ${lengthNow} m.`);
  const table = await read("final-state.csv").catch((error: Error) => {
    throw new InputError(
      `${error.message} A run of an earlier release writes it when run again with --resume.`,
    );
  });
  const column = columnsOf(table, folder);
  const along = (name: string): unknown => (now ? now.profileOf(column, name) : column(name)[0]);

  const coupled = couplingsIn(earlier).flatMap(({ kind }) => (kind.lostAtStart ? kind.name : []));
  const lost = [...coupled, ...(before?.stressChanges ?? [])];
  if (lost.length > 0)
    files.warn(
      `initial.from: the run in ${folder} had ${lost.join(" and ")}. What that did to the normal stress, pore pressure or temperature is not carried over, so this run does not follow on exactly. To go on exactly, lengthen that run with --resume.`,
    );
  const [states, statesNow] = [earlier, scenario].map((one) =>
    frictionTables(one).map(([, law]) => statesOf(law)),
  );
  const count = statesNow[0].length;
  const meaning = (laws: typeof states): string =>
    JSON.stringify(
      [...new Set(laws.map((own) => own.map(({ name, unit }) => `${name} ${unit}`).join()))].sort(),
    );
  if (count === 0) return { slipRate: along("slipRate") };
  if (meaning(states) !== meaning(statesNow) || statesNow.some((own) => own.length !== count)) {
    files.note(
      `initial.from: the states of the laws differ, so the run starts from the slip rate and stress in ${folder}.`,
    );
    return { slipRate: along("slipRate"), shearStress: along("shearStress") };
  }
  const state = count === 1 ? along("state") : stateColumns(count).map(along);
  // A slip rate of zero does not tell the stress.
  return column("slipRate").includes(0)
    ? { state, shearStress: along("shearStress") }
    : { state, slipRate: along("slipRate") };
}

function finishedScenario(text: string, folder: string): Scenario {
  let summary: { status?: string; scenario?: Scenario } | undefined;
  try {
    summary = JSON.parse(text);
  } catch {
    // Told below.
  }
  if (!summary?.scenario?.friction)
    throw new InputError(`${folder}/summary.json is damaged, or not a run's.`);
  if (summary.status !== "complete")
    throw new InputError(`The run in ${folder} has no final state: its status is ${summary.status}.`);
  return summary.scenario;
}

function columnsOf(text: string, folder: string): (name: string) => number[] {
  const [names, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return (name) => {
    const values = rows.map((row) => Number(row[names.indexOf(name)] || Number.NaN));
    if (values.length === 0 || values.some(Number.isNaN))
      throw new InputError(`${folder}/final-state.csv is damaged: it lacks values of ${name}.`);
    return values;
  };
}
