import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { browser, downloaded, drawn, hasChromium } from "../support/browser.js";
import { example, workspace } from "../support/cli.js";

const { gouge, write, csv, json, path } = workspace();
const BLUE = "#0072b2";
const THREE_AXES = `[sweep]
normalStress = ["10 MPa", "12 MPa"]
"loading.velocity" = ["1 um/s", "2 um/s"]
"slider.stiffness" = ["1 MPa/mm", "2 MPa/mm"]`;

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

  test.each([
    ["sweep", "sweep", write("sweep.toml", example("stick-slip") + THREE_AXES)],
    ["compare", "compare", "stick-slip", "velocity-step"],
    ["fit", "fit", "synthetic-steps", "--law", "slip"],
    ["verify", "verify", "stick-slip"],
    ["oedometer", "run", "oedometer"],
    ["line", "run", "gouge-fault", "--set", "fault.cells=100", "--set", "duration=400yr"],
    ["plane", "run", "bp5", "--set", "fault.cells=[50, 20]", "--set", "duration=10yr"],
  ])("the %s report fits a phone, and so does all that each figure reads out", async (folder, ...command) => {
    expect(gouge(...command, "--out", folder).status).toBe(0);
    const page = await reportOf(folder, 360);
    for (const summary of await page.locator("details:not([open]) summary").elementHandles())
      await summary.click();
    for (const figure of await page.locator("figure").all()) {
      await figure.locator("svg text").first().waitFor({ state: "attached" });
      await figure.locator(".stage").hover({ position: { x: 150, y: 70 } });
      const { text, hidden } = await figure.locator("output").evaluate((readout) => ({
        text: readout.textContent,
        hidden: [readout.scrollWidth - readout.clientWidth, readout.scrollHeight - readout.clientHeight],
      }));
      expect([text, hidden], text).toEqual([expect.stringMatching(/\d/), [0, 0]]);
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
