// A law typed into the page, and the slider and the fault that it runs on.
import {
  analyzeStability,
  builtInLaws,
  type FrictionLaw,
  type LawDescription,
  type LawFactory,
  type LawKey,
  type LawValues,
  type Stability,
} from "@gouge/core";
import { ifSteadyStateExists, listToState, steadyOrNone } from "@gouge/core/internal";
import type { ScenarioInput } from "@gouge/scenario";
import { parse } from "smol-toml";
import { lawScales, standIn, usualStates } from "../law/scales.js";
import type { Sample } from "./experiments.js";
import { DAMPING, MOST_STEPS, matchedFriction, NORMAL_STRESS, orReason, ROCK, toDigits } from "./settings.js";

/** In SI units. The stiffness is the slider's, and the length the fault's. */
export type Apparatus = Record<"normalStress" | "velocity" | "stiffness" | "length", number>;

export const OWN_NAMES = ["Your law", "Matched aging"];

export const START = { normalStress: NORMAL_STRESS, velocity: 1e-6 };

export const startingValue = (key: LawKey): number | undefined =>
  key.default ?? standIn(key, START.normalStress, START.velocity);

/** Of keys that stand in for each other, only the first. */
export function keysToSet({ parameters }: LawDescription): LawKey[] {
  return parameters.filter((key) => !key.optional || key === parameters.find(({ optional }) => optional));
}

/** The built-in laws whose every parameter has a value to start from. */
export function templates(): string[] {
  return Object.keys(builtInLaws).filter((name) =>
    keysToSet(builtInLaws[name].description).every((key) => startingValue(key) !== undefined),
  );
}

/** A fault is first this many times the length of a rupture's tip, Lb = G·dc/(σ·b), which then spans 8 cells. */
const TIPS = 20;
/** Few, so that the fault plays as it is computed. */
const CELLS = 160;

/** The same for texts that differ only in comments and spacing. */
export const meaningOf = (text: string): string =>
  JSON.stringify(parse(text), (_, value) => (typeof value === "number" ? { number: String(value) } : value));

const stabilityOf = (law: FrictionLaw, { normalStress, velocity }: typeof START): Stability | undefined =>
  ifSteadyStateExists(() => analyzeStability({ law, slipRate: velocity, normalStress, damping: DAMPING }));

/** A spring and a fault on which a law that weakens is likely to stick and slip. They ignore the values that the user sets, whose effect they would hide. */
export function suitedTo(make: LawFactory): Pick<Apparatus, "stiffness" | "length"> {
  const values = Object.fromEntries(keysToSet(make.description).map((key) => [key.name, startingValue(key)]));
  const linear = orReason(() => stabilityOf(make(values, START.normalStress), START));
  const scales = lawScales(make.description, values, typeof linear === "string" ? undefined : linear);
  const own = (START.normalStress * scales.change) / scales.length;
  return { stiffness: toDigits(0.1 * own, 2), length: toDigits((TIPS * ROCK.shearModulus) / own, 2) };
}

/** A law file, compiled, with the values of its keys. */
export interface TypedLaw {
  text: string;
  make: LawFactory;
  values: LawValues;
}

export class OwnLaw {
  readonly law: FrictionLaw;
  /** Undefined with no steady sliding to disturb. */
  readonly linear?: Stability;
  private readonly scales: { length: number; change: number };
  private readonly friction: object;
  /** Where there is no steady state to start from. */
  private readonly start: object;

  constructor(
    { text, make, values }: TypedLaw,
    private readonly conditions: typeof START,
  ) {
    const { normalStress, velocity } = conditions;
    this.law = make(values, normalStress);
    const steady = steadyOrNone(this.law, velocity, normalStress);
    this.linear = stabilityOf(this.law, conditions);
    this.scales = lawScales(make.description, values, this.linear);
    this.friction = { law: "explorer.law.toml", lawText: text, ...values };
    this.start = steady === undefined ? { state: listToState(usualStates(make.description, steady)) } : {};
  }

  /** Beside the aging law that matches it. */
  sample(): Sample {
    const { normalStress, velocity: slipRate } = this.conditions;
    const match = orReason(() => matchedFriction("aging", this.law, { slipRate, normalStress }));
    return {
      ...this.conditions,
      ...this.scales,
      linear: this.linear,
      initial: { slipRate, ...this.start },
      laws: [
        { name: OWN_NAMES[0], friction: this.friction },
        { name: OWN_NAMES[1], friction: match },
      ],
    };
  }

  slider(stiffness: number): ScenarioInput {
    return {
      model: "spring-slider",
      ...this.common(),
      loading: [{ velocity: this.conditions.velocity, duration: this.duration(stiffness) }],
      slider: { stiffness, damping: DAMPING },
      solver: { maxSteps: MOST_STEPS },
    } as ScenarioInput;
  }

  /** It reaches the ground, and creeps at the loading rate below its foot. */
  fault(length: number): ScenarioInput {
    return {
      model: "fault-1d",
      ...this.common(),
      duration: this.duration(ROCK.shearModulus / (2 * length)),
      fault: { geometry: "free-surface", length, cells: CELLS, ...ROCK, plateRate: this.conditions.velocity },
    } as ScenarioInput;
  }

  /** Long enough for a few cycles, whose slip grows as the surroundings soften. */
  private duration(stiffness: number): number {
    const { normalStress, velocity } = this.conditions;
    return toDigits(Math.max(100 * this.scales.length, (0.4 * normalStress) / stiffness) / velocity, 2);
  }

  private common(): object {
    const { normalStress, velocity } = this.conditions;
    return { normalStress, initial: { slipRate: velocity / 2, ...this.start }, friction: this.friction };
  }
}
