import { box, element, grid } from "../browser/dom.js";
import { Figure } from "../browser/figure.js";
import { AXES, type Axis, type Chart, extent, type Line, plot, spansDecades } from "../charts/chart.js";
import { formatNumber } from "../charts/format.js";
import { STEADY_FRAME, steadyLine } from "../law/trials.js";
import type { Address } from "./address.js";
import { withPageAdvice } from "./advice.js";
import { Controls, Notice } from "./controls.js";
import { FaultPlayer } from "./fault-player.js";
import { TRAVEL } from "./lab-charts.js";
import { Laboratory } from "./lab-view.js";
import { LawEditor } from "./law-editor.js";
import type { Link } from "./link.js";
import type { PointAnswer } from "./messages.js";
import { type Apparatus, OWN_NAMES, OwnLaw, START, suitedTo } from "./own-law.js";
import { PointResults, SliderStatus } from "./point-results.js";
import { QuantityControl } from "./quantity-control.js";
import { LONGEST } from "./settings.js";

const MODELS = ["Laboratory", "Spring-slider", "Fault"] as const;
type Model = (typeof MODELS)[number];

/** A law file typed into the page, in the laboratory, on a slider or on a fault. */
export class LawView {
  readonly question = "What does your own law do?";
  readonly node: HTMLElement;
  private readonly choice: { model: Model } = { model: "Spring-slider" };
  private readonly link: Link;
  private readonly editor: LawEditor;
  private readonly controls: Record<keyof Apparatus, QuantityControl>;
  private readonly error = new Notice();
  private readonly heading = element("h2");
  private readonly lawText = (): string => this.editor.lawText;
  private readonly laboratory: Laboratory;
  private readonly slider = new OwnSlider(this.lawText);
  private readonly player = new FaultPlayer("own-", "own-law", this.lawText);
  private readonly results: HTMLElement;
  /** The meaning of the text that the apparatus suits. */
  private suited?: string;
  /** The law that each model last ran, with its choices. */
  private readonly ran: Partial<Record<Model, string>> = {};
  /** The last law that ran on any, and its name in the menu. */
  private shown?: { law: string; builtIn?: string };

  constructor(address: Address) {
    this.link = address.link;
    this.editor = new LawEditor(address, () => this.open());
    this.laboratory = new Laboratory(this.link, "law", OWN_NAMES, this.lawText);
    this.controls = {
      normalStress: this.control("normalStress", "Normal stress", "Pa", START.normalStress),
      velocity: this.control("velocity", "Loading rate", "m/s", START.velocity),
      stiffness: this.control("stiffness", "Stiffness", "Pa/m"),
      length: this.control("length", "Fault length", "m"),
    };
    const panel = new Controls(this.link, "law", this.choice, () => this.open()).choice(
      "model",
      "Run it on",
      MODELS,
    ).node;
    panel.append(...Object.values(this.controls).map(({ node }) => node));
    Object.assign(this.error.node, { className: "warning law-error", role: "alert" });
    // A phone's keyboard moves the part of the page that is seen.
    visualViewport?.addEventListener("scroll", () => {
      this.error.node.style.top = `${visualViewport?.offsetTop}px`;
    });
    this.results = box("", this.heading, this.laboratory.node, this.slider.node, this.player.node);
    const { node, parameters } = this.editor;
    this.node = element("div", { id: "own-law" }, node, parameters, this.error.node, panel, this.results);
  }

  /** Runs whatever has changed. The figures of the last law that ran outlast a mistake, but are dimmed and cannot be saved. */
  open(): void {
    const { model } = this.choice;
    for (const [k, { node }] of [this.laboratory, this.slider, this.player].entries())
      node.hidden = model !== MODELS[k];
    this.controls.stiffness.node.hidden = model !== "Spring-slider";
    this.controls.length.node.hidden = model !== "Fault";
    Object.assign(this.results, { inert: false, hidden: false });
    const { builtIn } = this.editor;
    try {
      this.run(model);
      this.error.say();
    } catch (error) {
      this.error.say(withPageAdvice((error as Error).message, true));
      const renamed = builtIn !== undefined && builtIn !== this.shown?.builtIn;
      const stale = !this.shown || this.ran[model] !== this.shown.law;
      Object.assign(this.results, { inert: true, hidden: renamed || stale });
    }
  }

