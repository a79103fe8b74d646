import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { CLI, example } from "./cli.js";

/** Twelve runs, of which the half that are allowed only 20 steps fail. Its title would do harm if it were not kept as text. */
export const SMALL_SWEEP = `${example("stick-slip", { '"Stick-slip"': '"$(touch pwned) `id` \\" <b>"' })}
[sweep]
"solver.maxSteps" = [1e6, 20]
friction.confinement = { from = 0.2, to = 1, count = 2 }
"slider.stiffness" = { from = "0.5 MPa/mm", to = "8 MPa/mm", count = 3, scale = "log" }
`;

export const SMALL_FAULT = example("gouge-fault", { "cells = 400": "cells = 80", "1000 yr": "20 yr" });

/** Four quick runs, each with an earthquake. */
export const FAULT_SWEEP = `${SMALL_FAULT}\n[sweep]\n"initial.slipRate" = [3e-10, 4e-10, 5e-10, 6e-10]\n`;

/** The words of a page's report. */
export function pageData(html) {
  const data = JSON.parse(html.match(/id="data">(.*?)<\/script>/s)[1]);
  return data.report ?? data;
}

/** The command that a sweep's page gives for a run, less its --out. */
function commandOf({ cells: { labels, texts, runs } }, run) {
  return runs[run - 1]
    .slice(labels.length + 2)
    .map((part) => texts[part])
    .join(" ");
}

/** Runs such a command in a real shell. */
export function inShell(command, folder) {
  const script = `gouge() { "$NODE" "$CLI" "$@"; }; ${command}`;
  const env = { ...process.env, NODE: process.execPath, CLI };
  return spawnSync("sh", ["-c", script], { cwd: folder, env, encoding: "utf8" });
}

export function sweepsIn({ gouge, write, read, json, path }) {
  /** The lines of one run in sweep-events.csv, as its own events.csv would have them. */
  const catalogueOf = (folder, run) => {
    const [head, ...lines] = read(folder, "sweep-events.csv").trimEnd().split("\n");
    const own = [head, ...lines.filter((line) => line.startsWith(`${run},`))];
    return own.map((line) => `${line.slice(line.indexOf(",") + 1)}\n`).join("");
  };
  return {
    sweep: (name, text, ...flags) => gouge("sweep", write(`${name}.toml`, text), "--out", name, ...flags),
    /** Runs the page's command, which must give the sweep's catalogue to the last digit. Returns the summary. */
    rerun(folder, run) {
      const command = commandOf(pageData(read(folder, "report.html")), run);
      expect(inShell(`${command} --out run-${run}`, path(folder))).toMatchObject({ status: 0 });
      expect(read(folder, `run-${run}`, "events.csv")).toBe(catalogueOf(folder, run));
      return json(folder, `run-${run}`, "summary.json");
    },
  };
}
