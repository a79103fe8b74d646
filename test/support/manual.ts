import { readdirSync, readFileSync } from "node:fs";

export const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];

/** A page's fenced blocks. A word after the language says what a block needs: a `clone` of the project, or `slurm`. */
export function blocksOf(page) {
  return [...readFileSync(page, "utf8").matchAll(/^```(\w*) ?(\w*)\n([\s\S]*?)^```$/gm)].map(
    ([, language, needs, text]) => ({ language, needs, text }),
  );
}
