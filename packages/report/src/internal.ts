// What the command line shares. None of it is public, and none of it loads the plotting library.

export * from "./catalogue/facts.js";
export {
  headlinePatch,
  patchName,
  runFigures as comparedFigures,
  SOURCE_FIGURES,
} from "./catalogue/figures.js";
export { MEASURES, type RunInfo, TALLIES } from "./catalogue/run-info.js";
export * from "./charts/format.js";
export type { ComparedRun, DrawnRun } from "./compare/figures.js";
export type { LawInUse } from "./compare/laws.js";
export * from "./compare/report.js";
export { DRAWN_FIELDS } from "./fields/field-digest.js";
export { fitReport, oedometerReport } from "./fit/report.js";
export { fitTables } from "./fit/tables.js";
export { judgedLaws, verdictTables } from "./fit/verdict.js";
export * from "./law/report.js";
export { standIn } from "./law/scales.js";
export { type Measured, measured, measuredReport, measuredTables } from "./measure/report.js";
export * from "./page/html.js";
export { joinTables } from "./rows/rows.js";
export * from "./run/run-report.js";
export { combinations, type SweepAxis, type SweepRun, sweptValues } from "./sweep/grid.js";
export * from "./sweep/report.js";
export * from "./verification/report.js";
export * from "./verification/text.js";
