// What a law costs as a file: against the built-in law of another checkout, such as a release, or else of this one.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { builtInLaws, compileLaw } from "gouge/core";
import { simulateSlider } from "gouge/spring-slider";
import { figure, inTurn, print, scenario, scratch, timed } from "./measure.js";

const HERE = fileURLToPath(new URL("..", import.meta.url));
const gouge = scenario("gouge-fault", { duration: "600 yr", fault: { cells: 800 } });
const layer = { thickness: 3e-3, preconsolidation: 1e7 };
const rateState = (name, friction, more) => [
  name,
  scenario("bp1", { duration: "1000 yr", friction }),
  { a: 0.01, b: 0.015, dc: 1e-5, ...more },
];
const CASES = [
  rateState("aging", {}),
  rateState("slip", { dc: 0.04 }),
  rateState("nagata", { dc: 0.02, c: 0.5 }, { c: 0.5 }),
  ...["reduced", "full"].map((form) => [
    "gouge",
    { ...gouge, friction: { ...gouge.friction, form } },
    { ...layer, form },
  ]),
];

function sliderTime(simulate, law) {
  const started = performance.now();
  const loading = [{ velocity: 1e-6, duration: 2e4 }];
  simulate({ law, normalStress: 1e7, stiffness: 2e9, damping: 5e6, initial: { slipRate: 5e-7 }, loading });
  return performance.now() - started;
}

function faultTime(root, fault, law) {
  writeFileSync(
    join(scratch, "fault.json"),
    JSON.stringify({ ...fault, friction: { ...fault.friction, law } }),
  );
  return timed([
    process.execPath,
    join(root, "dist/cli.js"),
    "run",
    "fault.json",
    "--out",
    "out",
    "--overwrite",
  ]).cpu;
}

export async function lawFiles({ against = HERE }) {
  const root = resolve(against);
  const [core, sliders] = await Promise.all(
    ["core", "spring-slider"].map((name) => import(pathToFileURL(join(root, `dist/${name}.js`)))),
  );
  for (const [name, fault, values] of CASES) {
    const text = builtInLaws[name].text();
    writeFileSync(join(scratch, "copy.law.toml"), text);
    const [named, file] = inTurn(
      () => faultTime(root, fault, name),
      () => faultTime(HERE, fault, "copy.law.toml"),
    );
    const [before, after] = inTurn(
      () => sliderTime(sliders.simulateSlider, core.builtInLaws[name](values)),
      () => sliderTime(simulateSlider, compileLaw(text)(values)),
    );
    print(
      `As a file: ${[name, values.form].filter(Boolean).join(", ")}`,
      `fault ${figure(file)} s of CPU against ${figure(named)} s, ${figure(file / named)} times; slider ${figure(after / before)} times`,
    );
  }
}
