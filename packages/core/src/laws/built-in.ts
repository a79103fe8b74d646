// The laws of ../../shelf, which holds their equations, and the library's own ways to make some of them.

import { asList, positive } from "../checks.js";
import { lawFactory } from "../compiled/compile-law.js";
import type { Supplied } from "../compiled/law-source.js";
import { LawSource } from "../compiled/law-source.js";
import { once } from "../compiled/program.js";
import { InputError } from "../errors.js";
import type { FrictionLaw, LawFactory, State } from "../friction/law.js";
import { addLawWarnings, knownValues, type Names } from "../unknown-options.js";
import { type Material, type MaterialParameters, resolveMaterial } from "./gouge-material.js";
import { SHELF } from "./shelf.generated.js";

/** The law files of ../../shelf, by name. Each is read only when it is used. */
export const shelf: Readonly<Record<string, LawSource>> = Object.fromEntries(
  Object.entries(SHELF).map(([name, text]) => [name, new LawSource(text)]),
);

const RATE_STATE = ["aging", "slip", "prz", "nagata"];

function familyOf(name: string): Parameters<typeof lawFactory>[1] {
  if (RATE_STATE.includes(name))
    return { name: "rate-and-state", make: (values) => rateStateLaw(name, values as never) };
  if (name !== "gouge") return undefined;
  return { name, make: (values, normalStress) => gougeLaw({ normalStress, ...values } as GougeParameters) };
}

/** Those of a family come first. */
const LISTED = new Set(["gouge", ...RATE_STATE, ...Object.keys(shelf)]);

/** Every law that a scenario can name. */
export const builtInLaws: Readonly<Record<string, LawFactory>> = Object.freeze(
  Object.fromEntries(Array.from(LISTED, (name) => [name, lawFactory(shelf[name], familyOf(name))])),
);

/** One value, or a list with one for each state variable. */
export type PerState = number | readonly number[];

export interface RateStateParameters<B extends PerState = PerState> {
  /** Direct effect, above zero. */
  a: number;
  /** Evolution effect. May be zero or negative. */
  b: B;
  /** Characteristic slip, m. */
  dc: PerState;
  /** Steady friction at `v0`. Default 0.6. */
  f0?: number;
  /** Reference slip rate, m/s. Default 1e-6. */
  v0?: number;
}

export interface NagataParameters<B extends PerState = PerState> extends RateStateParameters<B> {
  /** Stress weakening, zero or above: one value for all state variables, or one for each. */
  c: PerState;
}

/** State is a number when `b` is, and a list when `b` is a list of several. */
export type RateStateLaw<B extends PerState> = FrictionLaw<B extends number ? number : State>;

/** Dieterich's aging law: dθ/dt = 1 − Vθ/dc. State is θ, s. */
export function agingLaw<B extends PerState>(parameters: RateStateParameters<B>): RateStateLaw<B> {
  return rateStateLaw("aging", parameters);
}

/** Ruina's slip law: dθ/dt = −(Vθ/dc)·ln(Vθ/dc). State is θ, s. */
export function slipLaw<B extends PerState>(parameters: RateStateParameters<B>): RateStateLaw<B> {
  return rateStateLaw("slip", parameters);
}

/** The Perrin-Rice-Zheng law: dθ/dt = 1 − (Vθ/2dc)². State is θ, s. */
export function przLaw<B extends PerState>(parameters: RateStateParameters<B>): RateStateLaw<B> {
  return rateStateLaw("prz", parameters);
}

/**
 * Nagata's law: dθ/dt = 1 − Vθ/dc − (c/b)·θ·df/dt.
 * State is ln θ + (c/b)·f, with θ in seconds, whose rate no longer holds df/dt.
 */
export function nagataLaw<B extends PerState>(parameters: NagataParameters<B>): RateStateLaw<B> {
  return rateStateLaw("nagata", parameters);
}

function rateStateLaw<B extends PerState>(name: string, parameters: RateStateParameters<B>): RateStateLaw<B> {
  const [b, dc] = [parameters.b, parameters.dc].map((values) => asList(values).length);
  if (b === 0 || b !== dc)
    throw new InputError(`b and dc need one value for each state variable, but have ${b} and ${dc}.`);
  const source = shelf[name];
  const [values, warnings] = knownValues(parameters, source.names());
  return source.make({ ...values }, undefined, undefined, (law) => {
    // Friction does not depend on the normal stress, so any value will do, and the steady state needs none.
    const { shearStress, stateRate, steadyState } = law;
    law.shearStress = (slipRate, state, normalStress) => normalStress * shearStress(slipRate, state, 1);
    law.stateRate = (slipRate, state) => stateRate(slipRate, state, 1);
    law.steadyState = (slipRate) =>
      steadyState(positive("The slip rate of steady sliding", Math.abs(slipRate)), 1);
    addLawWarnings(law, warnings);
  }) as RateStateLaw<B>;
}

export interface GougeParameters extends MaterialParameters {
  /** Layer thickness h0 at θp = 0, m. */
  thickness: number;
  /** `full` (default) is the theory itself. `reduced` is its rate-and-state-like limit near steady state. */
  form?: "full" | "reduced";
  /** Z = ρ·cp/2, Pa·s/m: the full form's layer feels σn + Z·dh/dt. About 8e6 in rock. Default 0, as in the paper. */
  openingDamping?: number;
}

const gougeNames = once((): Names => ({ ...shelf.gouge.names(), temperature: true, normalStress: true }));

/** State is the plastic volumetric strain θp = ln(h/h0). */
export interface GougeLaw extends FrictionLaw<number> {
  /** As given. Not enumerable, so a law made from this one by spreading does not claim them. */
  readonly parameters: Readonly<GougeParameters>;
  thickness(state: number): number;
  dilationRate(state: number, stateRate: number): number;
}

/**
 * The critical-state friction of a gouge layer (Agajanian, Lapusta, Pandolfi and Ortiz, arXiv:2602.12427).
 * At a slip rate of 0, `shearStress` is the yield stress. Where the law has no solution it throws a `SimulationError`.
 */
export function gougeLaw(parameters: GougeParameters): GougeLaw {
  const [values, warnings] = knownValues(parameters, gougeNames());
  // These have done their work in the material.
  const spent = { temperature: undefined, normalStress: undefined, confinement: undefined };
  const material = resolveMaterial(parameters);
  const { preconsolidation, rateSensitivity } = material;
  const named = typeof rateSensitivity === "string";
  const given = {
    ...values,
    ...spent,
    preconsolidation,
    rateSensitivity: named ? rateSensitivity : undefined,
  };
  return shelf.gouge.make(given, undefined, named ? undefined : potentials(material), (law) => {
    Object.defineProperty(law, "parameters", { value: Object.freeze({ ...parameters }) });
    addLawWarnings(law, warnings);
  }) as GougeLaw;
}

/** A program's own rate potentials, in place of the three equations that follow from them. */
function potentials({ rate }: Material): Supplied {
  const names = ["viscous", "shift", "shiftSlope"] as const;
  let terms = rate.terms(0);
  let latest = 0;
  return {
    names,
    argument: "strainRate",
    value(strainRate, index) {
      if (strainRate !== latest) terms = rate.terms(strainRate);
      latest = strainRate;
      return terms[names[index]];
    },
  };
}
