import type { Verification, VerifyOptions } from "@gouge/core";
import { tighterSteps, type Verifiable, verifyModel } from "@gouge/core/internal";
import { SLIDER_TOLERANCE, type SliderOptions } from "./options.js";
import { createSlider } from "./slider.js";

const SLIDER: Verifiable<SliderOptions> = {
  create: createSlider,
  refinements: [tighterSteps(SLIDER_TOLERANCE)],
  stiffened: (options, factor) => ({ ...options, stiffness: factor * options.stiffness }),
};

/** Runs a slider as it is given and with tighter steps, and says whether its results have converged. */
export function verifySlider(options: SliderOptions, verifyOptions?: VerifyOptions): Verification {
  return verifyModel(SLIDER, options, verifyOptions);
}
