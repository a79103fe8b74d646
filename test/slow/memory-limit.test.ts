import { describe, expect, test } from "vitest";
import { needs, workspace } from "../support/cli.js";
import { relativeError } from "../support/numbers.js";
import { FAULT_SWEEP, SMALL_FAULT } from "../support/sweeps.js";

const { gouge, limited, write, json, read } = workspace();
const PLAIN = /^Warning: The fault runs in plain TypeScript.*ulimit -v.*NODE_OPTIONS=(\S+),/;
const usedVector = (...folder) => json(...folder, "summary.json").statistics.vector;

describe.skipIf(!needs("Linux", process.platform === "linux"))("under ulimit -v", () => {
  const fault = write("fault.toml", SMALL_FAULT);
  const small = write("small.toml", SMALL_FAULT);

  test("a fault runs in the plain engine, and the remedy it names gives the numbers of a free run", () => {
    gouge("run", fault, "--out", "free");
    const { status, stderr } = limited(4, ["run", small, "--out", "plain"]);
    expect([status, stderr, usedVector("plain")]).toEqual([0, expect.stringMatching(PLAIN), false]);
    const [free, plain] = ["free", "plain"].map((folder) => json(folder, "summary.json").events[0].time);
    expect(relativeError(plain, free)).toBeLessThan(1e-3);

    const env = { NODE_OPTIONS: stderr.match(PLAIN)[1] };
    expect(limited(4, ["run", small, "--out", "mended"], env)).toMatchObject({ status: 0, stderr: "" });
    expect(read("mended", "series.csv")).toBe(read("free", "series.csv"));
  });

  test("a sweep with more workers than would fit as threads gives the table of a free one", () => {
    gouge("sweep", write("sweep.toml", FAULT_SWEEP), "--out", "free-sweep");
    expect(limited(2.5, ["sweep", "sweep.toml", "--out", "sweep", "--jobs", "4"])).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(read("sweep", "sweep.csv")).toBe(read("free-sweep", "sweep.csv"));
  });
});
