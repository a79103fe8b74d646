export { compileLaw, type ExportedLaw, type ExportOptions, exportLaw } from "./compiled/compile-law.js";
export type { Measures, Peaks } from "./couplings/coupling.js";
export type { Dilatancy } from "./couplings/dilatancy.js";
export type { Flow, Valve, Well } from "./couplings/flow-options.js";
export type { Heat } from "./couplings/heat-options.js";
export { type InjectionParameters, injectionPressure } from "./couplings/injection.js";
export { effectiveStress, type PorePressure } from "./couplings/pore-pressure.js";
export type { Stressing } from "./couplings/stressing-terms.js";
export { InputError, SimulationError } from "./errors.js";
export {
  type AdvancedPoint,
  advancePoint,
  type BalancedPoint,
  type ForceBalance,
  type PointStep,
  solveForceBalance,
} from "./friction/host.js";
export type { InitialCondition } from "./friction/initial.js";
export type {
  FrictionLaw,
  LawDescription,
  LawFactory,
  LawKey,
  LawValues,
  State,
  ThermalFrictionLaw,
} from "./friction/law.js";
export { atTemperature } from "./friction/temperature.js";
export {
  agingLaw,
  builtInLaws,
  type GougeLaw,
  type GougeParameters,
  gougeLaw,
  type NagataParameters,
  nagataLaw,
  type PerState,
  przLaw,
  type RateStateLaw,
  type RateStateParameters,
  slipLaw,
} from "./laws/built-in.js";
export type { MaterialParameters } from "./laws/gouge-material.js";
export type { RatePotentials, RateSensitivity } from "./laws/rate-sensitivity.js";
export type { Complex } from "./numerics/polynomial.js";
export {
  type CycleStatistics,
  cycleStatistics,
  type PatchCycle,
  type PatchShare,
  type Rupture,
  wholeRuptures,
} from "./simulation/cycles.js";
export type { SlipEvent } from "./simulation/event-detector.js";
export type { Loading, LoadingStage, LoadPointHistory } from "./simulation/loading.js";
export type { Surge } from "./simulation/motion-log.js";
export type { PointFigures } from "./simulation/point-figures.js";
export type { Checkpoint, Result, ResumableSimulation, Simulation } from "./simulation/simulation.js";
export type { PointColumn, Table } from "./simulation/table.js";
export {
  classifyRegime,
  type Regime,
  type RunRegime,
  type SlipHistory,
  type Verdict,
} from "./simulation/verdict.js";
export {
  analyzeStability,
  type RateRange,
  type Stability,
  type StabilityOptions,
  weakeningRates,
} from "./stability/analyze.js";
export {
  convertToGouge,
  convertToRateState,
  type GougeChoices,
  type MatchedGouge,
  type MatchedRateState,
  type MatchPoint,
  matchingRates,
  weakeningConfinement,
} from "./stability/convert.js";
export { type EquivalentParameters, equivalentParameters } from "./stability/linearize.js";
export {
  type FitErrors,
  type RateDependence,
  rateDependence,
} from "./stability/rate-dependence.js";
export {
  type Kept,
  type MeasuredMaterial,
  type UpscaledLaw,
  upscaleLaw,
  valuesAtDepth,
} from "./stability/upscale.js";
export type { SolverOptions, SolverStatistics } from "./stepping/settings.js";
export * as theory from "./theory/index.js";
export type {
  Verification,
  VerificationRun,
  VerifiedFigure,
  VerifyOptions,
} from "./verification/verification.js";
