// Ranges by profile likelihood: how far a quantity can go, with all else fitted again, before the misfit rises too much.

import { gradientOf, minimize, type Point, type Problem } from "./least-squares.js";
import { type Covariance, standardError } from "./uncertainty.js";

/** A function of the unknowns, scaled as they are. */
export interface Quantity {
  at(x: readonly number[]): number;
  lower: number;
  upper: number;
  /** It gets no profile of its own, but the most that any other reached, or its linear range if that is wider. */
  passing?: boolean;
}

/** Null where the data set no limit within the bounds of the search. */
export type Range = [low: number | null, high: number | null];

const MOST_TRIALS = 6;
/** A trial whose rise is within this share of the limit, as a distance, is scaled to it. */
const CLOSE = 0.2;

export class Profiler {
  /** Points of good fit, from which a trial for another quantity can start. */
  private readonly seen: Point[];

  /** `reach` is how many standard errors a range spans on each side, where the model is linear. */
  constructor(
    private readonly problem: Problem,
    private readonly best: Point,
    private readonly covariance: Covariance,
    private readonly reach: number,
    rivals: Point[],
  ) {
    this.seen = [best, ...rivals];
  }

  /** A profile can come upon a better fit than the search did. */
  get lowest(): Point {
    return this.seen.reduce((a, b) => (b.cost < a.cost ? b : a));
  }

  range(quantity: Quantity): Range {
    const gradient = gradientOf(this.problem, quantity.at, this.best.x);
    const [error, plain] = [this.covariance.full, this.covariance.plain].map((matrix) =>
      standardError(matrix, gradient),
    );
    // Correlated noise and mistimed steps make the cost no true χ². The limit is scaled to agree with the full error.
    const limit = (this.reach * (error / plain || 1)) ** 2;
    const first = Math.min(1, this.reach * error || 1);
    if (!quantity.passing) return [this.end(quantity, -1, first, limit), this.end(quantity, 1, first, limit)];
    const centre = quantity.at(this.best.x);
    const reached = this.seen.flatMap(({ x, cost }) =>
      cost - this.best.cost <= limit ? quantity.at(x) : [],
    );
    return [Math.min(centre - first, ...reached), Math.max(centre + first, ...reached)];
  }

  private end({ at, lower, upper }: Quantity, side: number, first: number, limit: number): number | null {
    const { problem, best, seen } = this;
    const centre = at(best.x);
    const room = side * ((side > 0 ? upper : lower) - centre);
    /** `height` is 1 at the limit, and grows as the distance where the model is linear. */
    const placed = (point: Point): { point: Point; distance: number; height: number } => ({
      point,
      distance: side * (at(point.x) - centre),
      height: Math.sqrt(Math.max(0, point.cost - best.cost) / limit),
    });
    const home = placed(best);
    const furthest = seen
      .map(placed)
      .reduce((a, b) => (b.height <= 1 && b.distance > a.distance ? b : a), home);
    let inside = furthest.distance > 1.2 * first ? furthest : home;
    let outside: typeof home | undefined;
    let aim = inside === home ? first : 1.4 * inside.distance;
    for (let trial = 0; trial < MOST_TRIALS; trial++) {
      if (inside.distance >= 0.98 * room) return null;
      const [target, slack] = [centre + side * Math.min(aim, room), (0.1 * aim) / Math.sqrt(limit)];
      const pull = (x: readonly number[]): number => (at(x) - target) / slack;
      const from =
        outside && outside.height < 2 && outside.distance - aim < aim - inside.distance ? outside : inside;
      const found = placed(
        minimize(problem, from.point, { iterations: 4, enough: 0.1 * limit, lazy: 0.06 * limit, pull }),
      );
      seen.push(found.point);
      if (
        Math.abs(found.height - 1) < CLOSE &&
        found.distance > 0 &&
        (!outside || found.height > 1 || found.height > 0.9)
      )
        return centre + side * Math.min(room, Math.max(inside.distance, found.distance / found.height));
      if (found.height > 1) outside = found;
      else if (found.distance - inside.distance > 0.1 * (Math.min(aim, room) - inside.distance))
        inside = found;
      // Other bounds, or the edge of stable sliding, let it go no further.
      else if (!outside) return null;
      else break;
      aim = outside ? crossing(inside, outside) : inside.distance * Math.min(3, 1.05 / inside.height);
    }
    return outside ? centre + side * crossing(inside, outside) : null;
  }
}

type Placed = { distance: number; height: number };

function crossing(inside: Placed, outside: Placed): number {
  // A profile that is flat and then steep would have the secant creep.
  const share = Math.max(0.25, (1 - inside.height) / (outside.height - inside.height));
  return inside.distance + share * Math.max(0, outside.distance - inside.distance);
}
