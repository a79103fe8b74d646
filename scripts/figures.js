// Redraws the manual's pictures with the built command line.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import "./benchmark-figure.js";
import "./fold-figure.js";
import "./plane-figure.js";
import "./three-laws-figure.js";
import "./thrust-figure.js";
import "./tutorial-figures.js";

const scratch = mkdtempSync(join(tmpdir(), "gouge-figures-"));
const gouge = (...args) => execFileSync(process.execPath, ["dist/cli.js", ...args]);
const keep = (from, name) => copyFileSync(join(scratch, from), join("docs/figures", name));

gouge("run", "gouge-fault", "--out", join(scratch, "fault"));
gouge("report", join(scratch, "fault"), "--svg");
keep("fault/figures/slip-contours.svg", "gouge-cycles.svg");
gouge("run", "fault-valve", "--out", join(scratch, "valve"));
gouge("report", join(scratch, "valve"), "--svg");
keep("valve/figures/pore-pressure-in-time.svg", "fault-valve.svg");
gouge("run", "bp1-fd", "--out", join(scratch, "waves"));
gouge("report", join(scratch, "waves"), "--svg");
keep("waves/figures/earthquake.svg", "waves-earthquake.svg");
for (const study of ["slider-map", "fault-passage"]) {
  gouge("sweep", study, "--out", join(scratch, study));
  keep(`${study}/regime-map.svg`, `${study}.svg`);
}
keep("slider-map/recurrence-map.svg", "slider-recurrence.svg");
const inScratch = (name) => join(scratch, name);
gouge("fit", "synthetic-slow-steps", "--together", "--out", inScratch("fit"));
gouge("upscale", inScratch("fit/fitted.toml"), "--onto", "gouge-fault", "--out", inScratch("deep.toml"));
gouge("run", inScratch("deep.toml"), "--out", inScratch("deep"));
for (const folder of ["fit", "deep"]) gouge("report", inScratch(folder), "--svg");
keep("fit/figures/record-travel.svg", "record-steps.svg");
keep("deep/figures/slip-contours.svg", "record-cycles.svg");
gouge("paper", "--out", join(scratch, "paper"));
for (const file of readdirSync(join(scratch, "paper")))
  if (file.endsWith(".svg")) keep(`paper/${file}`, file);
rmSync(scratch, { recursive: true });
