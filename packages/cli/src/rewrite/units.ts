// New values, spelt in the units that a scenario's author used.

import { asDecimal, type Dimension, parseUnit, sameDimension } from "@gouge/core/internal";
import { isTable } from "@gouge/scenario/internal";

const NUMBER_AND_UNIT = /^\s*[-+−]?(?:\d+\.?\d*|\.\d+)(?:e[-+−]?\d+)?\s*(.+?)\s*$/i;

/** The first unit of this dimension among values as they were written. The positions of a profile do not count. */
export function unitAmong(written: unknown, dimension: Dimension): string | undefined {
  if (typeof written === "string") {
    const name = written.match(NUMBER_AND_UNIT)?.[1] ?? "";
    const unit = /^[\d.]*$/.test(name) ? undefined : parseUnit(name);
    return unit && sameDimension(unit.dimension, dimension) ? name : undefined;
  }
  if (typeof written !== "object" || written === null) return undefined;
  const inner = isTable(written) && "at" in written ? [written.value] : Object.values(written);
  return inner.map((entry) => unitAmong(entry, dimension)).find(Boolean);
}

/** An SI number, list or profile, as a scenario would have it. With no unit, numbers stay bare. */
export function spelt(value: unknown, unit: string | undefined, positionUnit?: string): unknown {
  if (Array.isArray(value)) return value.map((entry) => spelt(entry, unit, positionUnit));
  if (isTable(value)) return { at: spelt(value.at, positionUnit), value: spelt(value.value, unit) };
  if (typeof value !== "number") return value;
  return unit ? `${asDecimal(value / (parseUnit(unit)?.factor ?? 1))} ${unit}` : asDecimal(value);
}

/**
 * `written` with each number changed, in its own unit. `si` is the same once checked, and stands in for a default
 * or for the contents of a file.
 */
export function changedAsWritten(written: unknown, si: unknown, change: (value: number) => number): unknown {
  if (Array.isArray(si)) {
    if (!isTable(written))
      return si.map((entry, k) => changedAsWritten((written as unknown[])?.[k], entry, change));
    const [from, to] = [si[0], si.at(-1)];
    return {
      ...written,
      from: changedAsWritten(written.from, from, change),
      to: changedAsWritten(written.to, to, change),
    };
  }
  if (isTable(si)) {
    const own = isTable(written) && "at" in written ? written : undefined;
    return { at: own?.at ?? si.at, value: changedAsWritten(own?.value, si.value, change) };
  }
  const name = typeof written === "string" ? written.match(NUMBER_AND_UNIT)?.[1] : undefined;
  return spelt(change(si as number), name && !/^[\d.]*$/.test(name) && parseUnit(name) ? name : undefined);
}
