import { writeFileSync } from "node:fs";
import { renderSvg } from "gouge/report";
import { figure, run, scenario, YEAR } from "./measure.js";

const MODELS = {
  BP1: (changes) => scenario("bp1", { duration: "400 yr", ...changes }),
  "Gouge, reduced": (changes) =>
    scenario("gouge-fault", { duration: "600 yr", fault: { cells: 800 }, ...changes }),
};

/** Redraws docs/figures/accuracy.svg: the error of each run against one at a tolerance of 1e-8. */
export function accuracy() {
  const tolerances = [3e-3, 1e-3, 3e-4, 1e-4, 1e-5, 1e-6];
  const studies = Object.entries(MODELS).map(([name, model]) => {
    const [exact, ...runs] = [1e-8, ...tolerances].map((tolerance) => run(model({ solver: { tolerance } })));
    const error = (key) =>
      runs.map(({ events }) =>
        Math.max(...events.map((event, k) => Math.abs(event[key] / exact.events[k][key] - 1))),
      );
    return {
      name,
      // Evaluations set the run time, and do not vary with the load on the machine.
      cost: runs.map(({ statistics }) => statistics.evaluations / 1000),
      time: error("time"),
      peakSlipRate: error("peakSlipRate"),
    };
  });
  const atDefault = tolerances.indexOf(3e-4);
  const panel = (key, title) => ({
    id: key,
    title,
    x: { label: "Evaluations of the fault (thousands)", log: true },
    y: { label: "Largest relative error", log: true },
    lines: [
      ...studies.map((study) => ({ name: study.name, x: study.cost, y: study[key] })),
      {
        name: "Default tolerance",
        x: studies.map(({ cost }) => cost[atDefault]),
        y: studies.map((study) => study[key][atDefault]),
        style: "points",
        color: "#222222",
      },
    ],
  });
  writeFileSync(
    new URL("../docs/figures/accuracy.svg", import.meta.url),
    renderSvg([panel("time", "Times of earthquakes"), panel("peakSlipRate", "Peak slip rates")]),
  );
  for (const study of studies)
    console.log(
      `| ${study.name}, default tolerance | times to ${study.time[atDefault].toExponential(0)}, peak rates to ${study.peakSlipRate[atDefault].toExponential(0)} |`,
    );
}

export function convergence() {
  for (const [name, grids] of [
    ["BP1", [400, 800, 1600, 3200]],
    ["Gouge, reduced", [100, 200, 400, 800, 1600]],
  ]) {
    for (const cells of grids) {
      const [first, second, third] = run(
        MODELS[name]({ fault: { cells }, solver: { tolerance: 1e-5 } }),
      ).events;
      console.log(
        `| ${name} | ${40_000 / cells} | ${(first.time / YEAR).toFixed(3)} | ${((third.time - second.time) / YEAR).toFixed(3)} | ${figure(third.peakSlipRate)} |`,
      );
    }
  }
}
