import { copyFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { browser, downloaded, drawn, hasChromium } from "../support/browser.js";
import { until, workspace } from "../support/cli.js";

const { gouge, start, path, json, csv } = workspace();

describe.skipIf(!hasChromium())("the explorer, in Chromium", () => {
  const open = browser();
  const status = (page, side) =>
    expect.poll(() => page.locator(".status span").nth(side).textContent(), { timeout: 30_000 });

  test("is served on loopback, turns stick-slip into creep, and downloads what it shows", async () => {
    const server = start(["explore", "--no-open"]);
    onTestFinished(() => void server.child.kill());
    await until(() => server.result.stdout.includes("\n"));
    const page = await open(server.result.stdout.match(/http:\/\/127\.0\.0\.1:\d+\//)[0]);
    await status(page, 0).toBe("Gouge: stick-slip, 4 events");
    await status(page, 1).toBe("Dieterich-Ruina: stick-slip, 3 events");
    const boundary = await drawn(page, "boundary", "#222222");
    expect(boundary.xs().at(-1)).toBeCloseTo(2, 2);

    copyFileSync(
      await downloaded(page, page.getByRole("button", { name: "Download scenario" }).first()),
      path("shown.toml"),
    );
    expect(gouge("run", "shown.toml", "--out", "shown").status).toBe(0);
    expect(json("shown", "summary.json").events).toHaveLength(4);
    const figure = await drawn(page, "friction-0", "#d55e00");
    expect(Math.max(...figure.ys())).toBeCloseTo(
      Math.max(...csv("shown", "series.csv").map(({ friction }) => friction)),
      2,
    );

    // A whole drag at once: the runs that it overtakes are cancelled, and only the last is drawn.
    const redraws = () => page.evaluate(() => performance.getEntriesByName("slider redraw").length);
    const before = await redraws();
    await page
      .locator("input[name=confinement]")
      .first()
      .evaluate((input) => {
        for (let value = 100; value >= 30; value--) {
          input.value = value / 100;
          input.dispatchEvent(new Event("input"));
        }
      });
    await status(page, 0).toBe("Gouge: creep");
    await status(page, 1).toBe("Dieterich-Ruina: creep");
    expect((await redraws()) - before).toBeLessThan(10);
  });

  test("works from a file, shows why a run fails, and plays a fault through an earthquake", async () => {
    gouge("explore", "--export", "class");
    const page = await open(pathToFileURL(path("class", "index.html")).href, 375);
    await page.locator("select[name=gouge]").first().selectOption("Gouge, full, linear");
    await page.locator("input[name=velocity]").fill("-6.7");
    await page.locator("input[name=confinement]").first().fill("2");
    await page.locator("input[name=stiffness]").fill("8.5");
    await status(page, 0).toMatch(/no solution.*activation/);

    await page.getByRole("button", { name: "Fault", exact: true }).click();
    await status(page, 2).toMatch(/yr: 1 earthquake$/);
    await page.getByRole("button", { name: "Pause" }).click();
    await expect
      .poll(async () => Math.max(...(await drawn(page, "slip-contours", "#d55e00")).xs()))
      .toBeGreaterThan(4);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
  });
});
