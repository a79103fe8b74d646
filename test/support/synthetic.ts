import { simulateSlider } from "@gouge/spring-slider";
import { gaussian } from "./numbers.js";

/** A synthetic record: a slider's response with seeded noise, a trend of friction, and thinning. `wander` correlates the noise. */
export function syntheticRecord({
  law,
  stiffness = 1e11,
  normalStress = 1e7,
  loading,
  seed = 1,
  noise = 1e-4,
  wander = 0,
  slipNoise = 5e-8,
  rowsPerStage = 1200,
  initial,
  damping,
}) {
  const times = [0];
  for (const { velocity, slip, duration = slip / velocity } of loading) {
    const start = times.at(-1);
    for (let k = 1; k <= rowsPerStage; k++) times.push(start + (duration * k) / rowsPerStage);
  }
  const { series } = simulateSlider({
    law,
    normalStress,
    stiffness,
    loading,
    initial,
    damping,
    output: { times },
    solver: { tolerance: 1e-8 },
  });
  const random = gaussian(seed);
  let drift = 0;
  const friction = series.friction.map((value, i) => {
    drift = wander * drift + Math.sqrt(1 - wander ** 2) * random();
    return value + 2 * series.loadPoint[i] + noise * drift;
  });
  return {
    time: series.time.map((time) => time + 5000),
    displacement: series.loadPoint.map((value) => value + 4e-3 + slipNoise * random()),
    friction,
    normalStress: series.normalStress,
    thickness: series.thickness?.map((value, i) => value - 0.02 * series.loadPoint[i] + 5e-8 * random()),
  };
}
