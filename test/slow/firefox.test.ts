import { beforeAll, describe, expect, test } from "vitest";
import { readFigure } from "../support/browser.js";
import { example, workspace } from "../support/cli.js";
import { firefox, hasFirefox } from "../support/firefox.js";
import { SMALL_SWEEP } from "../support/sweeps.js";

const { gouge, write, csv, json, path } = workspace();
const [BLUE, RED] = ["#0072b2", "#d55e00"];
const soon = (read) => expect.poll(read, { timeout: 120_000 });
const textOf = (page, selector) => page.$eval(selector, (node) => node.textContent);
const named = (role, name) => `::-p-aria([role="${role}"][name="${name}"])`;

async function drawn(page, id, color) {
  await page.$eval(`#${id}`, (figure) => figure.scrollIntoView({ block: "center" }));
  return readFigure(await page.$(`#${id} .plot svg`), color);
}

describe.skipIf(!hasFirefox())("in Firefox, from a file", () => {
  const { open, downloaded, problems } = firefox();

  /** Its sections are open, and each of its figures has drawn. */
  async function reportOf(folder, ...command) {
    expect(gouge(...command, "--out", folder).status).toBe(0);
    const page = await open(path(folder, "report.html"));
    for (const summary of await page.$$("details:not([open]) summary")) await summary.click();
    await soon(() => page.$$("figure:not(:has(svg text))")).toHaveLength(0);
    return page;
  }
  const saved = async (page, id, kind) => downloaded(await page.$(`#${id} ${named("button", kind)}`));

  /** How many pixels of a PNG have this colour. */
  const pixelsOf = (page, png, color) =>
    page.evaluate(
      async ([bytes, wanted]) => {
        const image = await createImageBitmap(new Blob([Uint8Array.fromBase64(bytes)]));
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        const { data } = context.getImageData(0, 0, image.width, image.height);
        const pixels = new DataView(data.buffer);
        let count = 0;
        for (let at = 0; at < data.length; at += 4) if (pixels.getUint32(at) >>> 8 === wanted) count++;
        return count;
      },
      [png.toString("base64"), Number.parseInt(color.slice(1), 16)],
    );

  test("a slider's report draws its series, reads values out, zooms, and saves figures", async () => {
    const page = await reportOf("slider", "run", "stick-slip");
    const rows = csv("slider", "series.csv");
    const figure = await drawn(page, "friction-time", BLUE);
    for (const extreme of [Math.min, Math.max])
      expect(extreme(...figure.ys())).toBeCloseTo(extreme(...rows.map(({ friction }) => friction)), 3);

    const row = rows.find(({ time }) => time > 300);
    await page.mouse.move(figure.x.pixel(row.time), figure.y.pixel(row.friction));
    const [time, friction] = (await textOf(page, "#friction-time output")).match(/[\d.]+/g).map(Number);
    expect([Math.abs(time - row.time) < 15, Math.abs(friction - row.friction) < 3e-3]).toEqual([true, true]);

    await page.mouse.move(figure.x.pixel(500), figure.y.pixel(0.48));
    await page.mouse.down();
    await page.mouse.move(figure.x.pixel(700), figure.y.pixel(0.48));
    await page.mouse.up();
    const shareOfZoom = async () => {
      const { x, box } = await drawn(page, "friction-time", BLUE);
      return (x.pixel(700) - x.pixel(500)) / box.width;
    };
    expect(await shareOfZoom()).toBeGreaterThan(0.8);
    expect(String(await saved(page, "friction-time", "SVG"))).toMatch(/^<svg.*>550<.*Friction against time/s);
    expect(await pixelsOf(page, await saved(page, "friction-time", "PNG"), BLUE)).toBeGreaterThan(1000);
    await page.click("#friction-time .stage", { count: 2 });
    expect(await shareOfZoom()).toBeLessThan(0.2);
  });

  test("a fault's report zooms to the event that is clicked, and reads out its map", async () => {
    const text = example("gouge-fault", { "cells = 400": "cells = 100", "1000 yr": "400 yr" });
    const page = await reportOf("fault", "run", write("fault.toml", text));
    const { time, hypocenter } = json("fault", "summary.json").events[1];
    const ruptures = await drawn(page, "ruptures", RED);
    await page.mouse.click(ruptures.x.pixel(time / 31_557_600), ruptures.y.pixel(hypocenter / 1e3));
    expect(await textOf(page, ".banner")).toMatch(/^Event 2/);
    expect(await textOf(page, "#max-slip-rate svg")).toMatch(/Time from onset \(s\)/);

    const { box, y } = await drawn(page, "slip-rate-map", BLUE);
    const rateAt = async (depth) => {
      await page.mouse.move(box.x + 0.4 * box.width, y.pixel(depth));
      return Number((await textOf(page, "#slip-rate-map output")).match(/[≈≤] (\S+)/)[1]);
    };
    expect([(await rateAt(5)) > 1e-2, (await rateAt(35)) < 1e-5]).toEqual([true, true]);
  });

  test("a plane's rupture steps, plays to its end, and is saved with its map", async () => {
    const coarse = ["fault.cells=[50, 20]", "duration=10yr"].flatMap((setting) => ["--set", setting]);
    const page = await reportOf("plane", "run", "bp5", ...coarse);
    const slider = await page.$("#rupture input");
    const frame = () => slider.evaluate(({ value }) => value);
    const picture = async () => Buffer.from(await (await page.$("#rupture image")).screenshot());
    await slider.press("Home");
    const first = await picture();
    await slider.press("ArrowRight");
    expect(await frame()).toBe("1");
    await page.click(`#rupture ${named("button", "Play")}`);
    await soon(frame).toBe(await slider.evaluate(({ max }) => max));
    const last = await picture();
    expect(last.equals(first)).toBe(false);
    // A map that was left out of either picture would leave it white.
    const share = async (png) =>
      (await pixelsOf(page, png, "#ffffff")) / (png.readUInt32BE(16) * png.readUInt32BE(20));
    expect(await share(last)).toBeLessThan(0.1);
    expect(await share(await saved(page, "rupture", "PNG"))).toBeLessThan(0.75);
  });

  test("a sweep's map names the run under the pointer, and a click gives its command", async () => {
    const page = await reportOf("sweep", "sweep", write("sweep.toml", SMALL_SWEEP));
    await page.click("figure .stage");
    const run = Number((await textOf(page, "figure output")).match(/^Run (\d+)/)[1]);
    expect(await textOf(page, ".run-panel dl")).toContain(csv("sweep", "sweep.csv")[run - 1].regime);
    expect(await textOf(page, ".run-panel code")).toMatch(new RegExp(`^gouge run .* --out run-${run}$`));
  });

  test("a fit's curve rises with its step and falls back, and reads out its peak", async () => {
    const page = await reportOf("fit", "fit", "synthetic-steps", "--law", "slip");
    const { x, y, xs, ys } = await drawn(page, "step-1-friction", RED);
    const peak = Math.max(...ys());
    expect(peak - Math.max(ys()[0], ys().at(-1))).toBeGreaterThan(0.003);
    await page.mouse.move(x.pixel(xs()[ys().indexOf(peak)]), y.pixel(peak));
    const readout = await textOf(page, "#step-1-friction output");
    expect(Number(readout.split(" ").at(-1))).toBeCloseTo(peak, 3);
  });

  test("a page cannot read the file beside it, as for a user, and its errors are seen here", async () => {
    const page = await reportOf("creep", "run", "creep");
    await page.evaluate(() => void fetch("summary.json").catch(() => undefined));
    await page.addScriptTag({ content: 'throw new Error("On purpose")' });
    await soon(() => problems.join("\n")).toSatisfy(
      (text) => /Same Origin/.test(text) && /On purpose/.test(text),
    );
    problems.length = 0;
  });

  describe("the explorer", () => {
    beforeAll(() => expect(gouge("explore", "--export", "explorer").status).toBe(0));
    // biome-ignore lint/performance/useDomNodeTextContent: the text of hidden tabs must be left out
    const shown = (page) => page.$eval("main", (main) => main.innerText);
    /** The outlines of the curves in view. Axes and grid lines have two points each. */
    const curves = (page) =>
      page.$eval("main", (main) =>
        [...main.querySelectorAll("figure path")]
          .filter((path) => path.checkVisibility())
          .map((path) => path.getAttribute("d"))
          .filter((outline) => outline.split("L").length > 10),
      );
    async function explorer(tab) {
      const page = await open(path("explorer", "index.html"));
      if (tab) await page.click(named("button", tab));
      return page;
    }

    test("draws on every tab, from a worker", async () => {
      const page = await explorer();
      const tabs = await (await page.$("nav")).$$("button");
      expect(tabs.length).toBeGreaterThan(2);
      for (const tab of tabs) {
        await tab.click();
        await soon(async () => (await curves(page)).length).toBeGreaterThan(0);
      }
      expect(page.workers().length).toBeGreaterThan(0);
    });

    test("turns stick-slip into creep by a control, and saves a scenario that creeps", async () => {
      const page = await explorer("Spring-slider");
      await soon(() => shown(page)).toMatch(/^Gouge(: |\n).*\bstick/m);
      const before = await curves(page);
      await (
        await page.$(`::-p-xpath(//label[contains(., "onfinement")][not(ancestor::*[@hidden])]//input)`)
      ).press("Home");
      await soon(() => shown(page)).toMatch(/^Gouge(: |\n).*\bcreep/m);
      expect(await curves(page)).not.toEqual(before);
      const scenario = await downloaded(await page.$(named("button", "Download scenario")));
      expect(gouge("run", write("saved.toml", scenario), "--out", "saved").status).toBe(0);
      expect(json("saved", "summary.json").regime).toBe("creep");
    });

    test("plays a fault through an earthquake, and pauses", async () => {
      const page = await explorer("Fault");
      await soon(() => shown(page)).toMatch(/\b[1-9] earthquakes?\b/);
      await page.click(named("button", "Pause"));
      await page.waitForSelector(named("button", "Play"));
      await soon(async () => Math.max(...(await drawn(page, "slip-contours", RED)).xs())).toBeGreaterThan(0);
    });
  });
});
