// Exported laws whose equations overflow, or have no value, at some points.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compileLaw, exportLaw } from "@gouge/core";
import { afterAll, expect, test } from "vitest";
import { BUILDS, buildDrivers, has } from "../support/compilers.js";

const root = mkdtempSync(join(tmpdir(), "gouge-domains-"));
afterAll(() => rmSync(root, { recursive: true }));

const NO_SOLUTION = 2;
/** Each is a friction, of the parameter n and the state s, with what it must be at some of their values. */
const CASES = [
  ["2 + s^n", [3, -0.5, 1.875], [2, -0.5, 2.25], [0, 0, 3], [2.5, -0.5], [-1, 0]],
  ["2 + sqrt(s) + log1p(n)", [0, 4, 4], [0, -1], [-2, 4], [-1, 4]],
  ["1 + n/(1 + exp(s)) + n/cosh(s)", [2, 0, 4], [2, 1e4, 1], [2, -1e4, 3]],
  ["1 + max(log(s), n)", [0.5, Math.E, 2], [0.5, -1, 1.5]],
  ["1 + exp(s)/exp(n)", [1, 1, 2], [1e3, 2e3]],
  ["1 + exp(s) - exp(n)", [1, 1, 1], [1e3, 2e3]],
];
const lawOf = (friction) =>
  compileLaw(
    `[parameters]\nn = 0\n[equations]\ntau = "sigma*(${friction})"\n[state.s]\nrate = 0\nsteady = 0`,
  );
const LAWS = CASES.map(([friction]) => [friction, lawOf(friction), {}]);

for (const build of ["gcc -Ofast", "clang -ffast-math", "gfortran -Ofast"])
  test.skipIf(!has(BUILDS[build].tool))(
    `with ${build}, a law gives its value, or a code where it has none`,
    () => {
      const driver = buildDrivers(build, root, LAWS);
      for (const [friction, ...points] of CASES) {
        const answers = driver(
          friction,
          points.map(([n, s]) => [n, 1, 1, 0, 1, 0, 0, s]),
        );
        points.forEach(([n, s, expected], k) => {
          const [code, , stress] = answers[4 * k + 1];
          expect(code, `${friction} at ${n}, ${s}`).toBe(expected === undefined ? NO_SOLUTION : 0);
          if (code === 0) expect(stress, `${friction} at ${n}, ${s}`).toBeCloseTo(expected, 12);
        });
      }
    },
  );

test("the longest sum is exported", () => {
  expect(exportLaw(lawOf(Array(1400).fill("s").join("+")), { to: "c" }).source).toContain("law_plus(");
});
