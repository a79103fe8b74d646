import { type Chart, describeLevel, fromBase64, type Line } from "../charts/chart.js";
import { type EChartsType, init } from "../charts/echarts.js";
import { type Drawing, layOut } from "../charts/option.js";
import { atFrame, evenRaster, rasterEdges } from "../charts/raster-image.js";
import type { View } from "../charts/scale.js";
import { renderView } from "../charts/svg.js";
import { button, download, element, lowerSubscripts } from "./dom.js";
import { Player } from "./player.js";

type Pixel = [number, number];

/** A chart in a page. Drag to zoom, double-click to reset, and hover to read values. */
export class Figure {
  readonly node: HTMLElement;
  private readonly canvas = element("div", { className: "plot" });
  private readonly heading = element("h3");
  private readonly readout = element("output");
  private readonly box = element("div", { className: "zoom-box", hidden: true });
  private readonly dot = element("div", { className: "dot", hidden: true });
  private readonly stage = element("div", { className: "stage" }, this.canvas, this.box, this.dot);
  private readonly player = new Player((frame) => this.change(atFrame(this.chart, frame), this.view));
  private instance?: EChartsType;
  private drawing?: Drawing;
  private view: View = {};
  private dragFrom?: Pixel;
  private levels?: Uint8Array;

  constructor(
    private chart: Chart,
    private readonly onEvent?: (index: number) => void,
  ) {
    const tools = element(
      "span",
      { className: "tools" },
      button("SVG", () => download(this.fileName("svg"), this.svg())),
      button("PNG", () => this.savePng()),
    );
    const { stage } = this;
    this.node = element(
      "figure",
      { id: chart.id },
      element("figcaption", {}, this.heading, tools),
      stage,
      this.player.node,
      this.readout,
    );
    this.dress(chart);
    stage.onpointerdown = (event) => {
      this.dragFrom = this.pixelOf(event);
      if (event.pointerType === "mouse") stage.setPointerCapture(event.pointerId);
    };
    stage.onpointermove = (event) => this.move(this.pixelOf(event));
    stage.onpointerup = (event) => this.release(this.pixelOf(event));
    stage.onpointercancel = () => this.endDrag();
    stage.ondblclick = () => this.show({});
    stage.onpointerleave = () => {
      this.dot.hidden = true;
    };
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  update(chart: Chart, view: View = {}): void {
    this.dress(chart);
    this.change(chart, view);
  }

  /** More of the same chart has come, so the zoom stays. */
  extend(chart: Chart): void {
    this.change(chart, this.view);
  }

  private dress({ wide = false, map = false, film }: Chart): void {
    this.node.classList.toggle("wide", wide);
    this.node.classList.toggle("map", map);
    this.player.load(film);
  }

  private change(chart: Chart, view: View): void {
    this.chart = chart;
    this.levels = undefined;
    this.readout.textContent = "";
    this.show(view);
  }

  show(view: View): void {
    this.view = view;
    this.draw();
  }

  /** The values of both axes under the pointer. */
  valuesUnder(event: PointerEvent): [number, number] | undefined {
    return this.drawing && this.valuesAt(this.pixelOf(event));
  }

  private draw(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.heading.textContent = this.titled().title;
    if (width === 0) return;
    this.dot.hidden = true;
    this.instance ??= init(this.canvas, null, { renderer: "svg", width, height });
    if (this.instance.getWidth() !== width || this.instance.getHeight() !== height)
      this.instance.resize({ width, height });
    this.drawing = layOut(this.chart, { width, height }, this.view, false);
    if (this.chart.map) this.stage.style.height = `${Math.ceil(this.drawing.height)}px`;
    this.instance.setOption(this.drawing.option, { replaceMerge: ["series", "graphic"] });
    lowerSubscripts(this.canvas, this.chart);
  }

  private pixelOf({ clientX, clientY }: PointerEvent): Pixel {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private valuesAt([across, down]: Pixel): [number, number] {
    const { x, y, frame } = this.drawing as Drawing;
    const share = (offset: number, length: number): number => Math.min(1, Math.max(0, offset / length));
    const lowered = share(down - frame.top, frame.height);
    return [
      x.value(x.min + share(across - frame.left, frame.width) * (x.max - x.min)),
      y.value(y.min + (this.chart.y.reverse ? lowered : 1 - lowered) * (y.max - y.min)),
    ];
  }

  private nearest(
    [across, down]: Pixel,
    lines: Line[],
  ): { line: Line; index: number; pixel: Pixel; distance: number } | undefined {
    const { x, y, frame } = this.drawing as Drawing;
    let best: ReturnType<Figure["nearest"]>;
    for (const line of lines) {
      for (let index = 0; index < line.x.length; index++) {
        const [right, up] = [
          (x.place(line.x[index]) - x.min) / (x.max - x.min),
          (y.place(line.y[index]) - y.min) / (y.max - y.min),
        ];
        if (!(right >= 0 && right <= 1 && up >= 0 && up <= 1)) continue;
        const pixel: Pixel = [
          frame.left + right * frame.width,
          frame.top + (this.chart.y.reverse ? up : 1 - up) * frame.height,
        ];
        const distance = Math.hypot(pixel[0] - across, pixel[1] - down);
        if (!best || distance < best.distance) best = { line, index, pixel, distance };
      }
    }
    return best;
  }

  private move(pixel: Pixel): void {
    const { dragFrom, drawing, chart } = this;
    if (!drawing) return;
    if (dragFrom) {
      const [left, top] = [0, 1].map((k) => `${Math.min(pixel[k], dragFrom[k])}px`);
      const [width, height] = [0, 1].map((k) => `${Math.abs(pixel[k] - dragFrom[k])}px`);
      Object.assign(this.box.style, { left, top, width, height });
      this.box.hidden = false;
      return;
    }
    const { left, top, width, height } = drawing.frame;
    // A map leaves room beside it, which has no value.
    if (chart.map && (pixel[0] > left + width || pixel[1] > top + height)) {
      this.readout.textContent = "";
      return;
    }
    const found = chart.raster ? undefined : this.nearest(pixel, chart.lines);
    const [x, y] = found ? [found.line.x[found.index], found.line.y[found.index]] : this.valuesAt(pixel);
    const event = found?.line.events?.[found.index];
    const name = event === undefined ? found?.line.name : `Event ${event + 1}`;
    const what = found ? name : this.rasterValue(x, y);
    this.readout.textContent = [
      what,
      `${chart.x.label} ${drawing.x.describe(x)}`,
      `${chart.y.label} ${drawing.y.describe(y)}`,
    ]
      .filter(Boolean)
      .join(" · ");
    this.dot.hidden = !found;
    if (found) Object.assign(this.dot.style, { left: `${found.pixel[0]}px`, top: `${found.pixel[1]}px` });
  }

  private rasterValue(x: number, y: number): string | undefined {
    const raster = evenRaster(this.chart);
    if (!raster) return undefined;
    const cell = (axis: "x" | "y", value: number, count: number): number => {
      const [from, to, at] = [...rasterEdges(this.chart, axis), value].map(
        (this.drawing as Drawing)[axis].place,
      );
      return Math.min(count - 1, Math.max(0, Math.floor((count * (at - from)) / (to - from))));
    };
    this.levels ??= fromBase64(raster.levels);
    const level = this.levels[cell("y", y, raster.rows) * raster.columns + cell("x", x, raster.columns)];
    const { scale } = raster;
    return "classes" in scale ? scale.classes[level].name : describeLevel(level, scale);
  }

  private endDrag(): void {
    this.dragFrom = undefined;
    this.box.hidden = true;
  }

  private release(pixel: Pixel): void {
    const from = this.dragFrom;
    this.endDrag();
    if (!from || !this.drawing) return;
    const moved = [0, 1].map((k) => Math.abs(pixel[k] - from[k]) > 8);
    if (!moved[0] && !moved[1]) {
      this.move(pixel);
      const found = this.nearest(
        pixel,
        this.chart.lines.filter(({ events }) => events),
      );
      if (found?.line.events && found.distance < 16) this.onEvent?.(found.line.events[found.index]);
      return;
    }
    const corners = [from, pixel].map((corner) => this.valuesAt(corner));
    const range = (k: number, now: View["x"]): View["x"] => {
      const [least, most] = corners.map((corner) => corner[k]).sort((a, b) => a - b);
      return moved[k] && most - least > 1e-13 * Math.abs(most) ? [least, most] : now;
    };
    this.show({ ...this.view, x: range(0, this.view.x), y: range(1, this.view.y) });
  }

  /** A figure of the whole run says which event it points to. */
  private titled(): Chart {
    const { chart, view } = this;
    if (view.event === undefined) return chart;
    const name = `event ${view.event + 1}`;
    return {
      ...chart,
      title: `${chart.title}, ${chart.x.follows ? `around ${name}` : `with ${name} ringed`}`,
    };
  }

  private fileName(extension: string): string {
    const event = this.chart.event ?? this.view.event;
    return `${this.chart.id}${event === undefined ? "" : `-event-${event + 1}`}.${extension}`;
  }

  private svg(): Blob {
    return new Blob([renderView([this.titled()], this.view)], { type: "image/svg+xml" });
  }

  private async savePng(): Promise<void> {
    const image = element("img", { src: URL.createObjectURL(this.svg()) });
    await image.decode();
    const canvas = element("canvas", { width: 3 * image.width, height: 3 * image.height });
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    URL.revokeObjectURL(image.src);
    canvas.toBlob((blob) => blob && download(this.fileName("png"), blob));
  }
}
