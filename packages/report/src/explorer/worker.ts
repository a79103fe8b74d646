// Runs the library off the page's thread. Runs are stepped in slices, between which a newer request can end them.
import { analyzeStability, type Table } from "@gouge/core";
import { linearRange } from "@gouge/core/internal";
import type { FaultEvent, Fields } from "@gouge/fault-1d";
import { type AnySimulation, checkScenario, createSimulation } from "@gouge/scenario";
import { plural } from "../charts/format.js";
import { Decimator } from "../run/decimate.js";
import type { Answer, Request, SliderAnswer, SliderSide } from "./messages.js";
import {
  DAMPING,
  type FaultSettings,
  faultScenario,
  NORMAL_STRESS,
  type SliderSettings,
  sliderGouge,
  sliderScenario,
} from "./settings.js";

let latest = 0;
let paused = false;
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
  latest = data.id;
  paused = false;
  if ("slider" in data) runSliders(data.id, data.slider);
  else runFault(data.id, data.fault);
});

async function runSliders(id: number, settings: SliderSettings): Promise<void> {
  const sides: SliderSide[] = [];
  for (const side of [0, 1]) {
    let run: AnySimulation | undefined;
    let failure: string | undefined;
    try {
      run = createSimulation(
        checkScenario({
          ...sliderScenario(settings, side),
          solver: { tolerance: 1e-4, maxSteps: 50_000 },
        }),
      );
      while (!run.done) {
        await breathe();
        if (id !== latest) return;
        for (let step = 0; step < 500; step++) run.step();
      }
    } catch (error) {
      failure = (error as Error).message;
    }
    const rows = new Decimator(["slipRate", "friction"], 500);
    const { time, slipRate, friction, loadPoint } = run?.take().series ?? ({} as Table);
    if (run) rows.add({ time, slipRate, friction, loadPoint });
    const events = run?.events ?? [];
    const verdict = failure ? undefined : run?.verdict;
    const regime = verdict?.reason === "too-short" ? "too short to tell" : verdict?.regime;
    sides.push({
      verdict: failure ?? `${regime}${events.length > 0 ? `, ${plural(events.length, "event")}` : ""}`,
      failed: failure !== undefined,
      series: rows.finish(),
    });
  }
  answer({ id, slider: { sides, boundary: boundary(settings) } });
}

let known: { key: string; boundary: SliderAnswer["boundary"] } | undefined;

function boundary({ gouge, velocity }: SliderSettings): SliderAnswer["boundary"] {
  const key = `${gouge} ${velocity}`;
  if (known?.key === key) return known.boundary;
  const confinement = linearRange(0.2, 2, 37);
  const stiffness = confinement.map((n) => {
    try {
      return analyzeStability({
        law: sliderGouge({ gouge, confinement: n }),
        slipRate: velocity,
        normalStress: NORMAL_STRESS,
        damping: DAMPING,
      }).criticalStiffness;
    } catch {
      return Number.NaN;
    }
  });
  known = { key, boundary: { confinement, stiffness } };
  return known.boundary;
}

/** A few steps to a frame, so that earthquakes play in slow motion and the centuries between them pass quickly. */
async function runFault(id: number, settings: FaultSettings): Promise<void> {
  const run = createSimulation(
    checkScenario({
      ...faultScenario(settings),
      output: { fields: { every: 3, quantities: ["slip", "slipRate"] } },
    }),
  );
  let failure: string | undefined;
  while (id === latest && !run.done && !failure) {
    if (!paused) {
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
          done: run.done,
          failure,
        },
      });
    }
    await new Promise((resolve) => setTimeout(resolve, 40));
  }
}
