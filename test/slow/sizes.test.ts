import { spawnSync } from "node:child_process";
import { readRecord } from "@gouge/lab";
import { checkScenario, parseScenario } from "@gouge/scenario/internal";
import { describe, expect, test } from "vitest";
import { OutputSizeWatch } from "../../packages/cli/src/run/output-size.js";
import { withFirstSweptValues } from "../../packages/cli/src/sweep/plan.js";
import { CLI, example, workspace } from "../support/cli.js";
import { SMALL_FAULT } from "../support/sweeps.js";

const { gouge, write, root } = workspace();
const many = (count, make, separator) => Array.from({ length: count }, (_, i) => make(i)).join(separator);

describe.skipIf(process.platform === "win32")("a file with no size", () => {
  const piped = (source) =>
    spawnSync("sh", ["-c", `${source} | "$0" "$1" stability /dev/stdin`, process.execPath, CLI], {
      cwd: root,
      encoding: "utf8",
    });

  test("is refused at the limit", () => {
    for (const result of [gouge("run", "/dev/zero"), piped("yes '# more'")])
      expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/limit of 16 MB/) });
  });

  test("is read whole below it", () => {
    write("long.toml", `${"# padding\n".repeat(200_000)}${example("creep")}`);
    expect(piped("cat long.toml").stdout).toMatch(/should creep/);
  });
});

test.each([
  ["keys", many(2000, (i) => `k${i} = 1`, "\n"), /^The file has 2000 keys, more than the limit/],
  ["keys to parse", "k = 1\n".repeat(1e6), /limit of 500000 keys/],
  ["stages", `{"loading":[${many(100_001, () => "{}", ",")}]}`, /^loading has 100001 entries/],
  ["axes", `[sweep]\n${many(101, (i) => `k${i} = [1]`, "\n")}`, /^sweep has 101 keys/],
  ["dotted TOML keys", `${"a.".repeat(50_000)}a = 1`, /^a\.a\.a is nested too deeply/],
  ["TOML headings", `[${"a.".repeat(50_000)}a]`, /nested too deeply/],
  ["TOML lists", `a = ${"[".repeat(50_000)}${"]".repeat(50_000)}`, /not valid TOML.*nested/],
  ["JSON lists", `{"a":${"[".repeat(50_000)}${"]".repeat(50_000)}}`, /nested too deeply/],
  ["parts of a swept key", `[sweep]\n"${"a.".repeat(50_000)}a" = [1]`, /^"[a.]{200}" is not a key/],
  ["unknown keys", `${many(900, (i) => `k${i} = 1`, "\n")}\n${example("creep")}`, /^.{0,200}895 more\./],
])("too many %s are refused in a few words", (_, text, message) => {
  expect(() => checkScenario(withFirstSweptValues(parseScenario(text)))).toThrow(message);
});

test.each([
  [20_000, ",", /Line 1 has more than the limit of 16384 columns/],
  [20_000, " ", /limit of 16384 columns/],
  [500, ",", /"c39" and 460 more\.$/],
])("a record with %i columns parted by '%s' is refused in a few words", async (count, separator, message) => {
  const lines = [(i) => `c${i}`, () => "1.5", () => "2.5"].map((make) => many(count, make, separator));
  await expect(readRecord(Buffer.from(lines.join("\n")))).rejects.toThrow(message);
});

test("gigabytes of frames and rows at given times get a warning with a count that would do", () => {
  const times = (count) => `times = { from = 0, to = 1e8, count = ${count} }`;
  const warningsOf = (rows, frames) => {
    const text = SMALL_FAULT.replace("cells = 80", "cells = 2000").replace(
      /stations = .*/,
      `stations = [${many(200, (i) => i, ",")}]\n${times(rows)}\nfields = { stride = 1, ${times(frames)} }`,
    );
    write("large.toml", `${text}\n[solver]\nmaxSteps = 2`);
    return gouge("run", "large.toml", "--out", "large", "--overwrite").stderr.match(/^Warning.*/gm) ?? [];
  };
  const warnings = warningsOf(200_000, 200_000);
  expect(warnings).toEqual([
    expect.stringMatching(/200000 rows of 1603 columns will take about 6 GB/),
    expect.stringMatching(/200000 frames of 2000 cells will take 7\.5 GB/),
  ]);
  expect(warningsOf(...warnings.map((text) => text.match(/at most (\d+)/)[1]))).toEqual([]);
});

test("adaptive frames get one warning, once their pace shows", () => {
  const scenario = checkScenario(parseScenario(SMALL_FAULT));
  const framesUntil = (count, share) => ({
    fields: {
      position: { length: 2 ** 18 },
      values: { slip: {} },
      time: Array(count).fill(share * scenario.duration),
    },
  });
  const warnings = [];
  const watch = new OutputSizeWatch(scenario, framesUntil(0, 0), (text) => warnings.push(text));
  watch.add(framesUntil(1, 0));
  watch.add(framesUntil(99, 0.001));
  expect(warnings).toEqual([]);
  watch.add(framesUntil(100, 0.01));
  watch.add(framesUntil(100, 0.02));
  expect(warnings).toEqual([expect.stringMatching(/^At this pace, 20000 frames .* 20 GB.*every to 79,/)]);
});
