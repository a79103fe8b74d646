import type { Chart } from "../charts/chart.js";
import type { View } from "../charts/scale.js";
import type { EventSpan, Report, TextTable } from "../pages/page.js";
import { button, element, pageData } from "./dom.js";
import { Figure } from "./figure.js";
import { showSweepCells } from "./sweep-cells.js";

const report = pageData<Report>();
// JSON holds NaN, which lifts the pen, as null.
for (const line of report.charts.flatMap(({ lines }) => lines))
  line.y = Array.from(line.y, (value) => value ?? Number.NaN);

const figures = report.charts.map((chart) => new Figure(chart, focus));
const banner = element("div", { className: "banner", hidden: true });
const eventRows: HTMLElement[] = [];

function viewOf({ x }: Chart, span: EventSpan | undefined): View {
  return span && x.follows
    ? { x: span[x.follows], origin: x.follows === "time" ? span.onset : undefined }
    : {};
}

/** Zooms every figure to an event, or back to the whole run. */
function focus(index: number): void {
  const span = report.events?.[index];
  for (const [k, figure] of figures.entries()) figure.show(viewOf(report.charts[k], span));
  for (const [k, row] of eventRows.entries()) row.classList.toggle("chosen", k === index);
  const step = (label: string, to: number): HTMLButtonElement =>
    Object.assign(
      button(label, () => focus(to)),
      { disabled: !report.events?.[to] },
    );
  banner.replaceChildren(
    `Event ${index + 1}`,
    step("Previous", index - 1),
    step("Next", index + 1),
    button("Whole run", () => focus(-1)),
  );
  banner.hidden = !span;
}

function tableOf({ title, columns, rows, listsEvents, note }: TextTable): HTMLElement {
  const used = (_: string, j: number): boolean => rows.some((row) => row[j]);
  const body = rows.map((cells, index) => {
    const row = element("tr", {}, ...cells.filter(used).map((cell) => element("td", {}, cell)));
    if (!listsEvents) return row;
    const choose = (): void => {
      focus(index);
      figures[0]?.node.scrollIntoView();
    };
    eventRows.push(row);
    return Object.assign(row, {
      className: "event",
      tabIndex: 0,
      onclick: choose,
      onkeydown: ({ key }: KeyboardEvent) => void (key === "Enter" && choose()),
    });
  });
  const head = element("tr", {}, ...columns.filter(used).map((name) => element("th", {}, name)));
  return element(
    "section",
    {},
    element("h2", {}, title),
    ...(note ? [element("p", { className: "hint" }, note)] : []),
    element(
      "div",
      { className: "scroll" },
      element("table", {}, element("thead", {}, head), element("tbody", {}, ...body)),
    ),
  );
}

const hint = `Drag across a figure to zoom, and double-click it to zoom out.${report.events?.length ? " Click an event, as a dot or in the catalogue, to zoom to it." : ""}`;
document.body.append(
  element(
    "main",
    {},
    element("h1", {}, report.title),
    element("p", { className: "verdict" }, report.verdict),
    element(
      "dl",
      { className: "facts" },
      ...report.facts.map(([label, value]) =>
        element("div", {}, element("dt", {}, label), element("dd", {}, value)),
      ),
    ),
    ...report.warnings.map((warning) => element("p", { className: "warning" }, warning)),
    element("p", { className: "hint", hidden: figures.length === 0 }, hint),
    element("div", { className: "figures" }, ...figures.map(({ node }) => node)),
    ...report.tables.map(tableOf),
  ),
  banner,
);
showSweepCells(report, figures);
