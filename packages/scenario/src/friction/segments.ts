// A segment that names no law changes the keys that it gives, and inherits the rest of `[friction]`.
// One that names a law is a whole table, with that law's defaults.

import { isTable } from "../keys/kinds.js";
import { unlessRefused } from "../keys/refusals.js";
import { type Friction, factoryOf } from "./laws.js";

type Table = Record<string, unknown>;

export const inherits = (segment: unknown): segment is { friction: Table } =>
  isTable(segment) && isTable(segment.friction) && segment.friction.law === undefined;

/** The keys of an unchecked table that stand in for one another, as confinement and preconsolidation do. */
export function alternativeKeys(friction: Table): string[] {
  if (typeof friction.law !== "string") return [];
  // The check of the table says what is wrong with its law.
  const parameters = unlessRefused(() => factoryOf(friction as Friction).description.parameters) ?? [];
  return parameters.flatMap(({ name, optional }) => (optional ? [name] : []));
}

export function inheritedTable(friction: Table, own: Table): Table {
  const alternatives = alternativeKeys(friction);
  const replaced = alternatives.some((name) => name in own) ? alternatives : [];
  return {
    ...Object.fromEntries(Object.entries(friction).filter(([name]) => !replaced.includes(name))),
    ...own,
  };
}

/** An unchecked scenario in which every segment has its whole table. */
export function withWholeSegments(raw: unknown): unknown {
  if (!isTable(raw) || !isTable(raw.friction) || !Array.isArray(raw.segments)) return raw;
  const { friction } = raw;
  const segments = raw.segments.map((segment) =>
    inherits(segment) ? { ...segment, friction: inheritedTable(friction, segment.friction) } : segment,
  );
  return { ...raw, segments };
}

/** A checked scenario less what its segments inherited in `raw`, so that they follow a later change of `[friction]`. */
export function withoutInherited<Checked extends object>(checked: Checked, raw: object): Checked {
  const [{ segments }, { segments: written }] = [checked, raw] as { segments?: { friction: Table }[] }[];
  if (!segments || !written) return checked;
  const own = segments.map((segment, k) => {
    if (!inherits(written[k])) return segment;
    const kept = Object.entries(segment.friction).filter(([name]) =>
      Object.hasOwn(written[k].friction, name),
    );
    return { ...segment, friction: Object.fromEntries(kept) };
  });
  return { ...checked, segments: own };
}
