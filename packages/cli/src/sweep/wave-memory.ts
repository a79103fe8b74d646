import { InputError } from "@gouge/core";
import { waveMemoryOf } from "../run/wave-memory.js";
import { type Plan, runCount, scenarioOfRun } from "./plan.js";

const DECIDING = /^(fault\.(inertia|geometry|cells|cellSize|length|symmetric)|solver\.waveWindow)$/;

/** Of the run whose waves take the most, in bytes. */
export function largestWaveMemory(whole: Plan): number {
  const { scenario, axes } = whole;
  if (scenario.model !== "fault-1d") return 0;
  if (scenario.fault.inertia !== "full" && !axes.some(({ key }) => key === "fault.inertia")) return 0;
  const deciding = axes.filter(({ key }) => DECIDING.test(key)).map(({ key, follows }) => follows ?? key);
  const plan = { ...whole, axes: axes.filter(({ key, follows }) => deciding.includes(follows ?? key)) };
  let most = 0;
  for (let index = 0; index < runCount(plan); index++) {
    try {
      most = Math.max(most, waveMemoryOf(scenarioOfRun(plan, index)));
    } catch (error) {
      // That run will fail, and its row will say why.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return most;
}
