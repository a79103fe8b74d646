// The law and the values that `gouge fit` is given.

import { InputError, type LawFactory } from "@gouge/core";
import type { FitOptions } from "@gouge/lab";
import { rankedLaws } from "@gouge/lab/internal";
import { factoryOf } from "@gouge/scenario/internal";
import { locateLaw, typedValue } from "../laws/choosing.js";
import type { FolderOptions } from "../store/folder.js";
import type { RecordFlags } from "./record-flags.js";

export interface FitFlags
  extends FolderOptions,
    RecordFlags,
    Pick<FitOptions, "states" | "form" | "together" | "share" | "on" | "window"> {
  law: string;
  jobs?: number;
  thickness: boolean;
  start?: Record<string, string>;
  fix?: Record<string, string>;
  bound?: Record<string, string>;
}

/** Of the parameters that a fit adds to any law's. */
const OWN_UNITS = new Map(
  Object.entries({
    stiffness: "Pa/m",
    damping: "Pa*s/m",
    trend: "1",
    initialState: "1",
    steadyFriction: "1",
  }),
);

export function lawToFit(name: string): LawFactory | "all" {
  return name === "all" ? name : factoryOf(locateLaw(name));
}

export function fitOptions(flags: FitFlags, law: LawFactory | "all"): Omit<FitOptions, "law"> {
  const { start, fix = {}, bound = {}, states, form, together, share, on, window, thickness } = flags;
  const laws = law === "all" ? rankedLaws() : [law];
  const keys = laws.flatMap(({ description }) => description.parameters);
  const read = (flag: string, name: string, text: string): number => {
    const key = keys.find((key) => key.name === name || (key.perState && `${key.name}2` === name));
    const unit = key?.unit ?? OWN_UNITS.get(name);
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
    share,
    on,
    window,
    useThickness: thickness,
    start: start && values("--start", start),
    fix: values("--fix", fix),
    bounds: Object.fromEntries(bounds),
  };
}
