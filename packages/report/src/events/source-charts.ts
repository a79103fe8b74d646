// One event from its own rows: through time, and along the rupture.

import type { SlipEvent } from "@gouge/core";
import type { FaultEvent } from "@gouge/fault-1d";
import { PROFILES, withSize } from "../catalogue/figures.js";
import { AXES, type Axis, type Chart, COLORS, extent, type Line, plot } from "../charts/chart.js";
import { countOf, curveOf, type Rows, rowsBetween } from "../rows/rows.js";
import type { Stretch } from "./profile-charts.js";

/** `history` counts time and slip from the onset, and `length` is how much of it to show, s. */
export function historyCharts(
  event: SlipEvent | FaultEvent,
  name: string,
  history: Rows,
  length: number,
): Chart[] {
  const onFault = "hypocenter" in event;
  const fast = rowsBetween(history, 0, length);
  const x: Axis = { ...AXES.sinceOnset, range: [0, length] };
  const moment = onFault && history.columns.momentRate ? [momentRate(event, fast)] : [];
  const stress = history.columns.shearStress ? [curveOf(history, "slip", "shearStress")] : [];
  const rate = [curveOf(fast, "time", "maxSlipRate")];
  const [at, fastest] = onFault ? ["at the hypocentre of", "Largest slip rate"] : ["in", "Slip rate"];
  return [
    ...plot("moment-rate", `Moment rate of ${name}`, x, { label: "Moment rate", unit: "N·m/s" }, moment),
    ...plot("stress-slip", `Stress against slip ${at} ${name}`, AXES.slipped, AXES.shearStress, stress),
    ...plot("event-slip-rate", `${fastest} in ${name}`, x, AXES.slipRate, rate),
  ];
}

/** With the catalogue's length along strike, so that the area under the curve is its moment. */
function momentRate(event: FaultEvent, { columns, errors }: Rows): Line {
  const strike = (withSize(event).seismicMoment ?? 0) / event.moment || event.extent;
  const [y, bounds] = [columns, errors].map((table) => table.momentRate.map((rate) => strike * rate));
  return { x: columns.time, y, errors: { y: bounds } };
}

/** Over the cells that the event broke. */
export function cellCharts(name: string, cells: Rows, { axis, place }: Stretch): Chart[] {
  const y = cells.columns.position.map(place);
  const style = countOf(cells) > 1 ? "solid" : "points";
  return PROFILES.flatMap(([id, column, along]) => {
    // From zero, so that values look as far apart as they are.
    const [least, most] = extent([0, ...cells.columns[column]]);
    const spare = 0.04 * (most - least) || 1;
    const x: Axis = { ...along, range: [least < 0 ? least - spare : 0, most + spare] };
    const line = { x: cells.columns[column], y, errors: { x: cells.errors[column] }, color: COLORS.red };
    return plot(id, `${x.label} in ${name}`, x, axis, [{ ...line, style }]);
  });
}

/** When an event peaks, and when it last falls through a tenth and a hundredth of that, s. */
export interface Course {
  peak: number;
  tenth: number;
  hundredth: number;
}

/** From when a rate first reaches a level until it last leaves it. Between rows it is linear in its logarithm. */
export function spanAbove(time: Float64Array, rate: Float64Array, level: number): [number, number] {
  const isAbove = (value: number): boolean => Math.abs(value) >= level;
  const crossing = (inside: number, outside: number): number => {
    const share = Math.log(level / Math.abs(rate[inside])) / Math.log(Math.abs(rate[outside] / rate[inside]));
    return share > 0 ? time[inside] + share * (time[outside] - time[inside]) : time[inside];
  };
  const [first, last] = [rate.findIndex(isAbove), rate.findLastIndex(isAbove)];
  return [crossing(first, first - 1), crossing(last, last + 1)];
}

export function courseOf(time: Float64Array, rate: Float64Array): Course {
  const summit = rate.reduce((best, value, i) => (Math.abs(value) > Math.abs(rate[best]) ? i : best), 0);
  const [tenth, hundredth] = [10, 100].map(
    (factor) => spanAbove(time, rate, Math.abs(rate[summit]) / factor)[1],
  );
  return { peak: time[summit], tenth, hundredth };
}

/** How much of an event is worth seeing, s. Its tail can last far longer, and most of all in a weak one. */
export function fastLength({ duration, timeAboveThreshold = duration }: SlipEvent, course?: Course): number {
  const length = course && Math.min(course.hundredth, Math.max(course.tenth, timeAboveThreshold));
  return length || timeAboveThreshold || Math.max(duration, 1e-3);
}
