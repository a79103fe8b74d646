// Zoomed figures of full-length runs, against the rows in their files.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { interpolate, intervalOf } from "@gouge/core/internal";
import { beforeAll, describe, expect, test } from "vitest";
import { extent } from "../../packages/report/src/charts/chart.js";
import { spanAbove } from "../../packages/report/src/events/source-charts.js";
import { unpackReport } from "../../packages/report/src/page/packing.js";
import { browser, drawn, hasChromium } from "../support/browser.js";
import { workspace } from "../support/cli.js";
import { relativeError } from "../support/numbers.js";

const { gouge, csv, json, read, path } = workspace();
const BLUE = "#0072b2";

function pageOf(folder) {
  const page = read(folder, "report.html");
  expect(Buffer.byteLength(page)).toBeLessThan(5e6);
  const report = unpackReport(JSON.parse(page.match(/id="data">(.*?)<\/script>/s)[1]));
  return { ...report, chart: (name) => report.charts.find(({ id }) => id === name) };
}

function columnsOf(folder, file, ...names) {
  const rows = csv(folder, file);
  return names.map((name) => Float64Array.from(rows, (row) => row[name]));
}

const logarithms = (values) => values.map((value) => Math.log(Math.abs(value)));

/** In each event's view: how far a line is from the rows, and the range of those. */
function errorsInEvents({ events }, x, y, time, values) {
  return events.map(({ time: [from, to] }) => {
    const [first, end] = [intervalOf(time, from) + 1, intervalOf(time, to) + 1];
    const inView = values.subarray(first, end);
    expect(inView.length).toBeGreaterThan(20);
    const [least, most] = extent(inView);
    const error = extent(inView.map((value, i) => Math.abs(interpolate(x, y, time[first + i]) - value)))[1];
    return { error, range: most - least };
  });
}

describe("the bundled bp1", () => {
  beforeAll(() => expect(gouge("run", "bp1", "--out", "bp1").status).toBe(0));

  test("every event's slip rate is within 1% of the files, on the fault and at each station", () => {
    const page = pageOf("bp1");
    expect(page.events).toHaveLength(36);
    const curves = [
      [page.chart("max-slip-rate").lines[0], "series.csv", "maxSlipRate"],
      ...page.chart("stations-slip-rate").lines.map((line, k) => [line, `station-${k + 1}.csv`, "slipRate"]),
    ];
    for (const [{ x, y }, file, name] of curves) {
      const [time, rate] = columnsOf("bp1", file, "time", name);
      const errors = errorsInEvents(page, x, logarithms(y), time, logarithms(rate));
      expect(extent(errors.map(({ error }) => error))[1], file).toBeLessThan(0.0101);
    }
  });

  test.each([
    ["stations-shear-stress", "shearStress"],
    ["stations-slip", "slip"],
  ])("in %s, every event is within 1% of its own range at each station", (id, name) => {
    const page = pageOf("bp1");
    for (const [k, { x, y }] of page.chart(id).lines.entries()) {
      const errors = errorsInEvents(page, x, y, ...columnsOf("bp1", `station-${k + 1}.csv`, "time", name));
      expect(extent(errors.map(({ error, range }) => error / range))[1], `station ${k + 1}`).toBeLessThan(
        0.01,
      );
    }
  });

  test("every event has its figures, and the page is the same when it is drawn again", () => {
    const [page, { events }] = [read("bp1", "report.html"), pageOf("bp1")];
    const ids = events.map(({ charts }) => charts.map(({ id }) => id));
    expect(ids[28]).toEqual(
      expect.arrayContaining(["earthquake", "moment-rate", "stress-slip", "state-profile"]),
    );
    expect(new Set(ids.map(String)).size).toBe(1);
    gouge("report", "bp1");
    expect(read("bp1", "report.html") === page).toBe(true);
  });

  describe.skipIf(!hasChromium())("in Chromium", () => {
    const open = browser();

    test("a click on event 29 draws it as the files have it, and saves it by its number", async () => {
      const page = await open(pathToFileURL(path("bp1", "report.html")).href);
      await page.locator("tr.event").nth(28).click();
      const { time: onset, seismicMoment } = json("bp1", "summary.json").events[28];
      const titles = await page.locator("details:has(#earthquake, #arrival-profile) h3").allTextContents();
      expect([titles.length > 8, titles.filter((title) => !/(event|Earthquake) 29\b/.test(title))]).toEqual([
        true,
        [],
      ]);

      const rate = await drawn(page, "max-slip-rate", BLUE);
      const [seconds, heights] = [rate.xs(), rate.ys(Math.log10)];
      const [time, truth] = columnsOf("bp1", "series.csv", "time", "maxSlipRate");
      const misses = [...time.keys()]
        .filter((i) => time[i] > onset && time[i] < onset + 70)
        .map((i) => Math.abs(interpolate(seconds, heights, time[i] - onset) - Math.log10(truth[i])));
      // Pixels are rounded to a tenth, and the peak is a few pixels wide.
      expect([misses.length > 1000, extent(misses)[1] < 0.05]).toEqual([true, true]);

      const moment = await drawn(page, "moment-rate", BLUE);
      const [x, y] = [moment.xs(), moment.ys()];
      const area = x.reduce((sum, at, i) => (i ? sum + ((at - x[i - 1]) * (y[i] + y[i - 1])) / 2 : 0), 0);
      expect(relativeError(area, seismicMoment)).toBeLessThan(0.03);

      for (const id of ["max-slip-rate", "earthquake"]) {
        const click = page.locator(`#${id}`).getByRole("button", { name: "SVG" }).click();
        const [file] = await Promise.all([page.waitForEvent("download"), click]);
        expect(file.suggestedFilename()).toBe(`${id}-event-29.svg`);
        expect(readFileSync(await file.path(), "utf8")).toMatch(/<title>[^<]* 29\b.*Time from onset \(s\)/s);
      }
      await page.getByRole("button", { name: "Whole run" }).click();
      expect(await page.textContent("#earthquake h3")).toBe("Earthquake 36, second by second");
    });
  });
});

