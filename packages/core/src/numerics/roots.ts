type Scalar = (x: number) => number;

/** A root between two points where f differs in sign: secant steps, with bisection when they lag. */
export function bracketedRoot(f: Scalar, a: number, b: number, fa: number = f(a), fb: number = f(b)): number {
  let [older, fOlder, newer, fNewer] = Math.abs(fa) < Math.abs(fb) ? [b, fb, a, fa] : [a, fa, b, fb];
  let sameSideAsA = a;
  let sameSideAsB = b;
  let lastMove = 4 * Math.abs(b - a);
  let moveBefore = lastMove;
  // On a plateau beside a cliff, secant steps are small however far away the root is.
  let [atSideA, atSideB, falling] = [fa, fb, false];
  for (let iteration = 0; iteration < 200 && fNewer !== 0; iteration++) {
    let x = newer - (fNewer * (newer - older)) / (fNewer - fOlder);
    const inside = (x - sameSideAsA) * (x - sameSideAsB) <= 0;
    // Convergence is superlinear: once a secant step is this small, taking it leaves only rounding.
    const local = Math.abs(newer - older) <= 1e-3 * Math.abs(newer);
    if (inside && local && falling && Math.abs(x - newer) <= 1e-13 * Math.abs(newer)) return x;
    const onEdge = x === sameSideAsA || x === sameSideAsB;
    if (!inside || onEdge || Math.abs(x - newer) > moveBefore / 2) x = (sameSideAsA + sameSideAsB) / 2;
    if (x === sameSideAsA || x === sameSideAsB) return x;
    const fx = f(x);
    if (Number.isNaN(fx)) return Number.NaN;
    falling = fx !== atSideA && fx !== atSideB;
    if (fx < 0 === fa < 0) {
      sameSideAsA = x;
      atSideA = fx;
    } else {
      sameSideAsB = x;
      atSideB = fx;
    }
    moveBefore = lastMove;
    lastMove = Math.abs(x - newer);
    older = newer;
    fOlder = fNewer;
    newer = x;
    fNewer = fx;
  }
  return newer;
}

/**
 * Goes from `start` the way that f pushes (up where f < 0) to the first root. x is of logarithmic scale.
 * Returns `lower` if f is still positive there, and NaN if f ends, or `upper` is reached, without a root.
 */
export function firstRoot(f: Scalar, start: number, lower: number, upper: number): number {
  let x = Math.min(upper, Math.max(lower, start));
  let fx = f(x);
  // The state may have moved so far that the old root lies where f has no value.
  for (let retreat = 0.5; Number.isNaN(fx); retreat *= 2) {
    if (!(x > lower)) return Number.NaN;
    x = Math.max(lower, x - retreat);
    fx = f(x);
  }
  const direction = fx < 0 ? 1 : -1;
  let step = 1e-4;
  let wall = Number.POSITIVE_INFINITY;
  for (let iteration = 0; iteration < 400; iteration++) {
    if (fx === 0 || (direction < 0 && x === lower)) return x;
    const next = Math.min(upper, Math.max(lower, x + direction * Math.min(step, wall / 2)));
    if (next === x) break;
    const fNext = f(next);
    const moved = Math.abs(next - x);
    if (Number.isNaN(fNext)) {
      wall = moved;
      if (wall < 1e-9) break;
      continue;
    }
    if (fNext === 0 || fNext < 0 !== fx < 0) return bracketedRoot(f, x, next, fx, fNext);
    // Aim just past the secant's root. On a concave hump that does not leap over a pair of roots.
    const closing = Math.abs(fNext) < Math.abs(fx);
    const ahead = closing ? (1.02 * moved * fNext) / (fx - fNext) + 1e-12 : Math.max(0.25, 2 * moved);
    // Below -35 (as ln V, 6e-16 m/s) and above 70 (as a stress, a friction of 0.7) no hump is expected, so a
    // stride there may be as long as the way back to that range.
    step = Math.min(ahead, Math.max(2, -next - 35, next - 70));
    wall -= moved;
    x = next;
    fx = fNext;
  }
  return Number.NaN;
}

/** A root near 0, searched outwards on both sides as far as ±reach. NaN if there is none. */
export function nearestRoot(f: Scalar, reach: number): number {
  const origin = f(0);
  if (origin === 0) return 0;
  const sides = [1, -1].map((sign) => ({ sign, x: 0, fx: origin }));
  for (let distance = reach / 4096; distance <= reach; distance *= Math.SQRT2) {
    for (const side of sides) {
      const x = side.sign * distance;
      const fx = f(x);
      if (fx * side.fx <= 0) return bracketedRoot(f, side.x, x, side.fx, fx);
      side.x = x;
      side.fx = fx;
    }
  }
  return Number.NaN;
}

/** Every root that shows as a change of sign between neighbouring points. */
export function rootsAlong(f: Scalar, points: readonly number[]): number[] {
  const values = points.map(f);
  return points
    .slice(1)
    .flatMap((x, i) =>
      values[i] * values[i + 1] < 0 ? [bracketedRoot(f, points[i], x, values[i], values[i + 1])] : [],
    );
}

/** df/dx by fourth-order central differences with the step h. */
export function centralSlope(f: (x: number) => number, x: number, h: number): number {
  return (8 * (f(x + h) - f(x - h)) - (f(x + 2 * h) - f(x - 2 * h))) / (12 * h);
}
