// What a law costs as a file, against its hand-written kernels.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtInLaws, compileLaw } from "gouge/core";
import { simulateSlider } from "gouge/spring-slider";
import { figure, inTurn, median, print, run, scenario, scratch } from "./measure.js";

const positions = Array.from({ length: 61 }, (_, k) => 15e3 + 50 * k);
const preconsolidation = { at: positions, value: positions.map((x) => 5e7 / (1 - (0.8 * (x - 15e3)) / 3e3)) };
const gouge = {
  ...scenario("gouge-fault", { duration: "600 yr", fault: { cells: 800 } }),
  friction: { thickness: 4, referenceRate: 1e-10, preconsolidation },
};
const CASES = [
  ["aging", {}, scenario("bp1", { duration: "400 yr" }), { a: 0.01, b: 0.015, dc: 1e-5 }],
  ...["reduced", "full"].map((form) => [
    "gouge",
    { form },
    gouge,
    { thickness: 3e-3, preconsolidation: 1e7 },
  ]),
];

/** Milliseconds from the text to a small fault that has taken a step, in a new process. */
function compileTime(name, choices, values) {
  const script = `
    import { builtInLaws, compileLaw } from "gouge/core";
    import { createFault } from "gouge/fault-1d";
    const [name, choices, values] = JSON.parse(process.argv[1]);
    const rock = { geometry: "finite", length: 1, cells: 8, shearModulus: 3e10, shearWaveSpeed: 3e3, plateRate: 1e-6 };
    const start = (law) => createFault({ ...rock, law, normalStress: 1e7, duration: 1, initial: { slipRate: 5e-7 } }).step();
    start(builtInLaws[name]({ ...values, ...choices }));
    const started = performance.now();
    start(compileLaw(builtInLaws[name].text(choices))(values));
    console.log(performance.now() - started);`;
  const args = ["--input-type=module", "-e", script, JSON.stringify([name, choices, values])];
  const once = () =>
    Number(
      spawnSync(process.execPath, args, { cwd: new URL("..", import.meta.url), encoding: "utf8" }).stdout,
    );
  return median(Array.from({ length: 5 }, once));
}

function sliderTime(law) {
  const started = performance.now();
  const loading = [{ velocity: 1e-6, duration: 2e4 }];
  simulateSlider({
    law,
    normalStress: 1e7,
    stiffness: 2e9,
    damping: 5e6,
    initial: { slipRate: 5e-7 },
    loading,
  });
  return performance.now() - started;
}

export function lawFiles() {
  for (const [name, choices, fault, values] of CASES) {
    const title = [name, ...Object.values(choices)].join(", ");
    const text = builtInLaws[name].text(choices);
    writeFileSync(join(scratch, "copy.law.toml"), text);
    const seconds = (keys) => () => run({ ...fault, friction: { ...fault.friction, ...keys } }).cpu;
    const [written, file] = inTurn(3, seconds({ law: name, ...choices }), seconds({ law: "copy.law.toml" }));
    const laws = [builtInLaws[name]({ ...values, ...choices }), compileLaw(text)(values)];
    const [quick, slow] = inTurn(7, ...laws.map((law) => () => sliderTime(law)));
    print(
      `As a file: ${title}`,
      `fault ${figure(file)} s of CPU against ${figure(written)} s, ${figure(file / written)} times; slider ${figure(slow / quick)} times; compiled in ${figure(compileTime(name, choices, values))} ms`,
    );
  }
}
