// Redraws the picture of the plane's tutorial, from the scenario that its page prints.
import { readFileSync, writeFileSync } from "node:fs";
import { renderSvg, runReport, runScenario } from "gouge";

const [, scenario] = readFileSync("docs/tutorial-plane.md", "utf8").match(/^```toml\n(# disc.*?)^```/ms);
const { charts } = runReport(await runScenario(scenario), { title: "A disc", model: "fault-2d" });
const panels = ["event-slip-map", "rupture"].map((id) => charts.find((chart) => chart.id === id));
// One frame needs no word on their spacing.
panels[1].note = undefined;
writeFileSync("docs/figures/plane-repeater.svg", renderSvg(panels, { width: 440, height: 400 }));
