import { beforeAll, expect, test } from "vitest";
import { needs, preloading, workspace } from "../support/cli.js";
import { SMALL_SWEEP } from "../support/sweeps.js";

const { gouge, start, limited, write, read, csv } = workspace();
const sweep = (out, ...flags) => ["sweep", "small.toml", "--out", out, "--jobs", "1", ...flags];
const journal = (folder) => read(folder, "sweep-runs", "local.jsonl").trim().split("\n").map(JSON.parse);

/** Does this in a worker whenever a run asks for a large array. */
const inRuns = (statement) =>
  preloading(`
    import { isMainThread } from "node:worker_threads";
    if (!isMainThread || process.send)
      globalThis.Float64Array = new Proxy(Float64Array, {
        construct(Type, args) {
          if (args[0] > 1000) ${statement};
          return new Type(...args);
        },
      });`);

beforeAll(() => {
  write("small.toml", SMALL_SWEEP.replace("count = 3", "count = 2"));
  expect(gouge(...sweep("whole")).status).toBe(0);
});

function expectRetried(folder, { status, stderr }, cause) {
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Error: \d of 8 runs died.*--resume/)]);
  expect(csv(folder, "sweep.csv")[0]).toMatchObject({
    regime: "failed",
    message: expect.stringMatching(cause),
  });
  expect(gouge(...sweep(folder, "--resume")).status).toBe(0);
  expect(read(folder, "sweep.csv")).toBe(read("whole", "sweep.csv"));
}

test.each([
  ["memory", 'throw new RangeError("Array buffer allocation failed")', /allocation failed/],
  ["thread", "process.exit(3)", /worker died/],
])("runs that die (%s) fail the sweep, and are tried again", async (folder, statement, cause) => {
  expectRetried(folder, await start(sweep(folder), inRuns(statement)).done, cause);
});

test.skipIf(!needs("Linux", process.platform === "linux"))("so are those of a killed process", () => {
  const result = limited(4, sweep("killed"), inRuns('process.kill(process.pid, "SIGKILL")'));
  expectRetried("killed", result, /worker died/);
});

test("of the failures in a journal of the first release, only the deaths are tried again", () => {
  gouge(...sweep("old"));
  const deaths = [
    "WebAssembly.Memory(): could not allocate memory",
    "Its worker died: Worker terminated due to reaching memory limit: JS heap out of memory",
    "Array buffer allocation failed",
  ];
  const rows = journal("old").map(({ died: _, ...row }) =>
    row.index < 3
      ? { index: row.index, regime: "failed", peakSlipRate: null, message: deaths[row.index] }
      : row,
  );
  // The later file in the folder holds the earlier tries.
  write("old/sweep-runs/slurm-1-0.jsonl", rows.map((row) => JSON.stringify(row)).join("\n"));
  write("old/sweep-runs/local.jsonl", "");
  expect(gouge("report", "old").status).toBe(0);
  expect(gouge(...sweep("old", "--resume")).status).toBe(0);
  expect(
    journal("old")
      .map(({ index }) => index)
      .sort(),
  ).toEqual([0, 1, 2]);
  expect(read("old", "sweep.csv")).toBe(read("whole", "sweep.csv"));
});
