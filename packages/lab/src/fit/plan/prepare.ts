// What is in a record, and which of it is to be fitted. It is the same for every law.

import { InputError } from "@gouge/core";
import { positive, rounded } from "@gouge/core/internal";
import { measureEvents } from "../../measure/events.js";
import type { MeasuredEvent } from "../../measure/results.js";
import { findStages, type RecordStage } from "../../protocol/stages.js";
import type { FrictionRecord } from "../../records/record.js";
import { chosenBy, listChanges } from "../names.js";
import { type Change, type Overview, overviewOf } from "../results.js";
import { findWindows } from "../windows/find.js";
import type { Window } from "../windows/window.js";

export interface Prepared {
  stages: RecordStage[];
  overview: Overview;
  events: MeasuredEvent[];
  /** All that have enough rows, and those among them that are to be fitted. */
  windows: Window[];
  chosen: Window[];
  leftOut: { time: number; reason: string }[];
}

const FEWEST_ROWS = 20;
const MAX_CHANGES = 200;
/** Without `on`, the first of these that the record has is fitted, and the rest is predicted. */
const PREFERRED = [["steps", "holds"], ["stress-steps", "stick-slip", "ramps"], ["all"]];

export function prepare(
  record: FrictionRecord,
  options: { window?: number; on?: readonly string[]; together?: boolean },
): Prepared {
  const maxSlip =
    options.window === undefined ? Number.POSITIVE_INFINITY : positive("window", options.window);
  const on = options.on?.length ? [options.on].flat() : undefined;
  const choices = (on ? [on] : PREFERRED).map(chosenBy);
  const stages = findStages(record);
  const shearStress = record.friction.map((value, i) => value * record.normalStress[i]);
  const events = measureEvents({ ...record, shearStress }, stages);
  const cut = (whole: boolean): Window[] =>
    findWindows(
      record,
      stages,
      events.map(({ time }) => time),
      { maxSlip, whole },
    );
  const enough = ({ rowTimes }: Window): boolean => rowTimes.length >= FEWEST_ROWS;
  let found = cut(Boolean(on?.some((term) => term.trim().startsWith("whole"))));
  if (!on && found.length === 0) found = cut(true);
  for (const window of found) if (window.kind === "step") window.number += record.earlierSteps ?? 0;
  const windows = found.filter(enough);
  if (windows.length === 0) {
    const listed = stages
      .slice(0, 6)
      .map(
        ({ velocity, start, setAside }) =>
          `${setAside ?? `${rounded(velocity)} m/s`} from ${rounded(start, 7)} s`,
      );
    throw new InputError(
      `The record has no velocity step or hold to fit. Found: ${listed.join("; ")}. Nor does its friction change in any other way that a law could be fitted to. Check that the displacement is the load point's.`,
    );
  }
  const chosen = choices.map((test) => windows.filter(test)).find((some) => some.length > 0);
  if (!chosen)
    throw new InputError(`The record has no ${on?.join(" or ")} to fit. It has ${listChanges(windows)}.`);
  if (chosen.length > MAX_CHANGES)
    throw new InputError(
      `The record has ${chosen.length} changes to fit, more than the limit of ${MAX_CHANGES}. Choose a part of it, as with --on steps:1-${MAX_CHANGES}.`,
    );
  const unsettled = chosen.filter(({ firstFriction }) => firstFriction !== undefined);
  if (options.together && unsettled.length > 1)
    throw new InputError(
      `Each of ${listChanges(unsettled)} starts from a state of its own, so they cannot be fitted together. Choose one, as with --on ${unsettled[0].kind}:1.`,
    );
  const leftOut = found
    .filter((window) => !enough(window))
    .map(({ time }) => ({ time, reason: `it has fewer than ${FEWEST_ROWS} rows.` }));
  return { stages, overview: overviewOf(record), events, windows, chosen, leftOut };
}

export function changeOf(window: Window): Change {
  const { kind, number, time, velocityBefore, velocityAfter, holdDuration, normalStress, normalStressAfter } =
    window;
  return { kind, number, time, velocityBefore, velocityAfter, holdDuration, normalStress, normalStressAfter };
}
