// Redraws the figure of docs/benchmark.md, from the bundled scenario.
import { readFileSync, writeFileSync } from "node:fs";
import { renderSvg, runScenario } from "gouge";

const text = readFileSync("examples/gouge-benchmark.toml", "utf8");
const problems = [
  { name: "GB1-R", form: "reduced", color: "#0072B2" },
  { name: "GB1-F", form: "full", color: "#D55E00" },
  { name: "GB1-D", form: "full", damping: 8e6, color: "#009E73" },
];
/** Of the second earthquake, s. */
const SHOWN = 20;

const runs = [];
for (const { form, damping = 0, ...line } of problems) {
  const set = { "friction.form": form, "friction.openingDamping": damping, "output.fields.write": false };
  const { stations, events } = await runScenario(text, { set });
  const station = stations[1];
  const since = station.time.map((time) => time - events[1].time);
  const [from, to] = [-1, SHOWN].map((limit) => since.findIndex((time) => time >= limit));
  runs.push({ line, station, since, from, to });
}

const overCycles = (column, title, y) => ({
  id: "benchmark",
  title: `${title} at 7.5 km`,
  x: { label: "Time", measure: "time" },
  y,
  lines: runs.map(({ line, station }) => ({ ...line, x: station.time, y: station[column] })),
});
const inRupture = (column, title, y) => ({
  id: "benchmark",
  title: `${title} at 7.5 km, in the second earthquake`,
  x: { label: "Time since its onset", unit: "s" },
  y,
  lines: runs.map(({ line, station, since, from, to }) => ({
    ...line,
    x: since.slice(from, to),
    y: station[column].slice(from, to),
  })),
});
const stress = { label: "Shear stress", measure: "stress" };
const rate = { label: "Slip rate", unit: "m/s", log: true };
const charts = [
  overCycles("shearStress", "Shear stress", stress),
  overCycles("slipRate", "Slip rate", rate),
  inRupture("shearStress", "Shear stress", stress),
  inRupture("slipRate", "Slip rate", rate),
];
writeFileSync("docs/figures/benchmark.svg", renderSvg(charts, { height: 340 }));
