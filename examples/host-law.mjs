// Hosting the gouge law in one's own time loop: a block on a spring, stepped by hand.
import { advancePoint, gougeLaw, solveForceBalance } from "gouge/core";

const law = gougeLaw({ thickness: 3e-3, preconsolidation: 10e6 });
const [normalStress, stiffness, damping, velocity] = [10e6, 20e9, 5e6, 1e-6];

let state = law.steadyState(velocity / 2, normalStress);
let load = law.shearStress(velocity / 2, state, normalStress);
let branch;

const timeStep = 0.2;
for (let time = 0; time < 600; time += timeStep) {
  const balance = solveForceBalance(law, { load, damping, state, normalStress, branch });
  const { slipRate } = balance;
  // Keep the branch of each accepted step: the full law can have several roots.
  branch = balance.branch;
  state = advancePoint(law, { state, slipRate, normalStress, timeStep }).state;
  load += stiffness * (velocity - slipRate) * timeStep;
}

const steady = law.shearStress(velocity, law.steadyState(velocity, normalStress), normalStress);
console.log(
  `Friction ${((load - damping * velocity) / normalStress).toFixed(4)}, steady ${(steady / normalStress).toFixed(4)}`,
);
