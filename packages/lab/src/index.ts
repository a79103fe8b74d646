export type { LabSolverOptions } from "./experiments/lab-test.js";
export {
  createOedometer,
  type OedometerOptions,
  type OedometerOutput,
  type OedometerStage,
  simulateOedometer,
} from "./experiments/oedometer.js";
export {
  createShearTest,
  type ShearTestOptions,
  type ShearTestOutput,
  simulateShearTest,
} from "./experiments/shear-test.js";
export { type FitOptions, fitFriction, type LawFitOptions, rankLaws } from "./fit/fit-friction.js";
export { fitOedometer, type OedometerFit } from "./fit/fit-oedometer.js";
export type {
  Change,
  ChangeFit,
  ChangeKind,
  Curve,
  Estimate,
  Finding,
  FitLaw,
  FrictionFit,
  LawFit,
  Observable,
  Pair,
  ParameterFit,
  Prediction,
  RankedLaw,
} from "./fit/results.js";
export { type MeasureOptions, measureRecord } from "./measure/measure-record.js";
export type {
  HealingRate,
  MeasuredEvent,
  MeasuredHold,
  MeasuredReloading,
  MeasuredSliding,
  MeasuredStep,
  MeasuredStressStep,
  Measurement,
  StressSummary,
} from "./measure/results.js";
export { type PartOptions, partOf } from "./protocol/part.js";
export { findStages, type RecordStage } from "./protocol/stages.js";
export {
  type FrictionRecord,
  type LabRecord,
  type OedometerRecord,
  type RecordOptions,
  readRecord,
} from "./records/record.js";
export type { ColumnUse } from "./records/table.js";
export type { Figure } from "./statistics/figure.js";
