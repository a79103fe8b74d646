import { agingLaw } from "@gouge/core";
import { createFault, simulateFault } from "@gouge/fault-1d";
import fc from "fast-check";
import { expect, test } from "vitest";
import { logUniform, relativeError, uniform } from "../../../test/support/numbers.js";
import { ruptureSpeed } from "../src/events/front.js";
import { eventSize } from "../src/events/magnitude.js";

/** Cells that barely feel each other, each set going by a rise of pore pressure that runs along them at `speed`. */
const drivenFront = (speed, output = {}) => ({
  geometry: "finite",
  length: 6400,
  cells: 64,
  shearModulus: 1e5,
  shearWaveSpeed: 0.01,
  plateRate: 1e-6,
  normalStress: 1e7,
  law: agingLaw({ a: 0.02, b: 0.01, dc: 0.1 }),
  porePressure: (position, time) => 2e6 * (1 + Math.tanh(2 * (time - 5 - Math.abs(position - 2000) / speed))),
  duration: 6 + 4400 / speed,
  output: { fields: false, ...output },
  solver: { maxStep: 0.2, vector: false },
});

test.each([400, 3000])("a front that is driven at %d m/s has that rupture speed", (speed) => {
  const { events } = simulateFault(drivenFront(speed));
  expect(events).toHaveLength(1);
  expect(relativeError(events[0].ruptureSpeed, speed)).toBeLessThan(2e-3);
});

test("slow nucleation, a dying end and the wrap of a periodic fault leave the speed alone", () => {
  fc.assert(
    fc.property(logUniform(1, 1e4), uniform(0, 400), fc.boolean(), (speed, origin, periodic) => {
      const arrival = Array.from({ length: 400 }, (_, i) => {
        const apart = Math.abs(i - origin);
        const cells = periodic ? Math.min(apart, 400 - apart) : apart;
        const delay = 50 * Math.min(cells, 25) + Math.max(0, i - 380) ** 2;
        return (10 * (cells + delay)) / speed;
      });
      expect(relativeError(ruptureSpeed(arrival, 10), speed)).toBeLessThan(1e-9);
    }),
  );
});

test("a rupture that is tiny, or breaks all at once, has no speed", () => {
  expect(ruptureSpeed([1, 2, 3, 4, 5, 6, 7], 10)).toBeUndefined();
  expect(ruptureSpeed(Array(50).fill(3), 10)).toBeUndefined();
});

test("2 m of slip on 15 km by 70 km, at 30 GPa, is magnitude 7.1", () => {
  const { seismicMoment, magnitude } = eventSize({ moment: 3e10 * 2 * 15e3, extent: 15e3 }, 70e3);
  expect(seismicMoment).toBe(6.3e19);
  // Hanks and Kanamori's form, in dyne centimetres.
  expect(magnitude).toBeCloseTo((2 / 3) * (Math.log10(6.3e26) - 16.1), 12);
  expect(eventSize({ moment: 0, extent: 15e3 }).magnitude).toBeUndefined();
});

test("a rupture is square unless a length along strike is given", () => {
  const [square, long] = [undefined, 1e5].map(
    (strikeLength) => simulateFault(drivenFront(3000, { strikeLength })).events[0],
  );
  expect(relativeError(square.seismicMoment, 1e5 * square.slip * 6400 ** 2)).toBeLessThan(1e-12);
  expect(long.moment).toBe(square.moment);
  expect(long.magnitude - square.magnitude).toBeCloseTo((2 / 3) * Math.log10(1e5 / 6400), 12);
  expect(() => createFault(drivenFront(3000, { strikeLength: 0 }))).toThrow(/output.strikeLength/);
});

test("a checkpoint within a rupture goes on exactly, and one of an earlier release lacks only what it did not keep", () => {
  const options = drivenFront(3000);
  const fault = createFault(options);
  const finish = (simulation) => {
    while (!simulation.done) simulation.step();
    return simulation.events[0];
  };
  while (!(fault.events[0]?.extent > 2000)) fault.step();
  const checkpoint = JSON.parse(JSON.stringify(fault.save()));
  const event = finish(fault);
  expect(finish(createFault(options, checkpoint))).toEqual(event);
  const { content } = checkpoint;
  const [{ cells, onset }] = content.catalogue.ruptures;
  const arrival = onset.slip.map((_, i) => cells.find(({ cell }) => cell === i)?.arrival ?? -1);
  const resumed = (rupture) => {
    const catalogue = {
      events: [],
      detector: content.pace,
      rupture: { hypocenter: event.hypocenter, onset, ...rupture },
    };
    return finish(
      createFault(options, { ...checkpoint, content: { ...content, pace: undefined, catalogue } }),
    );
  };
  const { nucleationWidth, breakdownWork, riseTime, radiatedEnergy, ...kept } = event;
  expect(resumed({ arrival })).toEqual(kept);
  const ends = {
    first: arrival.findIndex((time) => time >= 0),
    last: arrival.findLastIndex((time) => time >= 0),
  };
  expect(resumed(ends)).toEqual({ ...kept, ruptureSpeed: undefined });
});

/** Friction that is all but constant, on cells that barely feel each other, until a step of stress overcomes it. */
const kicked = (more) => ({
  ...drivenFront(1),
  cells: 8,
  law: agingLaw({ a: 1e-4, b: 0, dc: 1 }),
  porePressure: undefined,
  stressing: [{ times: [1000, 1000, 1002, 1002], shearStress: [0, 1e6, 1e6, 0] }],
  duration: 1010,
  solver: { vector: false },
  ...more,
});

test("an event that a step starts has only its own slip, and the work of friction over that slip", () => {
  const heat = { halfWidth: 0.01, heatCapacity: 2.7e6, thermalDiffusivity: 1e-6 };
  const [event] = simulateFault(kicked({ heat })).events;
  // V = (1 MPa − aσ·ln(V/V0))/η for 2 s.
  const direct = 1e3 * Math.log(0.2 / 1e-6);
  expect([event.time, event.duration]).toEqual([1000, 2]);
  expect(relativeError(event.slip, (2 * (1e6 - direct)) / 5e6)).toBeLessThan(1e-4);
  expect(relativeError(event.frictionalWork, (6e6 + direct) * event.slip)).toBeLessThan(1e-4);
});

test("fields hold the normal stress where it changes, or where it is asked for", () => {
  const names = (stressing, fields) =>
    Object.keys(createFault(kicked({ stressing, output: { fields } })).take().fields.values);
  expect(names([{ time: 1, shearStress: 1 }], {})).toEqual(["slip", "slipRate", "shearStress", "state"]);
  expect(names(undefined, { quantities: ["slip"], moreQuantities: ["normalStress"] })).toEqual([
    "slip",
    "normalStress",
  ]);
  expect(() => names(undefined, { moreQuantities: ["temperature"] })).toThrow(/asks for temperature/);
  const stressing = [{ time: 500, normalStress: (position) => position }];
  const { position, values } = simulateFault(
    kicked({ stressing, output: { fields: { times: [600] } } }),
  ).fields;
  expect(values.normalStress.data).toEqual(position.map((at) => 1e7 + at));
});
