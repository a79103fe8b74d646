// New values, spelt in the units that a scenario's author used.

import { InputError } from "@gouge/core";
import { asDecimal, type Dimension, parseUnit, sameDimension } from "@gouge/core/internal";
import { isExpression, isRandom, isTable, type Random } from "@gouge/scenario/internal";

const NUMBER_AND_UNIT = /^\s*[-+−]?(?:\d+\.?\d*|\.\d+)(?:e[-+−]?\d+)?\s*(.+?)\s*$/i;

function unitIn(written: unknown): string | undefined {
  const name = typeof written === "string" && written.match(NUMBER_AND_UNIT)?.[1];
  return name && !/^[\d.]*$/.test(name) && parseUnit(name) ? name : undefined;
}

/** The first unit of this dimension among values as they were written. The positions of a profile do not count. */
export function unitAmong(written: unknown, dimension: Dimension): string | undefined {
  const name = unitIn(written);
  const unit = name && parseUnit(name);
  if (unit && sameDimension(unit.dimension, dimension)) return name;
  if (typeof written !== "object" || written === null || isExpression(written)) return undefined;
  const inner = isRandom(written)
    ? [written.mean]
    : isTable(written) && "value" in written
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
  if (isTable(value))
    return Object.fromEntries(
      Object.entries(value).map(([key, list]) => [key, spelt(list, key === "value" ? unit : positionUnit)]),
    );
  if (typeof value !== "number") return value;
  return unit ? `${asDecimal(value / (parseUnit(unit)?.factor ?? 1))} ${unit}` : asDecimal(value);
}

/** `written` with each number scaled and shifted, in its own unit. `si` is the same once checked, and stands in for a default or a file. */
export function changedAsWritten(written: unknown, si: unknown, by: number, plus = 0): unknown {
  const changed = (own: unknown, checked: unknown): unknown => changedAsWritten(own, checked, by, plus);
  const [scale, shift] = [by, plus].map(asDecimal);
  if (Array.isArray(si))
    return isTable(written)
      ? { ...written, from: changed(written.from, si[0]), to: changed(written.to, si.at(-1)) }
      : si.map((entry, k) => changed((written as unknown[])?.[k], entry));
  if (isExpression(si)) {
    const scaled = scale === 1 ? si.expression : `${scale}*(${si.expression})`;
    return { expression: shift === 0 ? scaled : `${scaled} ${shift < 0 ? "-" : "+"} ${Math.abs(shift)}` };
  }
  if (isRandom(si)) {
    if (scale < 0 || (shift !== 0 && si.random === "log-normal"))
      throw new InputError(
        `A ${si.random} random field would have to be multiplied by ${scale} and shifted by ${shift}, which no such field with the same seed is. Give that key as points or as an expression.`,
      );
    const own = isRandom(written) ? written : (spelt(si, undefined) as Random);
    const deviation = changedAsWritten(own.deviation, si.deviation, scale);
    return { ...own, mean: changed(own.mean, si.mean), deviation };
  }
  if (isTable(si)) {
    const own = isTable(written) && "value" in written ? written : undefined;
    return { ...(own ?? si), value: changed((own?.value as unknown[])?.flat(), si.value) };
  }
  return spelt(by * (si as number) + plus, unitIn(written));
}
