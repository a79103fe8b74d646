// Ruptures on made-up slip rates, with no physics, on a line, a ring and a plane.
import { eventLevels } from "@gouge/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Passage } from "../src/events/passage.js";
import { RuptureTracker } from "../src/events/tracker.js";

const SPEEDS = { ".": 1e-9, "-": 1e-4, o: 2e-3, "#": 1 };
const line = (count, ring = false) => ({
  count,
  area: () => 1,
  neighbours: (i) =>
    [i - 1, i + 1].flatMap((j) => (ring || (j >= 0 && j < count) ? (j + count) % count : [])),
});
const plane = (side) => ({
  count: side * side,
  area: () => 1,
  neighbours: (i) =>
    [i - side, i + side, i % side ? i - 1 : -1, (i + 1) % side ? i + 1 : -1].filter(
      (j) => j >= 0 && j < side * side,
    ),
});

/** A row for each second. Gives each rupture's cells, with the slip that it counts for each. */
function follow(rows, layout = line(rows[0].length)) {
  const { count } = layout;
  const cells = Array.from({ length: count }, () => ({ law: {} }));
  const passage = new Passage({ cells, stateCount: 0, damping: 0, slipRow: count, tallies: [] });
  const tracker = new RuptureTracker(layout, eventLevels());
  const found = [];
  let [next, nextRate] = [new Float64Array(2 * count), new Float64Array(2 * count).fill(1e-9)];
  [...rows, ".".repeat(count)].forEach((row, k) => {
    const rate = Float64Array.from([...cells.map(() => 0), ...Array.from(row, (mark) => SPEEDS[mark])]);
    const y = next.map((value, i) => value + Math.min(rate[i], nextRate[i]));
    passage.set({ clock: { time: k + 1 }, y, rate, next, nextRate }, k);
    for (const { rupture, end } of tracker.observe(passage, Math.max(...rate))?.ended ?? []) {
      const own = rupture.state.cells.map(({ cell }) => cell).sort((p, q) => p - q);
      const slip = own.map((cell) => end.slip[cell] - rupture.state.onset.slip[cell]);
      found.push({ onset: rupture.onset, cells: own, slip });
    }
    [next, nextRate] = [y, rate];
  });
  return found.sort((p, q) => p.onset - q.onset || p.cells[0] - q.cells[0]);
}
const cellsOf = (...given) => follow(...given).map(({ cells }) => cells.join(""));

test.each([
  ["two at once, apart, are two", ["#...#", "##.##"], ["01", "34"]],
  ["two that meet while they run are one", ["#...#", "##.##", "#####"], ["01234"]],
  ["a rupture that slows and goes on from its tip is one", ["##...", "--...", "--#..", "--##."], ["0123"]],
  [
    "a new one beside one in its afterslip is its own",
    ["##...", "--..#", "--.##", "--###", "-####"],
    ["01", "1234"],
  ],
  ["a new one next to one at rest is its own", ["##...", "..-..", "..#.."], ["01", "2"]],
  [
    "a weak start that the main rupture overtakes is part of it",
    ["o....", "-..#.", "-###.", "####."],
    ["0123"],
  ],
])("%s", (_, rows, expected) => {
  expect(cellsOf(rows)).toEqual(expected);
});

test("the ends of a ring meet", () => {
  expect(cellsOf(["#...#"], line(5, true))).toEqual(["04"]);
});

const rowsOf = (marks, count) =>
  fc.array(fc.string({ unit: fc.constantFrom(...marks), minLength: count, maxLength: count }), {
    minLength: 1,
    maxLength: 8,
  });

test("on a plane, cells that keep running make the same groups as a flood fill", () => {
  const layout = plane(5);
  fc.assert(
    fc.property(rowsOf("..........#", 25), (sparks) => {
      const rows = sparks.map((_, k) =>
        Array.from(sparks[0], (_, i) =>
          sparks.slice(0, k + 1).some((row) => row[i] === "#") ? "#" : ".",
        ).join(""),
      );
      const left = new Set([...rows.at(-1)].flatMap((mark, i) => (mark === "#" ? [i] : [])));
      const groups = [];
      for (const first of left) {
        const group = new Set([first]);
        for (const cell of group)
          for (const other of layout.neighbours(cell)) if (left.delete(other)) group.add(other);
        groups.push([...group].sort((p, q) => p - q).join());
      }
      expect(
        follow(rows, layout)
          .map(({ cells }) => cells.join())
          .sort(),
      ).toEqual(groups.sort());
    }),
  );
});

test("whatever the slip rates, each fast slip is counted once", () => {
  fc.assert(
    fc.property(rowsOf("....--#", 12), fc.boolean(), (rows, ring) => {
      const counted = Array(12).fill(0);
      for (const { cells, slip } of follow(rows, line(12, ring)))
        for (const [k, cell] of cells.entries()) counted[cell] += slip[k];
      counted.forEach((slip, i) => {
        const fast = rows.filter((row, k) => row[i] === "#" && rows[k - 1]?.[i] === "#").length;
        expect(slip).toBeCloseTo(fast, 2);
      });
    }),
    { numRuns: 1000 },
  );
});
