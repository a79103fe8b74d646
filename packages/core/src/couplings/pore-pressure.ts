import { finite } from "../checks.js";
import { InputError } from "../errors.js";
import { firstAfter, sampleTimes, staysConstant } from "../numerics/interpolate.js";
import type { Place } from "../place.js";
import type { Coupling } from "./coupling.js";
import { type CouplingKind, PRESSURE_COLUMNS } from "./kind.js";

/** A prescribed pore pressure. */
export interface PorePressure {
  /** Pa, at a position (m; 0 on a slider) and time (s). */
  (position: number, time: number): number;
  /** Times at which it changes abruptly, increasing. Steps land on them. */
  readonly breaks?: readonly number[];
}

/** The same on a surface of any shape. */
export type AnyPorePressure = Pick<PorePressure, "breaks"> &
  { at(position: Place, time: number): number }["at"];

/** Terzaghi's effective stress σn − p, Pa. Throws where the pore pressure would open the fault. */
export function effectiveStress(normalStress: number, porePressure: number): number {
  const effective = finite("normalStress", normalStress) - finite("porePressure", porePressure);
  if (effective > 0) return effective;
  throw new InputError(
    `The pore pressure, ${porePressure} Pa, must be below the normal stress, ${normalStress} Pa.`,
  );
}

export const PORE_PRESSURE: CouplingKind<AnyPorePressure> = {
  name: "porePressure",
  help: "A prescribed pore pressure.",
  keys: {
    times: {
      quantity: "time",
      list: "increasing",
      upscale: 1,
      help: "Linear between these times, and constant beyond.",
    },
    values: {
      quantity: "stress",
      list: "always",
      varies: true,
      help: "One for each time. It adds to the injection's.",
    },
  },
  columns: PRESSURE_COLUMNS,
  lostAtStart: true,
  create: prescribedPressure,
  initialPressure: (pressure, position) => pressure(position, 0),
};

function prescribedPressure(pressure: AnyPorePressure): Coupling {
  const { breaks = [] } = pressure;
  return {
    prescribed: true,
    staysConstant: (position, until) => staysConstant((time) => pressure(position, time), 0, until, breaks),
    unclamping: ({ position }, _index, until) =>
      sampleTimes(0, until, breaks).reduce(
        (most, time) => Math.max(most, pressure(position, time)),
        -Infinity,
      ) - pressure(position, 0),
    attach({ points }) {
      const values = new Float64Array(points.length);
      let valuesAt = Number.NaN;
      return {
        surround({ time }, _y, { porePressure }) {
          for (let i = 0; time !== valuesAt && i < values.length; i++)
            values[i] = pressure(points[i].position, time);
          valuesAt = time;
          for (let i = 0; i < values.length; i++) porePressure[i] += values[i];
        },
        nextBreak: (time) => firstAfter(breaks, time),
        opening: {
          cause: "the pore pressure has reached the normal stress",
          remedy: "Lower the pore pressure or the injection rate, or raise normalStress.",
        },
      };
    },
  };
}
