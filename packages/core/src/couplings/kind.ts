// All that models, scenarios, outputs and pages know of a kind of coupling.

import type { Quantity } from "@gouge/compiler";
import type { FrictionLaw } from "../friction/law.js";
import type { Place } from "../place.js";
import type { CoupledColumn, Coupling, EventFigure, Measure, Point } from "./coupling.js";
import type { Mesh } from "./mesh.js";

/** A key of its table in a scenario, and of its option in a program. */
export interface CouplingKey {
  readonly quantity: Quantity | "text" | "table";
  /** What a text may be. */
  readonly choices?: readonly string[];
  /** Those of a table. */
  readonly keys?: Readonly<Record<string, CouplingKey>>;
  /** What is different there. */
  readonly onPlane?: Partial<CouplingKey>;
  readonly rule?: "positive" | "nonNegative";
  readonly help: string;
  /** For an axis, where the key's own name would not do. */
  readonly label?: string;
  /** It may be left out. `help` gives any default. */
  readonly optional?: boolean;
  /** What a scenario fills in. */
  readonly default?: number;
  /** On a fault it may be a profile. */
  readonly varies?: boolean;
  /** It is a list, an increasing list, or either one value or a list of plain numbers. */
  readonly list?: "always" | "increasing" | "allowed";
  /** The power of λ that it takes for a point to move as it did, over slips and times λ times longer. Default 0. */
  readonly upscale?: number;
}

export interface CouplingKind<Option = never> {
  /** Of its table in a scenario, and of its option if it has `create`. */
  readonly name: string;
  readonly help: string;
  readonly keys: Readonly<Record<string, CouplingKey>>;
  /** It is a list of such tables. */
  readonly repeats?: boolean;
  readonly columns?: readonly CoupledColumn[];
  /** What its action's `measures` gives. */
  readonly measures?: readonly Measure[];
  /** The columns that are drawn against position and time. */
  readonly overTime?: readonly string[];
  readonly figures?: readonly EventFigure[];
  /** If it needs a mesh: why one point cannot have it. */
  readonly needsFault?: string;
  /** The kinds that it cannot go with, and why. */
  readonly excludes?: Readonly<Record<string, string>>;
  /** It changes the effective stress or the temperature in a way that a start from a final state cannot hold. */
  readonly lostAtStart?: boolean;
  /** The analysis of stability includes it. Its option must then be `Along` a fault as a whole. */
  readonly inStability?: boolean;
  /** What to say once its keys are upscaled at a point, and of leaving them as they were on a fault. */
  readonly upscaled?: { readonly point?: string; readonly fault?: string };
  /** Missing where a scenario turns the table into another kind's option. */
  create?(option: Option, points: readonly Point[], mesh?: Mesh): Coupling | undefined;
  /** Gives a law as it is in the surroundings at the start. */
  ambient?(option: Option): (law: FrictionLaw, position: Place) => FrictionLaw;
  /** Pa */
  initialPressure?(option: Option, position: Place): number;
}

/** Those of any coupling that changes the pore pressure. */
export const PRESSURE_COLUMNS: readonly CoupledColumn[] = [
  { name: "porePressure", label: "Pore pressure", unit: "Pa", read: (point) => point.porePressure },
  {
    name: "effectiveStress",
    label: "Effective stress",
    unit: "Pa",
    derived: true,
    read: (point) => point.effectiveStress,
  },
];

export const PEAK_PRESSURE: Measure = { name: "peakPorePressure", label: "Peak pore pressure", unit: "Pa" };

/** The compiler keeps a description's keys complete. */
export type KeysOf<Option> = Record<keyof Option, CouplingKey>;

/** Every key that holds a value, under its path from this name. */
export function leavesOf(
  name: string,
  { keys = {} }: Pick<CouplingKey, "keys">,
): [path: string, key: CouplingKey][] {
  return Object.entries(keys).flatMap(([own, key]): [string, CouplingKey][] =>
    key.keys ? leavesOf(`${name}.${own}`, key) : [[`${name}.${own}`, key]],
  );
}
