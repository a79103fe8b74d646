import type { SlipEvent } from "@gouge/core";
import { box, button, element, grid } from "../browser/dom.js";
import { Figure } from "../browser/figure.js";
import { AXES, type Axis, type Chart, COLORS, plot } from "../charts/chart.js";
import { formatMeasure, formatNumber, plural } from "../charts/format.js";
import { slipContours } from "../fields/contours.js";
import { FieldDigest } from "../fields/field-digest.js";
import { RowDigest } from "../rows/row-digest.js";
import { Controls, scenarioButton } from "./controls.js";
import { FAULT, type FaultAnswer, type FaultSettings, faultScenario, GOUGES, type Task } from "./settings.js";

const rowDigest = (): RowDigest => new RowDigest({ maxSlipRate: "log" }, 4000);

/** A fault, played through its cycles as they are computed. */
export class FaultPlayer {
  readonly node: HTMLElement;
  private readonly status = element("span");
  private readonly pause: HTMLButtonElement;
  private fields = new FieldDigest();
  private rows = rowDigest();
  private frames = 0;
  private depth: Axis = { label: "Depth", measure: "length", reverse: true };
  private plateRate = 1e-9;
  private readonly warnings = element("p", { className: "warning", hidden: true });
  private readonly figures: Figure[];

  /** `prefix` starts the id of each figure. */
  constructor(
    private readonly prefix: string,
    restart: () => void,
    paused: (pause: boolean) => void,
    save: HTMLElement,
  ) {
    this.figures = [...this.profile([], []), ...this.history([])].map((chart) => new Figure(chart));
    this.pause = button("Pause", () => {
      const pausing = this.pause.textContent === "Pause";
      this.pause.textContent = pausing ? "Play" : "Pause";
      paused(pausing);
    });
    const buttons = element("span", {}, this.pause, " ", button("Restart", restart), " ", save);
    this.node = box("", box("status", this.status, buttons), this.warnings, grid(this.figures));
  }

  reset(length: number, plateRate: number): void {
    this.depth = { ...this.depth, range: [0, length] };
    this.plateRate = plateRate;
    this.status.textContent = "Starting…";
    this.fields = new FieldDigest();
    this.rows = rowDigest();
    this.frames = 0;
    this.pause.textContent = "Pause";
  }

  show({ fields, series, events, done, failure, warnings }: FaultAnswer): void {
    Object.assign(this.warnings, { textContent: warnings.join(" "), hidden: warnings.length === 0 });
    if (fields) this.fields.add(fields);
    if (series) this.rows.add(series);
    if (fields?.time.length)
      this.figures[0].update(
        this.profile(fields.position, fields.values.slipRate.data.slice(-fields.position.length))[0],
      );
    // The histories are heavier to draw, and change slowly.
    if (this.frames++ % 8 === 0 || done || failure)
      for (const [k, chart] of this.history(events).entries()) this.figures[k + 1].update(chart);
    const state = done ? ", finished" : events.at(-1)?.complete === false ? ", slipping now" : "";
    const time = series?.time.at(-1);
    if (failure || time !== undefined)
      this.status.textContent =
        failure ?? `${formatMeasure(time ?? 0, "time", 4)}: ${plural(events.length, "earthquake")}${state}`;
    this.status.className = failure ? "failed" : "";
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
  readonly node: HTMLElement;
  readonly player: FaultPlayer;
  private readonly settings: FaultSettings = { gouge: "Gouge, reduced", confinement: 1 };

  constructor(
    private readonly ask: (task: Task) => void,
    paused: (pause: boolean) => void,
  ) {
    const restart = (): void => this.restart();
    const controls = new Controls(this.settings, restart)
      .choice("gouge", "Gouge law", Object.keys(GOUGES))
      .range("confinement", { label: "Confinement above 15 km", min: 0.3, max: 1.3, show: formatNumber });
    const save = scenarioButton("gouge-fault", () => faultScenario(this.settings));
    this.player = new FaultPlayer("", restart, paused, save);
    this.node = box("", controls.node, this.player.node);
  }

  restart(): void {
    this.player.reset(FAULT.length, FAULT.plateRate);
    this.ask({ fault: faultScenario(this.settings) });
  }
}
