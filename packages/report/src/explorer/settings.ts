// The explorer's settings, and the scenarios that they stand for.

import {
  builtInLaws,
  convertToRateState,
  type FrictionLaw,
  type GougeParameters,
  gougeLaw,
  type MatchPoint,
} from "@gouge/core";
import { YEAR } from "@gouge/core/internal";
import type { ScenarioInput } from "@gouge/scenario";

/** The settings of the gouge law that are worth comparing. */
export const GOUGES = {
  "Gouge, full": { form: "full", rateSensitivity: "activation" },
  "Gouge, reduced": { form: "reduced", rateSensitivity: "activation" },
  "Gouge, full, linear": { form: "full", rateSensitivity: "linear" },
} as const;

export function rateStateLaws(): string[] {
  return Object.keys(builtInLaws).filter((name) => builtInLaws[name].description.family === "rate-and-state");
}

export interface GougeSettings {
  gouge: keyof typeof GOUGES;
  confinement: number;
}

/** Gouge, and the rate-and-state law that matches it at a loading rate. */
export interface PairSettings extends GougeSettings {
  rateState: string;
  velocity: number;
}

export const NAMES = ["Gouge", "Rate-and-state"];
export const PAIR: PairSettings = {
  gouge: "Gouge, full",
  rateState: "aging",
  confinement: 1,
  velocity: 1e-6,
};

export interface SliderSettings extends PairSettings {
  stiffness: number;
}

export const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** A scenario, or why there is none. */
export type Plan = ScenarioInput | string;

/** What `make` gives, or the message of its error. */
export function orReason<T>(make: () => T): T | string {
  try {
    return make();
  } catch (error) {
    return (error as Error).message;
  }
}

/** Of a laboratory sample, Pa, and the radiation damping of rock, Pa·s/m. */
export const NORMAL_STRESS = 1e7;
export const DAMPING = 5e6;
export const ROCK = { shearModulus: 32e9, shearWaveSpeed: 3464 };
export const FAULT = { length: 40e3, plateRate: 1e-9 };
/** Of a slider or a laboratory test. The scenario states it, so `gouge run` stops where the page does. */
export const MOST_STEPS = 300_000;
/** How many times its first length a run may take. */
export const LONGEST = { slider: 256, fault: 16 };

function sliderLayer({ gouge, confinement }: GougeSettings): GougeParameters {
  return { ...GOUGES[gouge], confinement, thickness: 3e-3 };
}

export function sliderGouge(settings: GougeSettings): FrictionLaw {
  return gougeLaw({ ...sliderLayer(settings), normalStress: NORMAL_STRESS });
}

/** The `[friction]` table of the rate-and-state law of this name that matches `law`. */
export function matchedFriction(name: string, law: FrictionLaw, point: MatchPoint): object {
  const free = builtInLaws[name].description.parameters.some((key) => key.name === "c") ? { c: 2 } : {};
  return { law: name, ...convertToRateState(law, point, free), ...free };
}

/** That of the gouge (side 0), or of its match (side 1). */
export function pairFriction(settings: PairSettings, side: number): object {
  if (side === 0) return { law: "gouge", ...sliderLayer(settings) };
  const point = { slipRate: settings.velocity, normalStress: NORMAL_STRESS };
  return matchedFriction(settings.rateState, sliderGouge(settings), point);
}

export function sliderScenario(settings: SliderSettings, side: number): ScenarioInput {
  const { stiffness, velocity } = settings;
  return {
    model: "spring-slider",
    normalStress: NORMAL_STRESS,
    initial: { slipRate: velocity / 2 },
    // Far enough for a few cycles, whose slip grows as the spring softens.
    loading: [{ velocity, duration: toDigits(Math.max(1e-3, 4e6 / stiffness) / velocity, 2) }],
    friction: pairFriction(settings, side),
    slider: { stiffness, damping: DAMPING },
    solver: { maxSteps: MOST_STEPS },
  };
}

export function faultScenario({ gouge, confinement: top }: GougeSettings): ScenarioInput {
  const confinement = { at: [15e3, 18e3], value: [top, 0.2] };
  const damped = GOUGES[gouge].form === "full" && { openingDamping: 8e6 };
  return {
    model: "fault-1d",
    normalStress: 5e7,
    duration: 1000 * YEAR,
    initial: { slipRate: 5e-10 },
    friction: { law: "gouge", ...GOUGES[gouge], ...damped, thickness: 4, referenceRate: 1e-10, confinement },
    fault: { geometry: "free-surface", cells: 160, ...FAULT, ...ROCK },
  };
}
