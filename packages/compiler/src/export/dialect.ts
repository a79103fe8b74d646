import type { Chart } from "../model.js";

/** What the code for a law needs to know of a language. */
export interface Dialect {
  extension: string;
  /** The solvers, with `law_` and `LAW_` for the prefix, and `@name@` where the law's own lines go. */
  template: string;
  /** Names that a law's own cannot take, beside those in the template's code. */
  reserved: RegExp;
  /** Whether names that differ only in case clash. */
  caseless?: boolean;
  /** Present if no infinity or NaN may arise: what `@arithmetic@` stands for, and what its functions' names start with. */
  guarded?: { arithmetic: string; prefix: string };
  /** Follows the digits of a number. */
  kind?: string;
  nonFinite: { nan: string; infinity: string };
  call(name: string, args: string[]): string;
  /** What `@settle@` stands for in a law that does not give its steady state. It has holes of its own. */
  settle: string;
  /** The definitions of functions that the language lacks, by the names that `call` gives them. */
  helpers: Record<string, string>;
  ifLess(a: string, b: string, then: string, otherwise: string): string;
  parameter(name: string): string;
  /** `index` counts from 0. An array that starts with @ is a field of the response. */
  element(array: string, ...index: number[]): string;
  /** `first` is true of the line that makes the variable. */
  assign(target: string, value: string, first?: boolean): string;
  /** Ends a line with a remark. */
  remark(text: string): string;
  comment(lines: string[]): string[];
  /** Ends a line that goes on. */
  continuation: string;
  /** The lines for each `@name@` that are not the same in every language. */
  holes(law: Exported): Record<string, string[]>;
}

/** Lines that work out some terms. */
export interface Block {
  lines: string[];
  variables: string[];
  /** Each margin must not be below zero, and gives its failure if it is. */
  limits: { margin: string; failure: string }[];
  /** In a guarded dialect, a margin that is below zero where the block's results have no value. */
  domain?: string;
  /** Whether it reads this argument of its function. */
  uses(argument: "p" | "state" | "normal_stress" | "speed"): boolean;
}

/** A law, ready for a template. All text in it is safe within a comment, and within a string once `quoted`. */
export interface Exported {
  /** `low` and `high` are the last values allowed, and `demand` says so in a sentence that names the parameter. */
  parameters: { name: string; value?: string; about: string; low?: string; high?: string; demand: string }[];
  /** `given` says whether the law gives its steady value. */
  states: { positive: boolean; given: boolean }[];
  /** Whether any is not given. */
  settles: boolean;
  /** Where the search for a steady state starts: the parameters that a state is measured from. */
  seeds: string[];
  failures: { name: string; message: string }[];
  /** Where the search for a slip rate begins. */
  usualRoot: string;
  chart: Chart;
  hasThickness: boolean;
  frozen: Block;
  moving: Block;
  response: Block;
  steady: Block;
}

/** As a string of any of the languages. */
export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "'").replace(/[^ -~]/g, "_")}"`;
}

export const onlyIf = (condition: boolean, ...lines: string[]): string[] => (condition ? lines : []);