test("a slider of a thousand events has each within 3% in slip rate, and within 1% of its range in friction", () => {
  gouge("run", "stick-slip", "--set", "loading[1].duration=550000", "--out", "slider");
  const page = pageOf("slider");
  expect(page.events.length).toBeGreaterThan(1000);
  const [time, rate, friction] = columnsOf("slider", "series.csv", "time", "slipRate", "friction");
  const [fast, strong] = ["slip-rate", "friction-time"].map((id) => page.chart(id).lines[0]);
  const inRate = errorsInEvents(page, fast.x, logarithms(fast.y), time, logarithms(rate));
  const inFriction = errorsInEvents(page, strong.x, strong.y, time, friction);
  expect(extent(inRate.map(({ error }) => error))[1]).toBeLessThan(0.03);
  expect(extent(inFriction.map(({ error, range }) => error / range))[1]).toBeLessThan(0.01);
});

test.each([
  ["bp1", "maxSlipRate", ["fault.cells=400", "duration=6000 yr", "b:friction.dc=9 mm"]],
  ["stick-slip", "slipRate", ["loading[1].duration=300000", "b:slider.damping=5.3e6"]],
])("in a long comparison of %s, each last event lasts as long as in its rows", (name, column, settings) => {
  const folder = `${name}-compared`;
  expect(
    gouge("compare", name, name, ...settings.flatMap((setting) => ["--set", setting]), "--out", folder)
      .status,
  ).toBe(0);
  const lengthOf = (time, rate) =>
    spanAbove(time, rate, extent(rate)[1] / 30).reduce((from, to) => to - from);
  for (const [k, { name: legend, x, y }] of pageOf(folder).chart("last-event").lines.entries()) {
    const run = `${folder}/run-${"ab"[k]}`;
    const { time: onset, duration } = json(run, "summary.json").events[Number(legend.match(/\d+$/)) - 1];
    const columns = columnsOf(run, "series.csv", "time", column);
    const [first, end] = [onset, onset + duration].map((at) => intervalOf(columns[0], at));
    const truth = lengthOf(...columns.map((values) => values.subarray(first, end)));
    expect(relativeError(lengthOf(x, y), truth)).toBeLessThan(0.005);
  }
});
