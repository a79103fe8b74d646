// The results of Agajanian, Lapusta, Pandolfi and Ortiz (arXiv:2602.12427). As in the paper, tensors are positive in
// tension, `state` is θp, and `material` takes the parameters of the gouge law.
export {
  backwardEulerStep,
  type Control,
  type LayerStep,
  type LayerUpdate,
  type StoredEnergy,
  type StressUpdate,
} from "./backward-euler.js";
export {
  characteristicSlip,
  characteristicTime,
  criticalShearStress,
  criticalThickness,
  exponentialTransient,
  implicitTransient,
  type Shearing,
  smallRateShearStress,
  type Transient,
  viscousRatio,
} from "./closed-forms.js";
export {
  camClayConstraint,
  camClayStrainRate,
  type Flow,
  type FlowConstraint,
  plasticStrainRate,
  plasticStrainRateDerivative,
} from "./flow.js";
export {
  deformationGradient,
  elasticRotation,
  layerThickness,
  rateOfDeformation,
  spin,
  velocityGradient,
  volumetricStrain,
} from "./kinematics.js";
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
export {
  camClayStress,
  cauchyStress,
  dissipationFunction,
  dissipationPotential,
  effectiveStressTensor,
  meanStress,
  misesStress,
} from "./stress.js";
export type { Matrix3, Vector3 } from "./tensor.js";
export { criticalStateLine, isElastic, shearYieldStress, yieldEllipse, yieldFunction } from "./yield.js";
