import { expect, test } from "vitest";
import { example, workspace } from "../support/cli.js";
import { largestGap } from "../support/numbers.js";

const { gouge, write, json, csv, read, exists, files } = workspace();

const scenario = (years) =>
  write(
    "fault.toml",
    example("gouge-fault", {
      "cells = 400": "cells = 200",
      "1000 yr": `${years} yr`,
      "[output]": `[heat]
halfWidth = "10 cm"
heatCapacity = 2.7e6
thermalDiffusivity = 1e-6

[[stressing]]
period = "7 yr"
normalStress = { at = [0, "40 km"], value = ["100 kPa", 0] }

[output]
strikeLength = "50 km"
surface = ["-20 km", "5 km"]`,
    }),
  );

test("surface points, tides and heat reach every file, and are the same when rebuilt or resumed", () => {
  expect(gouge("run", scenario(30), "--out", "whole").status).toBe(0);
  const [event] = csv("whole", "events.csv");
  expect(Object.keys(event).slice(10).join()).toBe(
    "moment,complete,timeAboveThreshold,zoneShare,whole,seismicMoment,magnitude,ruptureSpeed,frictionalWork,tidePhase," +
      "nucleationWidth,unresolvedFront,breakdownWork,riseTime,radiatedEnergy,dilation",
  );
  expect(read("whole", "events.csv")).toContain(`,${(5e4 * event.moment).toExponential()},`);
  const hottest = Math.max(...csv("whole", "station-1.csv").map(({ temperature }) => temperature));
  expect(json("whole", "summary.json").peakTemperature).toBeGreaterThanOrEqual(hottest);
  expect(hottest).toBeGreaterThan(400);
  const times = (name) => csv("whole", name).map(({ time }) => time);
  expect(times("surface-2.csv")).toEqual(times("series.csv"));

  const page = read("whole", "report.html");
  const drawn = [
    "section",
    "ground-during",
    "earthquake",
    "tide-phase",
    "normal-stress-map",
    "temperature-map",
  ];
  expect(drawn.filter((id) => !page.includes(`"id":"${id}"`))).toEqual([]);
  expect(gouge("report", "whole").status).toBe(0);
  expect(read("whole", "report.html") === page).toBe(true);

  // It ends within the earthquake.
  expect(gouge("run", scenario((event.time + 30) / 31_557_600), "--out", "parts").status).toBe(0);
  expect(csv("parts", "events.csv")[0].complete).toBe(0);
  expect(gouge("run", scenario(30), "--out", "parts", "--resume").status).toBe(0);
  const [got, expected] = ["parts", "whole"].map((folder) =>
    files(folder, /\.csv$|^fields|^summary|^report/),
  );
  expect(Object.keys(expected).filter((name) => got[name] !== expected[name])).toEqual([]);

  expect(
    gouge("run", scenario(1), "--set", "output.surface=[1]", "--out", "parts", "--overwrite").status,
  ).toBe(0);
  expect([exists("parts", "surface-1.csv"), exists("parts", "surface-2.csv")]).toEqual([true, false]);
});

// From an independent C code, which matches FDRA on SEAS BP3 to 3e-4.
test("the ground over a gouge thrust moves as in another code", () => {
  const thrust = example("gouge-fault", {
    '"free-surface"': '"dipping"\ndip = 45\nsense = "thrust"',
    "32 GPa": "32.03812032 GPa",
    "1000 yr": "300 yr",
    "[output]": '[output]\ntimes = ["100 yr", "300 yr"]\nsurface = ["-10 km", "20 km"]',
  });
  expect(gouge("run", write("thrust.toml", thrust), "--out", "thrust").status).toBe(0);
  const got = [1, 2].flatMap((k) =>
    csv("thrust", `surface-${k}.csv`).flatMap((row) => [row.horizontal, row.vertical]),
  );
  const expected = [1.6539067, -1.2470095, 3.746804, -3.4402453, -1.4460405, 1.1435555, -3.5967871, 3.348283];
  expect(largestGap(got, expected)).toBeLessThan(1e-4);
});
