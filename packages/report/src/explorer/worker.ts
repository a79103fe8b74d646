// Runs the library off the page's thread. Runs are stepped in slices, between which a newer request can end them.

import { analyzeStability } from "@gouge/core";
import { ifSteadyStateExists, linearRange } from "@gouge/core/internal";
import type { FaultEvent, Fields } from "@gouge/fault-1d";
import type { FaultAnswer, FaultTask, PointAnswer, PointTask, Request } from "./messages.js";
import { PageRun, runTogether } from "./page-run.js";
import { DAMPING, LONGEST, NORMAL_STRESS, sliderGouge } from "./settings.js";

/** ms. Most tasks fit in one, so a control that is being dragged still gets answers. */
const SLICE = 60;
let latest = 0;

/** Lets waiting messages in. A timer would add 4 ms. */
function breathe(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  }).then(() => port1.close());
}

addEventListener("message", async ({ data: { id, task } }: MessageEvent<Request>) => {
  latest = id;
  if ("stop" in task) return;
  await breathe();
  if (id !== latest) return;
  const answer = "points" in task ? await runPoints(id, task) : faultFrame(task);
  if (answer) postMessage({ id, answer });
});

/** Undefined if a newer request ended it. */
async function runPoints(id: number, task: PointTask): Promise<PointAnswer | undefined> {
  const work = runTogether(task.points, task.longest);
  for (let until = performance.now() + SLICE; ; ) {
    const { done, value: runs } = work.next();
    if (done) return { runs, boundary: task.boundaryOf && boundary(task.boundaryOf), about: task.about };
    if (performance.now() < until) continue;
    await breathe();
    if (id !== latest) return undefined;
    until = performance.now() + SLICE;
  }
}

let known: { key: string; boundary: PointAnswer["boundary"] } | undefined;

function boundary({ gouge, velocity }: NonNullable<PointTask["boundaryOf"]>): PointAnswer["boundary"] {
  const key = `${gouge} ${velocity}`;
  if (known?.key === key) return known.boundary;
  const confinement = linearRange(0.2, 2, 37);
  const slider = { slipRate: velocity, normalStress: NORMAL_STRESS, damping: DAMPING };
  const at = (n: number) => analyzeStability({ law: sliderGouge({ gouge, confinement: n }), ...slider });
  const stiffness = confinement.map((n) => ifSteadyStateExists(() => at(n).criticalStiffness) ?? Number.NaN);
  known = { key, boundary: { confinement, stiffness } };
  return known.boundary;
}

let fault: PageRun;

/** A few steps to a frame, so that earthquakes play in slow motion and the centuries between them pass quickly. */
function faultFrame(task: FaultTask): FaultAnswer {
  if ("fault" in task)
    fault = new PageRun(task.fault, LONGEST.fault, {
      fields: { every: 3, quantities: ["slip", "slipRate"] },
    });
  const before = fault.simulation;
  const until = performance.now() + ("frame" in task && task.frame === "hurry" ? 4 * SLICE : 0);
  do fault.advance(before?.events.length ? 12 : 4);
  while (performance.now() < until && !fault.simulation?.done && !fault.done);
  const { simulation } = fault;
  const account = { ...fault.account(), lengthened: simulation !== before };
  if (!simulation) return { ...account, events: [] };
  const { fields, series } = simulation.take();
  // An ndarray's methods cannot cross to the page; its data can.
  const values = Object.fromEntries(
    Object.entries((fields as Fields).values).map(([name, { data }]) => [name, { data }]),
  );
  return {
    ...account,
    fields: { ...fields, values } as Fields,
    series,
    events: simulation.events as FaultEvent[],
  };
}
