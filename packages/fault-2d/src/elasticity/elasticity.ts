import type { Elasticity } from "@gouge/dynamics";
import { type PlaneRock, planeKernel, stiffnessesOf } from "./kernel.js";
import { plainConvolution } from "./plain-convolution.js";

/** d(load)/dt = K·(V − Vplate). Its arguments must have been checked. */
export function planeElasticity(rock: PlaneRock & { plateRate: number }): Elasticity {
  return {
    ...stiffnessesOf(rock),
    attach() {
      const respond = plainConvolution(planeKernel(rock));
      return { stress: (_at, slipRate, rates) => respond(rates, slipRate, rock.plateRate), respond };
    },
  };
}
