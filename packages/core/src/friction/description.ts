import type { LawParameter, LawState } from "@gouge/compiler";
import type { FrictionLaw } from "./law.js";

/** A key of a law's `[friction]` table that holds a number. */
export interface LawKey extends LawParameter {
  /** It can also be a list, with a value for each of several state variables. */
  readonly perState?: boolean;
  /** It has no default, but another key can stand in for it. */
  readonly optional?: boolean;
}

/** A key that picks among a law's equations. The first option is the default. */
export interface LawOption {
  readonly name: string;
  readonly options: readonly string[];
  readonly help: string;
}

/** All that scenarios, fits and pages know of a law. */
export interface LawDescription {
  readonly name: string;
  readonly summary: string;
  /** Where its equations were published. */
  readonly source?: string;
  readonly parameters: readonly LawKey[];
  readonly choices: readonly LawOption[];
  /** Those of its simplest form. Lists of parameters repeat them. */
  readonly states: readonly LawState[];
  /** Laws of a family can be matched to any other, and fitted with no starting values. */
  readonly family?: "rate-and-state" | "gouge";
}

/** In SI units. */
export type LawValues = Readonly<Record<string, number | string | readonly number[] | undefined>>;

/** Makes a law from the values of its keys. `normalStress` is the effective one at the start, for keys relative to it. */
export interface LawFactory {
  (values?: LawValues, normalStress?: number): FrictionLaw;
  readonly description: LawDescription;
  /** Its law file: with the choices, and as many states, as `values` has. */
  text(values?: LawValues): string;
}
