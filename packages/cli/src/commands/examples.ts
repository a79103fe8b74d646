import { readFileSync, statSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { InputError } from "@gouge/core";
import { suggestion } from "@gouge/scenario/internal";
import { bundledExamples } from "../scenario/examples.js";
import { writeNew } from "../store/files.js";
import { say, sayRows } from "../terminal/messages.js";

const KINDS = {
  ".toml": "Scenarios, for gouge run NAME or gouge sweep NAME",
  ".csv": "Records, for gouge fit NAME",
  ".mjs": "Programs that use the library, for node NAME.mjs",
  ".c .f90 .py": "Programs that host an exported law",
};

export function examples(
  name: string | undefined,
  { out = ".", overwrite }: { out?: string; overwrite?: boolean },
): number {
  const all = bundledExamples();
  if (name === undefined) {
    for (const [extensions, title] of Object.entries(KINDS)) {
      say(`${title}:`);
      sayRows(
        all
          .filter(({ path }) => extensions.split(" ").includes(extname(path)))
          .map((example) => [example.name, example.description]),
      );
      say();
    }
    say("`gouge examples NAME` copies one here, to edit.");
    return 0;
  }
  const example = all.find((candidate) => candidate.name === name || basename(candidate.path) === name);
  if (!example)
    throw new InputError(
      `There is no example "${name}".${suggestion(
        name,
        all.map((candidate) => candidate.name),
      )} \`gouge examples\` lists them.`,
    );
  const path = statSync(out, { throwIfNoEntry: false })?.isDirectory()
    ? join(out, basename(example.path))
    : out;
  writeNew(path, readFileSync(example.path), overwrite);
  say(`Wrote ${path}.`);
  return 0;
}
