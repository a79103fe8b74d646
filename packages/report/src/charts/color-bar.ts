import { COLORS, FONT, type Raster, RICH } from "./chart.js";
import { formatNumber, niceStep, powerOfTen } from "./format.js";
import { rampOf, zeroColor } from "./raster-image.js";
import { multiples, roundLogarithms } from "./scale.js";

/** The scale of a raster, to the right of the plot area, as ECharts' graphics. */
export function colorBarOf(
  { scale }: Raster,
  frame: Record<"left" | "top" | "width" | "height", number>,
): object[] {
  if ("classes" in scale) return [];
  const left = frame.left + frame.width + 10;
  const { linear } = scale;
  const zero = scale.blank ?? (linear ? undefined : "stuck");
  const height = frame.height - (zero ? 22 : 0);
  const [from, to] = linear ? [scale.from, scale.to] : [scale.from, scale.to].map(Math.log10);
  const text = (words: string, x: number, y: number, more = {}): object => ({
    type: "text",
    x,
    y,
    style: { text: words, font: `12px ${FONT}`, fill: COLORS.ink, verticalAlign: "middle", rich: RICH },
    ...more,
  });
  const colorStops = rampOf(scale).map((color, k, all) => ({ offset: k / (all.length - 1), color }));
  const fewDecades = !linear && to - from < 3;
  const ticks = fewDecades
    ? roundLogarithms(from, to)
    : multiples(from, to, linear ? niceStep((to - from) / 7) : Math.ceil((to - from) / 5));
  const key = [
    {
      type: "rect",
      shape: { x: left, y: frame.top + height + 10, width: 12, height: 12 },
      style: { fill: zeroColor(scale) },
    },
    text(zero ?? "", left + 16, frame.top + height + 17),
  ];
  return [
    {
      type: "rect",
      shape: { x: left, y: frame.top, width: 12, height },
      style: { fill: { type: "linear", x: 0, y: 1, x2: 0, y2: 0, colorStops } },
    },
    ...(zero ? key : []),
    ...ticks.map((tick) =>
      text(
        linear ? formatNumber(tick, 6) : fewDecades ? formatNumber(10 ** tick) : powerOfTen(tick),
        left + 16,
        frame.top + (height * (to - tick)) / (to - from),
      ),
    ),
    text(scale.label, left + 62, frame.top + height / 2 + 3 * scale.label.length, { rotation: Math.PI / 2 }),
  ];
}
