import { expect, test } from "vitest";
import { until, workspace } from "../support/cli.js";
import { qdynInput } from "../support/qdyn.js";
import { helpTexts } from "../support/reference.js";

const { start, write, exists } = workspace();

/** In order, with keys that the answer must have. */
const COMMANDS = [
  ["run creep --out ran", "folder status regime"],
  ["report ran", "folder charts"],
  ["examples", "examples"],
  ["examples creep", "files"],
  ["laws", "laws"],
  ["laws aging", "parameters lawText"],
  ["laws gouge --out copy.law.toml", "files"],
  ["export aging --to c", "files"],
  ["stability creep", "stable verdict"],
  ["verify creep", "converged headline"],
  ["convert creep --to slip", "files"],
  ["upscale creep --factor 10", "files"],
  ["import qdyn.in", "files"],
  ["compare creep stick-slip", "folder runs"],
  ["sweep creep --set sweep.normalStress=[1e7,2e7]", "folder runs status"],
  ["measure synthetic-steps", "folder steps"],
  ["fit synthetic-steps --law aging", "folder steps"],
  ["explore --export page", "folder"],
  ["paper", "folder figures"],
  ["schema", "$schema"],
];

test("the list has every command", () => {
  const tried = COMMANDS.map(([line]) => line.split(" ")[0]);
  expect(helpTexts().filter(({ name }) => !tried.includes(name))).toEqual([]);
});

test.each(COMMANDS)("gouge %s --json prints one object", async (line, keys) => {
  write("qdyn.in", qdynInput());
  const { status, stdout } = await start([...line.split(" "), "--json"]).done;
  const answer = JSON.parse(stdout);
  expect([status, answer.error]).toEqual([0, undefined]);
  expect(Object.keys(answer)).toEqual(expect.arrayContaining(keys.split(" ")));
  expect([answer.folder ?? [], answer.files ?? []].flat().filter((path) => !exists(path))).toEqual([]);
});

test("the explorer gives its address while it serves", async () => {
  const { child, result, done } = start(["explore", "--json"]);
  await until(() => result.stdout.endsWith("}\n"));
  const { status } = await fetch(JSON.parse(result.stdout).address);
  child.kill();
  await done;
  expect(status).toBe(200);
});
