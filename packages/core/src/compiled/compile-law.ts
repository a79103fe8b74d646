import { exportSource, LANGUAGES } from "@gouge/compiler";
import { oneOf } from "../checks.js";
import { compiling, InputError } from "../errors.js";
import type { FrictionLaw, LawDescription, LawFactory, LawValues } from "../friction/law.js";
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

export interface ExportOptions {
  to: "c" | "fortran" | "python";
  /** Of the file and the module, and the prefix of every name in C and Fortran. Default `law`. */
  name?: string;
  /** Picks among a built-in law's equations, as for `LawFactory.text`. */
  values?: LawValues;
}

export interface ExportedLaw {
  /** NAME.h, NAME.f90 or NAME.py */
  file: string;
  source: string;
}

/** A law as one source file that needs only its language, or NumPy. */
export function exportLaw(law: LawFactory, { to, name = "law", values }: ExportOptions): ExportedLaw {
  if (typeof law?.text !== "function")
    throw new InputError(
      "Only a law's equations can be exported: give one of builtInLaws, or what compileLaw returns.",
    );
  const languages = Object.keys(LANGUAGES) as ExportOptions["to"][];
  return compiling(() => exportSource(law.text(values), oneOf("to", to, languages), name));
}
