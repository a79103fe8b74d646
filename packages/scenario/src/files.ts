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
