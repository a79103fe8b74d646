import type { Action, Coupling, Instant, Surface } from "@gouge/core/internal";
import type { Engine } from "../engine/engine.js";
import type { Stretch } from "../engine/stretch.js";

/**
 * How the rock turns slip into stress. Like any coupling it may have variables and memory of its own, change the normal
 * stress, and make steps land where it needs them.
 */
export interface Elasticity extends Omit<Coupling, "attach"> {
  /** Of a cell against its own slip, Pa/m. */
  readonly ownStiffness: number;
  /** Of the shortest wave on the grid, Pa/m. */
  readonly stiffest: number;
  /** No pattern of slip is softer than this, Pa/m. */
  readonly softest: number;
  attach(surface: Surface, engine: Engine): ElasticOperator;
}

export interface ElasticOperator extends Action {
  /** Writes the rate of the load, and those of its own variables. */
  stress(at: Instant, slipRate: Float64Array, rates: Float64Array): void;
  /** How the rate of the load changes with the slip rates, for implicit steps. */
  readonly respond: Convolution;
  /**
   * For an operator with no memory: `stress` from the slip rates of one stretch, for that stretch, and to single precision.
   * It leaves out the plate's motion. Asking for one spoils those before it.
   */
  readonly within?: (stretch: Stretch) => StretchConvolution;
  /** Where slip changes the normal stress: the row of that change, and its rate as of the latest `stress` or `respond`. */
  readonly compression?: { row: number; rate: Float64Array };
  /** How long after its latest `begin` a step must end, s. That may be finer than one double of time resolves. */
  readonly landing?: number;
}

/** out = K·(input − offset), for the first `cells` entries. */
export type Convolution = (out: Float64Array, input: Float64Array, offset: number) => void;

/** out = base + K·(input − from), over a stretch alone. All are rows in the machine's memory. */
export type StretchConvolution = (
  out: Float64Array,
  base: Float64Array,
  input: Float64Array,
  from: Float64Array,
) => void;
