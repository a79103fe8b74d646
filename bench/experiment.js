import { writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { builtInLaws } from "gouge/core";
import { simulateSlider } from "gouge/spring-slider";
import { commandsInTurn, figure, print, scratch } from "./measure.js";

/** µm/s, and the rows of each stage of 400 µm. */
const STAGES = [1, 3, 10, 30, 100, 300, 100, 30, 10, 3, 1].map((velocity, k) => [
  velocity,
  k % 4 === 1 ? 1400 : 4000,
]);
/** The ram of a real machine wobbles, and following that is most of a fit's work. m, and Hz. */
const WOBBLE = { size: 8e-7, frequency: 4 };

/** A synthetic experiment: 44 velocity steps at four normal stresses, in 150,000 rows with a thickness. */
function wholeExperiment() {
  let seed = 1;
  /** Seeded, with unit variance. */
  const random = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return Math.sqrt(12) * (seed / 2_147_483_647 - 0.5);
  };
  const [loading, times] = [[], [0]];
  for (const normalStress of [5e6, 1e7, 1.5e7, 2e7]) {
    // The stress is raised in the middle of a stop.
    for (const stress of loading.length > 0 ? [normalStress - 5e6, normalStress] : []) {
      loading.push({ velocity: 0, duration: 50, normalStress: stress });
      for (let row = 0; row < 500; row++) times.push(times.at(-1) + 0.1);
    }
    for (const [k, [speed, rows]] of [[10, 1600], ...STAGES].entries()) {
      const velocity = speed * 1e-6;
      const [start, duration] = [times.at(-1), (k === 0 ? 1.6e-3 : 4e-4) / velocity];
      const pieces = speed >= 30 ? Math.round(8 * WOBBLE.frequency * duration) : 1;
      const wobble = (piece) => (pieces > 1 ? WOBBLE.size * Math.sin((Math.PI * piece) / 4) : 0);
      for (let piece = 0; piece < pieces; piece++) {
        const span = duration / pieces;
        loading.push({
          velocity: velocity + (wobble(piece + 1) - wobble(piece)) / span,
          duration: span,
          normalStress,
        });
      }
      for (let row = 1; row <= rows; row++) times.push(start + (duration * row) / rows);
    }
  }
  const { series } = simulateSlider({
    law: builtInLaws["segall-rice"]({ a: 0.008, b: 0.006, dc: 3e-5, epsilon: 2e-4, thickness: 4e-3 }),
    normalStress: 5e6,
    stiffness: 8e10,
    loading,
    output: { times: times.slice(0, -1) },
  });
  const lines = Array.from(series.time, (time, i) =>
    [
      time.toFixed(4),
      (1e6 * series.loadPoint[i] + 0.12 * random()).toFixed(2),
      (series.friction[i] + 1e-3 * random()).toFixed(5),
      series.normalStress[i] / 1e6,
      (1e6 * (series.thickness[i] - 0.04 * series.loadPoint[i]) + 0.1 * random()).toFixed(2),
    ].join(),
  );
  return `Time (s),Load point (um),Friction,Normal stress (MPa),Thickness (um)\n${lines.join("\n")}\n`;
}

const LAWS = ["aging", "slip", "prz", "nagata", "segall-rice", "gouge"];

export function experiment({ record }) {
  const file = record ? resolve(record) : join(scratch, "synthetic-experiment.csv");
  if (!record) writeFileSync(file, wholeExperiment());
  const seconds = commandsInTurn(...LAWS.map((law) => ["fit", file, "--law", law]));
  print(`Fitting ${basename(file)}`, LAWS.map((law, k) => `${law} ${figure(seconds[k])} s`).join(", "));
}
