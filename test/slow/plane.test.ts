import { cycleStatistics, gougeLaw } from "@gouge/core";
import { simulateFault } from "@gouge/fault-1d";
import { simulatePlane } from "@gouge/fault-2d";
import { simulateSlider } from "@gouge/spring-slider";
import { expect, test } from "vitest";
import { inDisc, patched, rock, strong, weak } from "../../packages/fault-2d/test/models.js";
import { relativeError, YEAR } from "../support/numbers.js";

const brief = { stopAfterEvents: 2, output: { fields: false } };

// One cell along the long side leaves a section, which is the line's own problem.
test.each([
  ["along strike is an antiplane line", "finite", 1, {}],
  ["along strike under the ground is a line with a free surface", "free-surface", 1, {}],
  ["in depth is a line in plane strain", "finite", 0, { mode: "plane-strain" }],
])("a plane that is long %s", (_, geometry, axis, mode) => {
  const law = (position) => (position > 100 && position < 450 ? weak : strong);
  const common = { ...rock, ...brief, geometry, initial: { slipRate: 5e-10 }, duration: 10 * YEAR };
  const line = simulateFault({ ...common, ...mode, law, length: 600, cells: 48 }).events;
  const [length, width] = [1e9, 1e9].with(axis, 600);
  const cells = [1, 1].with(axis, 48);
  const { events } = simulatePlane({ ...common, law: (point) => law(point[axis]), length, width, cells });
  expect([events.length, line.length > 1]).toEqual([line.length, true]);
  events.forEach((event, k) => {
    for (const name of ["time", "peakSlipRate", "slip", "stressDrop", "breakdownWork"])
      expect(relativeError(event[name], line[k][name])).toBeLessThan(0.01);
    expect(relativeError(event.seismicMoment, 1e9 * line[k].moment)).toBeLessThan(0.01);
  });
});

test("the middle of a plane creeps more like the line as the plane gets longer", () => {
  const common = {
    ...rock,
    geometry: "free-surface",
    law: strong,
    initial: { slipRate: 1e-11 },
    duration: YEAR / 4,
  };
  const slipOf = ({ stations: [{ slip }] }) => slip.at(-1);
  const line = slipOf(simulateFault({ ...common, length: 300, cells: 15, output: { stations: [100] } }));
  const [short, long] = [3000, 12000].map((length) => {
    const output = { stations: [[length / 2, 100]], fields: false };
    return relativeError(
      slipOf(simulatePlane({ ...common, length, width: 300, cells: [length / 60, 15], output })),
      line,
    );
  });
  expect([long < 0.01, long < short / 4]).toEqual([true, true]);
});

test("an earthquake's figures follow from its cells, its maps and its sections, on either engine", () => {
  const options = patched(undefined, { stopAfterEvents: 1, output: { stations: [[300, 270]] } });
  const { events, eventProfiles, maps, sections, stations, finalState } = simulatePlane(options);
  const [event] = events;
  const cellArea = (600 / 27) * (540 / 25);
  expect(event.area).toBeCloseTo(eventProfiles.x.length * cellArea, 6);
  const potency = eventProfiles.slip.reduce((sum, slip) => sum + slip * cellArea, 0);
  expect(relativeError(event.seismicMoment, 32e9 * potency)).toBeLessThan(1e-12);
  // Eshelby's crack, which afterslip around the rupture widens.
  const radius = Math.sqrt(event.area / Math.PI);
  expect((7 * event.seismicMoment) / (16 * radius ** 3) / event.stressDrop).toSatisfy(
    (ratio) => ratio > 0.9 && ratio < 1.6,
  );
  const first = eventProfiles.arrival.indexOf(Math.min(...eventProfiles.arrival));
  expect([eventProfiles.x[first], eventProfiles.z[first]]).toEqual([event.hypocenter, event.hypocenterDepth]);

  const last = maps.time.length - 1;
  const [row, column] = [maps.z.indexOf(sections.strike.at), maps.x.indexOf(sections.depth.at)];
  expect(Math.hypot(sections.depth.at - 290, sections.strike.at - 260)).toBeLessThan(20);
  expect([sections.strike.values.slip.get(last, 5), sections.depth.values.slip.get(last, 7)]).toEqual([
    maps.values.slip.get(last, row, 5),
    maps.values.slip.get(last, 7, column),
  ]);
  expect([stations[0].slip.at(-1), finalState.slip[12 * 27 + 13]]).toEqual(
    Array(2).fill(expect.closeTo(maps.values.slip.get(last, 12, 13), 12)),
  );

  const [plain] = simulatePlane({ ...options, solver: { vector: false } }).events;
  for (const name of ["time", "seismicMoment", "peakSlipRate"])
    expect(relativeError(plain[name], event[name])).toBeLessThan(0.01);
});

