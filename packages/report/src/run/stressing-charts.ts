// Outside stress is a given function of time, so it is drawn from its definition and not from the rows.

import type { Table } from "@gouge/core";
import { History, linearRange, type Place, Sinusoid, stressingTerms, type Term } from "@gouge/core/internal";
import type { RunInfo } from "../catalogue/run-info.js";
import {
  AXES,
  type Axis,
  type Chart,
  COLORS,
  CYCLE,
  eventDots,
  extent,
  type Line,
  plot,
  wholeRun,
} from "../charts/chart.js";
import { formatMeasure, formatPlace } from "../charts/format.js";
import { sampleCells, wholePlane } from "../plane/lattice.js";
import { fromZero, mapChart } from "../plane/map.js";
import { RowDigest } from "../rows/row-digest.js";
import { curveOf } from "../rows/rows.js";

/** About one for each pixel of a profile. */
const POSITIONS = 400;
/** Of a plane, as in its maps. */
const MOST_CELLS = 5000;
/** Each has up to two lines, and there are six colours. */
const MOST_PLACES = 3;
/** More uprights would hide the slip rate. */
const MOST_STEPS = 20;
/** Several for each pixel of a figure. */
const ROWS = 4000;
/** Enough for the beat of spring and neap tides, which takes about 30. */
const MOST_PERIODS = 60;
/** Chords then lie within 0.5% of a tide's amplitude. */
const ROWS_PER_PERIOD = 32;
const STRESS: Axis = { label: "Added stress", measure: "stress" };
const NAMES = { shearStress: "Shear", normalStress: "Normal" };

/** The sum of the terms in one stress, at one of the positions. */
interface Curve<Signal> {
  name: string;
  sum(factorOf: (signal: Signal) => number): number;
}

/** Steps and histories over the run, and tides over their first periods. The `marked` events are put on the first. */
export function stressingCharts(
  { stressing, fault, plane, events }: RunInfo,
  marked: number[],
  duration: number,
): Chart[] {
  if (!stressing?.length || !(duration > 0)) return [];
  const samples = plane && sampleCells(plane, MOST_CELLS);
  const along = fault
    ? linearRange(0.5, POSITIONS - 0.5, POSITIONS).map((i) => (i * fault.length) / POSITIONS)
    : [0];
  const positions: Place[] = samples?.places ?? along;
  const terms = stressingTerms(
    stressing,
    positions.map((position) => ({ position })),
  );
  const histories = terms.filter((term): term is Term<History> => term.signal instanceof History);
  const tides = terms.filter((term): term is Term<Sinusoid> => term.signal instanceof Sinusoid);
  const charts: Chart[] = [];
  if (histories.length > 0) {
    const curves = curvesOf(histories, positions);
    const breaks = new Set(stressing.flatMap(({ time, times }) => time ?? Array.from(times ?? [])));
    const times = [
      0,
      ...[...breaks].filter((time) => time > 0 && time < duration).sort((a, b) => a - b),
      duration,
    ];
    const onsetOf = (k: number) => [events[k].time, curves[0].sum((own) => own.line(events[k].time).value)];
    const lines = curves.map((curve) => historyLine(curve, times));
    if (events.length > 0) lines.push(eventDots(marked, onsetOf, { name: "Events", color: COLORS.ink }));
    const title = `Outside stress${tides.length > 0 ? ", without the tides" : ""}`;
    charts.push(...plot("outside-stress", title, AXES.time, STRESS, lines));
  }
  if (tides.length > 0) {
    const [shortest, longest] = extent(tides.map(({ signal }) => signal.period));
    // Two tides of nearly one period beat slowly, as spring and neap tides do.
    const beat = longest > shortest ? (shortest * longest) / (longest - shortest) : 0;
    const span = Math.min(duration, MOST_PERIODS * shortest, Math.max(3 * longest, beat));
    const x = linearRange(0, span, ROWS_PER_PERIOD * Math.max(6, Math.ceil(span / shortest)));
    const lines = curvesOf(tides, positions).map(({ name, sum }) => ({
      name,
      x,
      y: x.map((time) => sum((signal) => signal.value(time))),
    }));
    const title = `Tidal stress${span < duration ? ` in the first ${formatMeasure(span, "time")}` : ""}`;
    charts.push(...plot("tides", title, wholeRun(span), STRESS, lines));
  }
  const profiles = terms
    .filter(isProfile)
    .slice(0, CYCLE.length)
    .map((term) => atItsLargest(term, duration));
  if (!samples) return [...charts, ...profileChart(profiles, along)];
  const maps = profiles.map(({ name, values }, k) =>
    mapChart({
      id: `outside-stress-map-${k + 1}`,
      title: `Outside stress at its largest: ${name[0].toLowerCase()}${name.slice(1)}`,
      quantity: STRESS,
      range: fromZero(extent(values)),
      window: wholePlane(plane),
      lattice: samples.lattice,
      frames: [values],
      lines: [],
    }),
  );
  return [...charts, ...maps];
}

