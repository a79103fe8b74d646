import { box, element, showStatus } from "../browser/dom.js";
import { Figure } from "../browser/figure.js";
import { AXES, type Axis, type Chart, COLORS, extent, type Line, plot } from "../charts/chart.js";
import { formatMeasure, formatNumber } from "../charts/format.js";
import { Controls, scenarioButton } from "./controls.js";
import { GOUGES, rateStateLaws, type SliderAnswer, type SliderSettings, sliderScenario } from "./settings.js";

const NAMES = ["Gouge", "Dieterich-Ruina"];
const SIDE_COLORS = [COLORS.red, COLORS.blue];
export const TRAVEL: Axis = { label: "Load-point displacement", measure: "length", follows: "slip" };

/** Two sliders side by side, and where they stand against the stability boundary. */
export class SliderView {
  readonly settings: SliderSettings = {
    gouge: "Gouge, full",
    rateState: "aging",
    confinement: 1,
    stiffness: 2e9,
    velocity: 1e-6,
  };
  readonly node: HTMLElement;
  private readonly statuses = NAMES.map(() => element("span"));
  private readonly figures = this.charts({ sides: [], boundary: { confinement: [], stiffness: [] } }).map(
    (chart) => new Figure(chart),
  );

  constructor(readonly restart: () => void) {
    const controls = new Controls(this.settings, restart)
      .choice("gouge", "Gouge law", Object.keys(GOUGES))
      .choice("rateState", "Dieterich-Ruina law", rateStateLaws())
      .range("confinement", { label: "Confinement", min: 0.2, max: 2, show: formatNumber })
      .range("stiffness", {
        label: "Stiffness",
        min: 1e8 * 10 ** 0.5,
        max: 1e8 * 10 ** 2.5,
        log: true,
        show: (value) => `${formatNumber(value / 1e9)} MPa/mm`,
      })
      .range("velocity", {
        label: "Loading rate",
        min: 1e-8,
        max: 1e-4,
        log: true,
        show: (value) => formatMeasure(value, "velocity"),
      });
    const sides = NAMES.map((name, side) => {
      const save = scenarioButton(name.toLowerCase(), () => sliderScenario(this.settings, side));
      return box("", box("status", this.statuses[side], save), this.figures[side].node);
    });
    const note = element(
      "p",
      { className: "hint" },
      "The Dieterich-Ruina law has the gouge's friction, a, b and dc at the loading rate, so the two share one linear boundary. They part once slip is fast.",
    );
    this.node = box(
      "",
      controls.node,
      box("figures", ...sides, ...this.figures.slice(2).map(({ node }) => node)),
      note,
    );
  }

  show(answer: SliderAnswer): void {
    for (const [k, chart] of this.charts(answer).entries()) this.figures[k].update(chart);
    for (const [side, { verdict, failed }] of answer.sides.entries())
      showStatus(this.statuses[side], `${NAMES[side]}: ${verdict}`, failed);
  }

  private charts({ sides, boundary }: SliderAnswer): Chart[] {
    const { confinement, stiffness } = this.settings;
    const [least, most] = extent(sides.flatMap(({ series }) => Array.from(series.friction ?? [])));
    const margin = Math.max(0.06 * (most - least), 1e-3);
    const friction: Axis = {
      ...AXES.friction,
      range: least <= most ? [least - margin, most + margin] : undefined,
    };
    const line = (side: number, column: string): Line => ({
      x: sides[side]?.series.loadPoint ?? [],
      y: sides[side]?.series[column] ?? [],
      color: SIDE_COLORS[side],
    });
    const rates = NAMES.map((name, side) => ({ ...line(side, "slipRate"), name }));
    const critical = boundary.stiffness.map((value) => Math.max(value, 1e7) / 1e9);
    const map: Line[] = [
      { name: "Critical stiffness", x: boundary.confinement, y: critical, color: COLORS.ink },
      {
        name: "These settings",
        x: [confinement],
        y: [stiffness / 1e9],
        color: COLORS.green,
        style: "points",
      },
    ];
    const x: Axis = { label: "Confinement σn/|pc|", range: [0.15, 2.05] };
    const y: Axis = { label: "Stiffness", unit: "MPa/mm", log: true, range: [0.28, 36] };
    return [
      ...NAMES.flatMap((name, side) =>
        plot(`friction-${side}`, `Friction, ${name}`, TRAVEL, friction, [line(side, "friction")]),
      ),
      ...plot("slip-rate", "Slip rate", TRAVEL, AXES.slipRate, rates),
      ...plot("boundary", "Stable above the boundary, unstable below", x, y, map, { symbols: ["σn", "pc"] }),
    ];
  }
}
