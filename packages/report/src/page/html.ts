import { escapeMarkup } from "../charts/format.js";
import { REPORT_SCRIPT, STYLE } from "./bundles.generated.js";
import { packReport } from "./packing.js";
import type { Report } from "./report.js";

/** A page that loads nothing from anywhere. */
export function pageHtml(title: string, data: unknown, script: string): string {
  const policy =
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:; style-src 'unsafe-inline'; img-src data: blob:";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:,">
<title>${escapeMarkup(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<noscript>This page draws its figures with JavaScript.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** The pages that were made to measure a report, which is then not changed. */
const measured = new WeakMap<Report, string>();

/** A report as one self-contained page. */
export function reportHtml(report: Report): string {
  return measured.get(report) ?? pageHtml(report.title, packReport(report), REPORT_SCRIPT);
}

/** Under 5 MB, with room for what a command adds to a report. */
const MOST_BYTES = 4.7e6;
/** A page that is still too large is so by its words, which no share reduces. */
const LEAST_SHARE = 0.01;

/** The fullest report that fits in a page. `build` makes one from a share of its budgets for rows and events. */
export function fittedToPage(build: (share: number) => Report): Report {
  for (let share = 1, earlier = { share: 0, size: 0 }; ; ) {
    const report = build(share);
    const page = reportHtml(report);
    measured.set(report, page);
    const size = new TextEncoder().encode(page).length;
    if (size <= MOST_BYTES || share < LEAST_SHARE) return report;
    // A secant step, which aims a little low.
    const slope = (size - earlier.size) / (share - earlier.share);
    const aim = slope > 0 ? share - (size - 0.95 * MOST_BYTES) / slope : 0;
    earlier = { share, size };
    share = Math.min(0.9 * share, Math.max(0.3 * share, aim));
  }
}
