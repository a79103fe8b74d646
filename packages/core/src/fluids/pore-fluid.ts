import { finite, positive } from "../checks.js";
import { InputError } from "../errors.js";
import type { FrictionLaw } from "../friction/law.js";

/** A prescribed pore pressure. */
export interface PorePressure {
  /** Pa, at a position (m; 0 on a slider) and time (s). */
  (position: number, time: number): number;
  /** Times at which it changes abruptly, increasing. Steps land on them. */
  readonly breaks?: readonly number[];
}

/** Dilation lowers the pore pressure, which drains back: dp/dt = −θ̇p/S − (p − p∞)/t_d. p∞ is the prescribed pressure. */
export interface Dilatancy {
  /** S: porosity times compressibility, 1/Pa. */
  storage: number;
  /** t_d, s. */
  drainageTime: number;
}

/** Terzaghi's effective stress σn − p, Pa. Throws where the pore pressure would open the fault. */
export function effectiveStress(normalStress: number, porePressure: number): number {
  const effective = finite("normalStress", normalStress) - finite("porePressure", porePressure);
  if (effective > 0) return effective;
  throw new InputError(
    `The pore pressure, ${porePressure} Pa, must be below the normal stress, ${normalStress} Pa.`,
  );
}

export function checkDilatancy(law: FrictionLaw, dilatancy: Dilatancy): void {
  positive("dilatancy.storage", dilatancy.storage);
  positive("dilatancy.drainageTime", dilatancy.drainageTime);
  if (!law.dilationRate) {
    throw new InputError(
      "dilatancy needs a law that reports a volume change: the gouge law, a law file with a thickness, or an object with dilationRate.",
    );
  }
}

/** The rate of p − p∞, Pa/s. */
export function excessPressureRate(
  { storage, drainageTime }: Dilatancy,
  dilationRate: number,
  excess: number,
): number {
  return -dilationRate / storage - excess / drainageTime;
}

/** Below this fraction of the normal stress, the effective stress counts as zero. */
export const OPENING = 1e-6;

export const OPENED =
  "the pore pressure has reached the normal stress, so the effective stress is zero and the fault would open. Lower the pore pressure or the injection rate, or raise normalStress.";
