import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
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
  dynamics: ["core"],
  "fault-1d": ["core", "dynamics"],
  "fault-2d": ["core", "dynamics"],
  lab: ["core", "spring-slider"],
  scenario: ["core", "spring-slider", "fault-1d", "fault-2d", "lab"],
  report: ["core", "spring-slider", "fault-1d", "fault-2d", "lab", "scenario"],
  everyday: ["core", "spring-slider", "fault-1d", "fault-2d", "lab", "scenario", "report"],
  rewrite: ["core", "fault-1d", "fault-2d", "lab", "scenario", "report"],
  cli: ["core", "spring-slider", "fault-1d", "fault-2d", "lab", "scenario", "report", "rewrite"],
};

test.each(Object.keys(ALLOWED).filter((name) => !["compiler", "dynamics", "rewrite", "cli"].includes(name)))(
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

/** Of a package: each file with each thing that it imports, types too. */
function importsOf(name) {
  const root = `packages/${name}/src`;
  return readdirSync(root, { recursive: true })
    .filter((file) => file.endsWith(".ts") && !file.endsWith(".generated.ts"))
    .flatMap((file) =>
      [...readFileSync(join(root, file), "utf8").matchAll(/(?:from |import ?\(?)"([^"]+)"/g)].map(
        ([, specifier]) => ({
          file,
          specifier,
          target: specifier.startsWith(".")
            ? join(dirname(file), specifier).replace(/\.js$/, ".ts")
            : undefined,
        }),
      ),
    );
}

test.each(Object.keys(ALLOWED))("imports of %s run in the one allowed direction", (name) => {
  const imports = importsOf(name);
  const wrong = imports.filter(({ specifier, target }) => {
    if (target) return target.startsWith("..");
    if (specifier.startsWith("@gouge/")) return !ALLOWED[name].includes(specifier.split("/")[1]);
    return name !== "cli" && specifier.startsWith("node:");
  });
  expect(imports.length).toBeGreaterThan(3);
  expect(wrong).toEqual([]);
});

test.each(Object.keys(ALLOWED))("no files or folders of %s import each other in a circle", (name) => {
  // An import joins the two entries, files or folders, at which its paths part.
  let links = importsOf(name).flatMap(({ file, target }) => {
    if (!target) return [];
    const paths = [file, target].map((path) => path.split(sep));
    const depth = paths[0].findIndex((part, k) => part !== paths[1][k]);
    return [[...paths.map((parts) => parts.slice(0, depth + 1).join("/")), `${file} → ${target}`]];
  });
  for (let count = -1; count !== links.length; ) {
    count = links.length;
    const [importers, imported] = [0, 1].map((side) => new Set(links.map((link) => link[side])));
    links = links.filter(([from, to]) => imported.has(from) && importers.has(to));
  }
  expect(links.map((link) => link[2])).toEqual([]);
});
