// Repeats each run with finer numerics, and turns the changes into errors.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** A factor on the cells each way, and the tolerance. The first is quoted. */
export const ON_A_FAULT = [
  { finer: 1, tolerance: 3e-4 },
  { finer: 2, tolerance: 3e-4 },
  { finer: 1, tolerance: 3e-5 },
];
export const ON_A_SLIDER = [{ tolerance: 1e-7 }, { tolerance: 1e-8 }];

/** A function of plain data that runs once for each input. A folder in STUDY_CACHE keeps its results: empty it after any change. */
export function remembered(run) {
  const known = new Map();
  const folder = process.env.STUDY_CACHE;
  return (input) => {
    const key = createHash("sha1")
      .update(`${run}${JSON.stringify(input)}`)
      .digest("hex");
    const file = folder && join(folder, `${key}.json`);
    if (!known.has(key) && file && existsSync(file)) known.set(key, JSON.parse(readFileSync(file, "utf8")));
    if (!known.has(key)) {
      known.set(key, run(input));
      if (file) mkdirSync(folder, { recursive: true });
      if (file) writeFileSync(file, JSON.stringify(known.get(key)));
    }
    return known.get(key);
  };
}

/** Any warning stops the study, but that of irregular events, which means and their scatter allow for. */
export function heeded(result) {
  const warnings = result.warnings.filter(
    (text) => !text.startsWith("The times between events do not repeat"),
  );
  if (warnings.length > 0) throw new Error(warnings.join("\n"));
  return result;
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;

/** The jackknife's standard error of a statistic of independent samples. */
export function samplingError(samples, statistic) {
  const without = samples.map((_, left) => statistic(samples.filter((_, k) => k !== left)));
  const centre = mean(without);
  return Math.sqrt((samples.length - 1) * mean(without.map((value) => (value - centre) ** 2)));
}

/** A figure at the first numerics. Its error is the sum of its changes at the others. */
export function estimate(figure, numerics = ON_A_FAULT) {
  const [value, ...refined] = numerics.map(figure);
  const changes = refined.map((other) => other - value);
  return { value, changes, error: sum(changes.map(Math.abs)) };
}

/** The same for a statistic of samples, with its sampling error added. */
export function sampled(samplesAt, statistic = mean) {
  const { value, changes, error } = estimate((numerics) => statistic(samplesAt(numerics)));
  const sampling = samplingError(samplesAt(ON_A_FAULT[0]), statistic);
  return { value, changes, sampling, error: error + sampling };
}
