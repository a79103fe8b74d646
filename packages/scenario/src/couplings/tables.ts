// The tables of what acts on a slider or a fault besides its friction, made from the couplings' descriptions.

import type { Dilatancy, Heat, InjectionParameters, Stressing } from "@gouge/core";
import {
  COUPLINGS,
  type CouplingKey,
  type CouplingKind,
  type CouplingOptions,
  type Place,
} from "@gouge/core/internal";
import type * as z from "zod";
import type { Source } from "../data/columns.js";
import type { Files } from "../data/files.js";
import { choice, type Kind, listOf, oneOrList, scalar, text, times } from "../keys/kinds.js";
import type { Path } from "../keys/paths.js";
import type { ProfileValue } from "../keys/profile.js";
import { stages } from "../keys/shared.js";
import { key, table, withDefault } from "../keys/tables.js";
import type { Doubt } from "../plausibility/bare-numbers.js";

/** Reads a number at a point, or a profile on a fault. */
type Value<T> = (...args: Parameters<typeof scalar>) => Kind<T>;

/** A table has the type of its option, unless it has a line here. */
export interface CouplingTables<T = ProfileValue>
  extends Omit<CouplingOptions, "porePressure" | "dilatancy" | "stressing" | "heat"> {
  injection?: InjectionParameters;
  porePressure?: { times: number[]; values: T[] };
  dilatancy?: Record<keyof Dilatancy, T>;
  stressing?: WrittenStressing<T>[];
  heat?: Heat<T>;
}

export interface WrittenStressing<T> extends Stressing<T> {
  shearStress?: T | number[];
  normalStress?: T | number[];
  times?: number[];
  file?: string;
  where?: string;
}

type Shape<T> = {
  [Name in keyof CouplingTables]-?: z.ZodOptional<z.ZodType<NonNullable<CouplingTables<T>[Name]>>>;
};

function kindOf(
  { quantity, choices, rule, varies, list }: CouplingKey,
  value: Value<unknown>,
): Kind<unknown> {
  if (quantity === "text" || quantity === "table") return choices ? choice(choices) : text;
  if (list === "increasing") return times;
  const one = (varies ? value : scalar)(quantity, rule);
  if (list === "allowed") return oneOrList(one, listOf(scalar(quantity, rule)));
  return list ? listOf(one) : one;
}

export function couplingTables<T>(value: Value<T>, surface: "point" | "line" | "plane" = "line"): Shape<T> {
  const tableOf = ({ keys = {}, help }: Pick<CouplingKey, "keys" | "help">, repeats = false): z.ZodType => {
    const one = table(
      Object.fromEntries(Object.entries(keys).map(([own, given]) => [own, keyOf(given)])),
      help,
    );
    return repeats ? stages(one) : one;
  };
  const keyOf = (described: CouplingKey): z.ZodType => {
    const given = surface === "plane" ? { ...described, ...described.onPlane } : described;
    const kind = kindOf(given, value);
    if (given.default !== undefined) return withDefault(kind, given.default, given.help);
    const required = given.keys ? tableOf(given, given.list === "always") : key(kind, given.help);
    return given.optional ? required.optional() : required;
  };
  const kinds = COUPLINGS.filter(({ needsFault }) => !(needsFault && surface === "point"));
  return Object.fromEntries(
    kinds.map((kind) => [kind.name, tableOf(kind, kind.repeats).optional()]),
  ) as Shape<T>;
}

/** The path of a coupling's table, or of each if it repeats. */
export const tablePaths = ({ name, repeats }: CouplingKind, given: unknown[]): Path[] =>
  repeats ? given.map((_, k) => [name, k]) : [[name]];

/** What only a scenario needs to know of a coupling. It may have none of this. */
export interface OwnPart<Given = never> {
  doubts?(given: Given, setting: Setting): Doubt[];
  /** Its keys are clear without the name of its table. */
  plainKeys?: boolean;
  /** What the analysis of stability makes of it. */
  caveat?(given: Given, onFault: boolean): string | false;
  /** Its values that set the conditions of the start. */
  atStart?(given: Given): ProfileValue | ProfileValue[] | undefined;
  /** In words, how it changes the effective normal stress, if a match of two laws should warn of that. */
  unclamping?(given: Given): string | false;
  /** What else such a match leaves out. */
  beyondMatch?: string;
  /** What a report is told of it. `centres` gives those of the cells. */
  forReport?(given: Given, centres: () => Place[]): object;
  /** One of its tables, with the file that it names read in. */
  readFile?(source: Source, files: Files, name: string, onPlane: boolean): Promise<object>;
}

export interface Setting {
  onFault: boolean;
  /** Whether it is loaded at a plate's rate, for years. */
  tectonic: boolean;
}
