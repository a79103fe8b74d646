import { agingLaw } from "@gouge/core";
import { simulatePlane } from "@gouge/fault-2d";
import fc from "fast-check";
import ndarray from "ndarray";
import { describe, expect, test } from "vitest";
import { ratesAround } from "../src/catalogue/aftershock-chart.js";
import { scalingCharts } from "../src/catalogue/scaling-charts.js";
import { fromBase64 } from "../src/charts/chart.js";
import { layOut } from "../src/charts/option.js";
import { atFrame } from "../src/charts/raster-image.js";
import { renderSvg, reportHtml, runReport } from "../src/index.js";
import { packReport, unpackReport } from "../src/page/packing.js";
import { cellMaps } from "../src/plane/event-maps.js";
import { timesInWords } from "../src/plane/films.js";
import { isolines } from "../src/plane/isolines.js";
import { mapChart } from "../src/plane/map.js";
import { MapDigest } from "../src/plane/map-digest.js";

/** What a map's colours say at a point, in the unit of its scale. */
function valueAt({ raster: { columns, rows, covers, levels, scale } }, x, z) {
  const index = ([from, to], at, count) => Math.floor((count * (at - from)) / (to - from));
  const level = fromBase64(levels)[index(covers.y, z, rows) * columns + index(covers.x, x, columns)];
  const share = (level - 1) / 254;
  if (level === 0) return undefined;
  return scale.linear
    ? scale.from + share * (scale.to - scale.from)
    : scale.from * (scale.to / scale.from) ** share;
}

const find = (charts, id) => charts.find((chart) => chart.id === id);

describe("contours", () => {
  const lattice = { x: { first: 0, step: 1, count: 7 }, z: { first: 0, step: 2, count: 6 } };

  test("cross every edge that the level divides, once, and end only at the border", () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 42, maxLength: 42 }), (values) => {
        const divides = (i, j) => Number(values[i] > 4.5 !== values[j] > 4.5);
        const edges = values.reduce(
          (sum, _, i) => sum + (i % 7 < 6 ? divides(i, i + 1) : 0) + (i < 35 ? divides(i, i + 7) : 0),
          0,
        );
        const paths = isolines(lattice, values, 4.5);
        const open = paths.filter((path) => String(path[0]) !== String(path.at(-1)));
        expect(paths.flat().length - (paths.length - open.length)).toBe(edges);
        for (const [x, z] of open.flatMap((path) => [path[0], path.at(-1)]))
          expect(x === 0 || x === 6 || z === 0 || z === 10).toBe(true);
      }),
    );
  });
});

describe("a synthetic circular crack, on cells that are not square", () => {
  const plane = { length: 12e3, width: 8e3, cells: [240, 100], stations: [] };
  const event = { from: 2e3, to: 8e3, top: 1e3, bottom: 7e3, hypocenter: 5e3, hypocenterDepth: 4e3 };
  const radius = (x, z) => Math.hypot(x - 5e3, z - 4e3);
  const slipAt = (x, z) => 2 * Math.sqrt(1 - (radius(x, z) / 3e3) ** 2);
  const mapOf = (stride) => {
    const places = [];
    for (let row = 1; row < 100; row += stride)
      for (let column = 2; column < 240; column += stride) places.push([50 * column + 25, 80 * row + 40]);
    const broken = places.filter(([x, z]) => radius(x, z) < 3e3);
    const column = (of) => Float64Array.from(broken, ([x, z]) => of(x, z));
    const [slip, arrival] = [column(slipAt), column((x, z) => radius(x, z) / 2e3)];
    const cells = { x: column((x) => x), z: column((_, z) => z), slip, arrival };
    const others = { stressDrop: slip, riseTime: slip, breakdownWork: slip };
    return { broken, chart: mapChart(cellMaps(event, "it", { ...cells, ...others }, plane)[0]) };
  };

  test.each([1, 3])("has its slip where it was, and circles for fronts, from one cell in %i", (stride) => {
    const { broken, chart } = mapOf(stride);
    for (const [x, z] of broken.filter((_, k) => k % 97 === 0))
      expect(Math.abs(valueAt(chart, x, z) - slipAt(x, z))).toBeLessThan(2 / 254);
    expect(valueAt(chart, 2100, 1100)).toBeUndefined();
    const [fronts, labels] = chart.lines;
    expect(fronts.name).toBe("The front, every 0.1 s");
    const times = fronts.x.map((x, i) => radius(x, fronts.y[i]) / 2e3).filter(Number.isFinite);
    expect(Math.max(...times.map((time) => Math.abs(time - Math.round(10 * time) / 10)))).toBeLessThan(0.02);
    expect(labels.labels.length).toBeGreaterThan(2);
    for (const [i, text] of labels.labels.entries())
      expect(radius(labels.x[i], labels.y[i]) / 2e3).toBeCloseTo(Number.parseFloat(text), 1);
  });

  test("is drawn to scale with z down, at any size and zoom, or says that it is not", () => {
    const { chart } = mapOf(3);
    for (const view of [{}, { x: [3e3, 4e3] }, { y: [3e3, 4e3] }])
      for (const width of [350, 1100]) {
        const { frame, x, y, option } = layOut(chart, { width, height: 400 }, view);
        const [across, down] = [x, y].map(({ value, min, max }) => value(max) - value(min));
        const stretched = JSON.stringify(option.graphic).includes("Not to scale");
        expect(Math.abs(frame.width / across / (frame.height / down) - 1) < 1e-9).toBe(!stretched);
        expect([stretched, option.yAxis.inverse]).toEqual([view.x !== undefined, true]);
      }
  });
});

