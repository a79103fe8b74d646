export * from "../../compiler/assembly/index";
export { sumBlocks } from "./blocks";
export { forward, forwardSingle, inverse, inverseSingle, multiplySpectrum, subtract } from "./fft";
export { multiplyQuads, narrow, widen } from "./single";
export { addWeighted, combine, errorNorm, largest, least, smallest } from "./stages";
export { tilesIn, tilesInDepth, tilesOut } from "./tiles";
export { mixPairs, oscillate, splitPairs } from "./waves";
