// What is asked of a scenario's couplings, whichever they are.
import { type CouplingKind, kindsIn, lastingNormalStress } from "@gouge/core/internal";
import { valuesAlong } from "../friction/laws.js";
import type { Doubt } from "../plausibility/bare-numbers.js";
import { OF_FLOW } from "./flow.js";
import { OF_HEAT } from "./heat.js";
import { OF_PORE_PRESSURE, porePressureOf } from "./pore-pressure.js";
import { OF_STRESSING } from "./stressing.js";
import type { CouplingTables, OwnPart, Setting } from "./tables.js";

export const OWN_PARTS: Readonly<Record<string, OwnPart | undefined>> = {
  injection: { forReport: ({ position, stop }) => ({ wells: [{ position, stop }] }) },
  porePressure: OF_PORE_PRESSURE,
  stressing: OF_STRESSING,
  heat: OF_HEAT,
  flow: OF_FLOW,
};

/** Those that a scenario has, in the order in which messages speak of them: the last of the schema first. */
export const couplingsIn = (scenario: object): { kind: CouplingKind; given: never; own: OwnPart }[] =>
  kindsIn(scenario)
    .map(([kind, given]) => ({ kind, given, own: OWN_PARTS[kind.name] ?? {} }))
    .reverse();

export const couplingDoubts = (scenario: object, setting: Setting): Doubt[] =>
  couplingsIn(scenario).flatMap(({ given, own }) => own.doubts?.(given, setting) ?? []);

export const couplingCaveats = (scenario: object, onFault: boolean): string[] =>
  kindsIn(scenario).flatMap(([{ name }, given]) => OWN_PARTS[name]?.caveat?.(given, onFault) || []);

/** As a model takes them. */
export function couplingOptions(scenario: CouplingTables, onFault = false): object {
  const options = kindsIn(scenario)
    .filter(([{ create }]) => create)
    .map(([{ name, inStability }, given]) => [name, onFault && inStability ? valuesAlong(given) : given]);
  return { ...Object.fromEntries(options), porePressure: porePressureOf(scenario) };
}

/** Their lasting change of a point's effective normal stress by this time, Pa. */
export const lastingStress = (scenario: CouplingTables<number>, time: number): number =>
  lastingNormalStress(scenario.stressing ?? [], time) - (porePressureOf(scenario)?.(0, time) ?? 0);
