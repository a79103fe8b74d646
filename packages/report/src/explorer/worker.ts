// Runs the library off the page's thread. Runs are stepped in slices, between which a newer request can end them.

import { analyzeStability } from "@gouge/core";
import { ifSteadyStateExists, linearRange } from "@gouge/core/internal";
import type { FaultEvent, Fields } from "@gouge/fault-1d";
import { type AnySimulation, checkScenario, createSimulation, type ScenarioInput } from "@gouge/scenario";
import { plural } from "../charts/format.js";
import { RowDigest } from "../rows/row-digest.js";
import {
  type Answer,
  DAMPING,
  NORMAL_STRESS,
  type Request,
  type SliderAnswer,
  type SliderSettings,
  type SliderSide,
  sliderGouge,
  sliderScenario,
} from "./settings.js";

let latest = 0;
let paused = false;
/** Frames of a fault that the page has yet to draw. The fault waits for it, so that a slow page still answers its user. */
let undrawn = 0;
const answer = (message: Answer): void => postMessage(message);

/** Lets waiting messages in. A timer would add 4 ms. */
function breathe(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  }).then(() => port1.close());
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if ("pause" in data) {
    paused = data.pause;
    return;
  }
  if ("drawn" in data) {
    if (data.id === latest) undrawn--;
    return;
  }
  latest = data.id;
  undrawn = 0;
  paused = false;
  if ("slider" in data) runSliders(data.id, data.slider);
  else if ("fault" in data) runFault(data.id, data.fault);
  else if ("point" in data)
    runSlider(data.id, () => data.point).then((point) => point && answer({ id: data.id, point }));
});

async function runSliders(id: number, settings: SliderSettings): Promise<void> {
  const sides: SliderSide[] = [];
  for (const side of [0, 1]) {
    const result = await runSlider(id, () => sliderScenario(settings, side));
    if (!result) return;
    sides.push(result);
  }
  answer({ id, slider: { sides, boundary: boundary(settings) } });
}

/** Undefined if a newer request ended it. */
async function runSlider(id: number, scenario: () => ScenarioInput): Promise<SliderSide | undefined> {
  let run: AnySimulation | undefined;
  let failure: string | undefined;
  try {
    await breathe();
    if (id !== latest) return undefined;
    run = createSimulation(checkScenario({ ...scenario(), solver: { tolerance: 1e-4, maxSteps: 50_000 } }));
    while (!run.done) {
      for (let step = 0; step < 500; step++) run.step();
      await breathe();
      if (id !== latest) return undefined;
    }
  } catch (error) {
    failure = (error as Error).message;
  }
  const rows = new RowDigest({ slipRate: "log", friction: "linear", loadPoint: "linear" }, 5000);
  if (run) rows.add(run.take().series);
  const events = run?.events ?? [];
  const verdict = failure ? undefined : run?.verdict;
  const regime = verdict?.reason === "too-short" ? "too short to tell" : verdict?.regime;
  return {
    verdict: failure ?? `${regime}${events.length > 0 ? `, ${plural(events.length, "event")}` : ""}`,
    failed: failure !== undefined,
    series: rows.finish().columns,
  };
}

let known: { key: string; boundary: SliderAnswer["boundary"] } | undefined;

function boundary({ gouge, velocity }: SliderSettings): SliderAnswer["boundary"] {
  const key = `${gouge} ${velocity}`;
  if (known?.key === key) return known.boundary;
  const confinement = linearRange(0.2, 2, 37);
  const slider = { slipRate: velocity, normalStress: NORMAL_STRESS, damping: DAMPING };
  const at = (n: number) => analyzeStability({ law: sliderGouge({ gouge, confinement: n }), ...slider });
  const stiffness = confinement.map((n) => ifSteadyStateExists(() => at(n).criticalStiffness) ?? Number.NaN);
  known = { key, boundary: { confinement, stiffness } };
  return known.boundary;
}

/** A few steps to a frame, so that earthquakes play in slow motion and the centuries between them pass quickly. */
async function runFault(id: number, scenario: ScenarioInput): Promise<void> {
  await breathe();
  if (id !== latest) return;
  let run: AnySimulation;
  try {
    const output = { fields: { every: 3, quantities: ["slip", "slipRate"] } };
    run = createSimulation(checkScenario({ ...scenario, output }));
  } catch (error) {
    answer({ id, fault: { events: [], warnings: [], done: true, failure: (error as Error).message } });
    return;
  }
  let failure: string | undefined;
  while (id === latest && !run.done && !failure) {
    if (!paused && undrawn < 2) {
      undrawn++;
      try {
        for (let step = 0; step < (run.events.length > 0 ? 12 : 4); step++) run.step();
      } catch (error) {
        failure = (error as Error).message;
      }
      const { fields, series } = run.take();
      // An ndarray's methods cannot cross to the page; its data can.
      const values = Object.fromEntries(
        Object.entries((fields as Fields).values).map(([name, { data }]) => [name, { data }]),
      );
      answer({
        id,
        fault: {
          fields: { ...fields, values } as Fields,
          series,
          events: run.events as FaultEvent[],
          warnings: run.warnings,
          done: run.done,
          failure,
        },
      });
    }
    await new Promise((resolve) => setTimeout(resolve, 40));
  }
}
