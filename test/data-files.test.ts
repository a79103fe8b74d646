import { inlineFiles, profile } from "@gouge/scenario/internal";
import { expect, test } from "vitest";
import { filesIn } from "../packages/cli/src/scenario/disk.js";
import { workspace } from "./support/cli.js";

const { root, write, gouge, json } = workspace();
const VALUES = [0.01, 0.012, 0.02, 0.025];
const BY_CELL = { at: [50, 150, 250, 350], value: VALUES };

async function readProfile(lines, keys = {}) {
  const a = profile("number").read({ file: write("a.txt", lines.join("\n")), ...keys });
  return (await inlineFiles({ fault: { length: 400, cells: 4 }, friction: { a } }, filesIn(root))).friction.a;
}

test.each([
  ["alone", VALUES],
  ["with a comma after each", VALUES.map((value) => `${value},`)],
  ["under a name and a dash for its unit", ["a", "-", ...VALUES]],
  ["under a name", ["direct effect", ...VALUES]],
  ["with decimal commas", ["a", ...VALUES.map((value) => String(value).replace(".", ","))]],
  ["among other properties", ["a b sigma", ...VALUES.map((value, i) => `${value} 0.015 ${50 + i}`)]],
  ["with numbered rows", ['"a"', ...VALUES.map((value, i) => `"${i + 1}" ${value}`)]],
])("one value for each cell, %s, is a profile", async (_, lines) => {
  expect(await readProfile(lines)).toEqual(BY_CELL);
});

test("values that need not be one for each cell are refused", async () => {
  await expect(readProfile(VALUES.slice(1))).rejects.toThrow(/no positions.*has 3 for 4 cells/);
  await expect(readProfile(VALUES.toSpliced(2, 0, "n/a"))).rejects.toThrow(/line 3 has no number/);
  const lines = ["s,a", ...VALUES.map((value, i) => `${300 - 100 * i},${value}`)];
  await expect(readProfile(lines)).rejects.toThrow(/"s" is the position.*positionColumn/);
  expect(await readProfile(lines, { positionColumn: "s" })).toEqual({
    at: [0, 100, 200, 300],
    value: VALUES.toReversed(),
  });
});

test("one of several profiles is chosen with where", async () => {
  const lines = ["set,depth,a", "A,0,0.01", "A,400,0.02", "B,100,0.03", "B,300,0.04"];
  await expect(readProfile(lines)).rejects.toThrow('where = "set=A"');
  expect(await readProfile(lines, { where: "set=B" })).toEqual({ at: [100, 300], value: [0.03, 0.04] });
});

test("one of several load-point histories is chosen with where", async () => {
  const file = write("ram.csv", "run,time,displacement\n1,0,0\n1,5,0.1\n2,0,0\n2,8,0.3");
  await expect(inlineFiles({ loadPoint: { file } }, filesIn(root))).rejects.toThrow('where = "run=1"');
  expect(await inlineFiles({ loadPoint: { file, where: "run=2" } }, filesIn(root))).toEqual({
    loadPoint: { time: [0, 8], displacement: [0, 0.3] },
  });
});

test("fit takes --where more than once", () => {
  const rows = [
    ["N,1", 0.02],
    ["N,2", 0.05],
    ["S,2", 0.08],
  ].flatMap(([labels, slope]) =>
    Array.from(
      { length: 10 },
      (_, i) => `${labels},${10 * 2 ** i},${1.8 * 2 ** (-slope * Math.max(0, i - 4)) - 1}`,
    ),
  );
  const file = write("soil.csv", ["site,test,stress (kPa),e", ...rows].join("\n"));
  expect(gouge("fit", file, "--where", "site=N", "--where", "test=2", "--out", "soil").status).toBe(0);
  expect(json("soil", "fit.json").parameters.referenceStrain).toBeCloseTo(0.05, 6);
});
