// The dynamics on a geometry and a coupling that they have never heard of.
import { agingLaw } from "@gouge/core";
import { runToEnd, solverSettings } from "@gouge/core/internal";
import { FaultRun, Grid } from "@gouge/dynamics";
import { simulateSlider } from "@gouge/spring-slider";
import { expect, test } from "vitest";
import { relativeError } from "../../../test/support/numbers.js";

const SIDE = 6;
const [STIFFNESS, PLATE_RATE] = [2e9, 1e-6];
const law = agingLaw({ a: 0.01, b: 0.015, dc: 1e-5 });
const mesh = {
  count: SIDE * SIDE,
  position: (cell) => cell,
  area: () => 4,
  neighbours: (i) =>
    [i - SIDE, i + SIDE, i % SIDE ? i - 1 : -1, (i + 1) % SIDE ? i + 1 : -1].filter(
      (j) => j >= 0 && j < SIDE * SIDE,
    ),
};
const laplacian = (values, row, i) =>
  mesh.neighbours(i).reduce((sum, j) => sum + values[row + j] - values[row + i], 0);

/** A square of blocks, each on a spring to the plate, and on springs to its neighbours. */
function respond(out, input, offset) {
  for (let i = 0; i < mesh.count; i++) out[i] = STIFFNESS * (5 * laplacian(input, 0, i) - input[i] + offset);
}
const springs = {
  ownStiffness: 21 * STIFFNESS,
  stiffest: 41 * STIFFNESS,
  softest: STIFFNESS,
  attach: () => ({ respond, stress: (_at, slipRate, rates) => respond(rates, slipRate, PLATE_RATE) }),
};

function run({ duration, method, couplings, own = law }) {
  const properties = {
    law: own,
    normalStress: 1e7,
    shearModulus: 3e10,
    shearWaveSpeed: 3000,
    plateRate: PLATE_RATE,
  };
  const grid = new Grid(mesh, springs, properties, couplings);
  let last = [];
  const model = {
    name: "blocks",
    grid,
    start: { initial: { slipRate: PLATE_RATE / 2 } },
    meter: { nucleationWidth: () => 0, inOrder: (cells) => cells, event: (figures) => figures },
    outputs: { row: ({ y }) => (last = y), frame() {}, take: () => ({ last }) },
    warnings: [],
    prospect: () => ({ steadiness: "unknown" }),
  };
  return { grid, ...runToEnd(new FaultRun(model, { duration }, solverSettings({ method }, 1e-5))) };
}

test("a square of blocks that start alike moves as one slider", () => {
  const { events } = run({ duration: 700 });
  const slider = simulateSlider({
    law,
    normalStress: 1e7,
    stiffness: STIFFNESS,
    damping: 5e6,
    initial: { slipRate: PLATE_RATE / 2 },
    loading: [{ velocity: PLATE_RATE, duration: 700 }],
  }).events;
  expect([events.length, slider.length > 1]).toEqual([slider.length, true]);
  events.forEach((event, k) => {
    for (const name of ["time", "slip", "breakdownWork"])
      expect(relativeError(event[name], slider[k][name])).toBeLessThan(0.01);
    expect(relativeError(event.moment, 3e10 * 4 * mesh.count * event.slip)).toBeLessThan(1e-12);
  });
});

/** A source in the shape of the square's longest wave, which spreads at this rate, 1/s. */
const SHAPE = (i) => Math.cos((Math.PI * ((i % SIDE) + 0.5)) / SIDE);
const decayOf = (rate) => 2 * rate * (1 - Math.cos(Math.PI / SIDE));
const spreading = (rate) => ({
  linked: ["dye"],
  attach({ variables }) {
    const row = variables.row("dye");
    /** Of a row that has that shape, as all of them do. */
    function relax(gain, values) {
      for (let i = 0; i < mesh.count; i++) values[row + i] /= 1 + gain * decayOf(rate);
    }
    let latestGain = 0;
    const link = {
      first: row,
      end: row + variables.stride,
      rates(y, out) {
        for (let i = 0; i < mesh.count; i++) out[row + i] = SHAPE(i) + rate * laplacian(y, row, i);
      },
      stiffness: () => 8 * rate,
      solve(base, gain, _guess, _weights, y, out) {
        for (let i = 0; i < mesh.count; i++) y[row + i] = base[row + i] + gain * SHAPE(i);
        relax(gain, y);
        for (let at = row; at < row + mesh.count; at++) out[at] = (y[at] - base[at]) / gain;
        latestGain = gain;
        return true;
      },
      damp: (error) => relax(latestGain, error),
    };
    return { scale: (scales) => scales.fill(1 / rate, row, row + mesh.count), link };
  },
});

test.each([
  ["explicit", 0.05],
  ["implicit", 0.05],
  ["explicit", 1e3],
  ["auto", 1e3],
])("%s steps follow a coupling that links cells at %d/s", (method, rate) => {
  const own = agingLaw({ a: 0.02, b: 0.01, dc: 1e-5 });
  const { grid, last, statistics } = run({ duration: 100, method, own, couplings: [spreading(rate)] });
  const decay = decayOf(rate);
  const expected = (SHAPE(0) * (1 - Math.exp(-100 * decay))) / decay;
  expect(relativeError(last[grid.variables.row("dye")], expected)).toBeLessThan(1e-4);
  // Explicit steps at the stiffest rate would number 200,000.
  expect(statistics.steps).toBeLessThan(2000);
});
