import { copyFileSync, mkdtempSync } from "node:fs";
import { join, resolve } from "node:path";
import { agingLaw, gougeLaw } from "gouge/core";
import { alongFault, createFault } from "gouge/fault-1d";
import {
  cpuText,
  figure,
  inTurn,
  print,
  run,
  runsInTurn,
  runText,
  scenario,
  scratch,
  timed,
  YEAR,
} from "./measure.js";

function qdynRun(binary, input) {
  const cwd = mkdtempSync(join(scratch, "qdyn"));
  copyFileSync(input, join(cwd, "qdyn.in"));
  // These keep malloc from returning memory at every step, which saves QDYN about 30%.
  const env = { ...process.env, MALLOC_TRIM_THRESHOLD_: "1000000000", MALLOC_MMAP_THRESHOLD_: "1000000000" };
  return timed([resolve(binary)], { cwd, env });
}

export function bp1({ qdyn, "qdyn-input": input }) {
  // QDYN's transform needs a power of two, so its fault goes on below 40 km.
  const padded = scenario("bp1", { fault: { cells: 2048, length: 2048 * 25 } });
  const [ours, longer, theirs] = inTurn(
    () => run(scenario("bp1")),
    () => run(padded),
    () => (qdyn ? qdynRun(qdyn, input) : 0),
  );
  print("BP1, 3000 yr, 1600 cells", runText(ours));
  print("The same on 2048 cells", runText(longer));
  if (qdyn)
    print(
      "QDYN, on 2048 cells",
      `${cpuText(theirs)}: ${figure(theirs.cpu / ours.cpu)} and ${figure(theirs.cpu / longer.cpu)} times as long`,
    );
  const [vector, plain] = runsInTurn(
    ...[true, false].map((vector) => scenario("bp1", { duration: "300 yr", solver: { vector } })),
  );
  print(
    "BP1, 300 yr, in plain TypeScript",
    `${cpuText(plain)}: ${figure(plain.cpu / vector.cpu)} times as long as on the vector engine`,
  );
}

export function memory() {
  print("BP1, 30,000 yr", `${figure(run(scenario("bp1", { duration: "30000 yr" })).megabytes)} MB`);
}

const deepening = (top, bottom) => alongFault({ at: [15e3, 18e3], value: [top, bottom] });
const rock = {
  geometry: "free-surface",
  length: 40e3,
  shearModulus: 32e9,
  shearWaveSpeed: 3464,
  plateRate: 1e-9,
  normalStress: 5e7,
  initial: { slipRate: 5e-10 },
  duration: 1e4 * YEAR,
};

export function agingFault(cells, makeLaw = agingLaw) {
  const a = deepening(0.01, 0.025);
  return { ...rock, cells, law: (depth) => makeLaw({ a: a(depth), b: 0.015, dc: 0.008 }) };
}

function gougeFault(cells) {
  const confinement = deepening(1, 0.2);
  return {
    ...rock,
    cells,
    law: (depth) =>
      gougeLaw({
        form: "reduced",
        confinement: confinement(depth),
        normalStress: 5e7,
        thickness: 4,
        referenceRate: 1e-10,
      }),
  };
}

/** Microseconds an evaluation, over so many explicit steps, with the step's own arithmetic and output. */
export function evaluationCost(options, steps) {
  const fault = createFault({ ...options, solver: { method: "explicit" } });
  const started = performance.now();
  for (let step = 0; step < steps; step++) fault.step();
  return (1000 * (performance.now() - started)) / fault.statistics.evaluations;
}

/** The aging law as a user would write it. */
const writtenOut = ({ a, b, dc }) => ({
  shearStress: (v, theta, sigma) =>
    sigma * a * Math.asinh((v / 2e-6) * Math.exp((0.6 + b * Math.log((1e-6 * theta) / dc)) / a)),
  stateRate: (v, theta) => 1 - (v * theta) / dc,
  steadyState: (v) => dc / v,
});

/** Hides a law's equations from the solver, as an object built on its functions does. */
function wrapped(fault) {
  const law = (depth) => {
    const { shearStress, stateRate, steadyState } = fault.law(depth);
    return { shearStress, stateRate, steadyState };
  };
  return { ...fault, law };
}

