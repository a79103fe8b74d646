import {
  analyzeStability,
  type FrictionLaw,
  type GougeLaw,
  InputError,
  type RateRange,
  type Stability,
  weakeningConfinement,
  weakeningRates,
} from "@gouge/core";
import { positive } from "@gouge/core/internal";
import { lastLoading, type PointScenario, pointLaw } from "./models.js";

export interface PointStability extends Stability {
  slipRate: number;
  normalStress: number;
  /** Null for a shear test, whose machine is rigid. */
  stiffness: number | null;
}

/** About steady sliding at the last loading velocity. */
export function pointStability(scenario: PointScenario): PointStability {
  const last = lastLoading(scenario);
  if (last.slipRate === 0)
    throw new InputError("Stability needs a loading velocity, but every stage is a hold.");
  const point = {
    slipRate: Math.abs(last.slipRate),
    normalStress: positive("The effective normal stress at the end", last.normalStress),
  };
  const law = pointLaw(scenario);
  if (scenario.model === "spring-slider") {
    return {
      ...analyzeStability({ law, ...point, ...scenario.slider, dilatancy: scenario.dilatancy }),
      ...point,
      stiffness: scenario.slider.stiffness,
    };
  }
  const found = analyzeStability({ law, ...point });
  return {
    ...found,
    ...point,
    stiffness: null,
    stable: true,
    eigenvalues: [],
    growthRate: -point.slipRate / found.dc,
    period: null,
  };
}

export interface Weakening {
  weakeningRates: RateRange[];
  /** For the gouge law only. */
  weakeningConfinement?: number | null;
}

export function weakeningOf(law: FrictionLaw, slipRate: number, normalStress: number): Weakening {
  const { parameters } = law as Partial<GougeLaw>;
  return {
    weakeningRates: weakeningRates(law, normalStress),
    weakeningConfinement: parameters && weakeningConfinement(parameters, slipRate),
  };
}
