// From a value for each cell to the few points that give those values.
import { interpolate } from "@gouge/core/internal";

/** A point is left out if the line through its neighbours passes this near, relative to its value. */
const STRAIGHT = 1e-10;
/** No cell's value changes by more than this share. */
const FAITHFUL = 1e-9;

const toTwelveDigits = (value: number): number => Number(value.toPrecision(12));
const near = (value: number, exact: number, share: number): boolean =>
  Math.abs(value - exact) <= share * Math.abs(exact);

export const isUniform = (values: readonly number[]): boolean =>
  values.every((value) => near(value, values[0], STRAIGHT));

/** The same arithmetic as the fault's grid, to the last bit. */
export const cellCentre = (cell: number, cellSize: number): number => (cell + 0.5) * cellSize;

/** Each line goes on while its slope stays within what every point on the way allows. */
function cornersOf(values: readonly number[]): number[] {
  const corners = [0];
  let [from, least, most] = [0, -Infinity, Infinity];
  for (let i = 1; i < values.length; i++) {
    const slope = (values[i] - values[from]) / (i - from);
    if (slope < least || slope > most) {
      [from, least, most] = [i - 1, -Infinity, Infinity];
      corners.push(from);
    }
    const [rise, slack] = [values[i] - values[from], STRAIGHT * Math.abs(values[i])];
    least = Math.max(least, (rise - slack) / (i - from));
    most = Math.min(most, (rise + slack) / (i - from));
  }
  corners.push(values.length - 1);
  // A profile is constant beyond its ends.
  if (values[corners[1]] === values[0] && corners.length > 2) corners.shift();
  if (values[corners[corners.length - 2]] === values[values.length - 1] && corners.length > 2) corners.pop();
  return corners;
}

export function thinnedProfile(
  values: readonly number[],
  cellSize: number,
): number | { at: number[]; value: number[] } {
  if (isUniform(values)) return toTwelveDigits(values[0]);
  const shortened = values.map(toTwelveDigits);
  const corners = cornersOf(shortened);
  const value = corners.map((cell) => shortened[cell]);
  const exact = corners.map((cell) => cellCentre(cell, cellSize));
  // Beside a large jump, the last digits of a position count.
  const short = exact.map(toTwelveDigits);
  const faithful = values.every((wanted, cell) =>
    near(interpolate(short, value, cellCentre(cell, cellSize)), wanted, FAITHFUL),
  );
  return { at: faithful ? short : exact, value };
}
