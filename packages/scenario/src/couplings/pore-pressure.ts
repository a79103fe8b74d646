// What a scenario alone knows of a prescribed pore pressure, and of the well that adds to it.

import { InputError, injectionPressure } from "@gouge/core";
import {
  type AnyPorePressure,
  alongFault,
  depthOf,
  increasing,
  intervalOf,
  type Place,
} from "@gouge/core/internal";
import type { ProfileValue } from "../keys/profile.js";
import type { CouplingTables, OwnPart } from "./tables.js";

export function porePressureOf({ injection, porePressure }: CouplingTables): AnyPorePressure | undefined {
  const well = injection && injectionPressure(injection);
  if (!porePressure) return well;
  const { times, values } = porePressure;
  if (times.length === 0 || times.length !== values.length) {
    throw new InputError(
      `porePressure needs one value for each time, but has ${values.length} and ${times.length}.`,
    );
  }
  increasing("porePressure.times", times);
  const profiles = values.map((value) => alongFault(value));
  const pressure = (position: Place, time: number): number => {
    const i = intervalOf(times, time);
    const share = Math.min(1, Math.max(0, (time - times[i]) / (times[i + 1] - times[i]))) || 0;
    const prescribed =
      share === 0
        ? profiles[i](position)
        : (1 - share) * profiles[i](position) + share * profiles[i + 1](position);
    return prescribed + (well?.(depthOf(position), time) ?? 0);
  };
  return Object.assign(pressure, { breaks: [...times, ...(well?.breaks ?? [])].sort((a, b) => a - b) });
}

export const OF_PORE_PRESSURE: OwnPart<{ values: ProfileValue[] }> = { atStart: ({ values }) => values };
