// Builds dist/: WebAssembly, the scripts of the pages, the library and command line, the schema, and declarations.
import { execFileSync, execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { writeLicences } from "./build-licences.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const LIBRARIES = ["core", "spring-slider", "fault-1d", "fault-2d", "lab", "scenario", "report", "everyday"];
/** These are installed with Gouge. Any other package that the source imports is bundled, with only the parts in use. */
const INSTALLED = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies);
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

function fingerprint() {
  const folders = readdirSync("packages")
    .flatMap((name) => ["src", "assembly", "shelf"].map((part) => join("packages", name, part)))
    .filter(existsSync);
  const inputs = [...folders, "scripts"].flatMap(filesIn).filter((file) => !file.endsWith(".generated.ts"));
  const hash = createHash("sha256");
  for (const file of [...inputs.sort(), "package.json", "pnpm-lock.yaml", "tsconfig.base.json"].filter(
    existsSync,
  ))
    hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}

/** Each law file on the shelf becomes a built-in law of its name, as a string, so that browsers have it too. */
function buildShelf() {
  const files = filesIn("packages/core/shelf").sort();
  const texts = files.map((file) => [basename(file, ".law.toml"), readFileSync(file, "utf8")]);
  writeFileSync(
    "packages/core/src/laws/shelf.generated.ts",
    `export const SHELF: Record<string, string> = ${JSON.stringify(Object.fromEntries(texts))};\n`,
  );
}

/** Pages carry their scripts inline, so each is bundled into a string. */
async function buildPages(build) {
  const source = "packages/report/src";
  const constant = async (name, entry) => {
    const { outputFiles } = await build({
      entryPoints: [`${source}/${entry}`],
      bundle: true,
      minify: true,
      write: false,
      target: "es2022",
      legalComments: "eof",
      // A page opens no files, and this reader is larger than all the rest.
      external: ["h5wasm"],
    });
    const credit = entry.endsWith("-page.ts")
      ? "/* Includes Apache ECharts, © The Apache Software Foundation, under the Apache License 2.0. */\n"
      : "";
    return `export const ${name}: string = ${JSON.stringify(credit + outputFiles[0].text)};\n`;
  };
  const write = async (folder, constants) =>
    writeFileSync(`${source}/${folder}/bundles.generated.ts`, (await Promise.all(constants)).join(""));
  await write("page", [
    constant("REPORT_SCRIPT", "browser/report-page.ts"),
    constant("STYLE", "browser/style.css"),
  ]);
  await write("explorer", [
    constant("EXPLORER_SCRIPT", "explorer/explorer-page.ts"),
    constant("WORKER_SCRIPT", "explorer/worker.ts"),
  ]);
}

async function buildEntries(build) {
  const entryPoints = {
    ...Object.fromEntries(LIBRARIES.map((name) => [name, `packages/${name}/src/index.ts`])),
    cli: "packages/cli/src/main.ts",
    "fit-worker": "packages/cli/src/commands/fit-worker.ts",
    "sweep-worker": "packages/cli/src/sweep/worker.ts",
  };
  // Every chunk sits beside the entries, so that code finds its files from its own address.
  await build({
    entryPoints,
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: INSTALLED,
    mainFields: ["module", "main"],
    // The HDF5 reader carries its WebAssembly as text, which escapes would make a third larger.
    charset: "utf8",
    chunkNames: "chunk-[hash]",
  });
  chmodSync("dist/cli.js", 0o755);
  writeFileSync(
    "dist/scenario.schema.json",
    execFileSync(process.execPath, ["dist/cli.js", "schema"], { maxBuffer: 1e8 }),
  );
}

/** The installed package has no workspace, so its names become relative paths. */
function buildDeclarations() {
  const flags = [
    "-p",
    "tsconfig.json",
    "--noEmit",
    "false",
    "--declaration",
    "--emitDeclarationOnly",
    "--noCheck",
    "--outDir",
    "dist/types",
  ];
  execFileSync(
    process.execPath,
    [fileURLToPath(new URL("bin/tsc", import.meta.resolve("typescript/package.json"))), ...flags],
    { stdio: "inherit" },
  );
  // Only what the entries reach is kept. A set's loop also visits what is added to it.
  const reached = new Set(LIBRARIES.map((name) => join("dist/types", name, "src/index.d.ts")));
  for (const file of reached) {
    const locate = (_, name, entry = "index") =>
      `"./${relative(dirname(file), `dist/types/${name}/src/${entry}.js`).replaceAll("\\", "/")}"`;
    const text = readFileSync(file, "utf8").replace(/"@gouge\/([\w-]+)(?:\/(\w+))?"/g, locate);
    writeFileSync(file, text);
    for (const [, from] of text.matchAll(/(?:^(?:import|export) .*from |^import |import\()"([^"]+)"/gm)) {
      if (from.startsWith(".")) reached.add(join(dirname(file), from.replace(/\.js$/, ".d.ts")));
      else if (!INSTALLED.includes(from.split("/")[0]))
        throw new Error(`${file} is published, but imports ${from}, which is not installed with Gouge.`);
    }
  }
  for (const file of filesIn("dist/types")) if (!reached.has(file)) rmSync(file);
}

/** `npm pack` and `npm publish` build without installing. Their own flags must not reach the install, nor its output theirs. */
function installIfFresh() {
  if (["esbuild", "assemblyscript", "typescript"].every((name) => existsSync(`node_modules/${name}`))) return;
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(dry_run|json|global|omit)$/i.test(name),
  );
  execSync("npm run --silent install-packages", {
    env: Object.fromEntries(inherited),
    stdio: ["ignore", process.stderr, process.stderr],
  });
}

const stamp = fingerprint();
const current =
  existsSync("dist/.stamp") &&
  readFileSync("dist/.stamp", "utf8") === stamp &&
  existsSync("packages/dynamics/src/engine/binary.generated.ts");
if (!current) {
  installIfFresh();
  const [{ build }, { buildWasm }, { buildOptionNames }] = await Promise.all([
    import("esbuild"),
    import("./build-wasm.js"),
    import("./build-option-names.js"),
  ]);
  rmSync("dist", { recursive: true, force: true });
  buildShelf();
  buildOptionNames(readdirSync("packages").flatMap((name) => filesIn(join("packages", name, "src"))));
  await buildWasm();
  const metafiles = [];
  const bundle = async (options) => {
    const result = await build({
      ...options,
      metafile: true,
      define: { "process.env.NODE_ENV": '"production"' },
    });
    metafiles.push(result.metafile);
    return result;
  };
  await buildPages(bundle);
  await buildEntries(bundle);
  writeLicences(metafiles, "dist/THIRD-PARTY-LICENSES.txt");
  buildDeclarations();
  writeFileSync("dist/.stamp", stamp);
}
