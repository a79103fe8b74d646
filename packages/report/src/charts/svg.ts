import type { Chart } from "./chart.js";
import { init } from "./echarts.js";
import { escapeMarkup } from "./format.js";
import { layOut } from "./option.js";
import type { View } from "./scale.js";

export interface SvgOptions {
  /** Panels in a row. Default: two, if there are several. */
  columns?: number;
  /** Of each panel, in pixels. */
  width?: number;
  height?: number;
}

/** XML has no way to write most control characters, half a surrogate pair, or U+FFFE and U+FFFF. */
const UNWRITABLE = /[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu;

/** One chart, or several as the panels of one figure, as a standalone SVG. */
export function renderSvg(charts: Chart | readonly Chart[], options: SvgOptions = {}): string {
  return renderView([charts].flat(), {}, options);
}

export function renderView(panels: Chart[], view: View, options: SvgOptions = {}): string {
  const wide = panels.some((chart) => chart.wide);
  const {
    columns = wide ? 1 : Math.min(2, panels.length),
    width = wide ? 900 : 500,
    height = wide || panels.some((chart) => chart.map) ? 420 : 360,
  } = options;
  const drawings = panels.map((chart) => layOut(chart, { width, height }, view));
  // Maps leave no empty band below them, unless a height is given.
  const used = options.height ?? Math.ceil(Math.max(...drawings.map((drawing) => drawing.height)));
  const groups = panels.map((chart, k) => {
    const instance = init(null, null, { renderer: "svg", ssr: true, width, height });
    instance.setOption(drawings[k].option);
    const drawn = instance
      .renderToSVGString()
      .replace(/^<svg[^>]*>|<\/svg>\s*$|<style.*?<\/style>| (ecmeta_\w+|class|pointer-events)="[^"]*"/gs, "")
      .replace(/(?<=>)[^<>]+(?=<\/text>)/g, (text) => withSubscripts(text, chart));
    instance.dispose();
    const cells = chart.map ? ' image-rendering="optimizeSpeed" style="image-rendering:pixelated"' : "";
    return `<g transform="translate(${(k % columns) * width} ${Math.floor(k / columns) * used})"${cells}>${drawn}</g>`;
  });
  const [across, down] = [columns * width, Math.ceil(panels.length / columns) * used];
  const namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  const svg = `<svg ${namespaces} width="${across}" height="${down}" viewBox="0 0 ${across} ${down}">\n<title>${escapeMarkup(panels.map(({ title }) => title).join("; "))}</title>\n<rect width="100%" height="100%" fill="#fff"/>\n${groups.join("\n")}\n</svg>\n`;
  return svg.replace(UNWRITABLE, " ");
}

/** Of the subscript's own size. */
const [DROP, SIZE] = [0.32, 0.75];

/**
 * Lowers the subscripts of a chart's symbols in the content of a `<text>`, which is markup already. They are set in the drawn
 * SVG, where the text flows around them. ECharts would place each piece by a guessed width.
 */
export function withSubscripts(markup: string, { symbols = [] }: Chart): string {
  const known = symbols.filter((symbol) => /^\p{L}[\p{L}\d]+$/u.test(symbol));
  if (known.length === 0) return markup;
  const pattern = new RegExp(`(?<![\\p{L}\\d&])(${known.join("|")})(?![\\p{L}\\d])`, "u");
  // The symbols are the odd pieces. What follows each returns to the line.
  const pieces = markup.split(pattern).map((piece, k) => {
    if (k % 2 === 0)
      return k === 0 || piece === "" ? piece : `<tspan dy="${-DROP * SIZE}em">${piece}</tspan>`;
    const [letter, ...lowered] = piece;
    return `${letter}<tspan dy="${DROP}em" font-size="${100 * SIZE}%">${lowered.join("")}</tspan>`;
  });
  return pieces.join("");
}
