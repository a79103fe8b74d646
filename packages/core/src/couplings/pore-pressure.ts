import { finite } from "../checks.js";
import { InputError } from "../errors.js";
import { firstAfter } from "../numerics/interpolate.js";
import { sampleTimes, staysConstant } from "../simulation/steady-start.js";
import type { Coupling } from "./coupling.js";

/** A prescribed pore pressure. */
export interface PorePressure {
  /** Pa, at a position (m; 0 on a slider) and time (s). */
  (position: number, time: number): number;
  /** Times at which it changes abruptly, increasing. Steps land on them. */
  readonly breaks?: readonly number[];
}

/** Terzaghi's effective stress σn − p, Pa. Throws where the pore pressure would open the fault. */
export function effectiveStress(normalStress: number, porePressure: number): number {
  const effective = finite("normalStress", normalStress) - finite("porePressure", porePressure);
  if (effective > 0) return effective;
  throw new InputError(
    `The pore pressure, ${porePressure} Pa, must be below the normal stress, ${normalStress} Pa.`,
  );
}

export function prescribedPressure(pressure: PorePressure): Coupling {
  const { breaks = [] } = pressure;
  return {
    columns: ["porePressure", "effectiveStress"],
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
