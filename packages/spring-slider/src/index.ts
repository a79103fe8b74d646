export type { SliderOptions } from "./options.js";
export {
  createSlider,
  type SliderOutput,
  type SliderResult,
  type SliderSimulation,
  simulateSlider,
  verifySlider,
} from "./slider.js";
