import { closest, distance } from "fastest-levenshtein";

/** A law's text is wrong. The message names the part and the cause. */
export class LawError extends Error {}

/** Puts the part of the file in front of the message of a `LawError`. */
export function within<T>(part: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof LawError ? new LawError(`${part}: ${error.message}`) : error;
  }
}

/** " Did you mean …?", or nothing if no name is near. */
export function suggestion(wrong: string, known: readonly string[]): string {
  if (known.length === 0) return "";
  const lower = known.map((name) => name.toLowerCase());
  const best = lower.indexOf(closest(wrong.toLowerCase(), lower));
  return distance(wrong.toLowerCase(), lower[best]) <= Math.max(1, Math.ceil(wrong.length / 3))
    ? ` Did you mean ${known[best]}?`
    : "";
}
