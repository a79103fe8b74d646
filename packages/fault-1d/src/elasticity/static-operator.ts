import type { Engine } from "../engine/engine.js";
import { singleConvolutions } from "../engine/single-convolution.js";
import { STRETCH_ROWS } from "../engine/stretch.js";
import { vectorConvolution } from "../engine/vector-convolution.js";
import type { Convolution, Kernel } from "./kernel.js";
import type { Elasticity } from "./operator.js";
import { plainConvolution } from "./plain-convolution.js";

/** A bound on the rows that a convolution allocates. */
export const CONVOLUTION_ROWS = 64;

export function convolutionOn({ machine }: Engine, kernel: Kernel): Convolution {
  return machine ? vectorConvolution(kernel, machine) : plainConvolution(kernel);
}

/** d(load)/dt = K·(V − Vplate), where K is a convolution. */
export function staticElasticity(kernel: Kernel, plateRate: number): Elasticity {
  return {
    rows: CONVOLUTION_ROWS + STRETCH_ROWS,
    ownStiffness: -kernel.direct(0),
    stiffest: kernel.stiffest,
    softest: kernel.softest,
    attach(_surface, engine) {
      const respond = convolutionOn(engine, kernel);
      return {
        stress: (_at, slipRate, rates) => respond(rates, slipRate, plateRate),
        respond,
        within: engine.machine && singleConvolutions(kernel, engine.machine),
      };
    },
  };
}
