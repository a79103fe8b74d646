import { exportSource, LANGUAGES, LawError } from "@gouge/compiler";
import { oneOf } from "../checks.js";
import { InputError } from "../errors.js";
import type { LawFactory, LawValues } from "../laws/description.js";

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
  try {
    return exportSource(
      law.text(values),
      oneOf("to", to, Object.keys(LANGUAGES) as ExportOptions["to"][]),
      name,
    );
  } catch (error) {
    throw error instanceof LawError ? new InputError(error.message) : error;
  }
}
