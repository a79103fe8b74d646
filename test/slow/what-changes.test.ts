import { readFileSync } from "node:fs";
import { equivalentParameters } from "gouge/core";
import { expect, test } from "vitest";
import { cycles, SETTINGS } from "../../scripts/what-changes/cycles.js";
import { daysToFivefold, inject } from "../../scripts/what-changes/injection.js";
import { DAY, LAWS, lawOf, MATCH } from "../../scripts/what-changes/laws.js";
import { difference, PAGE, rewritten, row, statedRows } from "../../scripts/what-changes/page.js";
import { intervals } from "../../scripts/what-changes/recurrence.js";
import { mean, ON_A_FAULT, samplingError } from "../../scripts/what-changes/runs.js";
import { SOFTNESS, STEP, study } from "../../scripts/what-changes/triggering.js";

const page = readFileSync(PAGE, "utf8");
const parametersOf = (law, confinement) =>
  equivalentParameters(lawOf(law, { confinement, thickness: 4 }), MATCH.slipRate, MATCH.normalStress);

function expectAsStated(rows, stated) {
  expect(rows.map((row) => row.label)).toEqual(stated.map((row) => row.label));
  for (const [k, row] of rows.entries()) {
    const laws = LAWS.filter((law) => row[law]);
    expect(LAWS.filter((law) => stated[k][law])).toEqual(laws);
    for (const law of laws) {
      const { value, error } = stated[k][law];
      expect(Math.abs(row[law].value - value), `${row.label}: ${law}`).toBeLessThanOrEqual(error);
    }
  }
}

test("the page states what the study of triggering gives, within its errors", () => {
  expectAsStated(study().rows, statedRows(page, "Triggering"));
});

// The finer runs of these sections take minutes.
const numerics = ON_A_FAULT[0];
test.each([
  ["Recurrence", (law) => mean(intervals(cycles({ law, ...SETTINGS.standard, ...numerics }).whole))],
  ["Injection", (law) => daysToFivefold(inject({ law, confinement: 0.3, ...numerics }))],
])("the first row under %s is what its runs give, within its errors", (heading, figure) => {
  const [stated] = statedRows(page, heading);
  expectAsStated([row(stated.label, (law) => ({ value: figure(law) }))], [stated]);
});

test("the laws are matched, whether they weaken or not", () => {
  for (const confinement of [0.3, 1]) {
    const gouge = parametersOf("gouge", confinement);
    for (const law of ["aging", "slip", "segall-rice", "linker-dieterich"]) {
      const other = parametersOf(law, confinement);
      for (const key of ["friction", "a", "b", "dc"]) expect(other[key] / gouge[key]).toBeCloseTo(1, 4);
    }
  }
});

// The closed form leaves out healing, which the sliders that are due last still feel.
test("the aging law's aftershocks are within 10% of Dieterich's closed form", () => {
  const { a, b, dc } = parametersOf("gouge", 1);
  const [month, direct] = [30 * DAY, a * MATCH.normalStress];
  const duration = direct / ((SOFTNESS * MATCH.normalStress * (b - a) * MATCH.slipRate) / dc);
  const expected = (duration / month) * Math.log1p(Math.exp(STEP / direct) * Math.expm1(month / duration));
  expect(Math.abs(statedRows(page, "Triggering")[0].aging.value / expected - 1)).toBeLessThan(0.1);
});

test("a difference within its error is none", () => {
  const gouge = { value: 10, error: 1 };
  expect(difference(gouge, { value: 8.5, error: 1 })).toBe("none");
  expect(difference(gouge, { value: 8.5, error: 1 }, 0.5)).toBe("× 1.18");
  expect(difference(gouge, { value: 20, error: 1 })).toBe("× 0.50");
  expect(samplingError([1, 2, 3, 4, 5], mean)).toBeCloseTo(Math.sqrt(2.5 / 5), 12);
});

test("a section rewrites its own table and its line of the summary, and nothing else", () => {
  const rows = [
    {
      label: "New",
      summary: "Brief",
      gouge: { value: 184.94, error: 0.02 },
      slip: { value: 217.4, error: 11 },
    },
  ];
  const changed = rewritten(page, "Nucleation", rows);
  const unpadded = (line) => line.replace(/ +/g, " ").replace(/-{3,}/g, "---");
  const before = page.split("\n").map(unpadded);
  const added = changed.split("\n").filter((line) => !before.includes(unpadded(line)));
  expect(added).toEqual([
    "| [Nucleation](#nucleation) | Brief |  | × 0.85 |",
    "| New | 185 ± 1 |  | 217 ± 11 |  | × 0.85 |",
  ]);
  for (const heading of ["Recurrence", "Breakdown work"])
    expect(statedRows(changed, heading)).toEqual(statedRows(page, heading));
});
