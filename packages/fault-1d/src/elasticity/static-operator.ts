import { type Convolution, type Elasticity, type Engine, STRETCH_ROWS } from "@gouge/dynamics";
import type { Kernel } from "./kernel.js";
import { plainConvolution } from "./plain-convolution.js";
import { singleConvolutions } from "./single-convolution.js";
import { vectorConvolution } from "./vector-convolution.js";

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
