import { box, element } from "../browser/dom.js";
import { Figure } from "../browser/figure.js";
import { AXES, type Axis, type Chart, COLORS, extent, type Line, plot } from "../charts/chart.js";
import { formatNumber } from "../charts/format.js";
import { Controls, pairControls } from "./controls.js";
import { SIDE_COLORS, TRAVEL } from "./lab-charts.js";
import type { Link } from "./link.js";
import type { PointAnswer } from "./messages.js";
import { PointResults, SliderStatus } from "./point-results.js";
import { LONGEST, NAMES, orReason, PAIR, type SliderSettings, sliderScenario } from "./settings.js";

/** Two sliders side by side, and where they stand against the stability boundary. */
export class SliderView {
  readonly question = "Will it creep, or stick and slip?";
  readonly node: HTMLElement;
  private readonly settings: SliderSettings = { ...PAIR, stiffness: 2e9 };
  private readonly statuses = NAMES.map((name) => new SliderStatus(name.toLowerCase()));
  private readonly figures = this.charts({ runs: [] }).map((chart) => new Figure(chart));
  private readonly results = new PointResults((answer, latest) => this.show(answer, latest));
  private asked = 0;

  constructor(link: Link) {
    const controls = new Controls(link, "slider", this.settings, (menu) => this.open(menu));
    pairControls(controls).range("stiffness", {
      label: "Stiffness",
      min: 3.16e8,
      max: 3.16e10,
      log: true,
      show: (value) => `${formatNumber(value / 1e9)} MPa/mm`,
    });
    const sides = this.statuses.map(({ node, warnings }, side) =>
      box("", element("h2", {}, NAMES[side]), node, this.figures[side].node, warnings.node),
    );
    const note = element(
      "p",
      { className: "hint" },
      `The rate-and-state law has the gouge's friction, a, b and dc at the loading rate, so the two share one linear boundary. A run that is too short to tell is lengthened, up to ${LONGEST.slider} times.`,
    );
    this.results.node.append(box("figures", ...sides, ...this.figures.slice(2).map(({ node }) => node)));
    this.node = element("div", { id: "slider" }, controls.node, this.results.node, note);
  }

  open(otherLaws = false): void {
    const { settings } = this;
    const points = NAMES.map((_, side) => orReason(() => sliderScenario(settings, side)));
    this.asked = performance.now();
    this.results.run({ points, longest: LONGEST.slider, boundaryOf: settings }, otherLaws);
  }

  private show(answer: PointAnswer, latest: boolean): void {
    for (const [k, chart] of this.charts(answer).entries()) this.figures[k].update(chart);
    for (const [side, status] of this.statuses.entries()) status.show(answer.runs[side]);
    if (latest) performance.measure("slider redraw", { start: this.asked });
  }

  private charts({ runs: sides, boundary = { confinement: [], stiffness: [] } }: PointAnswer): Chart[] {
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
        plot(`friction-${side}`, `Friction, ${name.toLowerCase()}`, TRAVEL, friction, [
          line(side, "friction"),
        ]),
      ),
      ...plot("slip-rate", "Slip rate", TRAVEL, AXES.slipRate, rates),
      ...plot("boundary", "Stable above the boundary, unstable below", x, y, map, { symbols: ["σn", "pc"] }),
    ];
  }
}