function plainObjects() {
  const faults = [
    agingFault(1600),
    agingFault(1600, writtenOut),
    gougeFault(1600),
    wrapped(gougeFault(1600)),
  ];
  const [aging, written, gouge, hidden] = inTurn(...faults.map((fault) => () => evaluationCost(fault, 1000)));
  print(
    "Plain objects: aging written out, and gouge wrapped",
    `${figure(written / aging)} and ${figure(hidden / gouge)} times the built-in law's cost`,
  );
}

export function laws() {
  const [aging, reduced] = inTurn(
    () => evaluationCost(agingFault(1600), 6000),
    () => evaluationCost(gougeFault(1600), 6000),
  );
  print(
    "An evaluation of 1600 cells",
    `aging ${figure(aging)} µs, reduced gouge ${figure(reduced)} µs: ${figure(reduced / aging)} times`,
  );
  plainObjects();
  const seconds = (form) => () =>
    run(scenario("gouge-fault", { duration: "600 yr", fault: { cells: 800 }, friction: { form } })).cpu;
  const [short, full] = inTurn(seconds("reduced"), seconds("full"));
  print(
    "Gouge fault, 800 cells, 600 yr",
    `reduced ${figure(short)} s, full ${figure(full)} s of CPU: ${figure(full / short)} times`,
  );
}

const GEOMETRIES = {
  "free-surface": {},
  finite: {},
  periodic: {},
  dipping: { sense: "thrust", dip: 30 },
};

export function scaling() {
  for (const [geometry, more] of Object.entries(GEOMETRIES)) {
    // Both are still slipping slowly, so their steps cover all cells.
    const [small, large] = inTurn(
      ...[1600, 16_000].map(
        (cells) => () => evaluationCost({ ...agingFault(cells), geometry, ...more }, 400),
      ),
    );
    print(`A step of 16,000 cells, ${geometry}`, `${figure(large / small)} times one of 1600`);
  }
  const sizes = [1600, 16_000, 160_000].map((cells) =>
    figure(run(scenario("bp1", { duration: "30 d", fault: { cells } })).megabytes),
  );
  print("Memory for 1600, 16,000 and 160,000 cells", `${sizes.join(", ")} MB`);
}

export function stiff() {
  const [fault] = runsInTurn(
    scenario("gouge-fault", { duration: "300 yr", friction: { referenceRate: 1e-5 } }),
  );
  print(
    "Stiff fault: 400 cells, 300 yr, reference rate 1e-5/s",
    `${figure(fault.cpu)} s of CPU, ${fault.statistics.steps} steps`,
  );
  const [slider] = runsInTurn(
    scenario("stick-slip", {
      normalStress: 5e7,
      friction: { form: "reduced", thickness: 0.01 },
      slider: { stiffness: 2e6, damping: 4.6e6 },
      initial: { slipRate: 5e-10 },
      loading: [{ velocity: 1e-9, duration: "300 yr" }],
    }),
  );
  print(
    "Stiff slider: 300 yr at a plate rate, 5 events",
    `${figure(slider.cpu)} s of CPU, ${slider.statistics.steps} steps`,
  );
  const seconds = (changes) => () => run(scenario("gouge-fault", changes)).cpu;
  for (const [referenceRate, thickness] of [
    [1e-8, 1],
    [1e-7, 0.35],
  ]) {
    const viscous = { duration: "400 yr", friction: { referenceRate, thickness }, fault: { cells: 600 } };
    const [auto, explicit, bundled] = inTurn(
      seconds(viscous),
      seconds({ ...viscous, solver: { method: "explicit" } }),
      seconds({ duration: "600 yr", fault: { cells: 800 } }),
    );
    print(
      `Stiff between earthquakes: reference rate ${referenceRate}/s, ${thickness} m thick`,
      `${figure(auto)} s of CPU, ${figure(auto / bundled)} times the reduced fault of \`laws\`; ${figure(explicit)} s with explicit steps alone`,
    );
  }
}

export function heat() {
  const wet = {
    halfWidth: 0.01,
    heatCapacity: 2.7e6,
    thermalDiffusivity: 1e-6,
    hydraulicDiffusivity: 1e-4,
    pressurisation: 2e3,
  };
  const varying = { ...wet, halfWidth: { at: [0, 40e3], value: [0.01, 0.02] } };
  const [dry, ...heated] = inTurn(
    ...[undefined, wet, varying].map((heat) => () => evaluationCost({ ...agingFault(1600), heat }, 4000)),
  );
  print(
    "An evaluation of 1600 cells with heat: uniform, and varying along the fault",
    `${heated.map((cost) => figure(cost / dry)).join(" and ")} times one without`,
  );
}
