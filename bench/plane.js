import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { checkScenario, createSimulation } from "gouge/scenario";
import { cpuText, figure, inTurn, print, run, runText, scenario, scratch, timed } from "./measure.js";

/** `folder` is a checkout of HBI, with its program built. */
function hbiRun(folder) {
  const cwd = join(scratch, "hbi");
  cpSync(join(folder, "examples"), join(cwd, "examples"), { recursive: true });
  const example = readFileSync(join(cwd, "examples", "bp5r.in"), "utf8");
  writeFileSync(
    join(cwd, "500.in"),
    example.replace(/^tmax.*/m, "tmax 500").replace(/^dtinit.*/m, "dtinit 1d-4"),
  );
  const command = ["sh", "-c", '"$0" 500.in >log', resolve(folder, "lhbiem")];
  // Now and then it gives up at its first step, and still exits with 0.
  for (let attempt = 0; attempt < 5; attempt++) {
    const times = timed(command, { cwd, env: { ...process.env, OMP_NUM_THREADS: "1" } });
    if (readFileSync(join(cwd, "log"), "utf8").includes("Time exceeds tmax")) return times;
  }
  throw new Error("HBI did not reach 500 yr in five attempts.");
}

const refined = (factor, more) => scenario("bp5", { fault: { cells: [100 * factor, 40 * factor] }, ...more });

/** Wall seconds for each step of BP5's first earthquake, in process. Stations cost the same on any grid, and would flatter the ratio. */
function stepSeconds(factor) {
  const simulation = createSimulation(checkScenario({ ...refined(factor), output: {} }));
  const until = (time) => {
    for (; simulation.time < time; simulation.take()) simulation.step();
    return [performance.now() / 1000, simulation.statistics.steps];
  };
  const [[began, first], [ended, last]] = [until(1), until(100)];
  return (ended - began) / (last - first);
}

export function plane({ hbi }) {
  const [ours, theirs] = inTurn(
    () => run(scenario("bp5")),
    () => (hbi ? hbiRun(hbi) : 0),
  );
  print("BP5, 1 km, 500 yr", runText(ours));
  if (hbi) print("The same in HBI", `${cpuText(theirs)}: ${figure(theirs.cpu / ours.cpu)} times as long`);
}

export function planeScaling() {
  // A short run would otherwise be timed while it is still being compiled.
  stepSeconds(1);
  const [small, large] = inTurn(...[1, 4].map((factor) => () => stepSeconds(factor)));
  print("A step of BP5 with 16 times the cells", `${figure(large / small)} times the cost`);
}

export function planeMemory() {
  const { megabytes, events } = run(refined(8, { duration: "1 h" }));
  print(
    "BP5 on 256,000 cells, through its first hour",
    `${figure(megabytes)} MB; ${events.length} earthquake`,
  );
}
