import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { needs, onPath } from "./cli.js";

const executablePath = process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");
export const hasChromium = () => needs("Chromium (on PATH, or named by CHROMIUM)", executablePath);

/** Opens pages, and fails any test in which one logs an error or asks the network for anything. */
export function browser() {
  const state = { instance: undefined, problems: [] };
  beforeAll(async () => {
    state.instance = await chromium.launch({
      executablePath,
      args: ["--disable-gpu", "--disable-background-networking"],
    });
  });
  afterEach(() => expect(state.problems.splice(0)).toEqual([]));
  afterAll(() => state.instance.close());
  return async (address, width = 1280) => {
    const page = await state.instance.newPage({ viewport: { width, height: 900 } });
    page.on(
      "console",
      (message) => ["error", "warning"].includes(message.type()) && state.problems.push(message.text()),
    );
    page.on("pageerror", (error) => state.problems.push(error.message));
    page.on(
      "request",
      (request) =>
        request.url() !== address && /^https?:/.test(request.url()) && state.problems.push(request.url()),
    );
    await page.goto(address);
    await page.waitForSelector("figure svg text");
    return page;
  };
}

export async function drawn(page, id, color) {
  await page.locator(`#${id}`).scrollIntoViewIfNeeded();
  return readFigure(page.locator(`#${id} .plot svg`), color);
}

/** Reads a figure as a person would: a curve's pixels, against the numbers printed along its axes. */
export async function readFigure(plot, color) {
  const { labels, points, box } = await plot.evaluate((svg, stroke) => {
    const curves = [...svg.querySelectorAll(`path[stroke="${stroke}"]`)].map((path) =>
      path.getAttribute("d"),
    );
    const longest = curves.sort((a, b) => b.length - a.length)[0] ?? "";
    return {
      box: svg.getBoundingClientRect().toJSON(),
      points: [...longest.matchAll(/[ML](-?[\d.]+) (-?[\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]),
      labels: [...svg.querySelectorAll("text")].map((text) => ({
        value: Number(text.textContent),
        anchor: text.getAttribute("text-anchor"),
        x: text.getCTM().e,
        y: text.getCTM().f,
      })),
    };
  }, color);
  const axis = (anchor, along, scale = Number) => {
    const ticks = labels.filter((label) => label.anchor === anchor && Number.isFinite(label.value));
    const [first, last] = [ticks[0], ticks.at(-1)];
    const slope = (scale(last?.value) - scale(first?.value)) / (last?.[along] - first?.[along]);
    return {
      value: (pixel) => scale(first.value) + slope * (pixel - first[along]),
      pixel: (value) => box[along] + first[along] + (value - scale(first.value)) / slope,
    };
  };
  const [x, y] = [axis("middle", "x"), axis("end", "y")];
  return {
    x,
    y,
    box,
    xs: () => points.map(([pixel]) => x.value(pixel)),
    /** Give `Math.log10` for a logarithmic axis. */
    ys: (scale) => points.map(([, pixel]) => axis("end", "y", scale).value(pixel)),
  };
}

export async function downloaded(page, locator) {
  const [download] = await Promise.all([page.waitForEvent("download"), locator.click()]);
  return download.path();
}
