import { button, element } from "../browser/dom.js";
import { Address } from "./address.js";
import { Notice } from "./controls.js";
import { FaultView } from "./fault-player.js";
import { LabView } from "./lab-view.js";
import { LawView } from "./law-view.js";
import { SliderView } from "./slider-view.js";

interface View {
  question: string;
  node: HTMLElement;
  /** Shows the results of its settings, and runs only what it does not have. */
  open(): void;
}

const [complaint, tooLong] = [new Notice(), new Notice()];
const address = new Address((text) => tooLong.say(text));
const { link } = address;
const views: Record<string, [label: string, view: View]> = {
  lab: ["Laboratory", new LabView(link)],
  slider: ["Spring-slider", new SliderView(link)],
  fault: ["Fault", new FaultView(link)],
  law: ["Your own law", new LawView(address)],
};
const names = Object.keys(views);
const question = element("p", { className: "verdict" });
const tabs = names.map((name) =>
  button(views[name][0], () => {
    link.set("view", name === names[0] ? undefined : name);
    open(name);
  }),
);

function open(chosen: string): void {
  for (const [k, name] of names.entries()) {
    views[name][1].node.hidden = name !== chosen;
    tabs[k].setAttribute("aria-pressed", String(name === chosen));
  }
  const [, view] = views[chosen];
  question.textContent = view.question;
  view.open();
}

const first = link.choice("view", names) ?? names[0];
Object.assign(complaint.node, { id: "link-error", role: "alert" });
complaint.say(link.complaint());
document.body.append(
  element(
    "main",
    { className: "explorer" },
    element("h1", {}, "Gouge explorer"),
    element("nav", { className: "tabs" }, ...tabs),
    complaint.node,
    tooLong.node,
    question,
    ...names.map((name) => views[name][1].node),
  ),
);
open(first);
