// Writes the synthetic records of examples/. Run after a build.
import { writeFileSync } from "node:fs";
import { gougeLaw } from "gouge/core";
import { simulateSlider } from "gouge/spring-slider";

const layer = {
  thickness: 3e-3,
  preconsolidation: 20e6,
  alpha: 1.4,
  eta1: 0.012,
  eta2: 0.011,
  referenceStrain: 0.003,
  referenceRate: 5e-5,
};

function writeRecord(name, what, parameters, velocities, rowsInStage) {
  const loading = velocities.map((velocity) => ({ velocity, duration: 2e-4 / velocity }));
  const times = [0];
  for (const { duration } of loading)
    for (let row = 0; row < rowsInStage; row++)
      times.push(Number((times.at(-1) + duration / rowsInStage).toFixed(2)));
  const { series } = simulateSlider({
    law: gougeLaw(parameters),
    normalStress: 20e6,
    stiffness: 1e11,
    loading,
    output: { times },
  });

  let seed = 1;
  const uniform = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const noise = (size) => size * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const rows = times.map((time, i) =>
    [
      time,
      (1e6 * series.loadPoint[i] + noise(0.1)).toFixed(2),
      (series.friction[i] + noise(1.5e-4)).toFixed(5),
      (20 + noise(0.005)).toFixed(3),
      (1e6 * (series.thickness[i] - 0.01 * series.loadPoint[i]) + noise(0.03)).toFixed(2),
    ].join(),
  );
  const header = [
    `# Synthetic, not measured: ${what} of the gouge law, with noise and thinning added.`,
    `# Made with a stiffness of 1e11 Pa/m and, in SI units: ${Object.entries(parameters)
      .map((entry) => entry.join(" = "))
      .join("; ")}`,
    "Time (s),Displacement (um),Friction,Normal stress (MPa),Thickness (um)",
  ];
  writeFileSync(new URL(`../examples/${name}.csv`, import.meta.url), `${[...header, ...rows].join("\n")}\n`);
}

writeRecord("synthetic-steps", "two velocity steps", layer, [1e-6, 1e-5, 1e-6], 400);
writeRecord(
  "synthetic-slow-steps",
  "three velocity steps, up from a plate rate,",
  { ...layer, eta1: 0.01, eta2: 0.02, referenceRate: 2e-8 },
  [1e-9, 1e-8, 1e-7, 1e-6],
  250,
);
