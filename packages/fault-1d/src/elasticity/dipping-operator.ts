import { FRICTION_SCALE } from "@gouge/core/internal";
import {
  type Convolution,
  type Elasticity,
  type ElasticOperator,
  type Machine,
  STRETCH_ROWS,
} from "@gouge/dynamics";
import type { AnyFaultProperties, Dip } from "../options.js";
import type { BlockPlan } from "./block-plan.js";
import { plainBlocks } from "./block-plan.js";
import { surfacePlan, surfaceSoftening } from "./dip.js";
import { effectiveModulus, type Kernel } from "./kernel.js";
import { singleConvolutions } from "./single-convolution.js";
import { CONVOLUTION_ROWS, convolutionOn } from "./static-operator.js";
import { blockDoubles, type VectorBlocks, vectorBlocks } from "./vector-blocks.js";

/** The variable: how much slip has added to the normal stress, Pa. */
const COMPRESSION = "compression";

/** A whole fault's softest mode is 1.158·G/length times the surface's softening, less up to a quarter for friction on the change of normal stress. */
const SOFTEST_BOUND = 0.85;

const OPENING = {
  cause: "slip on the dipping fault has lowered the normal stress",
  remedy:
    'Real rock would yield first: set fault.minEffectiveStress, such as "1 MPa" (in the library, minEffectiveStress: 1e6). Or raise normalStress there, or shorten the run.',
};

/**
 * d(load)/dt = (K + S)·(V − Vplate), and d(compression)/dt = N·(V − Vplate). K is the whole space's `kernel`, a
 * convolution, and S and N are what the free surface adds.
 */
export function dippingElasticity(kernel: Kernel, dip: Dip, fault: AnyFaultProperties): Elasticity {
  const { cells, length, plateRate } = fault;
  const modulus = effectiveModulus(fault);
  // An analysis of stability never needs the plan.
  let planned: BlockPlan | undefined;
  const plan = (): BlockPlan => (planned ??= surfacePlan(dip, cells, length / cells, modulus));
  return {
    variables: [COMPRESSION],
    get rows() {
      return CONVOLUTION_ROWS + STRETCH_ROWS + Math.ceil(blockDoubles(plan()) / cells);
    },
    ownStiffness: -kernel.direct(0),
    stiffest: kernel.stiffest,
    softest: (SOFTEST_BOUND * surfaceSoftening(dip.dip, 0, length) * modulus) / length,
    attach({ points, variables }, engine) {
      const row = variables.row(COMPRESSION);
      const convolve = convolutionOn(engine, kernel);
      const { machine } = engine;
      const blocks = machine && vectorBlocks(plan(), machine);
      const multiply = blocks?.multiply ?? plainBlocks(plan());
      planned = undefined;
      const rate = new Float64Array(cells);
      const ownScales = Float64Array.from(points, ({ initialStress }) => FRICTION_SCALE * initialStress);
      const respond: Convolution = (out, input, offset) => {
        convolve(out, input, offset);
        const [shear, compression] = multiply(input, offset);
        for (let i = 0; i < cells; i++) out[i] += shear[i];
        rate.set(compression);
      };
      return {
        respond,
        within: blocks && stretchOperators(kernel, machine, blocks, row),
        compression: { row, rate },
        stress(_at, slipRate, rates) {
          respond(rates, slipRate, plateRate);
          rates.set(rate, row);
        },
        surround(_at, y, { normalStress }) {
          for (let i = 0; i < cells; i++) normalStress[i] += y[row + i];
        },
        scale: (scales) => scales.set(ownScales, row),
        opening: OPENING,
      };
    },
  };
}

function stretchOperators(
  kernel: Kernel,
  machine: Machine,
  blocks: VectorBlocks,
  row: number,
): ElasticOperator["within"] {
  const convolutionFor = singleConvolutions(kernel, machine);
  return (stretch) => {
    const [convolve, multiply] = [convolutionFor(stretch), blocks.within(stretch)];
    const [first, end] = [stretch.first, Math.min(stretch.end, kernel.cells)];
    return (rates, base, input, from) => {
      convolve(rates, base, input, from);
      const [shear, compression] = multiply(input, from);
      for (let i = first; i < end; i++) {
        rates[i] += shear[i];
        rates[row + i] = base[row + i] + compression[i];
      }
    };
  };
}
