// Which law is fitted, and whether the options suit it.

import { builtInLaws, InputError, type LawFactory } from "@gouge/core";
import { oneOf, suggestion, wholeNumber } from "@gouge/core/internal";
import type { FitLaw } from "../results.js";
import type { Window } from "../windows/window.js";
import { gougeModel } from "./gouge-model.js";
import type { Model, Values } from "./model.js";
import { rateStateModel } from "./rate-state-model.js";
import { settingOf, withSetting } from "./setting.js";
import { checkStarts, startedModel } from "./started-model.js";
import type { Constraints } from "./unknowns.js";

export interface LawChoice extends Constraints {
  law: FitLaw;
  /** State variables of a rate-and-state law: 1 (default) or 2. */
  states?: number;
  /** Of the gouge law. Default `full`. */
  form?: "full" | "reduced";
  /** `false` fits a law that has a thickness to friction alone, even where thickness was recorded. */
  useThickness?: boolean;
}

export type Choice = Omit<LawChoice, "law"> & {
  law: LawFactory;
  /** Fixed parameters that nothing in the record could tell. */
  unseen?: string[];
  /** Searched parameters that are held for now, at a value that all windows share. */
  pinned?: Values;
  together?: boolean;
  window?: number;
};

export function factoryOf(law: string | LawFactory): LawFactory {
  return typeof law === "function" ? law : builtInLaws[oneOf("law", law, Object.keys(builtInLaws))];
}

export function modelFor(choice: Choice, windows: Window[]): Model {
  const { law, states = 1, form = "full", fix = {} } = choice;
  const { family } = law.description;
  if (family === "gouge") return withSetting(gougeModel(law, form, windows, fix), windows);
  return withSetting(
    family ? rateStateModel(law, states, windows) : startedModel(law, choice, windows),
    windows,
  );
}

/** An option must mean something to at least one of the laws. */
export function checkChoice(laws: LawFactory[], options: Omit<Choice, "law">, windows: Window[]): void {
  const { states, form, fix, bounds, start } = options;
  const { name, family, choices } = laws[0].description;
  if ((fix?.trend ?? 0) !== 0 && family) throw new InputError("The trend can be fixed only at 0.");
  const both = Object.keys(start ?? {}).find((key) => fix && Object.hasOwn(fix, key));
  if (both) throw new InputError(`${both} is both fixed and given a start. Choose one.`);
  if (!family) {
    if (states !== undefined)
      throw new InputError(`The ${name} law has the states that its file gives it, so leave out --states.`);
    if (form !== undefined && !choices.some((choice) => choice.name === "form"))
      throw new InputError(`The ${name} law has one form, so leave out --form.`);
    checkStarts(laws[0], options, windows[0].normalStress, Object.keys(settingOf(windows)));
    return;
  }
  if (
    wholeNumber("states", states ?? 1, 1, 2) === 2 &&
    laws.every(({ description }) => !description.parameters.some(({ perState }) => perState))
  )
    throw new InputError(`The ${name} law has one state variable.`);
  const known = new Set([
    "trend",
    ...laws.flatMap((law) => Object.keys(modelFor({ ...options, law }, windows).parameters)),
  ]);
  const unknown = Object.keys({ ...fix, ...bounds, ...start }).find((key) => !known.has(key));
  if (unknown)
    throw new InputError(
      `There is no parameter ${unknown} to ${start?.[unknown] === undefined ? "fix or bound" : "start"}.${suggestion(unknown, [...known])} There are: ${[...known].join(", ")}.`,
    );
}
