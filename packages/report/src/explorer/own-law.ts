// A law typed into the page, and the slider and the fault that it runs on.
import {
  analyzeStability,
  builtInLaws,
  type FrictionLaw,
  type LawDescription,
  type LawFactory,
  type LawKey,
} from "@gouge/core";
import { ifSteadyStateExists, listToState, steadyOrNone } from "@gouge/core/internal";
import type { ScenarioInput } from "@gouge/scenario";
import { lawScales, standIn, usualStates } from "../law/scales.js";
import { DAMPING, NORMAL_STRESS, ROCK } from "./settings.js";

/** In SI units. The stiffness is the slider's, and the length the fault's. */
export type Apparatus = Record<"normalStress" | "velocity" | "stiffness" | "length", number>;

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

export class OwnLaw {
  readonly law: FrictionLaw;
  /** Pa/m. Undefined with no steady sliding to disturb. */
  readonly criticalStiffness?: number;
  private readonly scales: { length: number; change: number };
  private readonly initial: object;

  constructor(
    private readonly make: LawFactory,
    private readonly values: Record<string, number>,
    private readonly conditions: Pick<Apparatus, "normalStress" | "velocity">,
  ) {
    const { normalStress, velocity: slipRate } = conditions;
    const law = make(values, normalStress);
    const steady = steadyOrNone(law, slipRate, normalStress);
    const linear = ifSteadyStateExists(() =>
      analyzeStability({ law, slipRate, normalStress, damping: DAMPING }),
    );
    this.law = law;
    this.criticalStiffness = linear?.criticalStiffness;
    this.scales = lawScales(make.description, values, linear);
    this.initial = {
      slipRate: slipRate / 2,
      ...(steady === undefined && { state: listToState(usualStates(make.description, steady)) }),
    };
  }

  /** A spring and a fault on which a law that weakens is likely to stick and slip. */
  suited(): Pick<Apparatus, "stiffness" | "length"> {
    const own = (this.conditions.normalStress * this.scales.change) / this.scales.length;
    const short = (value: number): number => Number(value.toPrecision(2));
    return { stiffness: short(0.1 * own), length: short((TIPS * ROCK.shearModulus) / own) };
  }

  slider(stiffness: number): ScenarioInput {
    return {
      model: "spring-slider",
      ...this.common(),
      loading: [{ velocity: this.conditions.velocity, slip: this.travel(stiffness) }],
      slider: { stiffness, damping: DAMPING },
    } as ScenarioInput;
  }

  /** It reaches the ground, and creeps at the loading rate below its foot. */
  fault(length: number): ScenarioInput {
    const { velocity: plateRate } = this.conditions;
    return {
      model: "fault-1d",
      ...this.common(),
      duration: this.travel(ROCK.shearModulus / (2 * length)) / plateRate,
      fault: { geometry: "free-surface", length, cells: CELLS, ...ROCK, plateRate },
    } as ScenarioInput;
  }

  /** Far enough for a few cycles, whose slip grows as the surroundings soften. */
  private travel(stiffness: number): number {
    return Math.max(100 * this.scales.length, (0.4 * this.conditions.normalStress) / stiffness);
  }

  private common(): object {
    return {
      normalStress: this.conditions.normalStress,
      initial: this.initial,
      friction: { law: "explorer.law.toml", lawText: this.make.text(), ...this.values },
    };
  }
}
