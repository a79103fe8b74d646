import { positionExpression } from "@gouge/compiler";
import { increasing } from "../checks.js";
import { compiling, InputError } from "../errors.js";
import { interpolate } from "../numerics/interpolate.js";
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

/** The profile as a function of position. `name` is for messages. */
export function alongFault(profile: Profile, name = "A profile"): (position: number) => number {
  if (typeof profile === "function") return profile;
  if (typeof profile !== "object") return () => profile;
  if ("expression" in profile) return expressionAlong(profile.expression, name);
  if ("random" in profile) return randomValues(profile, `${name}.`, alongFault);
  const { at, value } = profile;
  if (!(at?.length > 0) || at.length !== value?.length) {
    throw new InputError(
      `${name} needs one value for each position, but has ${value?.length} and ${at?.length}.`,
    );
  }
  increasing(`${name}.at`, at);
  return (position) => interpolate(at, value, position);
}

function expressionAlong(expression: string, name: string): (position: number) => number {
  const valueAt = compiling(() => positionExpression(String(expression)), `${name}.expression: `);
  return (position) => valueAt(position, position);
}
