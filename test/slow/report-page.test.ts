import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { browser, downloaded, drawn, hasChromium } from "../support/browser.js";
import { example, workspace } from "../support/cli.js";
import { SMALL_SWEEP } from "../support/sweeps.js";

const { gouge, write, csv, json, path } = workspace();
const BLUE = "#0072b2";

describe.skipIf(!hasChromium())("in Chromium", () => {
  const open = browser();
  const reportOf = (folder, width) => open(pathToFileURL(path(folder, "report.html")).href, width);

  test("a slider's report draws its series, reads values out, zooms, and saves figures", async () => {
    const title = "</script><img src=x onerror=alert(1)>";
    gouge("run", write("slider.toml", example("stick-slip", { "Stick-slip": title })), "--out", "slider");
    const page = await reportOf("slider");
    expect([await page.textContent("h1"), await page.locator("main img").count()]).toEqual([title, 0]);
    expect(await page.textContent(".verdict")).toMatch(/sticks and slips/);

    const rows = csv("slider", "series.csv");
    const figure = await drawn(page, "friction-time", BLUE);
    expect(Math.max(...figure.ys())).toBeCloseTo(Math.max(...rows.map(({ friction }) => friction)), 3);
    expect(Math.min(...figure.ys())).toBeCloseTo(Math.min(...rows.map(({ friction }) => friction)), 3);

    const row = rows.find(({ time }) => time > 300);
    await page.mouse.move(figure.x.pixel(row.time), figure.y.pixel(row.friction));
    const [time, friction] = (await page.textContent("#friction-time output")).match(/[\d.]+/g).map(Number);
    expect([Math.abs(time - row.time) < 15, Math.abs(friction - row.friction) < 3e-3]).toEqual([true, true]);

    await page.mouse.move(figure.x.pixel(500), figure.y.pixel(0.48));
    await page.mouse.down();
    await page.mouse.move(figure.x.pixel(700), figure.y.pixel(0.48));
    await page.mouse.up();
    const zoomed = await drawn(page, "friction-time", BLUE);
    expect(zoomed.x.pixel(700) - zoomed.x.pixel(500)).toBeGreaterThan(0.8 * figure.box.width);

    const save = async (kind) =>
      readFileSync(
        await downloaded(page, page.locator("#friction-time").getByRole("button", { name: kind })),
        "latin1",
      );
    expect(await save("SVG")).toMatch(/^<svg.*>550<.*Friction against time/s);
    expect((await save("PNG")).slice(1, 4)).toBe("PNG");
  });

  test("a fault's report shows the field's plots, and a click on an event zooms them to it", async () => {
    gouge(
      "run",
      write("fault.toml", example("gouge-fault", { "cells = 400": "cells = 100", "1000 yr": "400 yr" })),
      "--out",
      "fault",
    );
    const page = await reportOf("fault");
    const { events } = json("fault", "summary.json");
    expect(await page.locator("figure").evaluateAll((figures) => figures.map(({ id }) => id))).toEqual(
      expect.arrayContaining([
        "slip-contours",
        "slip-rate-map",
        "max-slip-rate",
        "stations-slip-rate",
        "friction-profile",
      ]),
    );
    const red = await drawn(page, "slip-contours", "#d55e00");
    // The last red contour lies inside the last earthquake, which began level with the plate or behind it.
    const { time, maxSlip } = events.at(-1);
    expect(Math.max(...red.xs())).toBeGreaterThan(1e-9 * time + maxSlip / 2);
    expect(Math.max(...red.xs())).toBeLessThan(1e-9 * time + maxSlip);

    const ruptures = await drawn(page, "ruptures", "#d55e00");
    await page.mouse.click(
      ruptures.x.pixel(events[1].time / 31_557_600),
      ruptures.y.pixel(events[1].hypocenter / 1e3),
    );
    expect(await page.textContent(".banner")).toMatch(/^Event 2/);
    expect(await page.textContent("#max-slip-rate svg")).toMatch(/Time from onset \(s\)/);

    // Zoomed to the event, the map is seismic near the surface and not at depth.
    const { box, y } = await drawn(page, "slip-rate-map", BLUE);
    const rateAt = async (depth) => {
      await page.mouse.move(box.x + 0.4 * box.width, y.pixel(depth));
      return Number((await page.textContent("#slip-rate-map output")).match(/[≈≤] (\S+)/)[1]);
    };
    expect([(await rateAt(5)) > 1e-2, (await rateAt(35)) < 1e-5]).toEqual([true, true]);
    await page.getByRole("button", { name: "Whole run" }).click();
    expect(await page.textContent("#max-slip-rate svg")).toMatch(/Time \(yr\)/);
  });

  test("every kind of report fits a phone", async () => {
    gouge("sweep", write("sweep.toml", SMALL_SWEEP), "--out", "sweep");
    gouge("compare", "stick-slip", "velocity-step", "--out", "compare");
    gouge("fit", "synthetic-steps", "--law", "slip", "--out", "fit");
    gouge("run", "oedometer", "--out", "oedometer");
    for (const folder of ["sweep", "compare", "fit", "oedometer", "fault"]) {
      const page = await reportOf(folder, 375);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), folder).toBeLessThanOrEqual(
        375,
      );
    }
  });
});
