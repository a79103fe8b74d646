import { InputError } from "@gouge/core";
import { linearRange } from "@gouge/core/internal";
import { inverse, Matrix } from "ml-matrix";
import type { OedometerRecord } from "../records/record.js";
import { Line } from "../statistics/line.js";
import { estimateNoise } from "../statistics/noise.js";
import type { Estimate } from "./results.js";
import { standardError } from "./search/uncertainty.js";

export interface OedometerFit extends Estimate {
  /** Of θp, over the rows of first loading. */
  rms: number;
  /** Every row under load: Pa, and θp = ln(h/h0) from the first row. */
  rows: { normalStress: Float64Array; state: Float64Array; firstLoading: boolean[] };
  /** The corners of the fitted curve. */
  curve: { normalStress: number[]; state: number[] };
  warnings: string[];
}

const FEWEST = 4;

/**
 * Slow first loading follows θp = −θref·ln(σ/|pc|) beyond the pre-consolidation pressure. The theory is rigid below
 * it, but real samples are not, so that stretch gets a slope of its own. Unloading, reloading and rows of zero stress
 * are left out.
 */
export function fitOedometer(record: OedometerRecord): OedometerFit {
  const all = volumetricStrain(record);
  const loaded = (_: number, i: number): boolean => record.normalStress[i] > 0;
  const [normalStress, state] = [record.normalStress.filter(loaded), all.filter(loaded)];
  let greatest = 0;
  const firstLoading = Array.from(normalStress, (stress) => {
    const fresh = stress > greatest;
    greatest = Math.max(greatest, stress);
    return fresh;
  });
  const x = normalStress.filter((_, i) => firstLoading[i]).map(Math.log);
  const y = state.filter((_, i) => firstLoading[i]);
  if (x.length < FEWEST)
    throw new InputError(
      `An oedometer record needs at least ${FEWEST} rows of first loading under compression, but has ${x.length}.`,
    );

  const line = Line.through(x, y);
  const hinge = bestHinge(x, y);
  // A bend must be downwards, and explain more than its two extra parameters would by chance.
  const bends =
    x.length > FEWEST &&
    hinge.steepening < 0 &&
    (line.misfit - hinge.misfit) * (x.length - 4) > 8 * hinge.misfit &&
    hinge.misfit < line.misfit - 1e-14 * line.yy;
  const at = (log: number): number =>
    bends
      ? hinge.level + hinge.slope * (log - hinge.knee) + hinge.steepening * Math.max(0, log - hinge.knee)
      : line.at(log);
  const referenceStrain = bends ? -hinge.slope - hinge.steepening : -line.slope;
  if (!(referenceStrain > 0))
    throw new InputError("The sample does not compact as the stress rises. Check the columns.");

  const noise = estimateNoise(y.map((value, i) => value - at(x[i])));
  const design = new Matrix(
    Array.from(x, (log) =>
      bends
        ? [
            1,
            Math.min(0, log - hinge.knee),
            Math.max(0, log - hinge.knee),
            log > hinge.knee ? referenceStrain : -hinge.slope,
          ]
        : [1, log],
    ),
  );
  const covariance = inverse(design.transpose().mmul(design), true).mul(
    (noise.rms ** 2 * noise.inflation * x.length) / (x.length - design.columns),
  );
  const strainError = standardError(covariance, bends ? [0, 0, 1, 0] : [0, 1]);
  const kneeError = bends ? standardError(covariance, [0, 0, 0, 1]) : Number.POSITIVE_INFINITY;
  const preconsolidation = Math.exp(bends ? hinge.knee : x[0]);
  const undetermined: Estimate["undetermined"] = {};
  if (!(kneeError < 0.5))
    undetermined.preconsolidation = bends
      ? "the bend in the curve is too gentle to place"
      : "the curve has no bend, so it lies outside the range of the loads";
  if (!(strainError < referenceStrain / 2))
    undetermined.referenceStrain = "its standard error is more than half its size";

  const parameters: Estimate["parameters"] = { referenceStrain, preconsolidation };
  const standardErrors: Estimate["standardErrors"] = {
    referenceStrain: strainError,
    preconsolidation: kneeError * preconsolidation,
  };
  if (record.voidRatio) {
    // The fall of void ratio for a decade of stress, along the fitted line beyond the bend.
    const [from, to] = [Math.log(preconsolidation), x[x.length - 1]];
    parameters.compressionIndex =
      ((1 + record.voidRatio[0]) * (Math.exp(at(from)) - Math.exp(at(to))) * Math.LN10) / (to - from);
    standardErrors.compressionIndex = (parameters.compressionIndex * strainError) / referenceStrain;
  }
  for (const name of Object.keys(undetermined)) standardErrors[name] = null;
  const correlation = bends ? -covariance.get(2, 3) / (strainError * kneeError) || 0 : 0;
  const corners = [x[0], Math.log(preconsolidation), x[x.length - 1]];
  const springy = bends && -hinge.slope > 0.1 * referenceStrain;
  return {
    parameters,
    standardErrors,
    undetermined,
    correlations: {
      names: ["referenceStrain", "preconsolidation"],
      matrix: [
        [1, correlation],
        [correlation, 1],
      ],
    },
    rms: noise.rms,
    rows: { normalStress, state, firstLoading },
    curve: { normalStress: corners.map(Math.exp), state: corners.map(at) },
    warnings: springy
      ? [
          `Below the pre-consolidation pressure the sample compacts at ${Math.round((-100 * hinge.slope) / referenceStrain)}% of its later rate. The theory is rigid there, and on unloading.`,
        ]
      : [],
  };
}

function volumetricStrain({ strain, voidRatio }: OedometerRecord): Float64Array {
  // Some laboratories count compaction as negative strain.
  const sign = strain && strain.reduce((sum, value) => sum + value, 0) < 0 ? -1 : 1;
  const volume = voidRatio?.map((ratio) => 1 + ratio) ?? strain?.map((value) => 1 - sign * value);
  if (!volume?.every((value) => value > 0))
    throw new InputError("An oedometer record needs a void ratio above -1, or a strain below 100%.");
  return volume.map((value) => Math.log(value / volume[0]));
}

interface Hinge {
  knee: number;
  level: number;
  slope: number;
  steepening: number;
  misfit: number;
}

/** Two straight lines that meet. The knee is searched on finer and finer grids, with two rows or more on each side. */
function bestHinge(x: Float64Array, y: Float64Array): Hinge {
  const line = Line.through(x, y);
  const hingeAt = (knee: number): Hinge => {
    // Regress what the single line leaves on what it leaves of the ramp.
    const ramp = x.map((log) => Math.max(0, log - knee));
    const rampLine = Line.through(x, ramp);
    const overlap = x.reduce((sum, log, i) => sum + (ramp[i] - rampLine.at(log)) * y[i], 0);
    const steepening = rampLine.misfit > 1e-12 ? overlap / rampLine.misfit : 0;
    const level = line.at(knee) - steepening * rampLine.at(knee);
    return {
      knee,
      level,
      slope: line.slope - steepening * rampLine.slope,
      steepening,
      misfit: Math.max(0, line.misfit - steepening * overlap),
    };
  };
  const [least, most] = [x[1], x[x.length - 2]];
  let best = hingeAt(least);
  for (let reach = most - least, round = 0; round < 5; round++, reach /= 15) {
    for (const knee of linearRange(
      Math.max(least, best.knee - reach),
      Math.min(most, best.knee + reach),
      31,
    )) {
      const hinge = hingeAt(knee);
      if (hinge.misfit < best.misfit) best = hinge;
    }
  }
  return best;
}
