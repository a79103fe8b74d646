import type { Chart } from "../charts/chart.js";
import type { View } from "../charts/scale.js";
import { type PackedReport, unpackReport } from "../page/packing.js";
import type { TextTable } from "../page/report.js";
import { box, button, element, factList, pageData } from "./dom.js";
import { Figure } from "./figure.js";
import { showSweepCells } from "./sweep-cells.js";

const report = unpackReport(pageData<PackedReport>());
/** By index in the catalogue. A very long one is not all here. */
const events = new Map(report.events?.map((span, k) => [span.index ?? k, span]));
const indices = [...events.keys()];

/** A chart for each figure. Some are of events other than the one that the page opens with. */
const charts = [...report.charts];
for (const chart of [...events.values()].flatMap((span) => span.charts ?? []))
  if (!charts.some(({ id }) => id === chart.id)) charts.push(chart);

const figures = charts.map((chart) => new Figure(chart, choose));
const ofEvent = charts.find(({ event }) => event !== undefined);
const banner = element("div", { className: "banner", hidden: true });
const eventNote = element("p", { className: "warning", hidden: true });
const eventRows: HTMLElement[] = [];
const sections = [...new Set(charts.map(({ section }) => section))].map((title) => {
  const members = figures.filter((_, k) => charts[k].section === title).map(({ node }) => node);
  const grid = box("figures", ...members);
  if (title === undefined) return { members, node: grid, holdsNote: false };
  const holdsNote = title === ofEvent?.section;
  const open = !charts.find(({ section }) => section === title)?.folded;
  const heading = element("summary", {}, element("h2", {}, title));
  return {
    members,
    holdsNote,
    node: element("details", { open }, heading, holdsNote ? eventNote : "", grid),
  };
});

function viewOf({ x, lines }: Chart, event: number): View {
  const span = events.get(event);
  if (!x.follows) return lines.some((line) => line.events?.includes(event)) ? { event } : {};
  const range = span?.[x.follows];
  return range ? { x: range, origin: x.follows === "time" ? span.onset : undefined, event } : {};
}

/** Puts an event in the figures of one event, and zooms the others to it. With −1, the page is as it opened. */
function showFigures(index: number): void {
  const own = index < 0 ? report.charts : (events.get(index)?.charts ?? []);
  for (const [k, figure] of figures.entries()) {
    const chart = charts[k].event === undefined ? charts[k] : own.find(({ id }) => id === charts[k].id);
    figure.node.hidden = !chart;
    if (chart) figure.update(chart, viewOf(chart, index));
  }
  const note =
    index < 0 || events.has(index)
      ? events.get(index < 0 ? (ofEvent?.event ?? -1) : index)?.note
      : `This page has no room for event ${index + 1}. The files hold it.`;
  Object.assign(eventNote, { textContent: note ?? "", hidden: !note });
  for (const { node, members, holdsNote } of sections)
    node.hidden = members.every(({ hidden }) => hidden) && !(holdsNote && note);
}

function choose(index: number): void {
  showFigures(index);
  for (const [k, row] of eventRows.entries()) row.classList.toggle("chosen", k === index);
  const step = (label: string, to = -1): HTMLButtonElement =>
    Object.assign(
      button(label, () => choose(to)),
      { disabled: to < 0 },
    );
  banner.replaceChildren(
    `Event ${index + 1}`,
    step(
      "Previous",
      indices.findLast((k) => k < index),
    ),
    step(
      "Next",
      indices.find((k) => k > index),
    ),
    button("Whole run", () => choose(-1)),
  );
  banner.hidden = index < 0;
  number.value = index < 0 ? "" : String(index + 1);
}

const number = element("input", {
  type: "number",
  min: "1",
  max: String((indices.at(-1) ?? 0) + 1),
  onchange: () => number.value && number.reportValidity() && reveal(number.valueAsNumber - 1),
});

/** Chooses an event, and scrolls to its figures. */
function reveal(index: number): void {
  choose(index);
  const { node } = sections.find(({ holdsNote }) => holdsNote) ?? sections[0] ?? {};
  if (node instanceof HTMLDetailsElement) node.open = true;
  node?.scrollIntoView();
}

function tableOf({ title, columns, rows, listsEvents, note, leads }: TextTable): HTMLElement {
  const used = (_: string, j: number): boolean => rows.some((row) => row[j]);
  const body = rows.map((cells, index) => {
    const row = element("tr", {}, ...cells.filter(used).map((cell) => element("td", {}, cell)));
    if (!listsEvents) return row;
    eventRows.push(row);
    return Object.assign(row, {
      className: "event",
      tabIndex: 0,
      onclick: () => reveal(index),
      onkeydown: ({ key }: KeyboardEvent) => void (key === "Enter" && reveal(index)),
    });
  });
  const head = element("tr", {}, ...columns.filter(used).map((name) => element("th", {}, name)));
  return element(
    "section",
    { className: leads ? "leading" : "" },
    element("h2", {}, title),
    ...(note ? [element("p", { className: "hint" }, note)] : []),
    box("scroll", element("table", {}, element("thead", {}, head), element("tbody", {}, ...body))),
  );
}

const hint = [
  "Drag across a figure to zoom, and double-click it to zoom out.",
  ...(events.size > 0
    ? [
        element(
          "label",
          {},
          " To see an event, click its dot or its row in the catalogue, or type its number: ",
          number,
        ),
      ]
    : []),
];
showFigures(-1);
document.body.append(
  element(
    "main",
    {},
    element("h1", {}, report.title),
    element("p", { className: "verdict" }, report.verdict),
    factList(report.facts),
    ...report.warnings.map((warning) => element("p", { className: "warning" }, warning)),
    ...report.tables.filter(({ leads }) => leads).map(tableOf),
    element("p", { className: "hint", hidden: figures.length === 0 }, ...hint),
    ...sections.map(({ node }) => node),
    ...report.tables.filter(({ leads }) => !leads).map(tableOf),
  ),
  banner,
);
showSweepCells(report, figures);
