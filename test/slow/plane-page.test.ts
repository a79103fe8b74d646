import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { browser, downloaded, hasChromium } from "../support/browser.js";
import { workspace } from "../support/cli.js";

const { gouge, csv, path } = workspace();
const pageOf = (folder) => readFileSync(path(folder, "report.html"), "utf8");
const COARSE = ["--set", "fault.cells=[50, 20]", "--set", 'duration="300 yr"'];
const FLUID = ["bp8", "--set", 'fault.cellSize="40 m"'];

beforeAll(() => {
  gouge("run", "bp5", ...COARSE, "--set", "output.fields.every=6", "--out", "plane");
  gouge("run", ...FLUID, "--out", "fluid");
});

test("a plane's page is the same when it is drawn again from its files, and its maps are saved", () => {
  const streamed = pageOf("plane");
  gouge("report", "plane", "--svg");
  expect(pageOf("plane") === streamed).toBe(true);
  const saved = (id) => readFileSync(path("plane", "figures", `${id}.svg`), "utf8");
  expect(saved("event-slip-map")).toMatch(/The front, every \d+ s/);
  expect(saved("rupture")).toMatch(/[\d.]+ s after its onset/);
  expect(saved("slip-contours-depth")).toMatch(/in depth at x = \d+ km/);
});

describe.skipIf(!hasChromium())("in Chromium", () => {
  const open = browser();
  const reportOf = (folder, width) => open(pathToFileURL(path(folder, "report.html")).href, width);
  const playerOf = (page, id) => ({
    button: page.locator(`#${id} .player button`),
    slider: page.locator(`#${id}`).getByRole("slider"),
    clock: () => page.textContent(`#${id} .clock`),
    picture: () => page.locator(`#${id} image`).evaluate((image) => image.href.baseVal),
  });

  test("a rupture plays, pauses and steps by the keyboard, and is saved at the frame in view", async () => {
    const page = await reportOf("plane");
    const { button, slider, clock, picture } = playerOf(page, "rupture");
    const [still, last] = [await picture(), await slider.getAttribute("max")];
    await slider.press("Home");
    const [start, first] = [await clock(), await picture()];
    expect([start, first === still]).toEqual([expect.stringMatching(/s after its onset/), false]);
    await slider.press("ArrowRight");
    expect([await slider.inputValue(), (await clock()) === start]).toEqual(["1", false]);

    // The page's own clock is held, so that a busy machine changes nothing.
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    await button.press("Enter");
    await page.clock.runFor(500);
    expect([await button.textContent(), await slider.inputValue()]).toEqual(["Pause", "6"]);
    await slider.press("Space");
    await page.clock.runFor(500);
    expect([await button.textContent(), await slider.inputValue()]).toEqual(["Play", "6"]);
    const svg = await downloaded(page, page.locator("#rupture").getByRole("button", { name: "SVG" }));
    expect(readFileSync(svg, "utf8")).toContain(await clock());
    expect(readFileSync(svg, "utf8")).toContain(await picture());

    await button.press("Enter");
    await page.clock.runFor(9000);
    expect([await button.textContent(), await slider.inputValue()]).toEqual(["Play", last]);
    await button.press("Enter");
    expect(await picture()).toBe(first);
    await page.locator("tr.event").first().press("Enter");
    expect([await page.textContent("#rupture h3"), await button.textContent()]).toEqual([
      "Slip rate through event 1",
      "Play",
    ]);
  });

  test("a map is to scale, and reads out the slip of the cell under the pointer", async () => {
    const page = await reportOf("plane");
    await page.locator("tr.event").first().click();
    await page.locator("#event-slip-map").scrollIntoViewIfNeeded();
    const box = await page.locator("#event-slip-map image").boundingBox();
    const readAt = async (across, down) => {
      await page.mouse.move(box.x + across, box.y + down);
      return (await page.textContent("#event-slip-map output")).match(/\d[\d.]*/g).map(Number);
    };
    const [[slip, x, z], [, right, below]] = [await readAt(400, 70), await readAt(450, 120)];
    expect((right - x) / (below - z)).toBeCloseTo(1, 1);
    const cell = csv("plane", "event-profiles.csv").find(
      (row) => row.event === 1 && Math.abs(row.x - 1e3 * x) <= 1e3 && Math.abs(row.z - 1e3 * z) <= 1e3,
    );
    expect(slip / cell.slip).toBeCloseTo(1, 1);
  });

  test("on a phone, a run with no earthquake plays its slip and pressure around the well", async () => {
    const page = await reportOf("fluid", 360);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await playerOf(page, "slip-film").clock()).toBe("At 30 d");
    expect(await page.textContent("#pore-pressure-film svg")).toMatch(/Stations.*Well/s);
    const { button, slider, clock, picture } = playerOf(page, "pore-pressure-film");
    const still = await picture();
    await slider.click({ position: { x: 2, y: 20 } });
    expect([await clock(), (await picture()) === still]).toEqual(["At 0 s", false]);
    for (const control of [button, slider]) expect((await control.boundingBox()).height).toBeGreaterThan(39);
  });

  test("two planes stand side by side, on one scale of colours", async () => {
    gouge("compare", "bp5", "bp5", ...COARSE, "--set", 'b:normalStress="20 MPa"', "--out", "both");
    const page = await reportOf("both");
    const ticks = (id) =>
      page.locator(`#${id} svg text`).evaluateAll((all) => {
        const own = all.filter((text) => text.getAttribute("text-anchor") === "start");
        return own.map((text) => text.textContent).filter((text) => /^[\d.]+$/.test(text));
      });
    const [strong, weak] = [await ticks("event-slip-map-a"), await ticks("event-slip-map-b")];
    expect([strong.length > 2, weak]).toEqual([true, strong]);
    expect(await page.locator(".player:visible").count()).toBe(2);
    expect(await page.textContent("main")).toMatch(/Area.*km²/s);
  });
});
