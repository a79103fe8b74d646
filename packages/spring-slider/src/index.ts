export type { SliderOptions } from "./options.js";
export * from "./slider.js";
