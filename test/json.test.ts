import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { CLI, example, workspace } from "./support/cli.js";

const { root, gouge, start, write, json, exists } = workspace();

function asked(...args) {
  const { status, stdout, stderr } = gouge(...args, "--json");
  return { status, stderr, answer: JSON.parse(stdout) };
}

test("a run answers with its summary, its folder, its warnings and what it would have printed", () => {
  const { status, stderr, answer } = asked("run", "slider-map", "--set", "loading.duration=10");
  expect(status).toBe(0);
  const { warnings, ...summary } = json(answer.folder, "summary.json");
  expect(answer).toMatchObject({ ...summary, text: expect.stringContaining("Results are in") });
  expect(answer.warnings).toEqual([expect.stringContaining("[sweep] table aside"), ...warnings]);
  expect(stderr).toBe(answer.warnings.map((text) => `Warning: ${text}\n`).join(""));
});

test.each([
  [["run", "nothing-of-that-name"], 2, "input", /There is no file/],
  [["run", "creep", "--bogus"], 2, "input", /^unknown option '--bogus'/],
  [["run", "stick-slip", "--set", "solver.maxSteps=20"], 1, "failure", /steps/],
])("%j answers with its error", (args, code, kind, message) => {
  const { status, answer } = asked(...args);
  expect([status, answer.error]).toEqual([code, { kind, message: expect.stringMatching(message) }]);
  expect("folder" in answer).toBe(kind === "failure");
});

test("arguments can come from a file, and messages can be lines of JSON", async () => {
  write("arguments.json", JSON.stringify(["stability", "--set", 'friction.typo="a b"', "--", "creep"]));
  const { status, stderr } = await start(["@arguments.json"], { GOUGE_MESSAGES: "json" }).done;
  expect([status, JSON.parse(stderr)]).toEqual([
    2,
    { type: "error", message: expect.stringContaining("typo") },
  ]);
  expect(gouge(`@${write("words.txt", "run creep")}`).stderr).toContain("must hold a JSON list");
});

test("a scenario can come from standard input", () => {
  const options = { cwd: root, input: example("creep"), encoding: "utf8" };
  expect(spawnSync(process.execPath, [CLI, "convert", "-", "--to", "slip"], options).status).toBe(0);
  expect(exists("scenario-slip.toml")).toBe(true);
});
