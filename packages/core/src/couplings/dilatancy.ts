import { positive } from "../checks.js";
import { atPosition, InputError } from "../errors.js";
import { decodeState } from "../friction/contact.js";
import { listToState } from "../friction/law.js";
import { FRICTION_SCALE } from "../stepping/settings.js";
import { type Along, type Coupling, type Point, valueAlong } from "./coupling.js";
import { type CouplingKind, type KeysOf, PRESSURE_COLUMNS } from "./kind.js";

/** Dilation lowers the pore pressure, which drains back: dp/dt = −θ̇p/S − (p − p∞)/t_d. p∞ is the prescribed pressure. */
export interface Dilatancy {
  /** S: porosity times compressibility, 1/Pa. */
  storage: number;
  /** t_d, s. */
  drainageTime: number;
}

export const DILATANCY: CouplingKind<Along<Dilatancy>> = {
  name: "dilatancy",
  help: "Dilation lowers the pore pressure. Needs a law with a volume change.",
  keys: {
    storage: {
      quantity: "storage",
      rule: "positive",
      varies: true,
      help: "Porosity times compressibility, S.",
    },
    drainageTime: {
      quantity: "time",
      rule: "positive",
      varies: true,
      upscale: 1,
      help: "Time in which excess pressure drains.",
    },
  } satisfies KeysOf<Dilatancy>,
  columns: PRESSURE_COLUMNS,
  lostAtStart: true,
  inStability: true,
  create: dilatantPressure,
};

/** Its variable is the pore pressure in excess of the prescribed one, Pa. */
function dilatantPressure(along: Along<Dilatancy>, points: readonly Point[]): Coupling {
  const layers = points.map((point) =>
    atPosition(point.position, () => checked(point, valueAlong(along, point.position))),
  );
  return {
    variables: ["excessPressure"],
    attach({ variables }) {
      const row = variables.row("excessPressure");
      // By number of state variables.
      const scratch = variables.names.map((_, size) => [new Float64Array(size), new Float64Array(size)]);
      return {
        surround(_at, y, { porePressure }) {
          for (let i = 0; i < points.length; i++) porePressure[i] += y[row + i];
        },
        evolve(y, rates) {
          for (let i = 0; i < points.length; i++) {
            const layer = layers[i];
            if (!layer) continue;
            const [state, stateRates] = scratch[points[i].contact.size];
            const dilation = dilationRate(
              points[i],
              variables.gather(y, i, state),
              variables.gather(rates, i, stateRates),
            );
            rates[row + i] = -dilation / layer.storage - y[row + i] / layer.drainageTime;
          }
        },
        scale(scales) {
          for (let i = 0; i < points.length; i++) scales[row + i] = FRICTION_SCALE * points[i].initialStress;
        },
        opening: {
          cause: "compaction has raised the pore pressure to the normal stress",
          remedy: "Raise dilatancy.storage or normalStress, or shorten dilatancy.drainageTime.",
        },
      };
    },
  };
}

function checked({ law }: Point, dilatancy: Dilatancy | undefined): Dilatancy | undefined {
  if (!dilatancy) return undefined;
  positive("dilatancy.storage", dilatancy.storage);
  positive("dilatancy.drainageTime", dilatancy.drainageTime);
  if (law.dilationRate) return dilatancy;
  throw new InputError(
    "dilatancy needs a law that reports a volume change: the gouge law, a law file with a thickness, or an object with dilationRate.",
  );
}

/** The volumetric strain rate, 1/s. */
function dilationRate({ law, contact }: Point, y: Float64Array, rates: Float64Array): number {
  return (
    contact.dilationRate?.(y, rates) ?? law.dilationRate?.(decodeState(contact, y), listToState(rates)) ?? 0
  );
}
