import { changeScenario, checkScenario, parseScenario } from "@gouge/scenario";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { SMALL_FAULT } from "../support/sweeps.js";

const { gouge, write, read, json, csv, exists } = workspace();
const SIZED = SMALL_FAULT.replace("cells = 80", 'cellSize = "500 m"');
const cellsOf = (changes, text = SIZED) =>
  checkScenario(changeScenario(parseScenario(text), changes)).fault.cells;

test("a fault gets the fewest cells that are no larger, and a checked scenario holds only their count", () => {
  expect(checkScenario(parseScenario(SIZED))).toEqual(checkScenario(parseScenario(SMALL_FAULT)));
  expect(cellsOf({ "fault.length": "40.1 km" })).toBe(81);
  // 2.1 / 0.3 is just above 7 in doubles.
  expect(cellsOf({ "fault.length": 2.1, "fault.cellSize": 0.3 })).toBe(7);
});

test("setting one of the two keys replaces the other", () => {
  expect(cellsOf({ "fault.cells": 33 })).toBe(33);
  expect(cellsOf({ "fault.cellSize": "1 km" }, SMALL_FAULT)).toBe(40);
});

test.each([
  [{ "fault.cells": 10, "fault.cellSize": 10 }, /fault\.cellSize: stands in for fault\.cells.*both/],
  [{ "fault.cellSize": null }, /fault\.cells: is missing.*or else fault\.cellSize/],
  [{ "fault.cellSize": "50 km" }, /more than the fault's length/],
  [{ "fault.cellSize": "1 mm" }, /40000000 cells, more than the limit/],
  [{ "fault.cellSize": "1 s" }, /must be a length/],
])("%j is refused", (changes, message) => {
  expect(() => cellsOf(changes)).toThrow(message);
});

test("run, --resume, stability and upscale take it as they take the count", () => {
  write("sized.toml", SIZED);
  write("counted.toml", SMALL_FAULT);
  gouge("run", "sized.toml", "--out", "sized", "--set", "duration=5yr");
  expect(gouge("run", "sized.toml", "--out", "sized", "--resume").status).toBe(0);
  gouge("run", "counted.toml", "--out", "counted");
  expect(read("sized", "series.csv")).toBe(read("counted", "series.csv"));
  expect(
    gouge("run", "sized.toml", "--out", "sized", "--resume", "--set", "fault.cellSize=400"),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/differs in fault\.cells/),
  });
  expect(gouge("stability", "sized.toml").stdout).toMatch(/the scenario has 80/);
  expect(gouge("upscale", "sized.toml", "--factor", "2", "--out", "up.toml").status).toBe(0);
  expect(read("up.toml")).toContain('cellSize = "500 m"');
});

test("a sweep of the length keeps the cell size, and a sweep of either key replaces the other", () => {
  const cellsIn = (name, text, axis) => {
    gouge(
      "sweep",
      write(`${name}.toml`, `${text}[sweep]\n${axis}`),
      "--out",
      name,
      "--keep-runs",
      "--set",
      "duration=1yr",
    );
    return csv(name, "sweep.csv").map(
      ({ run }) => json(name, "sweep-folders", `run-${run}`, "summary.json").scenario.fault.cells,
    );
  };
  expect(cellsIn("length", SIZED, '"fault.length" = ["20 km", "30 km"]')).toEqual([40, 60]);
  expect(cellsIn("count", SIZED, '"fault.cells" = [30, 50]')).toEqual([30, 50]);
  expect(cellsIn("size", SMALL_FAULT, '"fault.cellSize" = ["2 km", "1 km"]')).toEqual([20, 40]);
  const again = (...flags) => gouge("sweep", "length.toml", "--set", "duration=1yr", ...flags);
  expect(again("--out", "length", "--resume", "--set", "fault.cells=40").stderr).toMatch(
    /differs in fault\.cellSize/,
  );
  expect(gouge("sweep", "size.toml", "--out", "no", "--set", "fault.cells=40").stderr).toMatch(
    /no effect on fault\.cells/,
  );
  expect(gouge("sweep", "size.toml", "--out", "no", "--set", "sweep.fault.cells=[5]").stderr).toMatch(
    /cannot both/,
  );
  expect(exists("no")).toBe(false);
});
