// One law, fitted to the chosen changes of a record. A change that cannot be fitted never costs the others.

import { rounded } from "@gouge/core/internal";
import type { Choice } from "../models/law-choice.js";
import type { Change, ChangeFit, Estimate, LawFit, ParameterFit } from "../results.js";
import type { Window } from "../windows/window.js";
import { doubts, groupedDoubts, levelDoubts } from "./doubts.js";
import { each, errorOf, type Failure, type Fitted, failed, type Plan } from "./jobs.js";
import { changeOf, type Prepared } from "./prepare.js";
import { findShared } from "./shared-values.js";
import { testLaw } from "./test-law.js";

interface Outcome {
  fits: Map<Window, Fitted>;
  overall?: ParameterFit;
  shared?: Estimate;
  warnings: string[];
}

export function* fitLaw(prepared: Prepared, choice: Choice, share: readonly string[] = []): Plan<LawFit> {
  const { chosen, stages, overview } = prepared;
  const { name: law, family } = choice.law.description;
  const failures = new Map<Window, Failure>();
  /** Those that succeeded, with their windows. */
  const sound = <T extends object>(windows: Window[], results: (T | Failure)[]): [Window, T][] => {
    for (const [k, result] of results.entries()) if (failed(result)) failures.set(windows[k], result);
    const kept = results.flatMap((result, k): [Window, T][] =>
      failed(result) ? [] : [[windows[k], result]],
    );
    if (kept.length === 0) throw errorOf(results[0] as Failure);
    return kept;
  };

  function* apart(windows: Window[], extras: object[] = [], portion = 0.9): Plan<Outcome> {
    const inputs = windows.map((window, k) => ({ window, ...extras[k] }));
    const fits = new Map(
      sound(windows, yield* each("fit", choice, inputs, { doing: "fitting each change", share: portion })),
    );
    return { fits, overall: chosen.length === 1 ? fits.get(windows[0])?.fit : undefined, warnings: [] };
  }
  function* linked(): Plan<Outcome> {
    const sought = sound(
      chosen,
      yield* each("seek", choice, chosen, { doing: "a first fit of each change", share: 0.3 }),
    );
    const [windows, lones] = [sought.map(([window]) => window), sought.map(([, lone]) => lone)];
    if (windows.length === 1) {
      const lone = yield* apart(windows, [], 0.6);
      return { ...lone, overall: choice.together ? lone.fits.get(windows[0])?.fit : undefined };
    }
    if (!choice.together) {
      const { borrowed, estimate, lones: starts } = yield* findShared([...share], choice, windows, lones);
      const extras = starts.map(({ values }) => ({ borrowed, known: [values] }));
      return { ...(yield* apart(windows, extras, 0.3)), shared: estimate };
    }
    const [joint] = yield* each("join", choice, [{ windows, lones }], {
      doing: "fitting all together",
      share: 0.6,
    });
    if (failed(joint)) throw errorOf(joint);
    const fits = new Map(
      windows.map((window, k) => [window, { ...joint, frictionAlone: lones[k].frictionAlone }]),
    );
    return { fits, overall: joint.fit, warnings: joint.warnings };
  }
  const { fits, overall, shared, warnings } = yield* chosen.length > 1 &&
  (choice.together || share.length > 0)
    ? linked()
    : apart(chosen);

  const asked = family ? [] : Object.keys(choice.start ?? {});
  const changes = [...fits].map(([window, { fit }]) => {
    const change = fitOf(changeOf(window), fit, shared);
    return { ...change, warnings: doubts(change, asked) };
  });
  const leftOut = [
    ...prepared.leftOut,
    ...[...failures].map(([{ time }, failure]) => ({ time, reason: reasonOf(failure) })),
  ].sort((a, b) => a.time - b.time);
  const rows = [...fits.keys()].map(({ rowTimes }) => rowTimes.length);
  const remedy = overall ? "" : ` Try ${shared ? "" : "--share stiffness, or "}--together.`;
  return {
    law,
    stages,
    steps: changes.filter(({ kind }) => kind === "step"),
    holds: changes.filter(({ kind }) => kind === "hold"),
    others: changes.filter(({ kind }) => kind !== "step" && kind !== "hold"),
    ...(yield* testLaw(prepared, choice, fits, Boolean(overall))),
    leftOut,
    overview,
    overall,
    shared,
    rms: Math.sqrt(
      changes.reduce((sum, { rms }, k) => sum + rows[k] * rms ** 2, 0) / rows.reduce((a, b) => a + b),
    ),
    warnings: [
      ...leftOutWarnings(leftOut),
      ...warnings,
      ...groupedDoubts(changes, asked, remedy),
      ...(family ? [] : levelDoubts(changes[0])),
    ],
  };
}

/** To a window's own fit a shared parameter was a given, but it has the error of the common value. */
function fitOf(change: Change, fit: ParameterFit, shared: Estimate | undefined): ChangeFit {
  const curves = fit.curves.filter(({ changeTime }) => changeTime === change.time);
  return {
    ...change,
    ...fit,
    standardErrors: { ...fit.standardErrors, ...shared?.standardErrors },
    ranges: { ...fit.ranges, ...shared?.ranges },
    undetermined: { ...fit.undetermined, ...shared?.undetermined },
    curves,
    rms: curves[0].rms,
  };
}

function reasonOf({ failure, kind }: Failure): string {
  return kind === "unexpected"
    ? `the fit failed unexpectedly (${failure}).`
    : failure.replace(/^At time \S+ s: /, "");
}

const MOST_LISTED = 8;

function leftOutWarnings(leftOut: { time: number; reason: string }[]): string[] {
  return [...new Set(leftOut.map(({ reason }) => reason))].map((reason) => {
    const times = leftOut.filter((change) => change.reason === reason).map(({ time }) => rounded(time, 7));
    const listed = `${times.slice(0, MOST_LISTED).join(", ")}${times.length > MOST_LISTED ? ", …" : ""} s`;
    return `${times.length > 1 ? `The ${times.length} changes at ${listed} are` : `The change at ${listed} is`} left out: ${reason}`;
  });
}
