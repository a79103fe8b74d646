import { InputError } from "@gouge/core";
import { firstAfter, OPTION_NAMES, positive, unknownOptions } from "@gouge/core/internal";
import type { FrictionRecord } from "../protocol/friction-record.js";
import { protocolOf } from "../protocol/protocol.js";
import { findStages, type RecordStage } from "../protocol/stages.js";
import { measureEvents } from "./events.js";
import { measureHold, measureReloadings } from "./holds.js";
import type { Measurement } from "./results.js";
import { measureSliding, measureStep } from "./steps.js";
import { measureStressStep } from "./stress-steps.js";
import { byStress, healingRates } from "./summaries.js";
import type { Subject } from "./windows.js";

export interface MeasureOptions {
  /** Uses at most this much travel on each side of a change, m. Its later half is taken as steady. */
  window?: number;
  /**
   * The protocol, as an earlier measurement's `stages`. Another friction and thickness, such as a law predicts, are then
   * measured over the same spans of time, and give steps and holds that match one for one. They may be NaN where unknown.
   */
  stages?: RecordStage[];
}

const STICK_SLIP = "stick-slip, so friction is a mean over its cycles and no steady state";

/** Measures an experiment's velocity steps, holds, steps in normal stress and stick-slip events, with no friction law. */
export function measureRecord(record: FrictionRecord, options: MeasureOptions = {}): Measurement {
  const { time, friction, normalStress } = record;
  for (const name of ["displacement", "friction", "normalStress", "thickness"] as const)
    if (record[name]?.length !== time.length && (record[name] || name !== "thickness"))
      throw new InputError(
        `The record has ${time.length} times, but ${record[name]?.length ?? "no"} values of ${name}.`,
      );
  const stages = options.stages ?? findStages(record);
  const protocol = protocolOf(stages);
  const subject: Subject = {
    ...record,
    shearStress: friction.map((value, i) => value * normalStress[i]),
    window: options.window === undefined ? undefined : positive("window", options.window),
  };
  const slides = stages.filter(({ velocity, setAside }) => velocity > 0 && !setAside);
  const parts = {
    sliding: slides.map((stage) => measureSliding(subject, stage)),
    steps: protocol.steps.map((step) => measureStep(subject, step)),
    holds: protocol.holds.map((hold) => measureHold(subject, hold)),
    stressSteps: protocol.stressSteps.map((step) => measureStressStep(subject, step)),
    events: measureEvents(subject, stages),
    reloadings: measureReloadings(subject, protocol),
  };
  const times = parts.events.map((event) => event.time);
  const sticks = ({ start, end }: RecordStage): boolean => firstAfter(times, start) < end;
  for (const [k, stage] of slides.entries()) if (sticks(stage)) parts.sliding[k].notes.push(STICK_SLIP);
  for (const name of ["steps", "holds", "stressSteps"] as const)
    for (const [k, { before, after }] of protocol[name].entries())
      if (sticks(before) || sticks(after)) parts[name][k].notes.push(STICK_SLIP);
  return {
    stages,
    ...parts,
    byStress: byStress(parts),
    healingRates: healingRates(parts.holds),
    warnings: unknownOptions(options, OPTION_NAMES.MeasureOptions),
  };
}
