import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, relative, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import Papa from "papaparse";
import { afterAll } from "vitest";

export const CLI = resolve("dist/cli.js");

/** A scratch folder, with a space in its name, in which the built command line runs. */
export function workspace() {
  const root = mkdtempSync(join(tmpdir(), "gouge test "));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  const path = (...parts) => join(root, ...parts);
  const read = (...parts) => readFileSync(path(...parts), "utf8");
  const start = (args, env = {}) => {
    const child = spawn(process.execPath, [CLI, ...args], { cwd: root, env: { ...process.env, ...env } });
    const result = { stdout: "", stderr: "", status: undefined, signal: undefined };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].on("data", (data) => {
        result[stream] += data;
      });
    }
    const done = new Promise((finish) =>
      child.on("close", (status, signal) => finish(Object.assign(result, { status, signal }))),
    );
    return { child, result, done };
  };
  return {
    root,
    path,
    read,
    start,
    gouge: (...args) =>
      spawnSync(process.execPath, [CLI, ...args], { cwd: root, encoding: "utf8", timeout: 590_000 }),
    /** Under `ulimit -v`, which only Linux enforces. */
    limited: (gigabytes, args, env = {}) =>
      spawnSync(
        "sh",
        ["-c", `ulimit -v ${gigabytes * 2 ** 20} && exec "$@"`, "sh", process.execPath, CLI, ...args],
        { cwd: root, env: { ...process.env, ...env }, encoding: "utf8", timeout: 590_000 },
      ),
    json: (...parts) => JSON.parse(read(...parts)),
    csv: (...parts) =>
      Papa.parse(read(...parts), { header: true, dynamicTyping: true, skipEmptyLines: true }).data,
    exists: (...parts) => existsSync(path(...parts)),
    write(name, content) {
      writeFileSync(path(name), content);
      return name;
    },
    /** Every file of a folder that matches, by name. */
    files: (folder, pattern = /./) =>
      Object.fromEntries(
        readdirSync(path(folder), { recursive: true, withFileTypes: true })
          .filter((entry) => entry.isFile())
          .map((entry) => relative(path(folder), join(entry.parentPath, entry.name)))
          .filter((name) => pattern.test(name))
          .map((name) => [name, readFileSync(path(folder, name)).toString("base64")]),
      ),
  };
}

/** An environment in which Node first runs this module, in every process and worker. */
export function preloading(code) {
  return { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(code)}` };
}

/** A bundled scenario's text, with replacements. */
export function example(name, changes = {}) {
  return Object.entries(changes).reduce(
    (text, [from, to]) => {
      if (!text.includes(from)) throw new Error(`${name} has no ${from}`);
      return text.replace(from, () => to);
    },
    readFileSync(`examples/${name}.toml`, "utf8"),
  );
}

export async function until(holds) {
  for (let tries = 0; !holds(); tries++) {
    if (tries > 30_000) throw new Error("Waited too long.");
    await setTimeout(3);
  }
}

export function onPath(...names) {
  return names
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
}

/** Tests that need a program skip without it, and say so. In CI they must run. */
export function needs(what, present) {
  if (!present && process.env.GOUGE_REQUIRE_ALL) throw new Error(`These tests need ${what}.`);
  if (!present) console.warn(`Skipping the tests that need ${what}.`);
  return Boolean(present);
}
