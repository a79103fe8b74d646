import { type Elasticity, type ElasticOperator, type Machine, wholeStretch } from "@gouge/dynamics";
import { type PlaneKernel, type PlaneRock, planeKernel, stiffnessesOf } from "./kernel.js";
import { plainConvolution } from "./plain-convolution.js";
import { kernelSpectra } from "./spectra.js";
import { doublesNeeded, vectorConvolution } from "./vector-convolution.js";

/** d(load)/dt = K·(V − Vplate). Its arguments must have been checked. */
export function planeElasticity(rock: PlaneRock & { plateRate: number }): Elasticity {
  const [columns, rows] = rock.cells;
  return {
    ...stiffnessesOf(rock),
    rows: Math.ceil(doublesNeeded(columns, rows, rock.geometry === "free-surface") / (columns * rows)),
    attach(_surface, { machine }) {
      const kernel = planeKernel(rock);
      const { respond, within } = machine
        ? vectorOperator(kernel, machine)
        : { respond: plainConvolution(kernel), within: undefined };
      return { stress: (_at, slipRate, rates) => respond(rates, slipRate, rock.plateRate), respond, within };
    },
  };
}

function vectorOperator(kernel: PlaneKernel, machine: Machine): Pick<ElasticOperator, "respond" | "within"> {
  const spectra = kernelSpectra(kernel, machine);
  const [exact, single] = [false, true].map((single) => vectorConvolution(spectra, machine, single));
  const cells = kernel.columns * kernel.rows;
  const whole = wholeStretch(cells);
  const stresses = machine.allocate(cells);
  return {
    respond(out, input, offset) {
      // The arrays of implicit steps lie outside the machine's memory.
      const own = out.buffer === stresses.buffer ? out : stresses;
      exact(whole, { out: own, base: own, input, from: input }, offset);
      if (own !== out) out.set(stresses);
    },
    within: (stretch) => (out, base, input, from) => single(stretch, { out, base, input, from }, 0),
  };
}
