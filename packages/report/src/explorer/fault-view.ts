import type { SlipEvent } from "@gouge/core";
import { button, element } from "../browser/dom.js";
import { Figure } from "../browser/figure.js";
import { AXES, type Axis, type Chart, COLORS } from "../charts/chart.js";
import { formatMeasure, formatNumber, plural } from "../charts/format.js";
import { slipContours } from "../run/contours.js";
import { Decimator } from "../run/decimate.js";
import { FieldDigest } from "../run/field-digest.js";
import { Controls, scenarioButton } from "./controls.js";
import type { FaultAnswer } from "./messages.js";
import { type FaultSettings, faultScenario, GOUGES } from "./settings.js";

const DEPTH: Axis = { label: "Depth", measure: "length", reverse: true, range: [0, 40e3] };

/** A small gouge fault, played through its cycles as they are computed. */
export class FaultView {
  readonly settings: FaultSettings = { gouge: "Gouge, reduced", confinement: 1 };
  readonly node: HTMLElement;
  private readonly status = element("span");
  private readonly pause: HTMLButtonElement;
  private fields = new FieldDigest();
  private rows = new Decimator(["maxSlipRate"], 400);
  private frames = 0;
  private readonly figures = [this.profile([], []), ...this.history([])].map((chart) => new Figure(chart));

  constructor(
    readonly restart: () => void,
    paused: (pause: boolean) => void,
  ) {
    const controls = new Controls(this.settings, restart)
      .choice("gouge", "Gouge law", Object.keys(GOUGES))
      .range("confinement", { label: "Confinement above 15 km", min: 0.3, max: 1.3, show: formatNumber });
    this.pause = button("Pause", () => {
      const pausing = this.pause.textContent === "Pause";
      this.pause.textContent = pausing ? "Play" : "Pause";
      paused(pausing);
    });
    const buttons = element(
      "span",
      {},
      this.pause,
      " ",
      button("Restart", restart),
      " ",
      scenarioButton("gouge-fault", () => faultScenario(this.settings)),
    );
    this.node = element(
      "div",
      {},
      controls.node,
      element("div", { className: "status" }, this.status, buttons),
      element("div", { className: "figures" }, ...this.figures.map(({ node }) => node)),
    );
  }

  reset(): void {
    this.fields = new FieldDigest();
    this.rows = new Decimator(["maxSlipRate"], 400);
    this.frames = 0;
    this.pause.textContent = "Pause";
  }

  show({ fields, series, events, done, failure }: FaultAnswer): void {
    this.fields.add(fields);
    this.rows.add(series);
    const { position, values } = fields;
    if (fields.time.length > 0)
      this.figures[0].update(this.profile(position, values.slipRate.data.slice(-position.length)));
    // The histories are heavier to draw, and change slowly.
    if (this.frames++ % 8 === 0 || done || failure)
      for (const [k, chart] of this.history(events).entries()) this.figures[k + 1].update(chart);
    const state = done ? ", finished" : events.at(-1)?.complete === false ? ", slipping now" : "";
    const time = series.time.at(-1);
    if (failure || time !== undefined)
      this.status.textContent =
        failure ?? `${formatMeasure(time ?? 0, "time", 4)}: ${plural(events.length, "earthquake")}${state}`;
    this.status.className = failure ? "failed" : "";
  }

  private profile(position: ArrayLike<number>, slipRate: ArrayLike<number>): Chart {
    const lines = [
      {
        name: "Now (stuck at the left edge)",
        x: Array.from(slipRate, (value) => Math.max(value, 1.3e-13)),
        y: position,
        color: COLORS.red,
      },
      { name: "Plate rate", x: [1e-9, 1e-9], y: [0, 40e3], color: COLORS.gray, style: "dashed" as const },
    ];
    return {
      id: "fault-slip-rate",
      title: "Slip rate",
      x: { ...AXES.slipRate, range: [1e-13, 10] },
      y: DEPTH,
      lines,
    };
  }

  private history(events: readonly SlipEvent[]): Chart[] {
    const { time = [], maxSlipRate = [] } = this.rows.finish();
    const contours = slipContours(this.fields, events, DEPTH);
    return [
      {
        id: "fault-max-slip-rate",
        title: "Largest slip rate",
        x: AXES.time,
        y: { ...AXES.slipRate, range: [1e-10, 10] },
        lines: [{ x: time, y: maxSlipRate }],
      },
      contours ?? {
        id: "slip-contours",
        title: "Cumulative slip",
        x: AXES.slip,
        y: DEPTH,
        lines: [],
        wide: true,
      },
    ];
  }
}
