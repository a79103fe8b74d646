// What the command line shares. None of it is public, and none of it loads the plotting library.
export type { Measure } from "./charts/chart.js";
export * from "./charts/format.js";
export * from "./pages/compare.js";
export { comparedFigures } from "./pages/compare-figures.js";
export type { LawInUse } from "./pages/compare-laws.js";
export { fitReport, oedometerReport } from "./pages/fit.js";
export { fitTables } from "./pages/fit-tables.js";
export * from "./pages/html.js";
export * from "./pages/law.js";
export { standIn } from "./pages/law-scales.js";
export * from "./pages/sweep.js";
export { combinations, type SweepAxis, type SweepRun, sweptValues } from "./pages/sweep-grid.js";
export * from "./pages/verification.js";
export * from "./pages/verification-page.js";
export { DRAWN_FIELDS } from "./run/field-digest.js";
export * from "./run/run-facts.js";
export * from "./run/run-report.js";
