import { builtInLaws, InputError } from "@gouge/core";
import { frictionTables, type LawChoice, namesFile } from "../friction/laws.js";
import { pathText, withValue } from "../keys/paths.js";
import { restating, unlessRefused } from "../keys/refusals.js";

/** How the files that a scenario names are reached, and who hears what was made of them. */
export interface Files {
  /** Throws an `InputError` if the file is missing, or holds more than `limit` bytes. */
  read(name: string, limit: number): Uint8Array | Promise<Uint8Array>;
  /** The text of a law file. Throws an `InputError` if there is none. */
  lawText(name: string): string;
  note(text: string): void;
  warn(text: string): void;
}

export const MAX_SCENARIO_BYTES = 16 * 2 ** 20;
/** The compiler's own limit is on characters, and is lower. */
export const MAX_LAW_BYTES = 2 ** 20;

/** The law files that one scenario names. Each is read once. */
export class LawFiles {
  private readonly texts = new Map<string, string>();
  private readonly compared = new Set<string>();

  constructor(private readonly files: Files) {}

  /** A copy of an unchecked scenario in which every table that names a file has its `lawText`. */
  inline(raw: object): object {
    return frictionTables(raw).reduce((scenario, [path, friction]) => {
      if (typeof friction.law !== "string") return scenario;
      const words = (message: string): string => `${pathText(path)}.law: ${message}`;
      const { lawText } = restating(InputError, words, () => this.withText(friction));
      return lawText === friction.lawText
        ? scenario
        : (withValue(scenario, [...path, "lawText"], lawText) as object);
    }, raw);
  }

  withText({ law, lawText }: LawChoice): LawChoice {
    if (lawText === undefined) return namesFile(law) ? { law, lawText: this.textOf(law) } : { law };
    if (!this.compared.has(law) && this.namesAnother(law, lawText))
      this.files.warn(
        `The table's own lawText is used, which differs from ${law}. Delete lawText to use that law.`,
      );
    this.compared.add(law);
    return { law, lawText };
  }

  private textOf(law: string): string {
    if (!this.texts.has(law)) this.texts.set(law, this.files.lawText(law));
    return this.texts.get(law) as string;
  }

  private namesAnother(law: string, lawText: string): boolean {
    const differs = (): boolean => this.files.lawText(law).trim() !== String(lawText).trim();
    return Object.hasOwn(builtInLaws, law) || (unlessRefused(differs) ?? false);
  }
}
