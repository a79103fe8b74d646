import { readFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { InputError } from "@gouge/core";
import { suggestion } from "@gouge/core/internal";
import { bundledExamples } from "../scenario/examples.js";
import { fileAt, writeNew } from "../store/files.js";
import { answer } from "../terminal/answer.js";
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
    answer({ examples: all });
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
  if (!example) {
    const names = all.map((candidate) => candidate.name);
    throw new InputError(
      `There is no example "${name}".${suggestion(name, names)} \`gouge examples\` lists them.`,
    );
  }
  const path = fileAt(out, basename(example.path));
  writeNew(path, readFileSync(example.path), overwrite);
  answer({ files: [path] });
  say(`Wrote ${path}.`);
  return 0;
}
