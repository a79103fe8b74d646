import { spawnSync } from "node:child_process";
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
    timeout: 120_000,
    maxBuffer: 1e8,
  });
  expect({ status, stderr }, program).toEqual({ status: 0, stderr: "" });
  return stdout;
}

const STRICT = ["-O2", "-Wall", "-Wextra", "-pedantic", "-o", "program"];

/** Each builds `main` with the exported law beside it, and gives the command that runs it. */
export const TOOLS = {
  gcc: { to: "c", extension: "c", build: (main) => ["gcc", "-std=c99", ...STRICT, "-I.", main, "-lm"] },
  clang: { to: "c", extension: "c", build: (main) => ["clang", "-std=c99", ...STRICT, "-I.", main, "-lm"] },
  "g++": { to: "c", extension: "c", build: (main) => ["g++", ...STRICT, "-I.", "-x", "c++", main] },
  gfortran: {
    to: "fortran",
    extension: "f90",
    build: (main) => ["gfortran", "-std=f2008", ...STRICT, "law.f90", main],
  },
  python: { to: "python", extension: "py" },
};

export function buildAndRun(tool, folder, main, input) {
  const { build } = TOOLS[tool];
  if (build) quietly(folder, build(main));
  return quietly(folder, build ? ["./program"] : [PYTHON, "-W", "error", main], input);
}
