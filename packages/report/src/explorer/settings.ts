// The explorer's settings, the scenarios that they stand for, and the messages between its page and its worker.

import {
  builtInLaws,
  convertToRateState,
  type FrictionLaw,
  type GougeParameters,
  gougeLaw,
  type Table,
} from "@gouge/core";
import { YEAR } from "@gouge/core/internal";
import type { FaultEvent, Fields } from "@gouge/fault-1d";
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

export interface SliderSettings {
  gouge: keyof typeof GOUGES;
  rateState: string;
  confinement: number;
  stiffness: number;
  velocity: number;
}

export interface FaultSettings {
  gouge: keyof typeof GOUGES;
  confinement: number;
}

/** Of a laboratory sample, Pa, and the radiation damping of rock, Pa·s/m. */
export const NORMAL_STRESS = 1e7;
export const DAMPING = 5e6;
export const ROCK = { shearModulus: 32e9, shearWaveSpeed: 3464 };
export const FAULT = { length: 40e3, plateRate: 1e-9 };

function sliderLayer({ gouge, confinement }: FaultSettings): GougeParameters {
  return { ...GOUGES[gouge], confinement, thickness: 3e-3 };
}

export function sliderGouge(settings: FaultSettings): FrictionLaw {
  return gougeLaw({ ...sliderLayer(settings), normalStress: NORMAL_STRESS });
}

function matchedFriction(settings: SliderSettings): object {
  const { rateState: law, velocity } = settings;
  const free = builtInLaws[law].description.parameters.some(({ name }) => name === "c") ? { c: 2 } : {};
  const point = { slipRate: velocity, normalStress: NORMAL_STRESS };
  return { law, ...convertToRateState(sliderGouge(settings), point, free), ...free };
}

/** The gouge slider (side 0), or the rate-and-state one that matches it at the loading rate (side 1). */
export function sliderScenario(settings: SliderSettings, side: number): ScenarioInput {
  const { stiffness, velocity } = settings;
  return {
    model: "spring-slider",
    normalStress: NORMAL_STRESS,
    initial: { slipRate: velocity / 2 },
    // Far enough for a few cycles, whose slip grows as the spring softens.
    loading: [{ velocity, slip: Math.max(1e-3, 4e6 / stiffness) }],
    friction: side === 0 ? { law: "gouge", ...sliderLayer(settings) } : matchedFriction(settings),
    slider: { stiffness, damping: DAMPING },
  };
}

export function faultScenario({ gouge, confinement: top }: FaultSettings): ScenarioInput {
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

export type Task =
  { slider: SliderSettings } | { point: ScenarioInput } | { fault: ScenarioInput } | { stop: true };

/** A newer task cancels the one before it. */
export type Request = { id: number } & (Task | { pause: boolean } | { drawn: true });

export interface SliderSide {
  verdict: string;
  failed: boolean;
  series: Table;
}

export interface SliderAnswer {
  sides: SliderSide[];
  /** The critical stiffness along confinement. */
  boundary: { confinement: number[]; stiffness: number[] };
}

export interface FaultAnswer {
  /** A run that could not start has neither. */
  fields?: Fields;
  series?: Table;
  warnings: readonly string[];
  events: readonly FaultEvent[];
  done: boolean;
  failure?: string;
}

export type Answer = { id: number } & (
  | { slider: SliderAnswer }
  | { point: SliderSide }
  | { fault: FaultAnswer }
);
