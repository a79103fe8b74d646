// What several commands share: readers of values, and flags.

import type { Quantity } from "@gouge/core/internal";
import { Complaint, type Kind, scalar, whole } from "@gouge/scenario/values";
import { Command, InvalidArgumentError, Option } from "commander";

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

export const LAW = "a built-in name, or a law file";

/** Choices that only --help works out. The command checks the value, and can say why another will not do. */
export function listing(option: Option, choices: () => string[]): Option {
  return Object.defineProperty(option, "argChoices", { get: choices });
}

type Handler = (...args: never[]) => number | Promise<number>;

/** A command, with the arguments and flags that several share. */
export class GougeCommand extends Command {
  override createCommand(name?: string): GougeCommand {
    return new GougeCommand(name);
  }

  add(name: string, description: string): GougeCommand {
    return this.command(name).description(description) as GougeCommand;
  }

  scenario(name = "<scenario>"): this {
    return this.argument(name, "a TOML or JSON file, the name of a bundled example, or - for standard input");
  }

  variants(): this {
    return this.option("--form <form>", "of the gouge law: full (default) or reduced")
      .option("--rate-sensitivity <kind>", "of the gouge law: activation (default) or linear")
      .option(
        "--states <count>",
        "state variables of a rate-and-state law (default: 1)",
        parsed(whole(1, 10)),
      );
  }

  /** Where it writes, and what it may replace there. */
  writes(kind: string, description: string, replaced = "that file", fallback?: string): this {
    return this.option(`-o, --out <${kind}>`, description, fallback).option(
      "--overwrite",
      `replace ${replaced}`,
    );
  }

  folder(name: string): this {
    const description = `folder for the results (default: results/${name}, numbered if taken)`;
    return this.writes("dir", description, "earlier results in that folder");
  }

  settings(more = ""): this {
    const description = `change a key of the scenario, as in loading[2].velocity=10um/s${more} (repeatable)`;
    return this.option("--set <key=value>", description, pairs);
  }

  resumes(description: string): this {
    return this.addOption(new Option("--resume", description).conflicts("overwrite"));
  }

  /** It loads its code when it runs, which keeps every start quick. The handler returns the exit code. */
  runs<Name extends string>(name: Name, load: () => Promise<Record<Name, Handler>>): this {
    return this.option("--json", "print one JSON object, in SI units").action(async (...args: unknown[]) => {
      process.exitCode = await (await load())[name](...(args as never[]));
    });
  }
}

/** Words with commas between them, from a flag that may be repeated. */
export const list = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(",").map((word) => word.trim()),
];
