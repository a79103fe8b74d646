// The files of the commands that rewrite a scenario.

import { dirname, isAbsolute, relative, resolve } from "node:path";
import { decodeText } from "@gouge/lab/internal";
import { Draft, type Rewritten } from "@gouge/rewrite";
import { locateInput } from "../scenario/examples.js";
import { openScenario } from "../scenario/load.js";
import { readInput, writeNew } from "../store/files.js";
import { warn } from "../terminal/messages.js";

export interface OutOptions {
  out?: string;
  overwrite?: boolean;
}

export async function openDraft(label: string, { out = "." }: OutOptions): Promise<Draft> {
  const file = await openScenario(label);
  const path = locateInput(label, ".toml");
  const [from, to] = [path, out].map((own) => resolve(dirname(own)));
  return Draft.open({
    label,
    name: file.name,
    text: decodeText(readInput(path, Number.POSITIVE_INFINITY)),
    read: file.resolve,
    // Paths are relative to the scenario, so they change with its folder.
    moved: (own) =>
      from === to || isAbsolute(own) ? own : relative(to, resolve(from, own)).replaceAll("\\", "/") || ".",
    warn,
  });
}

/** Returns the path. */
export function save({ name, text }: Rewritten, { out = `${name}.toml`, overwrite }: OutOptions): string {
  writeNew(out, text, overwrite);
  return out;
}
