import { agingLaw, analyzeStability, builtInLaws, InputError } from "@gouge/core";
import { alongFault } from "@gouge/core/internal";
import { analyzePlane, createPlane, planeMemory, upscaleOntoPlane } from "@gouge/fault-2d";
import fc from "fast-check";
import { expect, test } from "vitest";
import { relativeError } from "../../../test/support/numbers.js";
import { planeKernel } from "../src/elasticity/kernel.js";
import { plainConvolution } from "../src/elasticity/plain-convolution.js";
import { ruptureSpeed } from "../src/output/events.js";
import { PlaneMesh } from "../src/plane.js";
import { inDisc, patched, strong, weak } from "./models.js";

const mesh = new PlaneMesh({ length: 700, width: 200, cells: [14, 10] });
const cells = [...Array(mesh.count).keys()];
const between = (min, max) => fc.double({ min, max, noNaN: true });
const bilinear = ([x, z]) => 3 + 2 * x - 5 * z + x * z;

test("a station and a table both give a bilinear field exactly", () => {
  const [x, z] = [
    [0, 90, 700],
    [0, 30, 170, 200],
  ];
  const table = alongFault({ x, z, value: z.flatMap((down) => x.map((along) => bilinear([along, down]))) });
  fc.assert(
    fc.property(between(25, 675), between(10, 190), (...point) => {
      const shares = mesh.around(point, "");
      const read = shares.reduce((sum, { cell, share }) => sum + share * bilinear(mesh.position(cell)), 0);
      expect([read, table(point)]).toEqual(Array(2).fill(expect.closeTo(bilinear(point), 6)));
    }),
  );
  expect(table([-50, 900])).toBe(bilinear([0, 200]));
});

test("the faces of a cell give the Laplacian of a parabola", () => {
  const value = (cell) => mesh.position(cell)[0] ** 2 + 3 * mesh.position(cell)[1] ** 2;
  const flux = mesh.faces(47).map(({ to, size, distance }) => (size * (value(to) - value(47))) / distance);
  expect(flux.reduce((sum, own) => sum + own) / mesh.area()).toBeCloseTo(8, 9);
  expect([0, 139].map((cell) => mesh.faces(cell).map(({ to }) => to))).toEqual([
    [1, 14, "top"],
    [125, 138, "bottom"],
  ]);
});

test("a circular front has its speed, and cells that break at once have none", () => {
  const arrival = (cell) => Math.hypot(mesh.position(cell)[0] - 210, mesh.position(cell)[1] - 60) / 1500;
  const broken = cells.map((cell) => ({ cell, arrival: arrival(cell) }));
  expect(relativeError(ruptureSpeed(mesh, broken), 1500)).toBeLessThan(0.01);
  expect(
    ruptureSpeed(
      mesh,
      cells.map((cell) => ({ cell, arrival: 1 })),
    ),
  ).toBeUndefined();
});

test("a random field has its variance and its roughness in every direction, and does not repeat", () => {
  const field = { random: "normal", mean: 0, deviation: 1, hurst: 0.6, longest: 1600, shortest: 25, seed: 3 };
  const at = alongFault(field);
  const points = Array.from({ length: 3000 }, (_, k) => [(k * 7919.3) % 5e4, (k * 3571.7) % 4.1e4]);
  const mean = (of) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const change = (dx, dz) => mean(([x, z]) => (at([x + dx, z + dz]) - at([x, z])) ** 2);
  expect(mean((point) => at(point) ** 2)).toBeCloseTo(1, 0.8);
  // Half the mean square change is the spectrum weighted by 1 − J0(k·lag).
  const expected = (lag) => {
    let [sum, total] = [0, 0];
    for (let k = 0.5; k < 200; k++) {
      const wavelength = 25 * 64 ** (k / 200);
      let bessel = 0;
      for (let j = 0.5; j < 100; j++)
        bessel += Math.cos(((2 * Math.PI * lag) / wavelength) * Math.sin((Math.PI * j) / 100)) / 100;
      sum += wavelength ** 1.2 * (1 - bessel);
      total += wavelength ** 1.2;
    }
    return (2 * sum) / total;
  };
  for (const [dx, dz] of [
    [20, 0],
    [0, 20],
    [120, 160],
    [0, 200],
  ])
    expect(relativeError(change(dx, dz), expected(Math.hypot(dx, dz)))).toBeLessThan(0.1);
  const band = alongFault({ ...field, longest: 50 });
  expect(Math.abs(mean(([x, z]) => band([x, z]) * band([x + 800, z])))).toBeLessThan(0.1);
});