  private run(model: Model): void {
    const { controls, link } = this;
    const { meaning, make } = this.editor.compile();
    if (meaning !== this.suited) {
      const suited = suitedTo(make);
      for (const name of ["stiffness", "length"] as const)
        controls[name].suggest(suited[name], link.text(`law.${name}`) === undefined);
      this.suited = meaning;
    }
    const typed = this.editor.read();
    const conditions = { normalStress: controls.normalStress.value(), velocity: controls.velocity.value() };
    const own = new OwnLaw(typed, conditions);
    const size = model === "Laboratory" ? 0 : controls[model === "Fault" ? "length" : "stiffness"].value();
    const law = JSON.stringify([meaning, make.description.choices.map(({ name }) => typed.values[name])]);
    const key = JSON.stringify([meaning, typed.values, conditions, size]);
    const otherLaw = law !== this.ran[model];
    if (model === "Laboratory") this.laboratory.test(own.sample(), otherLaw, key);
    else if (model === "Fault") this.player.play(own.fault(size), key);
    else this.slider.run(own, conditions.normalStress, size, otherLaw, key);
    this.ran[model] = law;
    this.shown = { law, builtIn: this.editor.builtIn };
    this.heading.textContent = `Results of the law ${make.description.name}`;
  }

  private control(name: string, label: string, unit: string, start?: number): QuantityControl {
    const changed = (text: string): void => {
      // One with no start of its own follows the law again once it is emptied.
      this.link.set(`law.${name}`, start === undefined && text.trim() === "" ? undefined : text);
      this.open();
    };
    const first = this.link.text(`law.${name}`) ?? start;
    return new QuantityControl({ name, unit, positive: true }, first, changed, label);
  }
}

/** The typed law on a slider, with its steady friction. */
class OwnSlider {
  readonly node: HTMLElement;
  private readonly status: SliderStatus;
  private readonly critical = element("p", { className: "hint critical" });
  private readonly figures = this.charts({}).map((chart) => new Figure(chart));
  private readonly results = new PointResults((answer) => this.show(answer));
  private steady?: Line;

  constructor(lawText: () => string) {
    this.status = new SliderStatus("own-law", lawText);
    this.node = this.results.node;
    this.node.append(this.status.node, this.critical, this.status.warnings.node, grid(this.figures));
  }

  run(own: OwnLaw, normalStress: number, stiffness: number, otherLaw: boolean, key: string): void {
    const critical = own.linear?.criticalStiffness ?? Number.NaN;
    this.steady = steadyLine(own.law, normalStress);
    this.critical.textContent =
      critical > 0 && Number.isFinite(critical)
        ? `The critical stiffness is ${formatNumber(critical)} Pa/m.`
        : "";
    this.results.run({ points: [own.slider(stiffness)], longest: LONGEST.slider }, otherLaw, key);
  }

  private show({ runs: [run] }: PointAnswer): void {
    for (const [k, chart] of this.charts(run?.series ?? {}).entries()) this.figures[k].update(chart);
    this.status.show(run);
  }

  private charts({
    loadPoint = [],
    friction = [],
    slipRate = [],
    thickness,
    state = [],
  }: Record<string, ArrayLike<number>>): Chart[] {
    const along = (id: string, y: Axis, values: ArrayLike<number>): Chart[] =>
      plot(`own-${id}`, y.label, TRAVEL, y, [{ x: loadPoint, y: values }]);
    const first = { label: "First state", log: spansDecades(extent(state)) };
    return [
      ...along("friction", AXES.friction, friction),
      ...along("slip-rate", AXES.slipRate, slipRate),
      ...along("state", thickness ? AXES.thickness : first, thickness ?? state),
      { ...STEADY_FRAME, id: "own-steady", lines: this.steady ? [this.steady] : [] },
    ];
  }
}
