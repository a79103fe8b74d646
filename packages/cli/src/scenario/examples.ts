import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@gouge/core";
import { suggestion } from "@gouge/core/internal";

const FOLDER = fileURLToPath(new URL("../examples", import.meta.url));

export interface Example {
  name: string;
  path: string;
  /** The comment on its first line. */
  description: string;
}

export function bundledExamples(): Example[] {
  return readdirSync(FOLDER)
    .sort()
    .map((file) => {
      const path = join(FOLDER, file);
      return {
        name: parse(file).name,
        path,
        description: readFileSync(path, "utf8")
          .split("\n", 1)[0]
          .replace(/^(#|!|\/\/)\s*/, ""),
      };
    });
}

/** A file, or else the bundled example of that name and kind. */
export function locateInput(name: string, extension: string): string {
  const examples = bundledExamples().filter(({ path }) => path.endsWith(extension));
  const example = examples.find((candidate) => candidate.name === name);
  if (existsSync(name) && !(example && statSync(name).isDirectory())) return name;
  if (example) return example.path;
  const nearby = existsSync(name + extension)
    ? ` Did you mean ${name}${extension}?`
    : suggestion(
        parse(name).name,
        examples.map((candidate) => candidate.name),
      );
  throw new InputError(
    `There is no file or bundled example "${name}".${nearby} \`gouge examples\` lists the examples.`,
  );
}
