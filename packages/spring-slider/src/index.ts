export type { SliderOptions } from "./options.js";
export {
  createSlider,
  type SliderOutput,
  type SliderResult,
  type SliderSimulation,
  simulateSlider,
} from "./slider.js";
export { verifySlider } from "./verify.js";
