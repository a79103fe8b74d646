import { button, element, pageData } from "../browser/dom.js";
import { FaultView } from "./fault-view.js";
import type { Answer, Request } from "./messages.js";
import { SliderView } from "./slider-view.js";

// The worker comes from the page itself, so that it also runs from a file.
const worker = new Worker(
  URL.createObjectURL(new Blob([pageData<{ worker: string }>().worker], { type: "text/javascript" })),
);
const send = (request: Request): void => worker.postMessage(request);
let latest = 0;
let shown = 0;
let asked = 0;

const slider: SliderView = new SliderView(() => {
  asked = performance.now();
  send({ id: ++latest, slider: slider.settings });
});
const fault: FaultView = new FaultView(
  () => {
    fault.reset();
    send({ id: ++latest, fault: fault.settings });
  },
  (pause) => send({ id: latest, pause }),
);

worker.onmessage = ({ data }: MessageEvent<Answer>) => {
  if ("fault" in data) {
    if (data.id === latest) fault.show(data.fault);
    return;
  }
  if (data.id < shown) return;
  shown = data.id;
  slider.show(data.slider);
  if (data.id === latest) performance.measure("slider redraw", { start: asked });
};

const views = [
  { view: slider, tab: button("Spring-slider", () => open(0)) },
  { view: fault, tab: button("Fault", () => open(1)) },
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
    slider.node,
    fault.node,
  ),
);
open(0);
