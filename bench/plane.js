import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { checkScenario, createSimulation } from "gouge/scenario";
import { figure, inTurn, print, run, scenario, scratch, timed } from "./measure.js";

/** `folder` is a checkout of HBI, with its program built. */
function hbiSeconds(folder) {
  const cwd = join(scratch, "hbi");
  cpSync(join(folder, "examples"), join(cwd, "examples"), { recursive: true });
  const example = readFileSync(join(cwd, "examples", "bp5r.in"), "utf8");
  writeFileSync(
    join(cwd, "500.in"),
    example.replace(/^tmax.*/m, "tmax 500").replace(/^dtinit.*/m, "dtinit 1d-4"),
  );
  return timed([resolve(folder, "lhbiem"), "500.in"], { cwd, env: { ...process.env, OMP_NUM_THREADS: "1" } })
    .cpu;
}

const refined = (factor, more) => scenario("bp5", { fault: { cells: [100 * factor, 40 * factor] }, ...more });

/** Wall seconds for each step of BP5's first earthquake, in process. */
function stepSeconds(factor) {
  const simulation = createSimulation(checkScenario(refined(factor)));
  const until = (time) => {
    for (; simulation.time < time; simulation.take()) simulation.step();
    return [performance.now() / 1000, simulation.statistics.steps];
  };
  const [[began, first], [ended, last]] = [until(1), until(100)];
  return (ended - began) / (last - first);
}

export function plane({ hbi }) {
  let latest;
  const ours = () => {
    latest = run(scenario("bp5"));
    return latest.cpu;
  };
  const [cpu, theirs] = inTurn(hbi ? 3 : 5, ours, () => hbi && hbiSeconds(hbi));
  print(
    "BP5, 1 km, 500 yr",
    `${figure(cpu)} s of CPU and ${figure(latest.megabytes)} MB; ${latest.statistics.steps} steps, ${latest.statistics.evaluations} evaluations`,
  );
  if (hbi) print("The same in HBI", `${figure(theirs)} s of CPU, ${figure(theirs / cpu)} times as long`);
}

export function planeScaling() {
  // A short run would otherwise be timed while it is still being compiled.
  stepSeconds(1);
  const [small, large] = inTurn(3, ...[1, 4].map((factor) => () => stepSeconds(factor)));
  print("A step of BP5 with 16 times the cells", `${figure(large / small)} times the cost`);
  const { megabytes, cpu, statistics } = run(refined(8, { duration: "60 s" }));
  print(
    "256,000 cells, through a minute of the first earthquake",
    `${figure(megabytes)} MB; ${statistics.steps} steps in ${figure(cpu)} s of CPU`,
  );
}
