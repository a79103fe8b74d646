// What the command line uses. None of it is public.
export { type ConvertOptions, convertLaw, targetLaw } from "./convert/convert.js";
export { Draft, type Rewritten } from "./draft.js";
export { upscaleByFactor } from "./upscale/by-factor.js";
export type { StoredFit } from "./upscale/evidence.js";
export { upscaleOntoFault } from "./upscale/onto-fault.js";
