import type { SolverOptions, Verification, VerifyOptions } from "@gouge/core";
import { type Refinement, type Verifiable, verifyModel } from "@gouge/core/internal";

interface Verified {
  shearModulus: number;
  solver?: SolverOptions;
  output?: { eventThreshold?: number; strikeLength?: number };
}

/** Verifies a fault of any shape. Its runs record no more than their events need. */
export function verifyRun<Options extends Verified>(
  create: Verifiable<Options>["create"],
  refinements: Refinement<Options>[],
  options: Options,
  verifyOptions?: VerifyOptions,
): Verification {
  const { eventThreshold, strikeLength } = options.output ?? {};
  const output = {
    eventThreshold,
    ...(strikeLength !== undefined && { strikeLength }),
    every: 1e9,
    fields: false,
  };
  const stiffened = (given: Options, factor: number): Options => ({
    ...given,
    shearModulus: factor * given.shearModulus,
  });
  return verifyModel({ create, refinements, stiffened }, { ...options, output }, verifyOptions);
}
