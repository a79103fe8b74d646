// The experiments that show what a law does.

import type { FrictionLaw, InitialCondition, Table } from "@gouge/core";
import { linearRange, logRange, steadyFriction } from "@gouge/core/internal";
import { simulateShearTest } from "@gouge/lab";
import { simulateSlider } from "@gouge/spring-slider";
import { AXES, type Axis, type Chart, CYCLE, type Line, plot } from "../charts/chart.js";
import { formatMeasure, formatNumber } from "../charts/format.js";

export interface Trial {
  law: FrictionLaw;
  normalStress: number;
  slipRate: number;
  initial: InitialCondition;
  /** The slip over which friction evolves, m. */
  length: number;
  /** Of a machine in which it slides stably, Pa/m. */
  stiffness: number;
}

/** A law that needs more than this is not one to draw. */
const solver = { maxSteps: 50_000 };
/** Of rock, Pa·s/m. It lets a law with no direct effect slide under a spring. */
const DAMPING = 5e6;
/** In a stage: about one for each pixel. */
const POINTS = 300;

export const STEADY_FRAME: Omit<Chart, "lines"> = {
  id: "steady",
  title: "Steady friction",
  x: AXES.slipRate,
  y: AXES.friction,
};

/** With a gap wherever the law has no steady state. */
export function steadyLine(law: FrictionLaw, normalStress: number): Line {
  const x = logRange(1e-12, 1, 241);
  return { x, y: x.map((rate) => steadyFriction(law, rate, normalStress) ?? Number.NaN) };
}

/** Friction against slip, and thickness where the law has one. */
function slipCharts(id: string, title: string, series: Table): Chart[] {
  return (["friction", "thickness"] as const)
    .filter((name) => series[name])
    .flatMap((name) =>
      plot(`${id}-${name}`, `${title}: ${name}`, AXES.slip, AXES[name], [
        { x: series.slip, y: series[name] },
      ]),
    );
}

/** Each stage is a multiple of the slip rate, and of the length. */
function sheared(trial: Omit<Trial, "stiffness">, stages: [speed: number, slip: number][]): Table {
  const loading = stages.map(([speed, slip]) => ({
    velocity: speed * trial.slipRate,
    duration: (slip * trial.length) / (speed * trial.slipRate),
  }));
  let end = 0;
  const times = loading.flatMap(({ duration }) => {
    const start = end;
    end += duration;
    return linearRange(start + 1e-6 * duration, end - 1e-6 * duration, POINTS);
  });
  const { law, normalStress, initial } = trial;
  return simulateShearTest({ law, normalStress, initial, loading, solver, output: { times } }).series;
}

export function slidingCharts(trial: Trial): Chart[] {
  const title = `Sliding at ${formatMeasure(trial.slipRate, "velocity")}`;
  return slipCharts("sliding", title, sheared(trial, [[1, 10]]));
}

/** Tenfold up and back, in a rigid machine. */
export function velocityStep(trial: Omit<Trial, "stiffness">): Table {
  return sheared(trial, [
    [1, 2],
    [10, 10],
    [1, 10],
  ]);
}

export function stepCharts(trial: Trial): Chart[] {
  const [slow, fast] = [1, 10].map((speed) => formatMeasure(speed * trial.slipRate, "velocity"));
  return slipCharts("step", `From ${slow} to ${fast} and back`, velocityStep(trial));
}

/** Slide, hold, slide. In a rigid machine a hold would drop the stress at once, so this one has a spring. */
export function holdCharts(trial: Trial): Chart[] {
  const { slipRate: velocity, length, ...slider } = trial;
  const passage = length / velocity;
  const lead = 2 * passage;
  const holds = [1000, 100, 10].map((multiple) => Number((multiple * passage).toPrecision(1)));
  const waits = (hold: number): number[] => logRange(passage / 1000, hold, POINTS);
  const runs = holds.map((hold) => {
    const loading = [
      { velocity, duration: lead },
      { velocity: 0, duration: hold },
      { velocity, duration: 10 * passage },
    ];
    const times = [
      ...linearRange(0, lead, POINTS),
      ...waits(hold).map((wait) => lead + wait),
      ...linearRange(0.01, 9.99, 3 * POINTS).map((share) => lead + hold + share * passage),
    ];
    return simulateSlider({ ...slider, damping: DAMPING, loading, solver, output: { times } }).series;
  });
  const lines = runs.map(
    ({ loadPoint, friction }, k): Line => ({
      name: `Held for ${formatNumber(holds[k])} s`,
      x: loadPoint,
      y: friction,
      color: CYCLE[k],
    }),
  );
  const travel: Axis = { label: "Load-point displacement", measure: "length" };
  const held = { label: "Time held", unit: "s", log: true };
  const relaxation = { x: waits(holds[0]), y: runs[0].friction.slice(POINTS, 2 * POINTS) };
  return [
    ...plot("hold", "Slide, hold, slide", travel, AXES.friction, lines),
    ...plot("relaxation", "During the longest hold", held, AXES.friction, [relaxation]),
  ];
}
