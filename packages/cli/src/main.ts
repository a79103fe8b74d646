#!/usr/bin/env node
import { readFileSync } from "node:fs";
import zlib from "node:zlib";
import { InputError, SimulationError } from "@gouge/core";
import { CommanderError } from "commander";
import { Failure, isOutOfMemory, systemCause } from "./errors.js";
import { argumentsOf, printAnswer, wantsJson } from "./json.js";
import { createProgram } from "./program.js";
import { answerError, beginAnswer, takeAnswer } from "./terminal/answer.js";
import { sayError } from "./terminal/messages.js";

// A reader that stops early, as `head` does, is no reason to abandon a run.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

/** npm only warns of a Node outside `engines`. zlib.crc32 is the newest function that Gouge cannot do without. */
function checkNode(): void {
  if (typeof zlib.crc32 === "function") return;
  const { engines } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  throw new Failure(`Node ${process.versions.node} is too old for Gouge. Install one of ${engines.node}.`);
}

function causeOf(error: unknown): string {
  const { message, stack, path = "a file" } = error as NodeJS.ErrnoException;
  if (error instanceof InputError || error instanceof SimulationError || error instanceof Failure)
    return message;
  if (systemCause(error)) return `Cannot use ${path}: ${systemCause(error)}.`;
  if (isOutOfMemory(message))
    return `Memory ran out (${message}). Allow more (ulimit -v, or the job's --mem), or use fewer cells.`;
  return `${message}\nThis is a fault in Gouge, or a damaged result. ${process.env.GOUGE_DEBUG ? stack : "Set GOUGE_DEBUG=1 to see where it arose."}`;
}

/** Returns the exit code. */
function explain(error: unknown): number {
  if (!(error instanceof CommanderError)) {
    sayError(causeOf(error), error instanceof InputError ? "input" : "failure");
    return error instanceof InputError ? 2 : 1;
  }
  // Commander has printed its error, or else the help or version, which is no JSON.
  if (error.exitCode === 0) takeAnswer();
  else answerError("input", error.message.replace(/^error: /, ""));
  return error.exitCode === 0 ? 0 : 2;
}

try {
  const args = argumentsOf(process.argv.slice(2));
  if (wantsJson(args)) beginAnswer();
  checkNode();
  await createProgram().parseAsync(args, { from: "user" });
} catch (error) {
  process.exitCode = explain(error);
}
printAnswer();
