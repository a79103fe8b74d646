import * as core from "@gouge/core";
import { agingLaw } from "@gouge/core";
import * as faults from "@gouge/fault-1d";
import { createFault, simulateFault } from "@gouge/fault-1d";
import { expect, test } from "vitest";
import { gougeFault as randomGougeFault } from "../../bench/random-models.js";
import { gougeFault, rock } from "../../packages/fault-1d/test/models.js";
import { relativeError, YEAR } from "../support/numbers.js";

const delicate = (parameters, more) =>
  gougeFault(parameters, { duration: 300 * YEAR, output: { fields: false }, ...more });

// From a separate C program with FFTW, converged to 1e-4. The creeping zone of each amplifies noise for decades.
test.each([
  [{ top: 1.48, thickness: 4.4, referenceRate: 6.9e-11 }, 160, 8188683440],
  [{ top: 1.5, thickness: 2.9, referenceRate: 2e-10 }, 160, 8293002450],
  [{ top: 1.21, thickness: 3.4, referenceRate: 1e-10, form: "full" }, 160, 7172030430],
  [{ top: 1.5, thickness: 3.4, referenceRate: 1.6e-10, form: "full" }, 120, 8409939770],
])(
  "after a slow passage through instability, the earthquake of %o comes on time",
  (parameters, cells, onset) => {
    expect(relativeError(simulateFault(delicate(parameters, { cells })).events[1].time, onset)).toBeLessThan(
      2e-4,
    );
  },
);

test.each([
  ["a fine grid", { top: 1.5, thickness: 2.9, referenceRate: 2e-10 }, 500],
  ["a viscous layer", { top: 1.25, thickness: 1.23, referenceRate: 8.79e-9 }, 120],
])(
  "on %s, where implicit steps tempt, the defaults agree with tight explicit ones",
  (_, parameters, cells) => {
    const [usual, tight] = [{}, { method: "explicit", tolerance: 1e-5 }].map((solver) => {
      const fault = createFault(delicate(parameters, { cells, solver, duration: 1000 * YEAR }));
      while (!fault.done && !fault.events.some(({ time }) => time > 100 * YEAR)) fault.step();
      return fault.events.at(-1).time;
    });
    expect(tight).toBeGreaterThan(100 * YEAR);
    expect(relativeError(usual, tight)).toBeLessThan(2e-4);
  },
);

test.each([3.6e-11, 4e-10])(
  "at a reference rate of %d, no solution is foreseen, and both remedies work",
  (referenceRate) => {
    const options = (parameters) =>
      gougeFault(
        { form: "full", top: 2.2, referenceRate, ...parameters },
        { cells: 170, duration: 250 * YEAR },
      );
    const { warnings } = createFault(options());
    expect(warnings).toEqual([
      expect.stringMatching(/may stop the run.*dilate without bound.*form = "reduced"/),
    ]);
    expect(() => simulateFault(options())).toThrow(/no solution/);
    const openingDamping = Number(warnings[0].match(/openingDamping = (\S+)/)[1]);
    for (const remedy of [{ openingDamping }, { form: "reduced" }]) {
      const run = simulateFault(options(remedy));
      expect([run.warnings.filter((text) => !text.includes("jump")), run.events.length > 0]).toEqual([
        [],
        true,
      ]);
    }
  },
);

test("an irregular sequence ends with a warning, and a periodic one does not", () => {
  const run = (length) => {
    const law = agingLaw({ a: 0.005, b: 0.015, dc: 0.04 });
    const initial = { slipRate: (x) => 1e-9 * (0.5 + (0.3 * x) / length) };
    const cells = Math.ceil(length / 550);
    const fault = { ...rock, geometry: "finite", length, cells, law, initial, duration: 9000 * YEAR };
    return simulateFault({ ...fault, output: { fields: false }, solver: { tolerance: 3e-3 } });
  };
  const [narrow, wide] = [15e3, 120e3].map(run);
  expect(narrow.events.length).toBeGreaterThan(8);
  expect([narrow.warnings, wide.warnings]).toEqual([[], [expect.stringMatching(/do not repeat.*verify/)]]);
});

test("a tight tolerance does not stall before the jump at a fold, where rounding would swallow its steps", () => {
  const { options } = randomGougeFault({ ...core, ...faults }, 25);
  const [usual, tight] = [{}, { tolerance: 1e-7, maxSteps: 10_000 }].map(
    (solver) => simulateFault({ ...options, duration: 10 * YEAR, solver }).events[0].time,
  );
  expect(relativeError(usual, tight)).toBeLessThan(2e-4);
});

test("a lull that dips half a percent below the end of an event parts two events, whatever the steps", () => {
  const { options } = randomGougeFault({ ...core, ...faults }, 9);
  const counts = [1e-6, 7e-5, 9e-5, 1.1e-4, 3e-4].map(
    (tolerance) => simulateFault({ ...options, duration: 82 * YEAR, solver: { tolerance } }).events.length,
  );
  // Five single cells, and then two ruptures that lie 5 km apart.
  expect(counts).toEqual([8, 8, 8, 8, 8]);
});

test("slow slip that speeds up into an earthquake goes from Chebyshev steps straight to explicit ones", () => {
  const fault = createFault(delicate({}, { cells: 600 }));
  let stiffSteps = 0;
  while (fault.events.length < 2) {
    stiffSteps += Number(fault.solver.stepper.implicit);
    fault.step();
  }
  expect(stiffSteps).toBeGreaterThan(100);
  expect(fault.statistics.implicitSteps).toBe(0);
});
