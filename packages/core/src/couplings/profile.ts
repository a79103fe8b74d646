import { positionExpression } from "@gouge/compiler";
import { increasing } from "../checks.js";
import { compiling, InputError } from "../errors.js";
import { interpolate, intervalOf } from "../numerics/interpolate.js";
import { depthOf, type Place, type PlanePoint } from "../place.js";
import { type RandomField, randomValues } from "../profiles/random-field.js";

/**
 * A value along the fault: uniform, an expression of x or z (m), a random field, linear between points and constant
 * beyond them, or a function of position (m).
 */
export type Profile =
  | number
  | { expression: string }
  | RandomField<Profile>
  | { at: ArrayLike<number>; value: ArrayLike<number> }
  | ((position: number) => number);

/** Values at each x and z, row by row: x changes fastest. Bilinear between them, and constant beyond. */
export interface Gridded {
  x: ArrayLike<number>;
  z: ArrayLike<number>;
  value: ArrayLike<number>;
}

/** A value on a plane. Points are `at` depths, a random field varies both ways, and a function is given [x, z]. */
export type PlaneProfile =
  | number
  | { expression: string }
  | RandomField<PlaneProfile>
  | { at: ArrayLike<number>; value: ArrayLike<number> }
  | Gridded
  | ((position: PlanePoint) => number);

export type AnyProfile = Profile | PlaneProfile;

type OfAnyPlace = (position: Place) => number;

/** The profile as a function of position. `name` is for messages. */
export function alongFault(profile: AnyProfile, name?: string): (position: Place) => number;
export function alongFault(profile: Profile, name?: string): (position: number) => number;
export function alongFault(profile: AnyProfile, name = "A profile"): OfAnyPlace {
  if (typeof profile === "function") return profile as OfAnyPlace;
  if (typeof profile !== "object") return () => profile;
  if ("expression" in profile) return expressionAlong(profile.expression, name);
  if ("random" in profile) return randomValues<AnyProfile>(profile, `${name}.`, alongFault);
  if ("x" in profile) return bilinear(profile, name);
  const { at, value } = profile;
  if (!(at?.length > 0) || at.length !== value?.length) {
    throw new InputError(
      `${name} needs one value for each position, but has ${value?.length} and ${at?.length}.`,
    );
  }
  increasing(`${name}.at`, at);
  return (position) => interpolate(at, value, depthOf(position));
}

function expressionAlong(expression: string, name: string): OfAnyPlace {
  const valueAt = compiling(() => positionExpression(String(expression)), `${name}.expression: `);
  return (position) =>
    typeof position === "number" ? valueAt(position, position) : valueAt(position[0], position[1]);
}

function bilinear({ x, z, value }: Gridded, name: string): OfAnyPlace {
  if (!(value?.length > 0) || value.length !== x?.length * z?.length)
    throw new InputError(
      `${name} needs one value for each x at each z, but has ${value?.length} for ${x?.length} by ${z?.length}.`,
    );
  increasing(`${name}.x`, x);
  increasing(`${name}.z`, z);
  const between = (at: ArrayLike<number>, place: number, of: (index: number) => number): number => {
    const i = intervalOf(at, place);
    const share = Math.min(1, Math.max(0, (place - at[i]) / (at[i + 1] - at[i]))) || 0;
    return share === 0 ? of(i) : share === 1 ? of(i + 1) : of(i) + share * (of(i + 1) - of(i));
  };
  return (position) => {
    if (typeof position === "number")
      throw new InputError(
        `${name} is a table in x and z, which needs a plane. On a line, give at and value.`,
      );
    return between(z, position[1], (row) => between(x, position[0], (i) => value[row * x.length + i]));
  };
}
