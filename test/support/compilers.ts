import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtInLaws, exportLaw } from "@gouge/core";
import { expect } from "vitest";
import { needs, onPath } from "./cli.js";

const works = (program, ...args) => spawnSync(program, args).status === 0;

export const PYTHON = ["python3", "/usr/bin/python3"].find((program) => works(program, "-c", "import numpy"));

export const has = (program) => needs(program, program === "python" ? PYTHON : onPath(program));

/** Runs a program that must succeed, with not a word on standard error. */
export function quietly(cwd, [program, ...args], input = "") {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    input,
    encoding: "utf8",
    timeout: 600_000,
    maxBuffer: 1e8,
  });
  expect({ status, stderr }, program).toEqual({ status: 0, stderr: "" });
  return stdout;
}

const EXTENSIONS = { c: "c", fortran: "f90", python: "py" };
const STRICT = ["-Wall", "-Wextra", "-pedantic"];
const C = ["-std=c99", "-x", "c"];

/** Plain builds are not optimised, which is quick. The others are as cycle codes build, and trap as well. */
export const BUILDS = {
  gcc: { tool: "gcc", to: "c", flags: [...C, "-O0"] },
  "gcc -Ofast": { tool: "gcc", to: "c", flags: [...C, "-Ofast", "-march=native"] },
  "g++ -ffast-math": { tool: "g++", to: "c", flags: ["-x", "c++", "-O1", "-ffast-math"] },
  "clang -ffast-math": { tool: "clang", to: "c", flags: [...C, "-O2", "-ffast-math"] },
  gfortran: { tool: "gfortran", to: "fortran", flags: ["-std=f2008", "-O0", "-fcheck=all"] },
  "gfortran -Ofast": { tool: "gfortran", to: "fortran", flags: ["-std=f2008", "-Ofast", "-march=native"] },
  python: { tool: "python", to: "python" },
};

export const FORTRAN_TRAPS = "-ffpe-trap=invalid,zero,overflow";
export const C_TRAPS = `#define _GNU_SOURCE 1
#include <fenv.h>
#ifdef __GLIBC__
__attribute__((constructor)) static void trap(void) { feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW); }
#endif
`;

const numbers = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) =>
      line
        .trim()
        .split(/\s+/)
        .map((word) => Number(word.replace(/inf(inity)?/i, "Infinity"))),
    );

/** Builds one file of source in a folder of its own, beside `files`, and gives a function that runs it. */
export function buildProgram({ tool, to, flags }, root, source, files = []) {
  const folder = mkdtempSync(join(root, "build-"));
  const main = `main.${EXTENSIONS[to]}`;
  for (const own of [...files, { file: main, source }]) writeFileSync(join(folder, own.file), own.source);
  const modules = to === "fortran" ? files.map(({ file }) => file) : [];
  if (flags) quietly(folder, [tool, ...flags, ...STRICT, "-o", "program", ...modules, main, "-lm"]);
  return (args = [], input = "") =>
    quietly(folder, [...(flags ? ["./program"] : [PYTHON, "-W", "error", main]), ...args], input);
}

/** The drivers of all the laws as one program, whose argument is the number of a law. */
const JOINED = {
  c: (exports, drivers) => [
    C_TRAPS,
    "#include <stdlib.h>",
    ...exports.flatMap(({ source }, k) => [
      source,
      drivers[k].replace(/#include "law.*/, "").replace(/\b(print|print_state|main)\(/g, `$1${k}(`),
    ]),
    "int main(int count, char **words) {",
    ...exports.map((_, k) => `if (atoi(words[count - 1]) == ${k}) return main${k}();`),
    "return 1; }\n",
  ],
  fortran: (exports, drivers) => [
    ...exports.flatMap(({ source }, k) => [
      source,
      drivers[k].replaceAll("program driver", `subroutine driver${k}`),
    ]),
    "character(8) :: word",
    "call get_command_argument(1, word)",
    ...exports.map((_, k) => `if (word == "${k}") call driver${k}()`),
    "end\n",
  ],
  python: (_, [driver]) => ["import sys", 'sys.modules["law"] = __import__("law" + sys.argv[1])', driver],
};

/** For each list of laws, its sources in each language. */
const EXPORTED = new Map();

/** Compiles every law in one call, with traps on. Gives what the driver of a named law answers to rows of numbers. */
export function buildDrivers(build, root, laws) {
  const { tool, to, flags } = BUILDS[build];
  const sources = EXPORTED.get(laws) ?? {};
  EXPORTED.set(laws, sources);
  sources[to] ??= laws.map(([, law, values], k) => exportLaw(law, { to, values, name: `law${k}` }));
  const exports = sources[to];
  const driver = readFileSync(`test/support/drivers/driver.${EXTENSIONS[to]}`, "utf8");
  const drivers = laws.map((_, k) => (flags ? driver.replace(/\b(law|LAW)(?=_|$)/gm, `$1${k}`) : driver));
  const run = buildProgram(
    { tool, to, flags: to === "fortran" ? [...flags, FORTRAN_TRAPS] : flags },
    root,
    JOINED[to](exports, drivers).join("\n"),
    flags ? [] : exports,
  );
  return (name, rows) =>
    numbers(
      run(
        [String(laws.findIndex(([own]) => own === name))],
        rows.map((row) => `${row.join(" ")}\n`).join(""),
      ),
    );
}

/** What the example host prints. */
export function runHost(build, root) {
  const { to } = BUILDS[build];
  const source = readFileSync(`examples/host-${to}.${EXTENSIONS[to]}`, "utf8");
  return numbers(buildProgram(BUILDS[build], root, source, [exportLaw(builtInLaws.gouge, { to })])());
}
