// The law and the values that `gouge fit` is given.

import { builtInLaws, InputError, type LawFactory } from "@gouge/core";
import type { FitOptions } from "@gouge/lab";
import { factoryOf } from "@gouge/scenario/internal";
import { locateLaw, typedValue } from "../laws/choosing.js";
import type { FolderOptions } from "../store/folder.js";
import type { RecordFlags } from "./record-flags.js";

export interface FitFlags
  extends FolderOptions,
    RecordFlags,
    Pick<FitOptions, "states" | "form" | "together" | "window"> {
  law: string;
  thickness: boolean;
  start?: Record<string, string>;
  fix?: Record<string, string>;
  bound?: Record<string, string>;
}

export function lawToFit(name: string): LawFactory | "all" {
  return name === "all" ? name : factoryOf(locateLaw(name));
}

export function fitOptions(flags: FitFlags, law: LawFactory | "all"): Omit<FitOptions, "law"> {
  const { start, fix = {}, bound = {}, states, form, together, window, thickness } = flags;
  const laws =
    law === "all" ? Object.values(builtInLaws).filter(({ description }) => description.family) : [law];
  const keys = laws.flatMap(({ description }) => description.parameters);
  const read = (flag: string, name: string, text: string): number => {
    const key = keys.find((key) => key.name === name || (key.perState && `${key.name}2` === name));
    const unit = key?.unit ?? (name === "stiffness" ? "Pa/m" : name === "trend" ? "1" : undefined);
    // The fit refuses a name that it does not know, and lists those that it does.
    return unit === undefined ? Number.NaN : typedValue(`${flag} ${name}`, text, unit);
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
