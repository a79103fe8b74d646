import { equivalentParameters, type FrictionLaw } from "@gouge/core";
import { median } from "../../statistics/line.js";
import type { Window } from "../windows/window.js";

export type Values = Record<string, number>;

export interface Level {
  name: string;
  lower: number;
  upper: number;
  /** What the scatter of friction before the change is worth in this parameter. */
  error: number;
  /** The value at which steady friction is the record's, given the other parameters. */
  solve(values: Values): number;
}

export interface Parameter {
  lower: number;
  upper: number;
  /** The size of a large change, for a parameter that may be zero or negative. Others are fitted as logarithms. */
  scale?: number;
  /** An error that is small beside this is small, even where the value is zero. */
  slight?: number;
  /** Kept at this value unless the user bounds it, with the reason if the data could not have fixed it. */
  held?: { value: number; because?: string };
  /** Why the data cannot tell it, if it was fixed only for that reason. */
  unseen?: string;
}

/** A law with unknown parameters, set up for some windows. */
export interface Model {
  parameters: Record<string, Parameter>;
  /** Of the parameters and of what follows from them, in SI units. A pure number may be left out. */
  units: Record<string, string>;
  /** Which of a, b, dc and a-b are those of an equivalent rate-and-state law. */
  equivalents?: string[];
  level?: Level;
  hasThickness?: boolean;
  /** For parameters that a guess may leave out. */
  usual?: Values;
  /** `like` is a one-state rate-and-state fit of the same windows, where the model asks for one. */
  guesses(like: () => Values): Values[];
  /** The `[friction]` table of a scenario. */
  table(values: Values): Record<string, string | number | number[]>;
  law(values: Values): FrictionLaw;
  /** Quantities that follow from the parameters, and get errors too. */
  derived(values: Values): Values;
}

/** What the windows show at a glance. */
export interface Outline {
  /** Before the first change. */
  friction: number;
  scatter: number;
  velocity: number;
  normalStress: number;
  slip: number;
  /** The direct effect, from the largest swing of friction. */
  a: number;
  /** Of stick-slip: the fall of friction, and the slip, in each event. */
  cycle?: { drop: number; slip: number };
}

/** The direct effect of most rocks and gouges, for a window that does not show it. */
const USUAL_A = 0.01;

export function outline(windows: Window[]): Outline {
  const [{ friction, velocityBefore, normalStress, travel, steady, noise }] = windows;
  const swingOf = ({ friction: { binned } }: Window): number => Math.max(...binned) - Math.min(...binned);
  const effects = windows.map((window) => {
    if (window.kind === "step")
      return swingOf(window) / Math.abs(Math.log(window.velocityAfter / window.velocityBefore));
    return window.kind === "hold" ? swingOf(window) / 4 : USUAL_A;
  });
  const before = friction.binned.filter((_, j) => travel[j] < 0);
  const level = before.length > 2 ? median(before) : steady.friction;
  const sticking = windows.find(({ events }) => events);
  return {
    friction: level,
    scatter:
      before.length > 2
        ? Math.hypot(...before.map((value) => value - level)) / Math.sqrt(before.length)
        : noise,
    velocity: velocityBefore,
    normalStress,
    slip: Math.max(...windows.map(({ slipAfter }) => slipAfter)),
    a: Math.max(1e-4, median(effects)),
    cycle: sticking?.events && {
      drop: swingOf(sticking),
      slip: sticking.slipAfter / (sticking.events.length - 1),
    },
  };
}

/** A law's own, in steady sliding before the first change. */
export function frictionAt(law: FrictionLaw, { velocity, normalStress }: Outline): number {
  return law.shearStress(velocity, law.steadyState(velocity, normalStress), normalStress) / normalStress;
}

/** Between a spring so soft that it takes the whole window to respond, and one too stiff to see. */
export function stiffnessOf({ a, normalStress, slip }: Outline): Parameter {
  return { lower: (0.3 * a * normalStress) / slip, upper: (1e5 * a * normalStress) / slip };
}

export const RATE_STATE_UNITS: Readonly<Record<string, string>> = {
  a: "1",
  b: "1",
  dc: "m",
  b2: "1",
  dc2: "m",
  "a-b": "1",
  stiffness: "Pa/m",
};

/** Of steady sliding at the middle rate of the first change. A law with no evolution has no b or dc. */
export function equivalentsOf(law: FrictionLaw, [first]: Window[]): Values {
  const middle = Math.sqrt(first.velocityBefore * first.velocityAfter);
  const { a, b, dc } = equivalentParameters(law, middle, first.normalStress);
  return { a, ...(Number.isFinite(dc) && { b, dc }), "a-b": a - b };
}
