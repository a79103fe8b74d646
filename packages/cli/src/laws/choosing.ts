// The law that a command is given: a built-in name or a file, and the flags that pick among its equations.

import { existsSync } from "node:fs";
import { builtInLaws, InputError, type LawFactory } from "@gouge/core";
import { suggestion } from "@gouge/core/internal";
import { idOf } from "@gouge/report/internal";
import {
  Complaint,
  choice,
  type LawChoice,
  lawName,
  measuredIn,
  namesFile,
  type Rule,
  readQuantity,
  restating,
} from "@gouge/scenario/internal";
import { readLawText } from "../scenario/disk.js";

export interface VariantFlags {
  form?: string;
  rateSensitivity?: string;
  states?: number;
}

export function locateLaw(source: string): LawChoice {
  const law = lawName(source);
  if (Object.hasOwn(builtInLaws, law)) return { law };
  if (namesFile(law) || existsSync(law)) return { law, lawText: readLawText(law) };
  const near = existsSync(`${law}.law.toml`)
    ? ` Did you mean ${law}.law.toml?`
    : suggestion(law, Object.keys(builtInLaws));
  throw new InputError(`There is no law or file "${law}".${near} \`gouge laws\` lists the laws.`);
}

export function choicesOf(
  { description }: LawFactory,
  { form, rateSensitivity }: VariantFlags,
): Record<string, string> {
  const given = Object.entries({ form, rateSensitivity }).filter(([, value]) => value !== undefined);
  const entries = given.map(([name, value]) => {
    const flag = `--${idOf(name)}`;
    const options = description.choices.find((key) => key.name === name)?.options;
    if (!options) throw new InputError(`${flag} does not apply to the law ${description.name}.`);
    const words = (message: string): string => `${flag} ${message}`;
    return [name, restating(Complaint, words, () => choice(options).read(value))];
  });
  return Object.fromEntries(entries);
}

/** A law's text has as many states as its lists have entries. */
export function stateLists({ description }: LawFactory, count: number | undefined): Record<string, number[]> {
  if (count === undefined) return {};
  const lists = description.parameters.filter(({ perState }) => perState);
  if (lists.length === 0) throw new InputError(`--states does not apply to the law ${description.name}.`);
  return Object.fromEntries(lists.map(({ name }) => [name, Array(count).fill(0)]));
}

/** The value of a parameter, as typed after `flag`. */
export function typedValue(flag: string, text: string, unit: string, rule?: Rule): number {
  const words = (message: string): string => `${flag}: ${message}.`;
  return restating(Complaint, words, () => readQuantity(text, measuredIn(unit), rule));
}
