import type { SlipEvent } from "@gouge/core";
import type { ScenarioInput } from "@gouge/scenario";
import { box, button, element, grid, showStatus } from "../browser/dom.js";
import { Figure } from "../browser/figure.js";
import { AXES, type Axis, type Chart, COLORS, plot } from "../charts/chart.js";
import { formatMeasure, formatNumber, plural } from "../charts/format.js";
import { slipContours } from "../fields/contours.js";
import { FieldDigest } from "../fields/field-digest.js";
import { RowDigest } from "../rows/row-digest.js";
import { Controls, Notice, ScenarioButton } from "./controls.js";
import type { Link } from "./link.js";
import type { FaultAnswer, FaultTask } from "./messages.js";
import { Runner } from "./runner.js";
import { type FAULT, faultScenario, GOUGES, type GougeSettings } from "./settings.js";

const rowDigest = (): RowDigest => new RowDigest({ maxSlipRate: "log" }, 4000);
/** Between frames, ms. */
const FRAME_TIME = 30;

/** A fault, played through its cycles as they are computed. It waits while it is out of sight. */
export class FaultPlayer {
  readonly node: HTMLElement;
  private readonly runner = new Runner<FaultTask, FaultAnswer>((answer) => this.show(answer));
  private readonly status = element("span");
  private readonly pause = button("Pause", () => this.setPace(this.pace === "paused" ? "next" : "paused"));
  private readonly finish = button("To the end", () => this.setPace("hurry"));
  private readonly save: ScenarioButton;
  private readonly warnings = new Notice();
  private readonly figures: Figure[];
  private fields = new FieldDigest();
  private rows = rowDigest();
  private events: readonly SlipEvent[] = [];
  private frames = 0;
  private depth: Axis = { label: "Depth", measure: "length", reverse: true };
  private plateRate = 1e-9;
  private loaded?: { scenario: ScenarioInput; key: string };
  private pace: "paused" | "next" | "hurry" = "next";
  private stage: "asked" | "ready" | "ended" = "ended";
  private lengthened = false;

  /** `prefix` starts the id of each figure. `lawText` is as for `ScenarioButton`. */
  constructor(
    private readonly prefix: string,
    file: string,
    lawText?: () => string,
  ) {
    this.figures = this.emptyCharts().map((chart) => new Figure(chart));
    this.save = new ScenarioButton(file, lawText);
    const restart = button("Restart", () => this.restart());
    // The buttons come first, so that no text can move them.
    const buttons = box("transport", this.pause, restart, this.finish, this.save.node);
    this.node = box("", buttons, box("status", this.status), grid(this.figures), this.warnings.node);
  }

  /** Goes on, if this is the run that it has. Otherwise it starts afresh, and stays paused if it was. */
  play(scenario: ScenarioInput, key = JSON.stringify(scenario)): void {
    if (key === this.loaded?.key) {
      this.askForFrame();
      return;
    }
    const { length, plateRate } = (scenario as { fault: typeof FAULT }).fault;
    this.loaded = { scenario, key };
    this.depth = { ...this.depth, range: [0, length] };
    this.plateRate = plateRate;
    this.restart();
  }

  private restart(): void {
    if (!this.loaded) return;
    const { scenario } = this.loaded;
    this.runner.forget();
    this.wipe();
    this.lengthened = false;
    this.stage = "asked";
    if (this.pace === "hurry") this.pace = "next";
    this.dressButtons();
    this.warnings.say();
    this.save.offer(scenario);
    showStatus(this.status, "Starting…", false);
    this.runner.ask({ fault: scenario });
  }

  private wipe(): void {
    this.fields = new FieldDigest();
    this.rows = rowDigest();
    this.events = [];
    this.frames = 0;
    for (const [k, chart] of this.emptyCharts().entries()) this.figures[k].update(chart);
  }

  private setPace(pace: FaultPlayer["pace"]): void {
    this.pace = pace;
    this.dressButtons();
    if (pace === "paused") this.drawHistory();
    this.askForFrame();
  }

  private dressButtons(): void {
    this.pause.textContent = this.pace === "paused" ? "Play" : "Pause";
    this.pause.disabled = this.stage === "ended";
    this.finish.disabled = this.stage === "ended" || this.pace === "hurry";
  }

