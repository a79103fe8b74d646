import type { FrictionLaw } from "../friction/law.js";
import type { LawDescription, LawFactory, LawValues } from "../laws/description.js";
import { LawSource } from "./law-source.js";
import { once } from "./program.js";

/** A sweep asks for the same text at every run. */
const recent = new Map<string, LawSource>();
const MOST_RECENT = 32;

/**
 * Compiles the text of a law file, and returns what makes the law from its parameters.
 * Throws an `InputError` that names the equation and the cause, after `file` if that is given.
 */
export function compileLaw(text: string, { file }: { file?: string } = {}): LawFactory {
  const source = recent.get(text) ?? new LawSource(text, file);
  source.check();
  if (recent.size >= MOST_RECENT) recent.clear();
  recent.set(text, source);
  return lawFactory(source);
}

/** A law of a family has its own function to make it. */
export function lawFactory(
  source: LawSource,
  family?: { name: LawDescription["family"]; make(values: LawValues, normalStress?: number): FrictionLaw },
): LawFactory {
  const factory = (values: LawValues = {}, normalStress?: number): FrictionLaw =>
    (family ?? source).make(values, normalStress);
  return Object.defineProperties(factory, {
    text: { value: (values: LawValues = {}) => source.textFor(values) },
    description: { get: once(() => ({ ...source.description(), ...(family && { family: family.name }) })) },
  }) as LawFactory;
}