/** A dashed upright at each step, for a chart of slip rate. */
export function stepMarks(
  { stressing = [] }: RunInfo,
  { slipRate, maxSlipRate = slipRate }: Table,
  duration: number,
): Line[] {
  const times = stressing.flatMap(({ time }) => (time !== undefined && time <= duration ? time : []));
  if (times.length === 0 || times.length > MOST_STEPS) return [];
  const [least, most] = extent(maxSlipRate.map(Math.abs));
  return [
    {
      name: "Step of outside stress",
      x: times.flatMap((time) => [time, time, time]),
      y: times.flatMap(() => [least, most, Number.NaN]),
      color: COLORS.green,
      style: "dashed",
    },
  ];
}

function isProfile({ sizes }: Term): boolean {
  return sizes.some((size) => size !== sizes[0]);
}

/** The middle of the places where a term is largest. */
function summit({ sizes }: Term): number {
  const most = extent(sizes.map(Math.abs))[1];
  const places = Array.from(sizes).flatMap((size, i) => (Math.abs(size) === most ? i : []));
  return places[places.length >> 1];
}

/** Where stresses differ along the fault, they are drawn where each of the first few is largest. */
function curvesOf<Signal extends Term["signal"]>(terms: Term<Signal>[], positions: Place[]): Curve<Signal>[] {
  const places = [...new Set(terms.filter(isProfile).map(summit))].slice(0, MOST_PLACES);
  return (places.length > 0 ? places : [0]).flatMap((i) =>
    Object.entries(NAMES).flatMap(([stress, name]): Curve<Signal>[] => {
      const own = terms.filter((term) => term.stress === stress);
      if (own.length === 0) return [];
      return [
        {
          name: places.length > 0 ? `${name} at ${formatPlace(positions[i])}` : name,
          sum: (factorOf) => own.reduce((total, { sizes, signal }) => total + sizes[i] * factorOf(signal), 0),
        },
      ];
    }),
  );
}

function historyLine({ name, sum }: Curve<History>, times: number[]): Line {
  const time = Float64Array.from(times.flatMap((at) => [at, at]));
  // Each time has a point before any jump, and one after it.
  const stress = time.map((at, k) =>
    sum((signal) => signal.line(at).value - (k % 2 ? 0 : signal.jumpAt(at))),
  );
  const rows = new RowDigest({ stress: "linear" }, ROWS).add({ time, stress }).finish();
  return { name, ...curveOf(rows, "time", "stress") };
}

interface Profile {
  name: string;
  values: ArrayLike<number>;
}

function atItsLargest({ stress, sizes, signal }: Term, duration: number): Profile {
  if (signal instanceof Sinusoid)
    return { name: `${NAMES[stress]}, tide of ${formatMeasure(signal.period, "time", 4)}`, values: sizes };
  let peak = { time: 0, value: signal.line(0).value };
  for (let time = 0; time < duration; ) {
    time = Math.min(duration, signal.nextBreak(time));
    const after = signal.line(time).value;
    for (const value of [after - signal.jumpAt(time), after])
      if (Math.abs(value) > Math.abs(peak.value)) peak = { time, value };
  }
  const name = `${NAMES[stress]}, at ${formatMeasure(peak.time, "time", 4)}`;
  return { name, values: sizes.map((size) => size * peak.value) };
}

function profileChart(profiles: Profile[], positions: number[]): Chart[] {
  const lines = profiles.map(({ name, values }) => ({ name, x: positions, y: values }));
  const x: Axis = { label: "Position on the fault", measure: "length" };
  return plot(
    "outside-stress-profile",
    "Outside stress along the fault, each at its largest",
    x,
    STRESS,
    lines,
  );
}
