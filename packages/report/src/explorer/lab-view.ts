import { box, element } from "../browser/dom.js";
import { Figure } from "../browser/figure.js";
import { formatMeasure } from "../charts/format.js";
import { Controls, Notice, pairControls, ScenarioButton } from "./controls.js";
import {
  EXPERIMENTS,
  type Experiment,
  experimentPlan,
  gougeSample,
  type Protocol,
  type Sample,
  STEPS,
} from "./experiments.js";
import { stepTable, type Trial, trialCharts, trialSentence } from "./lab-charts.js";
import type { Link } from "./link.js";
import type { PointAnswer } from "./messages.js";
import { PointResults } from "./point-results.js";
import { NAMES, PAIR } from "./settings.js";

const TITLES = { step: "Velocity step", hold: "Slide, hold, slide", clamp: "Step in normal stress" };
const FILES = { step: "velocity-step", hold: "hold", clamp: "normal-stress-step" };

/** The column of one experiment. */
class Column {
  readonly node: HTMLElement;
  private readonly figures: Figure[];
  private readonly sentence = element("p", { className: "reading" });
  private readonly table = element("table");
  private readonly warnings = new Notice();
  private readonly saves: ScenarioButton[];

  constructor(
    experiment: Experiment,
    private readonly prefix: string,
    names: string[],
    controls: HTMLElement,
    lawText?: () => string,
  ) {
    const blank = { title: "", x: { label: "" }, y: { label: "" }, lines: [] };
    this.figures = ["", "-thickness"].map((end) => new Figure({ ...blank, id: prefix + experiment + end }));
    this.saves = names.map((name) => {
      const law = name.toLowerCase();
      return new ScenarioButton(
        `${FILES[experiment]}-${law.replaceAll(" ", "-")}`,
        lawText,
        `Download ${law}`,
      );
    });
    this.node = element(
      "section",
      { className: experiment },
      element("h2", {}, TITLES[experiment]),
      controls,
      this.sentence,
      ...this.figures.map(({ node }) => node),
      this.table,
      this.warnings.node,
      element("nav", { className: "saves" }, ...this.saves.map(({ node }) => node)),
    );
  }

  show(trial: Trial, marked: number): void {
    const { runs, sample } = trial;
    const charts = trialCharts(trial, this.prefix, marked);
    if (runs.length > 0) this.figures[1].node.hidden = charts[1].lines.length === 0;
    for (const [k, chart] of charts.entries()) this.figures[k].update(chart);
    this.sentence.textContent = trialSentence(trial);
    const rows = trial.experiment === "step" && sample.linear ? stepTable(trial) : [];
    this.table.replaceChildren(
      ...rows.map((cells, row) =>
        element("tr", {}, ...cells.map((text, k) => element(row * k === 0 ? "th" : "td", {}, text))),
      ),
    );
    // A law that is missing from all three experiments is explained once, above them.
    const said = runs.map(({ warnings }, side) => {
      const { name, friction } = sample.laws[side];
      return typeof friction === "string" ? [] : warnings.map((text) => `${name}: ${text}`);
    });
    this.warnings.say(...said.flat());
    for (const [side, save] of this.saves.entries()) save.offer(runs[side]?.scenario);
  }
}

/** A velocity step, a hold and a step in normal stress, on a law and on the rate-and-state law that matches it. */
export class Laboratory {
  readonly node: HTMLElement;
  private readonly protocol: Protocol & { marks: string };
  private readonly columns: Column[];
  private readonly missing = new Notice();
  private readonly results = new PointResults((answer) => this.show(answer));
  private asked?: { sample: Sample; key: string };
  private shown?: Omit<Trial, "experiment">;

  /** `view` starts the names of its settings, and the ids of its figures. `lawText` is as for `ScenarioButton`. */
  constructor(
    link: Link,
    view: string,
    private readonly names: string[],
    lawText?: () => string,
  ) {
    this.protocol = { step: "×10", marks: names[0], hold: 1000, clamp: 0.1 };
    const controls = (): Controls<Laboratory["protocol"]> =>
      new Controls(link, view, this.protocol, (menu) => {
        if (this.asked) this.test(this.asked.sample, false, this.asked.key);
        if (menu) this.draw();
      });
    const panels = {
      step: controls()
        .choice("step", "Slip rate", Object.keys(STEPS))
        .choice("marks", "Mark a, b and dc on", names),
      hold: controls().range("hold", {
        label: "Hold",
        min: 1,
        max: 1e6,
        log: true,
        show: (value) => formatMeasure(value, "time"),
      }),
      clamp: controls().range("clamp", {
        label: "Normal stress",
        min: -0.3,
        max: 0.3,
        show: (value) => `${value < 0 ? "−" : "+"}${Math.abs(Math.round(100 * value))}%`,
      }),
    };
    this.columns = EXPERIMENTS.map((name) => new Column(name, `${view}-`, names, panels[name].node, lawText));
    this.results.node.append(box("experiments", ...this.columns.map(({ node }) => node)));
    const method = element(
      "p",
      { className: "hint" },
      "a is the jump in friction and b its evolution, each over ln(V₂/V₁), and dc is the slip that leaves 1/e of the evolution to come. A large step gives other values than a tiny one, in which the laws are matched. The steps are made in a rigid machine, and the hold under a stiff spring.",
    );
    this.node = box("", this.missing.node, this.results.node, method);
  }

  /** `key` tells samples apart. */
  test(sample: Sample, otherLaws: boolean, key = JSON.stringify(sample)): void {
    const { marks: _, ...protocol } = this.protocol;
    this.asked = { sample, key };
    const points = EXPERIMENTS.flatMap((name) =>
      sample.laws.map((_, side) => experimentPlan(sample, protocol, name, side)),
    );
    this.results.run(
      { points, longest: 1, about: { sample, protocol } },
      otherLaws,
      key + JSON.stringify(protocol),
    );
    const { name, friction } = sample.laws[1];
    this.missing.say(typeof friction === "string" ? `${name} is left out. ${friction}` : undefined);
  }

  private show({ runs, about }: PointAnswer): void {
    this.shown = about && { ...about, runs };
    this.draw();
  }

  private draw(): void {
    const { shown } = this;
    if (!shown) return;
    for (const [k, experiment] of EXPERIMENTS.entries())
      this.columns[k].show(
        { ...shown, experiment, runs: shown.runs.slice(2 * k, 2 * k + 2) },
        this.names.indexOf(this.protocol.marks),
      );
  }
}

/** Gouge beside rate-and-state. */
export class LabView {
  readonly question = "How does gouge differ from rate-and-state friction?";
  readonly node: HTMLElement;
  private readonly settings = { ...PAIR };
  private readonly laboratory: Laboratory;

  constructor(link: Link) {
    const controls = pairControls(new Controls(link, "lab", this.settings, (menu) => this.open(menu)));
    this.laboratory = new Laboratory(link, "lab", NAMES);
    const lead = element(
      "p",
      { className: "lead" },
      "The two laws are matched in a tiny velocity step. Compare their peaks after a hold, and how soon shear stress follows a step in normal stress. Only gouge has a thickness, which is its memory.",
    );
    this.node = element("div", { id: "lab" }, lead, controls.node, this.laboratory.node);
  }

  open(otherLaws = false): void {
    this.laboratory.test(gougeSample(this.settings), otherLaws);
  }
}
