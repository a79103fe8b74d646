// The results of Agajanian, Lapusta, Pandolfi and Ortiz (arXiv:2602.12427). As in the paper, tensors are positive in
// tension, `state` is θp, and `material` takes the parameters of the gouge law.
export * from "./backward-euler.js";
export * from "./closed-forms.js";
export {
  camClayConstraint,
  camClayStrainRate,
  type Flow,
  type FlowConstraint,
  plasticStrainRate,
  plasticStrainRateDerivative,
} from "./flow.js";
export * from "./kinematics.js";
export {
  isConvex,
  lateralStress,
  layerHessian,
  layerPotential,
  layerStrainRate,
  meetsPaperConvexity,
  oedometerStress,
  shearRateSlope,
  tractions,
} from "./layer.js";
export {
  consolidationPressure,
  kineticPotential,
  layerAlpha,
  storedEnergy,
  yieldStress,
} from "./potentials.js";
export * from "./stress.js";
export type { Matrix3, Vector3 } from "./tensor.js";
export * from "./yield.js";
