// Redraws the figure of docs/experiments.md, with the program that its reader runs.
import { execFileSync } from "node:child_process";

execFileSync(process.execPath, ["examples/three-laws.mjs", "docs/figures/three-laws.svg"]);
