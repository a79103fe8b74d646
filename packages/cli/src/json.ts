// The command line as other programs drive it.

import { InputError } from "@gouge/core";
import { jsonText, readInput, STORED_VERSION } from "./store/files.js";
import { takeAnswer } from "./terminal/answer.js";

const MAX_ARGUMENT_BYTES = 64 * 2 ** 20;

/** `gouge @FILE` takes its arguments from a JSON list, which no shell can misread and no system finds too long. */
export function argumentsOf([first, ...rest]: string[]): string[] {
  if (!first?.startsWith("@")) return first === undefined ? [] : [first, ...rest];
  const text = new TextDecoder().decode(readInput(first.slice(1), MAX_ARGUMENT_BYTES));
  try {
    const listed: unknown = JSON.parse(text);
    if (Array.isArray(listed) && listed.every((word) => typeof word === "string"))
      return [...listed, ...rest];
  } catch {
    // Told below.
  }
  throw new InputError(`${first.slice(1)} must hold a JSON list of texts, such as ["run", "creep"].`);
}

/** Known before the arguments are parsed, so that a mistake in them is told in JSON too. */
export function wantsJson(args: string[]): boolean {
  return args.slice(0, args.includes("--") ? args.indexOf("--") : undefined).includes("--json");
}

/** With --json, prints what has been gathered. */
export function printAnswer(): void {
  const content = takeAnswer();
  if (content) process.stdout.write(jsonText({ formatVersion: STORED_VERSION, ...content }));
}
