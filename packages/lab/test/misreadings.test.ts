import { measureRecord, readRecord } from "@gouge/lab";
import { describe, expect, test } from "vitest";
import { csvOf, experiment, holds, noisy, sawtooth, steps } from "../../../test/support/experiment.js";
import { largestGap, relativeError } from "../../../test/support/numbers.js";

const utf8 = (text) => new TextEncoder().encode(text);

describe("slip on the sample", () => {
  const read = (record, column, name, options = {}) => {
    const { time, displacement, friction, normalStress } = noisy({ ...record, displacement: column }, 3);
    return readRecord(
      csvOf({ time, [`${name} (m)`]: displacement, friction, "normal stress (Pa)": normalStress }),
      options,
    );
  };

  test.each([
    ["a step", steps([1, 10]), 2e10],
    ["steps in a soft machine", steps([1, 10, 1]), 5e9],
    ["holds", holds([10, 100]), 1e11],
  ])("is told from the load point's in %s, whatever its name", async (_, stages, stiffness) => {
    const record = experiment(stages, { stiffness });
    const [slip, travel] = await Promise.all([
      read(record, record.slip, "displacement"),
      read(record, record.displacement, "slip"),
    ]);
    expect(
      relativeError(1e9 * slip.warnings[0].match(/slip on the sample.* ([\d.]+) MPa\/mm/)[1], stiffness),
    ).toBeLessThan(0.03);
    expect(measureRecord(slip).stages).toHaveLength(stages.length);
    expect(travel.warnings).toEqual([]);
  });

  test("is asked about where the record does not show, and then rebuilt as told", async () => {
    const record = sawtooth([0.03, 0.03, 0.03]);
    const slip = record.displacement.map(
      (travel, i) => travel - (1e7 * (record.friction[i] - record.friction[0])) / 1e10,
    );
    expect((await read(record, slip, "fault slip")).warnings).toEqual([
      expect.stringContaining("--machine-stiffness"),
    ]);
    const rebuilt = await read(record, slip, "fault slip", { machineStiffness: 1e10 });
    expect(largestGap(rebuilt.displacement, record.displacement)).toBeLessThan(1e-6);
    expect(
      (await read(record, slip, "fault slip", { machineStiffness: Number.POSITIVE_INFINITY })).warnings,
    ).toEqual([]);
  });
});

describe("with shear stress and friction but no normal stress", () => {
  const time = Float64Array.from({ length: 60 }, (_, i) => i);
  const friction = time.map((now) => Math.min(0.6, now / 20));
  const read = (name, options = {}) =>
    readRecord(csvOf({ time, "disp (um)": time, [name]: friction.map((mu) => 25 * mu), friction }), options);

  test.each([{}, { columns: { shearStress: "3" } }])("their ratio gives it (%j)", async (options) => {
    const record = await read("tau (MPa)", options);
    expect(
      largestGap(
        record.normalStress,
        time.map(() => 25e6),
      ),
    ).toBeLessThan(1);
    expect(record.warnings).toEqual([expect.stringContaining("shear stress over the friction")]);
  });

  test("a shear stress with no unit still leaves the friction", async () => {
    expect((await read("tau")).warnings).toEqual([expect.stringContaining("1 MPa was assumed")]);
  });
});

describe("rows of totals", () => {
  const rows = [10, 20, 40, 80, 160, 320].map((stress, k) => `${k + 1},${stress},${1 - k / 10}`);
  const read = (lines) => readRecord(utf8(["no,stress (kPa),void ratio", ...lines].join("\n")));

  test.each([
    ["at the end", [...rows, "Total,630,4.5"]],
    ["at the start", ["Grand total:,630,4.5", ...rows]],
    ["among the rest", [...rows.slice(0, 3), "Day 1 total,70,2.7", ...rows.slice(3)]],
    ["with statistics", [...rows, "Mean,105,0.75", "Min,10,0.5", "Max,320,1"]],
    ["with no label", [...rows, ",630,4.5"]],
    ["in any language", [...rows, "Keskiarvo,105,0.75"]],
  ])("%s are left out", async (_, lines) => {
    const { voidRatio, warnings } = await read(lines);
    expect(voidRatio).toHaveLength(6);
    expect(warnings).toEqual([expect.stringContaining("totals or means")]);
  });

  test("a remark on the last load is not one", async () => {
    expect((await read([...rows, "max,640,0.4"])).voidRatio).toHaveLength(7);
  });
});

// Work that grew as the square of these would take an hour, and so end in the test's timeout.
test.each([" ", "\u00a0", "1", "("])("a header with a million of %j is read", async (filler) => {
  const rows = Array.from({ length: 50 }, (_, i) => `${i},${i},0.6`);
  const text = [
    `Run${filler.repeat(990_000)}x`,
    `time,disp (um),mu,note${filler.repeat(990_000)}x`,
    ...rows,
  ].join("\n");
  expect((await readRecord(utf8(text))).time).toHaveLength(50);
});
