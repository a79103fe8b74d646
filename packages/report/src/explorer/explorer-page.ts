import { button, element, pageData } from "../browser/dom.js";
import { FaultView } from "./fault-player.js";
import { LawView } from "./law-view.js";
import type { Answer, Request, Task } from "./settings.js";
import { SliderView } from "./slider-view.js";

// The worker comes from the page itself, so that it also runs from a file.
const worker = new Worker(
  URL.createObjectURL(new Blob([pageData<{ worker: string }>().worker], { type: "text/javascript" })),
);
const send = (request: Request): void => worker.postMessage(request);
let latest = 0;
let shown = 0;
let asked = 0;

function ask(task: Task): void {
  asked = performance.now();
  send({ id: ++latest, ...task });
}
const pause = (pause: boolean): void => send({ id: latest, pause });

const slider: SliderView = new SliderView(() => ask({ slider: slider.settings }));
const fault = new FaultView(ask, pause);
const law = new LawView(ask, pause);

worker.onmessage = ({ data }: MessageEvent<Answer>) => {
  if ("slider" in data) {
    if (data.id < shown) return;
    shown = data.id;
    slider.show(data.slider);
    if (data.id === latest) performance.measure("slider redraw", { start: asked });
  } else if (data.id === latest) {
    if ("point" in data) law.show(data.point);
    else {
      (law.node.hidden ? fault : law).player.show(data.fault);
      requestAnimationFrame(() => send({ id: data.id, drawn: true }));
    }
  }
};

const views = [
  { view: slider, tab: button("Spring-slider", () => open(0)) },
  { view: fault, tab: button("Fault", () => open(1)) },
  { view: law, tab: button("Your own law", () => open(2)) },
];

function open(index: number): void {
  views.forEach(({ view, tab }, k) => {
    view.node.hidden = k !== index;
    tab.setAttribute("aria-pressed", String(k === index));
  });
  views[index].view.restart();
}

document.body.append(
  element(
    "main",
    { className: "explorer" },
    element("h1", {}, "Gouge explorer"),
    element("p", { className: "verdict" }, "Will it creep, or stick and slip?"),
    element("nav", {}, ...views.map(({ tab }) => tab)),
    ...views.map(({ view }) => view.node),
  ),
);
open(0);
