// The law and the values that `gouge fit` is given.
import { existsSync } from "node:fs";
import { builtInLaws, compileLaw, InputError, type LawFactory } from "@gouge/core";
import { inSI, LAW_LIMITS, parseUnit, sameDimension, suggestion } from "@gouge/core/internal";
import type { FitOptions } from "@gouge/lab";
import { decodeText } from "@gouge/lab/internal";
import { Complaint, readQuantity } from "../scenario/fields.js";
import { readInput } from "../store/files.js";
import type { FolderOptions } from "../store/folder.js";

export interface FitFlags extends FolderOptions, Pick<FitOptions, "states" | "form" | "together" | "window"> {
  law: string;
  thickness: boolean;
  start?: Record<string, string>;
  fix?: Record<string, string>;
  bound?: Record<string, string>;
  column?: Record<string, string>;
  unit?: Record<string, string>;
  normalStress?: number;
  decimal?: "." | ",";
  encoding?: string;
  sheet?: string;
}

export function lawToFit(name: string): LawFactory | "all" {
  if (name === "all") return name;
  if (Object.hasOwn(builtInLaws, name)) return builtInLaws[name];
  const names = [...Object.keys(builtInLaws), "all"];
  if (!existsSync(name))
    throw new InputError(
      `--law: there is no law or file "${name}".${suggestion(name, names)} Give a law file, or one of ${names.join(", ")}.`,
    );
  try {
    return compileLaw(decodeText(readInput(name, 16 * LAW_LIMITS.characters)));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

export function fitOptions(flags: FitFlags, law: LawFactory | "all"): Omit<FitOptions, "law"> {
  const { start, fix = {}, bound = {}, states, form, together, window, thickness } = flags;
  const laws =
    law === "all" ? Object.values(builtInLaws).filter(({ description }) => description.family) : [law];
  const keys = laws.flatMap(({ description }) => description.parameters);
  const read = (flag: string, name: string, text: string): number => {
    const key = keys.find((key) => key.name === name || (key.perState && `${key.name}2` === name));
    const unit = key?.unit ?? (name === "stiffness" ? "Pa/m" : name === "trend" ? "1" : undefined);
    try {
      // The fit refuses a name that it does not know, and lists those that it does.
      return unit === undefined ? Number.NaN : readIn(unit, text);
    } catch (error) {
      throw error instanceof Complaint ? new InputError(`${flag} ${name}: ${error.message}.`) : error;
    }
  };
  const values = (flag: string, texts: Record<string, string>): Record<string, number> =>
    Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, read(flag, name, text)]));
  const bounds = Object.entries(bound).map(([name, text]) => {
    const ends = text.split(":");
    if (ends.length !== 2) throw new InputError(`--bound ${name} needs LOW:HIGH, such as dc=1um:50um.`);
    return [name, ends.map((end) => read("--bound", name, end))];
  });
  return {
    states,
    form,
    together,
    window,
    useThickness: thickness,
    start: start && values("--start", start),
    fix: values("--fix", fix),
    bounds: Object.fromEntries(bounds),
  };
}

/** An SI number, or one with any unit that measures the same as `unit`. */
function readIn(unit: string, text: string): number {
  const wanted = parseUnit(unit);
  if (wanted?.quantity) return readQuantity(text, wanted.quantity);
  const [, digits, written] = text.match(/^\s*([-+−]?[\d.,]*(?:e[-+]?\d+)?)\s*(.*)$/is) ?? [];
  const given = written ? parseUnit(written) : wanted;
  if (!digits || (written && !(given && wanted && sameDimension(given.dimension, wanted.dimension))))
    throw new Complaint(`must be an SI number, or have a unit like ${unit}, but is ${JSON.stringify(text)}`);
  return inSI(readQuantity(digits, "number"), given?.factor ?? 1);
}
