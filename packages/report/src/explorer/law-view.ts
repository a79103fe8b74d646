import type { ScenarioInput } from "@gouge/scenario";
import { box, element, grid, showStatus } from "../browser/dom.js";
import { Figure } from "../browser/figure.js";
import { AXES, type Axis, type Chart, extent, type Line, plot, spansDecades } from "../charts/chart.js";
import { formatNumber } from "../charts/format.js";
import { STEADY_FRAME, steadyLine } from "../law/trials.js";
import { Controls, scenarioButton } from "./controls.js";
import { FaultPlayer } from "./fault-player.js";
import { LawEditor } from "./law-editor.js";
import { OwnLaw, START } from "./own-law.js";
import { QuantityControl } from "./quantity-control.js";
import type { SliderSide, Task } from "./settings.js";
import { TRAVEL } from "./slider-view.js";

/** A law file typed into the page, on a slider or a fault. */
export class LawView {
  readonly node: HTMLElement;
  readonly player: FaultPlayer;
  private readonly choice = { model: "Spring-slider" };
  private readonly editor = new LawEditor((text) => this.restart(text));
  private readonly error = element("p", { className: "warning law-error", role: "alert", hidden: true });
  private readonly status = element("span");
  private readonly controls = {
    normalStress: this.control("normalStress", "Normal stress", "Pa", START.normalStress),
    velocity: this.control("velocity", "Loading rate", "m/s", START.velocity),
    stiffness: this.control("stiffness", "Stiffness", "Pa/m"),
    length: this.control("length", "Fault length", "m"),
  };
  private readonly figures = this.charts({}).map((chart) => new Figure(chart));
  private readonly slider: HTMLElement;
  private readonly results: HTMLElement;
  private scenario?: ScenarioInput;
  private steady?: Line;
  private critical = "";
  private suited = false;

  constructor(
    private readonly ask: (task: Task) => void,
    paused: (pause: boolean) => void,
  ) {
    const save = (): HTMLElement => scenarioButton("own-law", () => ({ ...this.scenario }));
    const panel = new Controls(this.choice, () => this.restart()).choice("model", "Run it on", [
      "Spring-slider",
      "Fault",
    ]).node;
    panel.append(...Object.values(this.controls).map(({ node }) => node));
    this.player = new FaultPlayer("own-", () => this.restart(), paused, save());
    this.slider = box("", box("status", this.status, save()), grid(this.figures));
    this.results = box("", this.slider, this.player.node);
    this.node = element("div", { id: "own-law" }, this.editor.node, this.error, panel, this.results);
  }

  restart(edited = false): void {
    const onFault = this.choice.model === "Fault";
    const { normalStress, velocity, stiffness, length } = this.controls;
    for (const node of [this.slider, stiffness.node]) node.hidden = onFault;
    for (const node of [this.player.node, length.node]) node.hidden = !onFault;
    if (edited) this.suited = false;
    try {
      const { make, values } = this.editor.read();
      const conditions = { normalStress: normalStress.value(), velocity: velocity.value() };
      const own = new OwnLaw(make, values, conditions);
      // They follow the text of the law until the user sets them, but not its values, whose effect they would hide.
      for (const name of ["stiffness", "length"] as const)
        if (!this.suited && !this.controls[name].touched) this.controls[name].set(own.suited()[name]);
      this.suited = true;
      this.scenario = onFault ? own.fault(length.value()) : own.slider(stiffness.value());
      this.complain(undefined);
      if (onFault) this.player.reset(length.value(), conditions.velocity);
      else this.describe(own, conditions.normalStress);
      this.ask(onFault ? { fault: this.scenario } : { point: this.scenario });
    } catch (error) {
      this.complain((error as Error).message);
      this.ask({ stop: true });
    }
  }

  show({ verdict, failed, series }: SliderSide): void {
    for (const [k, chart] of this.charts(series).entries()) this.figures[k].update(chart);
    showStatus(this.status, failed ? verdict : verdict + this.critical, failed);
  }

  private describe({ law, criticalStiffness = Number.NaN }: OwnLaw, normalStress: number): void {
    this.steady = steadyLine(law, normalStress);
    const bounded = criticalStiffness > 0 && Number.isFinite(criticalStiffness);
    this.critical = bounded ? ` (critical stiffness ${formatNumber(criticalStiffness)} Pa/m)` : "";
    this.status.textContent = "Running…";
  }

  /** The figures of the last law that ran stay, but are dimmed and cannot be saved. */
  private complain(message: string | undefined): void {
    Object.assign(this.error, { textContent: message ?? "", hidden: message === undefined });
    this.results.inert = message !== undefined;
  }

  private control(name: string, label: string, unit: string, start?: number): QuantityControl {
    return new QuantityControl({ name, unit, positive: true }, start, () => this.restart(), label);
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
