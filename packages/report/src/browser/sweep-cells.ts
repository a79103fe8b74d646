// On a sweep's page: the run under the pointer, and a panel for the one that is chosen.

import type { Chart } from "../charts/chart.js";
import type { Report } from "../page/report.js";
import type { SweepCells } from "../sweep/cells.js";
import type { RunPlaces } from "../sweep/regime-map.js";
import { button, element, factList } from "./dom.js";
import type { Figure } from "./figure.js";

/** A pointer that moves farther than this, in pixels, is zooming. */
const CLICK = 8;

const STYLE = `
.run-panel { position: sticky; bottom: 0; z-index: 9; max-height: 45vh; overflow: auto; margin-top: 16px; padding: 8px 0; border-top: 1px solid #bbb; background: #fff; }
.run-panel p { margin: 6px 0; }
.run-panel input { width: 6em; margin: 0 8px; padding: 4px; font: inherit; }
.run-panel .facts div { padding: 4px 10px; }
.run-panel dd { font-size: 0.95rem; }
.run-panel code { display: block; padding: 6px 10px; background: #f1f4f6; overflow-wrap: anywhere; user-select: all; }
output.run-values { min-height: 3em; }
.dot { display: none; }`;

function runAt({ first, x, y }: RunPlaces, chart: Chart, [across, up]: [number, number]): number {
  const nearest = (positions: number[], value: number, log?: boolean): number => {
    const distance = (i: number): number =>
      Math.abs(log ? Math.log(positions[i] / value) : positions[i] - value);
    return positions.reduce((best, _, i) => (distance(i) < distance(best) ? i : best), 0);
  };
  const i = nearest(x, across, chart.x.log);
  return first + (y ? i * y.length + nearest(y, up, chart.y.log) : i);
}

/** The first few of a run's labels, each with its text. Those that it has no text for are left out. */
function valuesOf({ labels, texts, runs }: SweepCells, index: number, count?: number): string[][] {
  return labels
    .slice(0, count)
    .map((label, j) => [label, texts[runs[index][j]]])
    .filter(([, text]) => text);
}

function detailsOf(cells: SweepCells, index: number): HTMLElement[] {
  const [said, hasFolder, ...parts] = cells.runs[index].slice(cells.labels.length);
  const [message, page] = [cells.texts[said], hasFolder && `sweep-folders/run-${index + 1}/report.html`];
  const command =
    parts.length > 0 && `${parts.map((part) => cells.texts[part]).join(" ")} --out run-${index + 1}`;

  return [
    factList(valuesOf(cells, index)),
    element("p", { className: "warning", hidden: !message }, message),
    element(
      "p",
      { className: "hint", hidden: !command },
      ...(page ? [element("a", { href: page }, "Open its report"), ". "] : []),
      "To run it again, in the folder of this page:",
    ),
    ...(command ? [element("code", {}, command)] : []),
  ];
}

/** Does nothing on any other page. */
export function showSweepCells({ charts, cells }: Report & { cells?: SweepCells }, figures: Figure[]): void {
  if (!cells) return;
  const number = element("input", { type: "number", min: "1", max: String(cells.runs.length) });
  const details = element("div");
  const hint = element("span", { className: "hint" }, "Click a run on a figure, or type its number.");
  const close = button("Close", () => {
    number.value = "";
    show();
  });
  const show = (): void => {
    const index = number.valueAsNumber - 1;
    const found = index in cells.runs;
    details.replaceChildren(...(found ? detailsOf(cells, index) : []));
    [hint.hidden, close.hidden] = [found, !found];
  };
  number.oninput = show;
  show();
  const chooser = element("p", {}, element("label", {}, "Run", number), hint, close);
  document.head.append(element("style", {}, STYLE));
  document.querySelector("main")?.append(element("aside", { className: "run-panel" }, chooser, details));

  for (const [k, figure] of figures.entries()) {
    const readout = figure.node.querySelector("output") as HTMLElement;
    const stage = figure.node.querySelector(".stage") as HTMLElement;
    const runUnder = (event: PointerEvent): number | undefined => {
      const values = figure.valuesUnder(event);
      const places = cells.places[charts[k].id];
      return values && places && runAt(places, charts[k], values);
    };
    let pressed: PointerEvent | undefined;
    readout.classList.add("run-values");
    const readOut = (event: PointerEvent): void => {
      const index = runUnder(event);
      if (index === undefined) return;
      const values = valuesOf(cells, index, cells.brief).map((value) => value.join(" "));
      readout.textContent = [`Run ${index + 1}`, ...values].join(" · ");
    };
    stage.addEventListener("pointermove", readOut);
    stage.addEventListener("pointerup", readOut);
    stage.addEventListener("pointerdown", (event) => {
      pressed = event;
    });
    stage.addEventListener("pointerup", (event) => {
      const index = runUnder(event);
      const moved = pressed && Math.max(Math.abs(event.x - pressed.x), Math.abs(event.y - pressed.y));
      if (index === undefined || moved === undefined || moved > CLICK) return;
      number.valueAsNumber = index + 1;
      show();
    });
  }
}
