import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { publicDeclarations } from "./support/declarations.js";
import {
  commandReference,
  helpTexts,
  keyList,
  scenarioKeys,
  scenarioReference,
} from "./support/reference.js";

const ALLOWED = {
  compiler: [],
  core: ["compiler"],
  "spring-slider": ["core"],
  "fault-1d": ["core"],
  lab: ["core", "spring-slider"],
  scenario: ["core", "spring-slider", "fault-1d", "lab"],
  report: ["core", "spring-slider", "fault-1d", "lab", "scenario"],
  everyday: ["core", "spring-slider", "fault-1d", "lab", "scenario", "report"],
  cli: ["core", "spring-slider", "fault-1d", "lab", "scenario", "report"],
};

test.each(Object.keys(ALLOWED).slice(1, -1))(
  "the declarations of gouge/%s are those in api/",
  async (name) => {
    await expect(publicDeclarations(`dist/types/${name}/src/index.d.ts`)).toMatchFileSnapshot(
      // scenario.txt holds the keys of scenario files.
      `../api/${name === "scenario" ? "scenario-library" : name}.txt`,
    );
  },
);

test("the flags are those in api/, and the manual's", async () => {
  const texts = helpTexts();
  const flags = texts.flatMap(({ name, text }) => [
    text.split("\n")[0],
    ...[...text.matchAll(/^ {2}(-.*?)(?: {2}|$)/gm)].map(([, flag]) => `${name} ${flag}`),
  ]);
  await expect(`${flags.join("\n")}\n`).toMatchFileSnapshot("../api/flags.txt");
  await expect(commandReference(texts)).toMatchFileSnapshot("../docs/command-line.md");
});

test("the scenario keys are those in api/, and the manual's", async () => {
  const keys = scenarioKeys();
  await expect(keyList(keys)).toMatchFileSnapshot("../api/scenario.txt");
  await expect(scenarioReference(keys)).toMatchFileSnapshot("../docs/scenario.md");
});

test.each(Object.keys(ALLOWED))("imports of %s run in the one allowed direction", (name) => {
  const root = `packages/${name}/src`;
  const imports = readdirSync(root, { recursive: true })
    .filter((file) => file.endsWith(".ts") && !file.endsWith(".generated.ts"))
    .flatMap((file) =>
      [...readFileSync(join(root, file), "utf8").matchAll(/(?:from |import ?\(?)"([^"]+)"/g)].map(
        ([, specifier]) => ({ file, specifier }),
      ),
    );
  const wrong = imports.filter(({ file, specifier }) => {
    if (specifier.startsWith("."))
      return relative(root, join(root, dirname(file), specifier)).startsWith("..");
    if (specifier.startsWith("@gouge/")) return !ALLOWED[name].includes(specifier.split("/")[1]);
    return name !== "cli" && specifier.startsWith("node:");
  });
  expect(imports.length).toBeGreaterThan(3);
  expect(wrong).toEqual([]);
});
