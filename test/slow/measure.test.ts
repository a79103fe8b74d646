import { readFileSync } from "node:fs";
import { measureRecord, readRecord } from "@gouge/lab";
import { describe, expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import {
  csvOf,
  experiment,
  holds,
  NOISES,
  noisy,
  sawtooth,
  steps,
  stressStep,
} from "../support/experiment.js";

describe("errors cover the truth", () => {
  const drops = [0.02, 0.05, 0.03, 0.04, 0.02, 0.06];
  const stepped = experiment(steps([1, 10, 3, 30, 1]), { hardening: 2, thinning: 0 });
  const held = experiment(holds([10, 100, 1000]));
  // A peak, or the end of a hold, has no closed form. Its truth is what the rows show without their noise.
  const clean = (record, list, name) => measureRecord(record)[list].map((row) => row[name].value);
  const cases = [
    [
      stepped,
      "steps",
      {
        aMinusB: Array(4).fill(0.002),
        dilation: Array(4).fill(6e-7),
        directEffect: clean(stepped, "steps", "directEffect"),
      },
    ],
    [
      held,
      "holds",
      {
        ...Object.fromEntries(
          ["healing", "relaxation", "compaction"].map((name) => [name, clean(held, "holds", name)]),
        ),
        stiffness: Array(3).fill(2e10),
      },
    ],
    [stressStep(0.5, 1.05), "stressSteps", { instantShare: [0.5] }],
    [sawtooth(drops), "events", { stressDrop: drops.map((drop) => 1e7 * drop) }],
  ];

  test.each(Object.keys(NOISES))("under %s noise", (kind) => {
    // A figure that is left out counts as a miss.
    const shares = {};
    for (const [record, list, truths] of cases) {
      const runs = Array.from(
        { length: 40 },
        (_, seed) => measureRecord(noisy(record, seed, { kind, size: 3 }))[list],
      );
      for (const [name, truth] of Object.entries(truths)) {
        for (const rows of runs) expect(rows).toHaveLength(truth.length);
        const misses = runs.flatMap((rows) =>
          rows.map((row, k) => Math.abs(row[name]?.value - truth[k]) / row[name]?.error),
        );
        shares[name] = [0.25, 2].map((limit) => misses.filter((miss) => miss < limit).length / misses.length);
      }
    }
    for (const [name, [close, covered]] of Object.entries(shares)) {
      // A wander that is too slow to show in the rows is missed now and then.
      expect(covered, name).toBeGreaterThanOrEqual(kind === "wandering" ? 0.8 : 0.85);
      // Errors that were far too large would cover too. Under hum they are, since it cancels faster than noise does.
      if (kind !== "humming") expect(close, name).toBeLessThan(0.75);
    }
  });
});

describe("gouge measure", () => {
  const { gouge, write, csv, read } = workspace();
  const record = noisy(
    experiment([
      ...steps([1, 10, 3]),
      ...holds([10, 100]),
      { velocity: 1e-5, slip: 4e-4, normalStress: 1.1e7 },
    ]),
    1,
  );
  const name = write(
    "=run <1>.csv",
    csvOf({
      time: record.time,
      "load point (m)": record.displacement,
      friction: record.friction,
      "normal stress (Pa)": record.normalStress,
      "thickness (m)": record.thickness,
    }),
  );

  test("writes its tables and a page that can be rebuilt", () => {
    const { status, stdout, stderr } = gouge("measure", name, "--out", "out");
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toContain("Found 3 velocity steps, 2 holds and 1 normal-stress step.");
    expect(csv("out", "steps.csv").map(({ aMinusB }) => aMinusB)).toEqual(
      Array(3).fill(expect.closeTo(0.002, 3.7)),
    );
    expect(csv("out", "holds.csv").map(({ duration }) => Math.round(duration))).toEqual([10, 100]);
    expect(csv("out", "events.csv")).toEqual([]);
    const page = read("out", "report.html");
    expect(page).not.toContain("<1>");
    expect(gouge("report", "out", "--svg").status).toBe(0);
    expect(read("out", "report.html")).toBe(page);
    for (const id of ["a-b-velocity", "dilation-step", "healing", "instant-share", "step-3-thickness"])
      expect(read("out", "figures", `${id}.svg`)).not.toContain("NaN");
    expect(gouge("measure", name, "--out", "out")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--overwrite"),
    });
  });

  test("prints a part as JSON, with the numbers that its steps have in the whole", () => {
    const part = JSON.parse(gouge("measure", name, "--json", "--steps", "2:", "--smooth", "3").stdout);
    expect([part.firstStep, part.steps.length, part.holds.length]).toEqual([2, 2, 0]);
  });

  test("measures shear at one rate", () => {
    expect(gouge("measure", name, "--time", ":6min", "--out", "one").stdout).toMatch(
      /Friction is 0\.(6000|5999)/,
    );
  });

  test.each([
    [["--time", "5"], "FROM:TO"],
    [["--time", "9:5"], "before its end"],
    [["--steps", "7"], "the record has 3"],
    [["--smooth", "4"], "odd"],
  ])("refuses %j", (flags, message) => {
    expect(gouge("measure", name, ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

test("an HDF5 file that would keep its library busy for ever is refused", async () => {
  const bytes = readFileSync("packages/lab/test/binary/tables.h5");
  // The size of an entry in the heap of texts, which has no checksum.
  bytes[bytes.indexOf("GCOL") + 80] = 96;
  await expect(readRecord(bytes, { sheet: "wide" })).rejects.toThrow("did not end");
});
