export { gouge } from "../../core/assembly/gouge";
export { rateState } from "../../core/assembly/rate-state";
export { forward, inverse, multiplySpectrum, subtract } from "./fft";
export { combine, errorNorm, largest } from "./stages";