/** By the power method, on the kernel itself, Pa/m. */
function softestModeOf(plane, inside) {
  const own = new PlaneMesh(plane);
  const convolve = plainConvolution(planeKernel({ poissonRatio: 0.25, ...plane }));
  const mask = Float64Array.from({ length: own.count }, (_, cell) => Number(inside(own.position(cell))));
  const shift = (3 * plane.shearModulus) / Math.min(own.dx, own.dz);
  let [slip, size] = [mask, 0];
  const stress = new Float64Array(own.count);
  for (let round = 0; round < 60; round++) {
    convolve(stress, slip, 0);
    const next = slip.map((value, cell) => mask[cell] * (shift * value + stress[cell]));
    size = Math.hypot(...next);
    slip = next.map((value) => value / size);
  }
  return shift - size;
}

test.each([
  ["a disc", "finite", inDisc(300, 270, 200)],
  ["a strip", "finite", ([x, z]) => Math.abs(x - 300) < 270 && Math.abs(z - 270) < 90],
  ["half a disc at the ground", "free-surface", inDisc(300, 0, 250)],
])("the critical size of %s is within a fifth of the kernel's", (_, geometry, inside) => {
  const plane = patched(inside, { geometry });
  const [{ width, criticalLength }, ...others] = analyzePlane(plane).patches;
  const { criticalStiffness } = analyzeStability({ law: weak, slipRate: 1e-9, normalStress: 25e6 });
  expect(others).toEqual([]);
  expect(
    relativeError((criticalStiffness * criticalLength) / width, softestModeOf(plane, inside)),
  ).toBeLessThan(0.2);
});

test("a coarse grid gets the cells that would do, and a barrier needs none", () => {
  const warningsOf = (more) => createPlane(patched(undefined, more)).warnings.join();
  expect(warningsOf({ cells: [27, 10] })).toMatch(/too coarse: cells of 54 m.*cells = \[27, 24\]/);
  const barrier = agingLaw({ a: 0.01, b: 0.01, dc: 1e-6, f0: 1000 });
  const law = (position) => (position[0] > 530 ? barrier : strong);
  const initial = { shearStress: 1e7, state: 1e3 };
  expect(warningsOf({ law, initial, duration: 100 })).toBe("");
});

test("a material goes onto exactly the cells that weakened", () => {
  const inside = (position) =>
    inDisc(200, 270, 120)(position) || (position[0] > 400 && position[1] < position[0] - 400);
  const material = { law: builtInLaws.aging, values: { a: 0.01, b: 0.02, dc: 1e-5 }, normalStress: 5e6 };
  const plane = patched(inside);
  const { regions, factor } = upscaleOntoPlane(plane, material);
  const covers = ([x, z], { centre, radius, from, to }) =>
    centre ? inDisc(...centre, radius)([x, z]) : x > from[0] && x < to[0] && z > from[1] && z < to[1];
  const own = new PlaneMesh(plane);
  const centres = Array.from({ length: own.count }, (_, cell) => own.position(cell));
  expect(centres.map((centre) => regions.some((region) => covers(centre, region)))).toEqual(
    centres.map(inside),
  );
  expect(regions.filter(({ radius }) => radius)).toHaveLength(1);
  // Three cells across G·dc/(bσ).
  expect(relativeError(factor, (3 * own.dx) / ((32e9 * 1e-5) / (0.02 * 25e6)))).toBeLessThan(0.01);
});

test.each([
  [{ dip: 60 }, /cannot dip.*normal stress/],
  [{ inertia: "full" }, /quasi-dynamic.*fault-1d/],
  [{ cells: 40 }, /two numbers/],
  [{ cells: [2000, 2000] }, /limit of 524288/],
  [{ cells: [700, 700], law: ([x, z]) => agingLaw({ a: 0.01, b: 0.01, dc: x + z }) }, /limit of 2560 MB/],
  [{ output: { stations: [[100, 600]] } }, /z from 0 to 540 m/],
  [{ normalStress: ([, z]) => 300 - z }, /At x = [\d.]+ m, z = 313.2 m: normalStress/],
])("%j is refused with the reason", (more, reason) => {
  expect(() => createPlane(patched(undefined, more))).toThrow(InputError);
  expect(() => createPlane(patched(undefined, more))).toThrow(reason);
});

test("heat and laws of their own add to the memory of cells", () => {
  const large = (more) => planeMemory(patched(undefined, { cells: [300, 300], ...more }));
  const heat = {
    halfWidth: 0.01,
    heatCapacity: 2.7e6,
    thermalDiffusivity: 1e-6,
    hydraulicDiffusivity: 1e-4,
    pressurisation: 1e5,
    temperature: 400,
  };
  expect(large({ heat })).toBeGreaterThan(1.1 * large());
  expect(large({ law: ([x]) => agingLaw({ a: 0.01, b: 0.01, dc: x }) })).toBeGreaterThan(1.1 * large());
});
