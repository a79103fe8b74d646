import { builtInLaws, convertToRateState, type FrictionLaw, gougeLaw } from "@gouge/core";
import { YEAR } from "@gouge/core/internal";
import { alongFault, type FaultOptions } from "@gouge/fault-1d";
import type { SliderOptions } from "@gouge/spring-slider";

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

/** A scenario file's content, beside the library options that say the same. */
export interface Setup<Options> {
  scenario: Record<string, unknown>;
  options: Options;
}

export const NORMAL_STRESS = 1e7;
export const DAMPING = 5e6;

export function sliderGouge({ gouge, confinement }: FaultSettings): { table: object; law: FrictionLaw } {
  const parameters = { ...GOUGES[gouge], confinement, thickness: 3e-3 };
  return {
    table: { law: "gouge", ...parameters },
    law: gougeLaw({ ...parameters, normalStress: NORMAL_STRESS }),
  };
}

/** The gouge slider (side 0), or the rate-and-state one that matches it at the loading rate (side 1). */
export function sliderSetup(settings: SliderSettings, side: number): Setup<SliderOptions> {
  const { stiffness, velocity, rateState } = settings;
  let { table, law } = sliderGouge(settings);
  if (side === 1) {
    const make = builtInLaws[rateState];
    const free = make.description.parameters.some(({ name }) => name === "c") ? { c: 2 } : {};
    const point = { slipRate: velocity, normalStress: NORMAL_STRESS };
    const values = { ...convertToRateState(law, point, free), ...free };
    table = { law: rateState, ...values };
    law = make(values);
  }
  const slider = { stiffness, damping: DAMPING };
  // Far enough for a few cycles, whose slip grows as the spring softens.
  const shared = {
    normalStress: NORMAL_STRESS,
    initial: { slipRate: velocity / 2 },
    loading: [{ velocity, slip: Math.max(1e-3, 4e6 / stiffness) }],
  };
  return {
    scenario: { model: "spring-slider", ...shared, friction: table, slider },
    options: { ...shared, ...slider, law },
  };
}

export function faultSetup({ gouge, confinement: top }: FaultSettings): Setup<FaultOptions> {
  const confinement = { at: [15e3, 18e3], value: [top, 0.2] };
  const parameters = { ...GOUGES[gouge], thickness: 4, referenceRate: 1e-10 };
  const fault = {
    geometry: "free-surface",
    length: 40e3,
    cells: 160,
    shearModulus: 32e9,
    shearWaveSpeed: 3464,
    plateRate: 1e-9,
  } as const;
  const shared = { normalStress: 5e7, duration: 1000 * YEAR, initial: { slipRate: 5e-10 } };
  const at = alongFault(confinement);
  const law = (depth: number): FrictionLaw =>
    gougeLaw({ ...parameters, confinement: at(depth), normalStress: shared.normalStress });
  return {
    scenario: { model: "fault-1d", ...shared, friction: { law: "gouge", ...parameters, confinement }, fault },
    options: { ...shared, ...fault, law },
  };
}
