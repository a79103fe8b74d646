import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { agingLaw } from "gouge/core";
import { simulateFault } from "gouge/fault-1d";
import { reportHtml, runReport } from "gouge/report";
import { simulateSlider } from "gouge/spring-slider";
import { agingFault } from "./fault.js";
import { commandsInTurn, figure, gouge, inTurn, median, print, scratch, YEAR } from "./measure.js";

function milliseconds(work) {
  const started = performance.now();
  work();
  return performance.now() - started;
}

export function slider() {
  const times = Float64Array.from({ length: 4000 }, (_, i) => i / 100);
  const loading = [
    { velocity: 1e-6, duration: 10 },
    { velocity: 1e-5, duration: 30 },
  ];
  const step = () =>
    simulateSlider({
      law: agingLaw({ a: 0.005, b: 0.01, dc: 1e-5 }),
      normalStress: 1e7,
      stiffness: 1e10,
      loading,
      output: { times },
    });
  print(
    "A velocity step with 4000 rows, in process",
    `${figure(median(Array.from({ length: 1000 }, () => milliseconds(step))))} ms`,
  );
}

export function sweep() {
  print("The slider's 40 × 40 regime map", `${figure(commandsInTurn(["sweep", "slider-map"])[0])} s`);
}

export function report() {
  const result = simulateFault({ ...agingFault(1600), duration: 3000 * YEAR });
  const [time] = inTurn(() =>
    milliseconds(() => reportHtml(runReport(result, { title: "BP1", model: "fault-1d" }))),
  );
  print(
    `Making the report of ${result.statistics.steps} steps and ${result.events.length} earthquakes`,
    `${figure(time / 1000)} s`,
  );
}

export function fit({ record = "synthetic-steps" }) {
  const source = record === "synthetic-steps" ? record : resolve(record);
  const seconds = ["aging", "gouge"].map(
    (law) => `${law} ${figure(commandsInTurn(["fit", source, "--law", law])[0])} s`,
  );
  print(`Fitting ${record.split(/[\\/]/).at(-1)}`, seconds.join(", "));
  const loading = [
    { velocity: 1e-6, duration: 300 },
    { velocity: 1e-5, duration: 30 },
  ];
  const lengths = [1e5, 1e6].map((rows) => {
    const output = { times: Float64Array.from({ length: rows }, (_, i) => (330 * i) / rows) };
    const { time, loadPoint, friction } = simulateSlider({
      law: agingLaw({ a: 0.008, b: 0.01, dc: 1e-5 }),
      normalStress: 1e7,
      stiffness: 1e11,
      loading,
      output,
    }).series;
    const lines = Array.from(
      time,
      (t, i) =>
        `${t.toFixed(5)},${(1e6 * loadPoint[i] + 0.3 * Math.random()).toFixed(2)},${(friction[i] + 1e-3 * Math.random()).toFixed(5)},10\n`,
    );
    writeFileSync(
      join(scratch, "long.csv"),
      `Time (s),Displacement (um),Friction,Normal stress (MPa)\n${lines.join("")}`,
    );
    return `${figure(commandsInTurn(["fit", "long.csv", "--law", "aging"])[0])} s`;
  });
  print("Fitting a synthetic record of 100,000 and of 1,000,000 rows", lengths.join(" and "));
}

export async function explorer() {
  const { chromium } = await import("playwright-core");
  gouge("explore", "--export", "explorer");
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: ["--disable-gpu", "--disable-background-networking"],
  });
  const page = await browser.newPage();
  await page.goto(`${pathToFileURL(join(scratch, "explorer", "index.html")).href}#view=slider`);
  const redraws = await page.evaluate(async () => {
    const redrawn = () =>
      new Promise((done) =>
        new PerformanceObserver((_, observer) => done(observer.disconnect())).observe({ type: "measure" }),
      );
    const input = document.querySelector("#slider input[name=confinement]");
    await new Promise((done) => setTimeout(done, 1500));
    for (let value = 30; value <= 200; value += 3) {
      input.value = value / 100;
      input.dispatchEvent(new Event("input"));
      await redrawn();
      await new Promise(requestAnimationFrame);
    }
    return performance
      .getEntriesByName("slider redraw")
      .slice(1)
      .map(({ duration }) => duration);
  });
  await browser.close();
  print(
    "The explorer's redraw, over a drag of confinement",
    `${figure(median(redraws))} ms at the median, ${figure(Math.max(...redraws))} ms at worst`,
  );
}
