import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError, type Kept } from "@gouge/core";
import { type StoredFit, upscaleByFactor, upscaleOntoFault } from "@gouge/rewrite";
import { inContext } from "../errors.js";
import { locateInput } from "../scenario/examples.js";
import { readStored } from "../store/files.js";
import { say, warn } from "../terminal/messages.js";
import { type OutOptions, openDraft, save } from "./convert-files.js";

export interface UpscaleOptions extends OutOptions {
  factor?: number;
  onto?: string;
  keep?: Kept;
}

/** Far beyond any use, and well within the range of a double. */
const LARGEST_FACTOR = 1e12;

export async function upscale(source: string, options: UpscaleOptions): Promise<number> {
  const { factor, onto, keep } = options;
  if (factor === undefined && onto === undefined)
    throw new InputError(
      "Give --factor N, or --onto FAULT with a fault scenario or a bundled one such as bp1.",
    );
  if (factor !== undefined && Math.max(factor, 1 / factor) > LARGEST_FACTOR)
    throw new InputError(`--factor must be from 1e-12 to 1e12, but is ${factor}.`);
  const draft = await openDraft(source, options);
  const host = onto !== undefined && (await inContext("--onto", () => openDraft(onto, options)));
  const made = await (host
    ? upscaleOntoFault(draft, host, fitBeside(source), keep)
    : upscaleByFactor(draft, factor as number));
  say(`${made.said}\n\nWrote ${save(made, options)}.`);
  made.warnings.forEach(warn);
  return 0;
}

/** Or else why there is none. */
function fitBeside(source: string): StoredFit | string {
  const path = join(dirname(locateInput(source, ".toml")), "fit.json");
  if (!existsSync(path)) return "no fit.json lies beside the scenario";
  try {
    return { path, content: readStored(path) };
  } catch (error) {
    if (error instanceof InputError) return error.message.replace(/\.$/, "");
    throw error;
  }
}