  private askForFrame(): void {
    if (this.stage !== "ready" || this.pace === "paused" || this.node.closest("[hidden], [inert]")) return;
    this.stage = "asked";
    this.runner.ask({ frame: this.pace });
  }

  private show({
    fields,
    series,
    events,
    scenario,
    verdict,
    failed,
    warnings,
    lengthened,
  }: FaultAnswer): void {
    setTimeout(() => requestAnimationFrame(() => this.askForFrame()), FRAME_TIME);
    if (lengthened) {
      this.wipe();
      this.lengthened = true;
      // Its start has been seen already.
      if (this.pace === "next") this.pace = "hurry";
    }
    this.stage = verdict === undefined ? "ready" : "ended";
    this.dressButtons();
    this.warnings.say(...warnings);
    this.save.offer(scenario);
    this.events = events;
    if (fields) this.fields.add(fields);
    if (series) this.rows.add(series);
    if (fields?.time.length)
      this.figures[0].extend(
        this.profile(fields.position, fields.values.slipRate.data.slice(-fields.position.length))[0],
      );
    // The histories are heavier to draw, and change slowly.
    if (this.frames++ % 8 === 0 || this.pace !== "next" || verdict) this.drawHistory();
    const time = series?.time.at(-1);
    if (verdict !== undefined) showStatus(this.status, verdict, failed);
    else if (time !== undefined) {
      const slipping = events.at(-1)?.complete === false ? ", slipping now" : "";
      const why = this.lengthened ? "That was too short to tell, so it runs for longer. " : "";
      const count = plural(events.length, "earthquake");
      showStatus(this.status, `${why}${formatMeasure(time, "time", 4)}: ${count}${slipping}`, false);
    }
  }

  private drawHistory(): void {
    for (const [k, chart] of this.history(this.events).entries()) this.figures[k + 1].extend(chart);
  }

  private emptyCharts(): Chart[] {
    return [...this.profile([], []), ...this.history([])];
  }

  private profile(position: ArrayLike<number>, slipRate: ArrayLike<number>): Chart[] {
    const { prefix, plateRate, depth } = this;
    const x: Axis = { ...AXES.slipRate, range: [1e-13, 10] };
    const rates = Array.from(slipRate, (value) => Math.max(value, 1.3e-13));
    const plate = { x: [plateRate, plateRate], y: depth.range ?? [0, 1], color: COLORS.gray };
    return plot(`${prefix}fault-slip-rate`, "Slip rate (stuck at the left edge)", x, depth, [
      { name: "Now", x: rates, y: position, color: COLORS.red },
      { name: "Plate rate", ...plate, style: "dashed" },
    ]);
  }

  private history(events: readonly SlipEvent[]): Chart[] {
    const { time = [], maxSlipRate = [] } = this.rows.finish().columns;
    const contours = slipContours(this.fields, events, this.depth);
    const y: Axis = { ...AXES.slipRate, range: [this.plateRate / 10, Math.max(10, 10 * this.plateRate)] };
    const lines = [{ x: time, y: maxSlipRate }];
    return [
      ...plot(`${this.prefix}fault-max-slip-rate`, "Largest slip rate", AXES.time, y, lines),
      {
        title: "Cumulative slip",
        x: AXES.slip,
        y: this.depth,
        lines: [],
        wide: true,
        ...contours,
        id: `${this.prefix}slip-contours`,
      },
    ];
  }
}

/** A small gouge fault. */
export class FaultView {
  readonly question = "How does a gouge fault make earthquakes?";
  readonly node: HTMLElement;
  private readonly player = new FaultPlayer("", "gouge-fault");
  private readonly settings: GougeSettings = { gouge: "Gouge, reduced", confinement: 1 };

  constructor(link: Link) {
    const controls = new Controls(link, "fault", this.settings, () => this.open())
      .choice("gouge", "Gouge law", Object.keys(GOUGES))
      .range("confinement", { label: "Confinement above 15 km", min: 0.3, max: 1.3, show: formatNumber });
    this.node = element("div", { id: "fault" }, controls.node, this.player.node);
  }

  open(): void {
    this.player.play(faultScenario(this.settings));
  }
}
