export type { Axis, Chart, Line, Measure, Raster } from "./charts/chart.js";
export { renderSvg, type SvgOptions } from "./charts/svg.js";
export { explorerHtml } from "./explorer/html.js";
export { fitReport, oedometerReport } from "./pages/fit.js";
export { reportHtml } from "./pages/html.js";
export type { EventSpan, Report, TextTable } from "./pages/page.js";
export { type PaperFigure, paperFigures } from "./paper/figures.js";
export type { RunInfo } from "./run/run-facts.js";
export { type RunOutput, runReport } from "./run/run-report.js";
