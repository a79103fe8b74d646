import { readFileSync } from "node:fs";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { example, workspace } from "../support/cli.js";
import { largestGap } from "../support/numbers.js";

const { gouge, write, json, csv } = workspace();
const { comparisons } = parse(readFileSync("test/fixtures/other-codes.toml", "utf8"));

const isTable = (value) => typeof value === "object" && !Array.isArray(value);
function merged(...layers) {
  const whole = {};
  for (const [key, value] of layers.flatMap((layer = {}) => Object.entries(layer)))
    whole[key] = isTable(value) ? { ...whole[key], ...value } : value;
  return whole;
}

const folders = new Map();
/** A scenario that two codes ran is run once. */
function folderOf(scenario) {
  const text = JSON.stringify(scenario);
  if (!folders.has(text)) {
    const folder = `run-${folders.size}`;
    folders.set(text, folder);
    const result = gouge("run", write("scenario.json", text), "--out", folder);
    expect(result.status, result.stderr).toBe(0);
    // The bundled examples, which have titles, draw no warning.
    if (scenario.title) expect(result.stderr).toBe("");
  }
  return folders.get(text);
}

function rowsOf(scenario, output) {
  if (output === "stability")
    return [
      JSON.parse(gouge("stability", write("scenario.json", JSON.stringify(scenario)), "--json").stdout),
    ];
  if (output.endsWith(".csv")) return csv(folderOf(scenario), output);
  const summary = json(folderOf(scenario), "summary.json");
  return output === "events" ? summary.events : [summary];
}

/** Of each quantity, over all the runs. */
function largestDifferences({ example: name, scenario, runs, absolute = {} }) {
  const largest = {};
  for (const run of runs) {
    const whole = merged(name && parse(example(name)), scenario, run.scenario);
    for (const [output, quantities] of Object.entries(run.expected)) {
      const rows = rowsOf(whole, output);
      for (const [quantity, values] of Object.entries(quantities)) {
        const theirs = [values].flat();
        // BP5's first earthquake is at time 0.
        const scaled = (value, k) => (quantity in absolute ? value : value / (theirs[k] || 1));
        const gap = largestGap(rows.map((row) => row[quantity]).map(scaled), theirs.map(scaled));
        largest[quantity] = Math.max(largest[quantity] ?? 0, gap);
      }
    }
  }
  return largest;
}

describe.each(comparisons.map((one) => [one.problem, one.code, one]))(
  "%s, against %s",
  (problem, code, comparison) => {
    const bounds = { ...comparison.relative, ...comparison.absolute };

    test("agrees within its bounds", () => {
      const differences = Object.entries(largestDifferences(comparison));
      const said = differences.map(([quantity, gap]) => `${quantity} ${gap.toExponential(2)}`);
      console.info(said.join(", "));
      expect(differences.map(([quantity]) => quantity).sort()).toEqual(Object.keys(bounds).sort());
      for (const [quantity, gap] of differences) expect.soft(gap, quantity).toBeLessThan(bounds[quantity]);
    });

    test("has those bounds in the manual", () => {
      const rows = readFileSync("docs/verification.md", "utf8")
        .split("\n")
        .map((line) => line.split("|").map((cell) => cell.trim()))
        .filter(([, what, other]) => what?.startsWith(problem) && other.match(`\\b${code}\\b`));
      expect(rows.map((row) => new Set(row[3].match(/\de-\d+/g).map(Number)))).toEqual([
        new Set(Object.values(bounds)),
      ]);
    });
  },
);
