import type { EChartsCoreOption } from "echarts/core";
import { type Chart, COLORS, CYCLE, FONT, type Line, type Raster, RICH } from "./chart.js";
import { colorBarOf } from "./color-bar.js";
import { LEAST_KEY, mapArea, stretchNote, uncrowded } from "./map-area.js";
import { notesOf, wrapped } from "./notes.js";
import { near, pointsOf } from "./points.js";
import { evenRaster, rasterEdges, rasterImage } from "./raster-image.js";
import { type Scale, scalesOf, type View, viewToScale } from "./scale.js";

export interface Size {
  width: number;
  height: number;
}

/** A chart laid out at a size: what ECharts is given, and where its axes are. */
export interface Drawing {
  option: EChartsCoreOption;
  x: Scale;
  y: Scale;
  /** The plot area, in pixels. */
  frame: Size & { left: number; top: number };
  /** How much of the height it uses. A map may need less than all. */
  height: number;
}

const NOTE_HEIGHT = 15;

/** Axes are linear to ECharts. Logarithms, units and ticks are ours, so that a stuck layer has a place on them. */
export function layOut(chart: Chart, size: Size, view: View = {}, withTitle = true): Drawing {
  let { x, y } = scalesOf(chart, view, size.width);
  const raster = evenRaster(chart);
  const classes = raster && "classes" in raster.scale ? raster.scale.classes : [];
  const names = [...new Set([...classes, ...chart.lines].flatMap(({ name }) => (name ? [name] : [])))];
  const legendRows = Math.ceil(
    names.reduce((sum, name) => sum + 48 + 6.9 * name.length, 0) / (size.width - 30),
  );
  // In a page, the player shows the time.
  const when = withTitle && chart.film ? [`${chart.film.captions[chart.film.shown]}.`] : [];
  const notes = [...when, ...notesOf(chart, view, { x, y }), ...(chart.map ? stretchNote(x, y) : [])].flatMap(
    (note) => wrapped(note, (size.width - 70) / 5.9),
  );
  const notesTop = withTitle ? 26 : 2;
  const titleHeight = (withTitle ? 28 : 2) + NOTE_HEIGHT * notes.length;
  const labelWidth =
    8 + 7 * Math.max(2, ...y.ticks.map((tick) => y.tick(tick).replace(/\{\w+\||\}/g, "").length));
  const [left, top] = [Math.max(58, labelWidth + 26), titleHeight + 8 + Math.max(0, 27 * legendRows - 7)];
  const colorBar = raster && "from" in raster.scale;
  const frame = {
    left,
    top,
    width: size.width - left - (colorBar ? 84 : 20),
    height: size.height - top - 48,
  };
  const key = { ...frame };
  if (chart.map) {
    Object.assign(frame, mapArea(x, y, frame));
    Object.assign(key, frame, { height: Math.max(frame.height, Math.min(key.height, LEAST_KEY)) });
    ({ x, y } = scalesOf(chart, view, size.width, frame));
  }
  if (chart.toScale && !view.x && !view.y)
    return layOut(chart, size, viewToScale(x, y, frame.width / frame.height), withTitle);
  const option: EChartsCoreOption = {
    animation: false,
    backgroundColor: "#ffffff",
    textStyle: { fontFamily: FONT, color: COLORS.ink },
    title: {
      show: withTitle,
      text: chart.title,
      left,
      top: 6,
      padding: 0,
      textStyle: {
        fontSize: 14,
        fontWeight: 600,
        color: COLORS.ink,
        width: size.width - left,
        overflow: "truncate",
      },
    },
    legend: {
      data: names.map((name) => ({ name, ...legendMark(chart.lines.find((line) => line.name === name)) })),
      top: titleHeight,
      left: legendRows > 1 ? 20 : chart.map ? left : "center",
      padding: 2,
      itemGap: 14,
      itemWidth: 26,
      itemHeight: 10,
      selectedMode: false,
      textStyle: { fontSize: 13, color: COLORS.ink },
    },
    grid: { ...frame, show: true, borderColor: COLORS.ink, borderWidth: 1, z: 5, outerBoundsMode: "none" },
    xAxis: axisOption(x, 28, false),
    yAxis: axisOption(y, left - 18, chart.y.reverse ?? false),
    series: [
      ...(raster ? [rasterSeries(chart, raster, x, y)] : []),
      ...classes.map(({ name, color }) => ({
        type: "scatter",
        name,
        data: [],
        itemStyle: { color, opacity: 1 },
      })),
      ...(chart.map ? chart.lines.map((line) => uncrowded(line, x, y, frame)) : chart.lines).map((line, k) =>
        lineSeries(line, line.color ?? CYCLE[k % CYCLE.length], x, y, frame, chart.map),
      ),
      ...chart.lines.flatMap((line) => ringSeries(line, view.event, x, y)),
    ],
    graphic: [
      ...(colorBar ? colorBarOf(raster, key) : []),
      ...notes.map((text, k) => ({
        type: "text",
        x: left,
        y: notesTop + NOTE_HEIGHT * (k + 0.5),
        style: { text, font: `italic 12px ${FONT}`, fill: "#555555", verticalAlign: "middle" },
      })),
    ],
  };
  return { option, x, y, frame, height: top + Math.max(frame.height + 48, key.height + 16) };
}

