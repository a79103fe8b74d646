export { gouge } from "../../core/assembly/gouge";
export { rateState } from "../../core/assembly/rate-state";
export { sumBlocks } from "./blocks";
export { forward, forwardSingle, inverse, inverseSingle, multiplySpectrum, subtract } from "./fft";
export { multiplyQuads, narrow, widen } from "./single";
export { addWeighted, combine, errorNorm, largest, least, smallest } from "./stages";
export { mixPairs, oscillate, splitPairs } from "./waves";
