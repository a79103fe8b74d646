// What several commands share: readers of values, and flags.

import type { Quantity } from "@gouge/core/internal";
import { Complaint, type Kind, scalar, whole } from "@gouge/scenario/values";
import { type Command, InvalidArgumentError, Option } from "commander";

export function parsed<T>(kind: Kind<T>): (text: string) => T {
  return (text) => {
    try {
      return kind.read(text);
    } catch (error) {
      throw error instanceof Complaint
        ? new InvalidArgumentError(`It ${error.message.replace(/^(the unit)/, "fails: $1")}.`)
        : error;
    }
  };
}

export const positive = (quantity: Quantity): ((text: string) => number) =>
  parsed(scalar(quantity, "positive"));

export function share(text: string): number {
  const value = text.endsWith("%") ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (value > 0 && value < 1) return value;
  throw new InvalidArgumentError("It must be above 0 and below 1, as 0.05 is, or a percentage such as 5%.");
}

/** For an option that is repeated as NAME=VALUE. */
export function pairs(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = text.match(/^([^=]+)=(.+)$/s) ?? [];
  if (!name) throw new InvalidArgumentError("It must be NAME=VALUE.");
  return { ...earlier, [name.trim()]: value.trim() };
}

export function pairLists(text: string, earlier: Record<string, string[]> = {}): Record<string, string[]> {
  const [[name, value]] = Object.entries(pairs(text));
  return { ...earlier, [name]: [...(Object.hasOwn(earlier, name) ? earlier[name] : []), value] };
}

export const SCENARIO = "a TOML or JSON file, or the name of a bundled example";

export const LAW = "a built-in name, or a law file";

export function withVariants(command: Command): Command {
  return command
    .option("--form <form>", "of the gouge law: full (default) or reduced")
    .option("--rate-sensitivity <kind>", "of the gouge law: activation (default) or linear")
    .option("--states <count>", "state variables of a rate-and-state law (default: 1)", parsed(whole(1, 10)));
}

export function withFolder(command: Command, fallback: string): Command {
  return command
    .option("-o, --out <dir>", `folder for the results (default: results/${fallback}, numbered if taken)`)
    .option("--overwrite", "replace earlier results in that folder");
}

/** Choices that only --help works out. The command checks the value, and can say why another will not do. */
export function listing(option: Option, choices: () => string[]): Option {
  return Object.defineProperty(option, "argChoices", { get: choices });
}

export const setting = (more = ""): Option =>
  new Option(
    "--set <key=value>",
    `change a key of the scenario, as in loading[2].velocity=10um/s${more} (repeatable)`,
  ).argParser(pairs);

export const resume = (description: string): Option =>
  new Option("--resume", description).conflicts("overwrite");