function legendMark(line: Line | undefined): object {
  if (!line) return { icon: "rect" };
  // A line as thin as those in the plot would not show its colour.
  const lineStyle = { width: line.style === "dashed" ? 2 : 3.5, cap: "butt" };
  return line.style === "points" ? {} : { itemStyle: { opacity: 0 }, lineStyle };
}

function axisOption({ title, min, max, ticks, tick }: Scale, nameGap: number, inverse: boolean): object {
  return {
    type: "value",
    min,
    max,
    inverse,
    name: title,
    nameLocation: "middle",
    nameGap,
    nameMoveOverlap: false,
    nameTextStyle: { fontSize: 13, color: COLORS.ink },
    axisLine: { show: false, onZero: false },
    axisTick: { show: true, customValues: ticks, length: 4, lineStyle: { color: COLORS.ink } },
    axisLabel: {
      customValues: ticks,
      formatter: tick,
      rich: RICH,
      fontSize: 12,
      color: COLORS.ink,
      showMinLabel: true,
      showMaxLabel: true,
    },
    splitLine: { show: false },
  };
}

/** On a map, dots and their labels have white edges, which set them off from any colour. */
function lineSeries(line: Line, color: string, x: Scale, y: Scale, frame: Size, onMap = false): object {
  const data = pointsOf(line, x, y, frame);
  const { name, style, labels } = line;
  if (style === "points")
    return {
      type: "scatter",
      name,
      data,
      symbolSize: data.length > 150 || (onMap && !name) ? 4 + Number(onMap) : 8,
      itemStyle: { color, opacity: 1, ...(onMap && { borderColor: "#ffffff", borderWidth: 1 }) },
      ...(onMap && { z: 6 }),
      silent: true,
      progressive: 0,
      ...(labels && {
        z: onMap ? 6 : 4,
        label: {
          show: true,
          position: line.labelSide ?? "top",
          color,
          ...(onMap && { distance: 2, textBorderColor: "#ffffff", textBorderWidth: 3 }),
          formatter: ({ dataIndex }: { dataIndex: number }) => labels[dataIndex],
        },
      }),
    };
  const lineStyle = {
    color,
    width: style === "thin" ? 0.7 : 1.6,
    type: style === "dashed" ? [5, 4] : "solid",
  };
  return {
    type: "line",
    name,
    data,
    symbol: "none",
    lineStyle,
    itemStyle: { color },
    silent: true,
    z: style === "dashed" ? 4 : 3,
    emphasis: { disabled: true },
  };
}

/** Around the dot of the chosen event. */
function ringSeries(line: Line, event: number | undefined, x: Scale, y: Scale): object[] {
  const index = line.events?.indexOf(event ?? -1) ?? -1;
  if (index < 0) return [];
  const data = [[near(x, line.x[index]), near(y, line.y[index])]];
  const itemStyle = { color: "#ffffff99", borderColor: COLORS.green, borderWidth: 2, opacity: 1 };
  return [{ type: "scatter", data, symbolSize: 16, itemStyle, silent: true, z: 6 }];
}

function rasterSeries(chart: Chart, raster: Raster, x: Scale, y: Scale): object {
  const corners = [0, 1].map((k) => [
    x.place(rasterEdges(chart, "x")[k]),
    y.place(rasterEdges(chart, "y")[k]),
  ]);
  const renderItem = (_: unknown, api: { coord(point: number[]): number[] }): object => {
    const [[left, from], [right, to]] = corners.map((corner) => api.coord(corner));
    const image = rasterImage(raster, chart.y.reverse ?? false);
    // SVG keeps the shape of an image whatever its box, so it is stretched by a transform.
    const stretch = { scaleX: (right - left) / raster.columns, scaleY: Math.abs(to - from) / raster.rows };
    return {
      type: "image",
      x: left,
      y: Math.min(from, to),
      ...stretch,
      style: { image, width: raster.columns, height: raster.rows },
    };
  };
  return { type: "custom", renderItem, data: [[x.min, y.min]], clip: true, silent: true, z: 1 };
}
