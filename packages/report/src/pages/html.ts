import { REPORT_SCRIPT, STYLE } from "../browser/bundles.generated.js";
import { escapeMarkup } from "../charts/format.js";
import type { Report } from "./page.js";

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
<script type="application/json" id="data">${JSON.stringify(data, shortened).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** Columns keep the digits that a zoom can show. Times keep all, since an earthquake is a moment in centuries. */
function shortened(_key: string, value: unknown): unknown {
  const chart = value as Report["charts"][number];
  if (!chart?.lines) return value;
  const column = (values: ArrayLike<number>, digits: number): number[] =>
    Array.from(values, (entry) => Number(entry.toPrecision(digits)));
  const lines = chart.lines.map((line) => ({
    ...line,
    x: column(line.x, chart.x.measure === "time" ? 15 : 7),
    y: column(line.y, chart.y.log ? 5 : 7),
  }));
  return { ...chart, lines };
}

/** A report as one self-contained page. */
export function reportHtml(report: Report): string {
  return pageHtml(report.title, report, REPORT_SCRIPT);
}
