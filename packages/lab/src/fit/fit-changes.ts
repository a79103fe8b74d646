// One law, fitted to every step and hold of a record. A change that cannot be fitted never costs the others.

import { InputError, SimulationError } from "@gouge/core";
import { rounded } from "@gouge/core/internal";
import { doubts, levelDoubts, thicknessDoubts } from "./doubts.js";
import { fitWindows } from "./fit-windows.js";
import type { Choice } from "./law-choice.js";
import type { Change, ChangeFit, LawFit, ParameterFit } from "./results.js";
import type { Window } from "./windows.js";

export const FEWEST_ROWS = 20;

export function fitChanges(
  windows: Window[],
  choice: Choice & { together?: boolean },
): Omit<LawFit, "stages" | "overview"> {
  const { name: law, family } = choice.law.description;
  const failures = new Map<Window, Error>();
  const alone = (window: Window): ParameterFit | undefined => {
    try {
      return fitWindows([window], choice);
    } catch (error) {
      failures.set(window, error as Error);
      return undefined;
    }
  };
  const jointly = (all: Window[]): ParameterFit | undefined => {
    if (all.length === 1) return alone(all[0]);
    try {
      return fitWindows(all, choice);
    } catch (error) {
      const sound = all.filter(alone);
      if (sound.length === all.length) throw error;
      return sound.length > 0 ? fitWindows(sound, choice) : undefined;
    }
  };
  const usable = windows.filter(({ rowTimes }) => rowTimes.length >= FEWEST_ROWS);
  const overall = choice.together || usable.length === 1 ? jointly(usable) : undefined;
  const fitted = usable.flatMap((window) => {
    const fit = failures.has(window) ? undefined : (overall ?? alone(window));
    if (!fit) return [];
    const change = changeOf(window, fit);
    change.warnings = doubts(change, family ? [] : Object.keys(choice.start ?? {}));
    return [{ change, rows: window.rowTimes.length }];
  });
  if (fitted.length === 0) throw [...failures.values()][0];
  const changes = fitted.map(({ change }) => change);
  const leftOut = windows
    .filter((window) => failures.has(window) || !usable.includes(window))
    .map((window) => ({ time: window.time, reason: reasonOf(failures.get(window)) }));
  const total = (term: (entry: (typeof fitted)[number]) => number): number =>
    fitted.reduce((sum, entry) => sum + term(entry), 0);
  return {
    law,
    steps: changes.filter(({ holdDuration }) => holdDuration === 0),
    holds: changes.filter(({ holdDuration }) => holdDuration > 0),
    leftOut,
    overall,
    rms: Math.sqrt(total(({ rows, change }) => rows * change.rms ** 2) / total(({ rows }) => rows)),
    warnings: [
      ...leftOut.map(({ time, reason }) => `The change at ${rounded(time, 7)} s is left out: ${reason}`),
      ...changes.flatMap(({ warnings = [] }) => warnings),
      ...thicknessDoubts(changes, family ? "referenceStrain" : "the law"),
      ...(family ? [] : levelDoubts(changes[0])),
    ],
  };
}

function changeOf(window: Window, fit: ParameterFit): ChangeFit {
  const { time, velocityBefore, velocityAfter, holdDuration, normalStress } = window;
  const change: Change = { time, velocityBefore, velocityAfter, holdDuration, normalStress };
  const curves = fit.curves.filter(({ changeTime }) => changeTime === time);
  return { ...change, ...fit, curves, rms: curves[0].rms };
}

function reasonOf(error: Error | undefined): string {
  if (!error) return `it has fewer than ${FEWEST_ROWS} rows.`;
  if (error instanceof SimulationError || error instanceof InputError)
    return error.message.replace(/^At time \S+ s: /, "");
  return `the fit failed unexpectedly (${error.message}).`;
}