test("two patches, one above the other, keep their own cycles", () => {
  const inside = (position) => inDisc(250, 230, 190)(position) || inDisc(250, 770, 190)(position);
  const more = { length: 500, width: 1040, cells: [23, 46], stopAfterEvents: 4, output: { fields: false } };
  const { patches } = cycleStatistics(simulatePlane(patched(inside, more)).events);
  expect(patches.map(({ top, events }) => [top > 500, events > 0])).toEqual([
    [false, true],
    [true, true],
  ]);
});

// A cell alone is a slider, whose spring is its own stiffness: √2·G·(2 − ν)/(π·(1 − ν)·dx).
const heat = {
  halfWidth: 0.003,
  heatCapacity: 2.7e6,
  thermalDiffusivity: 1e-6,
  hydraulicDiffusivity: 1e-4,
  pressurisation: 1e5,
  temperature: 400,
};
const gouge = gougeLaw({
  form: "reduced",
  thickness: 0.1,
  referenceRate: 1e-9,
  confinement: 1,
  normalStress: 25e6,
});
test.each([
  ["heat", { law: weak, heat }],
  ["dilatancy", { law: gouge, dilatancy: { storage: 1e-7, drainageTime: 1e4 } }],
  ["pore pressure", { law: weak, porePressure: (_, time) => time / 100 }],
  [
    "a tide and a rise",
    {
      law: weak,
      stressing: [
        { period: 1e7, normalStress: 1e5 },
        { time: 1e6, rise: 1e5, shearStress: 3e5 },
      ],
    },
  ],
])("one cell with %s moves as a slider does", (_, own) => {
  const [side, duration, initial] = [500, 4 * YEAR, { slipRate: 5e-10 }];
  const solver = { tolerance: 1e-6 };
  const plane = { ...rock, geometry: "finite", length: side, width: side, cells: [1, 1], solver };
  const { events } = simulatePlane({ ...plane, ...own, initial, duration });
  const stiffness = (Math.SQRT2 * 32e9 * 1.75) / (Math.PI * 0.75 * side);
  const loading = [{ velocity: 1e-9, duration }];
  const slider = simulateSlider({
    ...own,
    normalStress: 25e6,
    stiffness,
    damping: 32e9 / 6928,
    initial,
    loading,
  }).events;
  expect([events.length, slider.length > 0]).toEqual([slider.length, true]);
  for (const name of ["time", "slip"])
    expect(relativeError(events[0][name], slider[0][name])).toBeLessThan(0.005);
});

// The onsets and moments are an independent code's. Two clusters of four cells break just before the second earthquake.
test("foreshocks that the main rupture breaks again are its nucleation", () => {
  const laws = new Map();
  const law = ([x, z]) => {
    const confinement = 0.2 + 0.8 * Math.min(1, Math.max(0, (9000 - Math.hypot(x - 14e3, z - 12e3)) / 2e3));
    const values = { form: "reduced", thickness: 4, referenceRate: 1e-10, confinement, normalStress: 5e7 };
    return laws.get(confinement) ?? laws.set(confinement, gougeLaw(values)).get(confinement);
  };
  const plane = {
    shearModulus: 32.03812032e9,
    normalStress: 5e7,
    length: 30e3,
    width: 24e3,
    cells: [50, 40],
  };
  const { events } = simulatePlane(patched(undefined, { ...plane, ...brief, law, duration: 70 * YEAR }));
  expect(events.map(({ time }, k) => time / [140613593, 1862980910][k])).toEqual(
    Array(2).fill(expect.closeTo(1, 3)),
  );
  expect(relativeError(events[1].seismicMoment, 7.30751658e18)).toBeLessThan(1e-3);
});
