import { asList, finite, increasing, nonNegative, positive } from "../checks.js";
import { InputError, placeText, rounded } from "../errors.js";
import { firstAfter, intervalOf } from "../numerics/interpolate.js";
import { coordinatesOf } from "../place.js";
import type { Well } from "./flow-options.js";
import type { Mesh } from "./mesh.js";

/** A cell with less than e to the minus this of the nearest cell's share gets none. That is below rounding. */
const TAIL = 40;

/** A well on the cells, with its schedule. */
export class PlacedWell {
  /** The cell nearest to it. */
  readonly nearest: number;
  readonly cells: number[] = [];
  /** Of its rate, for each of those. */
  readonly shares: number[];
  readonly spread: number;
  readonly pressure?: number;
  /** From each time until the next, its rate, or for a held pressure 1 while it is held. It is 0 before the first. */
  readonly times: number[];
  readonly levels: number[];

  constructor(
    well: Well,
    readonly name: string,
    mesh: Mesh,
  ) {
    if ((well.rate === undefined) === (well.pressure === undefined))
      throw new InputError(`${name} needs a rate or a pressure, and not both.`);
    this.spread = positive(`${name}.spread`, well.spread);
    if (well.pressure !== undefined) this.pressure = finite(`${name}.pressure`, well.pressure);
    [this.times, this.levels] = scheduleOf(well, name);
    const squares = squaredDistances(well, name, mesh);
    const least = squares.reduce((low, square) => Math.min(low, square));
    this.nearest = squares.indexOf(least);
    const variance = this.spread ** 2;
    const reach = this.pressure === undefined ? least + 2 * TAIL * variance : Math.max(least, variance);
    // Cells that are equally far but for rounding are treated alike.
    for (let i = 0; i < mesh.count; i++) if (squares[i] <= reach * (1 + 1e-9)) this.cells.push(i);
    const weights = this.cells.map((i) => mesh.area(i) * Math.exp((least - squares[i]) / (2 * variance)));
    const total = weights.reduce((sum, weight) => sum + weight);
    this.shares = weights.map((weight) => weight / total);
  }

  levelAt(time: number): number {
    const { times, levels } = this;
    const i = intervalOf(times, time);
    return times[i + 1] <= time ? levels[i + 1] : times[i] <= time ? levels[i] : 0;
  }

  nextChange(time: number): number {
    return firstAfter(this.times, time);
  }

  /** Its stages up to this time. */
  stages(until: number): { level: number; duration: number }[] {
    const { times, levels } = this;
    return levels
      .map((level, k) => ({ level, duration: Math.min(until, times[k + 1] ?? until) - times[k] }))
      .filter(({ level, duration }) => level !== 0 && duration > 0);
  }
}

function scheduleOf({ rate = 1, times, pressure, start, stop }: Well, name: string): [number[], number[]] {
  const rates = asList(rate).map((value) => finite(`${name}.rate`, value));
  if (times && pressure !== undefined)
    throw new InputError(`${name}.times is for rates. A pressure is held from start to stop.`);
  if (rates.length === 0 || rates.length !== (times?.length ?? 1))
    throw new InputError(
      `${name} needs one rate for each of its times, but has ${rates.length} and ${times?.length ?? "no times"}.`,
    );
  const given = asList(times ?? 0);
  increasing(`${name}.times`, given);
  const from = Math.max(nonNegative(`${name}.start`, start ?? 0), given[0]);
  const until = stop === undefined ? Number.POSITIVE_INFINITY : finite(`${name}.stop`, stop);
  if (until <= from)
    throw new InputError(`${name}.stop, ${until} s, must be after the well starts, at ${from} s.`);
  const first = given.findLastIndex((time) => time <= from);
  // A record repeats its rate in row after row, and steps need land only where it changes.
  const kept = [...given.keys()].filter(
    (k) => k === first || (k > first && given[k] < until && rates[k] !== rates[k - 1]),
  );
  const [changes, levels] = [kept.map((k) => Math.max(from, given[k])), kept.map((k) => rates[k])];
  return stop === undefined
    ? [changes, levels]
    : [
        [...changes, until],
        [...levels, 0],
      ];
}

function squaredDistances({ position }: Well, name: string, mesh: Mesh): Float64Array {
  const [first, last] = [mesh.centre(0), mesh.centre(mesh.count - 1)];
  const place = asList(coordinatesOf(position)).map((value) => finite(`${name}.position`, value));
  if (place.length !== first.length)
    throw new InputError(
      `${name}.position must be ${first.length === 1 ? "one distance on a line" : "[x, z] on a plane"}.`,
    );
  const extent = first.map((value, axis) => value + last[axis]);
  if (place.some((value, axis) => value < 0 || value > extent[axis] * (1 + 1e-12)))
    throw new InputError(
      `${name} is at ${placeText(position)}, which is not on the fault: it runs from 0 to ${extent.map((value) => `${rounded(value, 6)} m`).join(" by ")}.`,
    );
  const { period = Number.POSITIVE_INFINITY } = mesh;
  return Float64Array.from({ length: mesh.count }, (_, i) =>
    mesh.centre(i).reduce((sum, value, axis) => {
      const apart = Math.abs(value - place[axis]);
      return sum + (axis === 0 ? Math.min(apart, period - apart) : apart) ** 2;
    }, 0),
  );
}