describe("a small plane from the library", () => {
  const options = {
    law: ([x, z]) => agingLaw({ a: Math.hypot(x - 2e3, z - 1e3) < 900 ? 0.004 : 0.025, b: 0.015, dc: 0.008 }),
    normalStress: 50e6,
    geometry: "finite",
    length: 4800,
    width: 2400,
    cells: [16, 12],
    shearModulus: 30e9,
    shearWaveSpeed: 3000,
    plateRate: 1e-9,
    duration: 1e10,
    stopAfterEvents: 2,
    output: { fields: { every: 4 } },
  };
  const result = simulatePlane(options);
  const report = runReport(result, { title: "Plane", model: "fault-2d" });
  const [event, { charts }] = [result.events[1], report.events[1]];

  test("has the catalogue's slip and moment, with no length invented", () => {
    const map = find(charts, "event-slip-map");
    const { x, z } = result.finalState;
    const inView = (at, [from, to]) => at > from && at < to;
    const slips = Array.from(x, (at, i) =>
      inView(at, map.x.range) && inView(z[i], map.y.range) ? valueAt(map, at, z[i]) : undefined,
    ).filter((slip) => slip !== undefined);
    const unit = map.raster.scale.label.includes("mm") ? 1e-3 : 1;
    expect(slips.length * 300 * 200).toBeCloseTo(event.area);
    const sum = unit * slips.reduce((total, slip) => total + slip);
    expect((30e9 * 300 * 200 * sum) / event.seismicMoment).toBeCloseTo(1, 2);
    const [{ x: time, y: rate }] = find(charts, "moment-rate").lines;
    const released = time.reduce(
      (all, at, i) => all + (i && 0.5 * (at - time[i - 1]) * (rate[i] + rate[i - 1])),
      0,
    );
    expect(released / event.seismicMoment).toBeCloseTo(1, 1);
    expect([report.tables[0].columns.includes("Area"), report.tables[0].note]).toEqual([true, undefined]);
  });

  test("plays the slip rates of its maps at their times, after packing too", () => {
    const film = find(unpackReport(packReport(report)).events[1].charts, "rupture");
    const { time, x, z, values } = result.maps;
    const first = time.findIndex((at) => at >= event.time);
    const { from, to } = film.raster.scale;
    for (const k of [0, 1, 2]) {
      const after =
        Number.parseFloat(film.film.captions[k]) * (film.film.captions[k].includes("ms") ? 1e-3 : 1);
      const frame = time.findIndex((at, j) => j >= first && at - event.time >= 0.99 * after);
      const [column, row] = [x.indexOf(event.hypocenter), z.indexOf(event.hypocenterDepth)];
      const speed = Math.min(to, Math.max(from, values.slipRate.get(frame, row, column)));
      expect(valueAt(atFrame(film, k), event.hypocenter, event.hypocenterDepth) / speed).toBeCloseTo(1, 1);
    }
    expect(atFrame(film, film.film.shown).raster.levels).toBe(film.raster.levels);
    expect(renderSvg(film)).toContain(film.film.captions[film.film.shown]);
  });

  test("has both sections, each named by its place", () => {
    const { strike, depth } = result.sections;
    const [along, down] = ["slip-contours", "slip-contours-depth"].map((id) => find(report.charts, id));
    expect([along.y.range, down.y.range]).toEqual([
      [0, 4800],
      [0, 2400],
    ]);
    expect(along.title).toContain(`along strike at z = ${strike.at / 1e3} km`);
    expect(down.title).toContain(`in depth at x = ${depth.at / 1e3} km`);
    expect(new Set(report.charts.map(({ id }) => id)).size).toBe(report.charts.length);
  });

  test("plays the heating of a plane with a geotherm as its change", () => {
    const { time, z, values } = result.maps;
    const { data, shape } = values.slip;
    const warmth = data.map((slip, i) => 400 + z[Math.floor(i / shape[2]) % shape[1]] + slip);
    const maps = { ...result.maps, values: { temperature: ndarray(warmth, shape) } };
    const film = find(
      runReport({ ...result, maps }, { title: "Hot", model: "fault-2d" }).charts,
      "temperature-film",
    );
    expect(film.raster.scale.label).toBe("Change of temperature (K)");
    expect(valueAt(film, 1950, 900) / values.slip.get(time.length - 1, 4, 6)).toBeCloseTo(1, 1);
  });

  test("still plays when a program leaves the sections out", () => {
    const own = runReport({ ...result, sections: undefined }, { title: "Maps", model: "fault-2d" });
    expect(find(own.charts, "rupture").film).toEqual(find(report.charts, "rupture").film);
  });

  test.each([
    [[16, 1], { every: 4 }],
    [[1, 12], { every: 4, quantities: ["slipRate"] }],
    [[1, 1], { quantities: ["slip"] }],
    [[8, 6], false],
  ])("draws cells %j with the fields %j", (cells, fields) => {
    const law = agingLaw({ a: 0.004, b: 0.015, dc: 0.002 });
    const small = simulatePlane({ ...options, law, cells, stopAfterEvents: 1, output: { fields } });
    const own = runReport(small, { title: "Strip", model: "fault-2d" });
    const maps = own.charts.filter(({ map }) => map);
    expect(maps.map(({ id }) => id)).toContain("event-slip-map");
    expect(renderSvg(maps.slice(0, 3)).replace(/base64,[^"]*/g, "")).not.toMatch(/NaN|undefined|Infinity/);
    expect(reportHtml(own).length).toBeLessThan(2e6);
  });
});

test("moment is set against area, with the slope of a crack, and nearness counts depth", () => {
  const crack = (radius, time, hypocenterDepth = 2e3) => ({
    ...{ time, complete: true, area: Math.PI * radius ** 2, extent: 2 * radius, slip: 1 },
    ...{ seismicMoment: 1e7 * radius ** 3, magnitude: Math.log10(radius) * 2 },
    ...{ hypocenter: 1e3, hypocenterDepth, from: 0, to: 2 * radius, top: 0, bottom: 2 * radius },
  });
  const events = [crack(1e3, 0), crack(100, 50), crack(30, 60, 9e3), crack(200, 70)];
  const [dots, slope] = find(scalingCharts([{ title: "", events }]), "moment-size").lines;
  expect(dots.x).toEqual(events.map(({ area }) => area));
  expect(slope.y.map((moment, k) => moment / [2.7e11, 1e16][k])).toEqual([
    expect.closeTo(1),
    expect.closeTo(1),
  ]);
  expect(ratesAround(events, 1).count).toBe(2);
});

test("the times of a film tell its frames apart, however late they come", () => {
  const words = timesInWords([0, 2, 3e9, 3e9 + 0.5, 3e9 + 1]);
  expect([words.slice(0, 2), new Set(words).size]).toEqual([["0 s", "2 s"], 5]);
});

test("maps of 250,000 cells are held within a bound, however many there are", () => {
  const axis = Float64Array.from({ length: 500 }, (_, k) => k + 0.5);
  const [digest, field] = [new MapDigest(), ndarray(new Float64Array(250_000), [1, 500, 500])];
  for (let time = 0; time < 800; time++)
    digest.add({ x: axis, z: axis, time: [time], values: { slip: field, slipRate: field } });
  const held = digest.frames.reduce((count, { slip, speed }) => count + slip.length + speed.length, 0);
  expect([held <= 15e6, digest.frames.at(-1).time]).toEqual([true, 799]);
});
