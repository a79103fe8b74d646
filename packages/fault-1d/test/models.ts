import { agingLaw, gougeLaw } from "@gouge/core";
import { alongFault } from "@gouge/fault-1d";
import { YEAR } from "../../../test/support/numbers.js";

export const rock = {
  geometry: "free-surface",
  length: 40e3,
  shearModulus: 32.03812032e9,
  shearWaveSpeed: 3464,
  plateRate: 1e-9,
  normalStress: 5e7,
};
export const deepening = (top, bottom) => alongFault({ at: [15e3, 18e3], value: [top, bottom] });

export function gougeFault({ top = 1, ...parameters } = {}, more = {}) {
  const confinement = deepening(top, 0.2);
  const law = (depth) =>
    gougeLaw({
      form: "reduced",
      thickness: 4,
      referenceRate: 1e-10,
      confinement: confinement(depth),
      normalStress: 5e7,
      ...parameters,
    });
  return { ...rock, law, cells: 81, initial: { slipRate: 5e-10 }, duration: 20 * YEAR, ...more };
}

export function rateStateFault(make = agingLaw, parameters = {}, more = {}) {
  const a = deepening(0.01, 0.025);
  return {
    ...rock,
    law: (depth) => make({ a: a(depth), b: 0.015, dc: 0.04, ...parameters }),
    cells: 81,
    initial: { slipRate: 5e-10 },
    duration: 40 * YEAR,
    ...more,
  };
}
