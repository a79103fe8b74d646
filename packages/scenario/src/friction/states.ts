// The state variables of a scenario's laws.

import { InputError, type LawDescription } from "@gouge/core";
import { Complaint, measuredIn } from "../keys/kinds.js";
import { restating } from "../keys/refusals.js";
import { type Friction, factoryOf, frictionTables, type Varying } from "./laws.js";

export type States = LawDescription["states"];

/** A list of parameters repeats the law's states. */
export function statesOf(friction: Friction): States {
  const { states } = factoryOf(friction).description;
  const list = Object.values(friction).find((value) => Array.isArray(value));
  return list ? list.flatMap(() => states) : states;
}

/** The different units that the state of this index has among several laws. */
export function stateUnits(laws: readonly States[], index: number): string[] {
  return [...new Set(laws.flatMap((states) => states[index]?.unit ?? []))].sort().reverse();
}

/** The unit of an entry of `initial.state`. Undefined where the laws of a fault disagree. */
export function initialStateUnit(scenario: object, index: number): string | undefined {
  const laws = frictionTables(scenario).map(([, friction]) => statesOf(friction));
  const units = stateUnits(laws, index);
  return units.length === 1 ? units[0] : undefined;
}

/** Reads `initial.state`, which the schema leaves as it was written, since its units are the law's. */
export function withStateInSI<Checked extends { friction: Friction; initial?: { state?: unknown } }>(
  scenario: Checked,
  kind: Varying,
): Checked {
  const written: unknown = scenario.initial?.state;
  if (written === undefined) return scenario;
  const counts = frictionTables(scenario).map(([, friction]) => statesOf(friction).length);
  const given = [written].flat().length;
  if (!counts.includes(given)) {
    const states = statesOf(scenario.friction).map(({ name, unit }) =>
      unit === "1" ? name : `${name} (${unit})`,
    );
    throw new InputError(
      states.length === 0
        ? "initial.state: the law has no state. Leave it out, and give initial.slipRate."
        : `initial.state needs ${states.length} value(s), one for each state variable, but has ${given}. The law has ${states.join(", ")}.`,
    );
  }
  const read = (entry: unknown, index: number): unknown => {
    const unit = initialStateUnit(scenario, index);
    const why = unit ? "" : " The states of the fault's laws differ in unit, so it takes bare SI numbers.";
    const words = (text: string): string =>
      `initial.state${given > 1 ? `[${index + 1}]` : ""}: ${text}.${why}`;
    return restating(Complaint, words, () => kind(measuredIn(unit ?? "1")).read(entry));
  };
  const state = Array.isArray(written) ? written.map(read) : read(written, 0);
  return { ...scenario, initial: { ...scenario.initial, state } };
}
