import { describe, expect, test } from "vitest";
import { needs, workspace } from "../support/cli.js";
import { SMALL_FAULT } from "../support/sweeps.js";

const { limited, write, json } = workspace();
const PLAIN = /^Warning: The fault runs in plain TypeScript.*ulimit -v/;
const usedVector = (...folder) => json(...folder, "summary.json").statistics.vector;

describe.skipIf(!needs("Linux", process.platform === "linux"))("under ulimit -v", () => {
  const fault = write("fault.toml", SMALL_FAULT);

  // Near 11 GB, WebAssembly's reservation fits but leaves nothing for the rest.
  test.each([2, 6, 8, 10, 10.75, 11, 11.5, 12])("a fault runs in %d GB", (gigabytes) => {
    const folder = `in-${gigabytes}`;
    const { status, stderr } = limited(gigabytes, ["run", fault, "--out", folder]);
    expect([status, PLAIN.test(stderr)]).toEqual([0, !usedVector(folder)]);
  });

  test("with room for one vector engine, --resume and compare say that their second is plain", () => {
    expect(limited(16, ["run", fault, "--out", "resumed"])).toMatchObject({ status: 0, stderr: "" });
    const longer = write("longer.toml", SMALL_FAULT.replace("20 yr", "21 yr"));
    for (const args of [
      ["run", longer, "--out", "resumed", "--resume"],
      ["compare", fault, longer, "--out", "both"],
    ])
      expect(limited(16, args)).toMatchObject({ status: 0, stderr: expect.stringMatching(PLAIN) });
    expect([usedVector("both", "run-a"), usedVector("both", "run-b")]).toEqual([true, false]);
  });
});
