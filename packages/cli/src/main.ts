#!/usr/bin/env node
import { readFileSync } from "node:fs";
import zlib from "node:zlib";
import { InputError, SimulationError } from "@gouge/core";
import { CommanderError } from "commander";
import { Failure, isOutOfMemory, systemCause } from "./errors.js";
import { createProgram } from "./program.js";
import { note } from "./terminal/messages.js";

// A reader that stops early, as `head` does, is no reason to abandon a run.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

/** npm only warns of a Node outside `engines`. zlib.crc32 is the newest function that Gouge cannot do without. */
function checkNode(): void {
  if (typeof zlib.crc32 === "function") return;
  const { engines } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  throw new Failure(`Node ${process.versions.node} is too old for Gouge. Install one of ${engines.node}.`);
}

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const { message, stack, path = "a file" } = error as NodeJS.ErrnoException;
  if (error instanceof InputError || error instanceof SimulationError || error instanceof Failure)
    note(`Error: ${message}`);
  else if (systemCause(error)) note(`Error: Cannot use ${path}: ${systemCause(error)}.`);
  else if (isOutOfMemory(message))
    note(
      `Error: Memory ran out (${message}). Allow more (ulimit -v, or the job's --mem), or use fewer cells.`,
    );
  else
    note(
      `Error: ${message}\nThis is a fault in Gouge, or a damaged result. ${process.env.GOUGE_DEBUG ? stack : "Set GOUGE_DEBUG=1 to see where it arose."}`,
    );
  return error instanceof InputError ? 2 : 1;
}

try {
  checkNode();
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = explain(error);
}
