// New values, spelt in the units that a scenario's author used.

import { InputError } from "@gouge/core";
import { asDecimal, type Dimension, parseUnit, sameDimension } from "@gouge/core/internal";
import { isExpression, isRandom, isTable, type Random } from "@gouge/scenario/internal";

const NUMBER_AND_UNIT = /^\s*[-+−]?(?:\d+\.?\d*|\.\d+)(?:e[-+−]?\d+)?\s*(.+?)\s*$/i;

/** The first unit of this dimension among values as they were written. The positions of a profile do not count. */
export function unitAmong(written: unknown, dimension: Dimension): string | undefined {
  if (typeof written === "string") {
    const name = written.match(NUMBER_AND_UNIT)?.[1] ?? "";
    const unit = /^[\d.]*$/.test(name) ? undefined : parseUnit(name);
    return unit && sameDimension(unit.dimension, dimension) ? name : undefined;
  }
  if (typeof written !== "object" || written === null) return undefined;
  if (isExpression(written)) return undefined;
  const inner = isRandom(written)
    ? [written.mean]
    : isTable(written) && "at" in written
      ? [written.value]
      : Object.values(written);
  return inner.map((entry) => unitAmong(entry, dimension)).find(Boolean);
}

/** An SI number, list or profile, as a scenario would have it. With no unit, numbers stay bare. */
export function spelt(value: unknown, unit: string | undefined, positionUnit?: string): unknown {
  if (Array.isArray(value)) return value.map((entry) => spelt(entry, unit, positionUnit));
  if (isExpression(value)) return value;
  if (isRandom(value)) {
    const { period: _period, ...field } = value;
    const [mean, deviation] = [field.mean, field.deviation].map((part) => spelt(part, unit, positionUnit));
    const [longest, shortest] = [field.longest, field.shortest].map((length) => spelt(length, positionUnit));
    return { ...field, mean, deviation, longest, shortest };
  }
  if (isTable(value)) return { at: spelt(value.at, positionUnit), value: spelt(value.value, unit) };
  if (typeof value !== "number") return value;
  return unit ? `${asDecimal(value / (parseUnit(unit)?.factor ?? 1))} ${unit}` : asDecimal(value);
}

/**
 * `written` with each number changed, in its own unit. `si` is the same once checked, and stands in for a default
 * or for the contents of a file. `change` must be a scale and a shift.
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
  if (isExpression(si)) {
    const { scale, shift } = scaleAndShift(change);
    const scaled = scale === 1 ? si.expression : `${scale}*(${si.expression})`;
    return { expression: shift === 0 ? scaled : `${scaled} ${shift < 0 ? "-" : "+"} ${Math.abs(shift)}` };
  }
  if (isRandom(si))
    return changedField(isRandom(written) ? written : (spelt(si, undefined) as Random), si, change);
  if (isTable(si)) {
    const own = isTable(written) && "at" in written ? written : undefined;
    return { at: own?.at ?? si.at, value: changedAsWritten(own?.value, si.value, change) };
  }
  const name = typeof written === "string" ? written.match(NUMBER_AND_UNIT)?.[1] : undefined;
  return spelt(change(si as number), name && !/^[\d.]*$/.test(name) && parseUnit(name) ? name : undefined);
}

function scaleAndShift(change: (value: number) => number): { scale: number; shift: number } {
  return { scale: asDecimal(change(1) - change(0)), shift: asDecimal(change(0)) };
}

function changedField(written: Random, si: Random, change: (value: number) => number): object {
  const { scale, shift } = scaleAndShift(change);
  if (scale < 0 || (shift !== 0 && si.random === "log-normal"))
    throw new InputError(
      `A ${si.random} random field would have to be multiplied by ${scale} and shifted by ${shift}, which no such field with the same seed is. Give that key as points or as an expression.`,
    );
  return {
    ...written,
    mean: changedAsWritten(written.mean, si.mean, change),
    deviation: changedAsWritten(written.deviation, si.deviation, (value) => scale * value),
  };
}
