// Keys and tables of a scenario. Each declares its check, default and help together.

import { suggestion, unitText } from "@gouge/core/internal";
import * as z from "zod";
import { Complaint, type Kind } from "./kinds.js";

/** A key that must be given. Add `.optional()`, or use `withDefault`, for one that need not. */
export function key<T>(kind: Kind<T>, description: string): z.ZodType<T, unknown> {
  const checked = z.any().transform((input, context) => {
    try {
      return kind.read(input);
    } catch (error) {
      if (!(error instanceof Complaint)) throw error;
      context.addIssue({ code: "custom", message: error.message });
      return z.NEVER;
    }
  });
  const { quantity } = kind;
  const measure =
    typeof quantity === "string" ? { "x-quantity": quantity } : quantity && { "x-unit": unitText(quantity) };
  return checked.meta({ description, ...kind.schema, ...measure });
}

export function withDefault<T>(
  kind: Kind<T>,
  value: T,
  description: string,
): z.ZodPrefault<z.ZodType<T, unknown>> {
  return key(kind, description).prefault(value);
}

const MOST_NAMED = 5;

/** A table that refuses unknown keys, and names the nearest known one. */
export function table<Shape extends z.ZodRawShape>(
  shape: Shape,
  description: string,
): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape);
  const error = (issue: z.core.$ZodRawIssue): string => {
    if (issue.code !== "unrecognized_keys") return `must be a table, with the keys ${known.join(", ")}`;
    const named = issue.keys.slice(0, MOST_NAMED).map((name) => {
      const misplaced =
        ["model", "normalStress", "duration", "title"].includes(name) && !known.includes("model");
      return `unknown key ${name.slice(0, 60)}.${misplaced ? " It belongs at the top of the file, before the first [table]." : suggestion(name, known)}`;
    });
    if (issue.keys.length > MOST_NAMED) named.push(`${issue.keys.length - MOST_NAMED} more.`);
    return `${named.join(" Also ")} Allowed: ${known.join(", ")}`;
  };
  return z.strictObject(shape, { error }).meta({ description });
}

/** The message for a key that picks a variant, such as `model`, and picks none. */
export function variantError(name: string, allowed: string[]): (issue: z.core.$ZodRawIssue) => string {
  return ({ input, code }) => {
    if (code !== "invalid_union") return `must be a table with the key ${name}`;
    const given = (input as Record<string, unknown>)[name];
    const typo = Object.keys(input as object).find((other) => suggestion(other, [name]));
    const found =
      given === undefined
        ? `missing${typo ? `. Is ${typo} meant to be it?` : "."}`
        : `${JSON.stringify(given)}.${suggestion(String(given), allowed)}`;
    return `must be one of ${allowed.join(", ")}, but is ${found}`;
  };
}
