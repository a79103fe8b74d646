import { finite } from "../checks.js";
import { InputError } from "../errors.js";
import type { FrictionLaw } from "../friction/law.js";
import type { Place } from "../place.js";
import { type Along, type Coupling, type Point, valueAlong } from "./coupling.js";
import { DILATANCY, type Dilatancy } from "./dilatancy.js";
import { FLOW } from "./flow.js";
import type { Flow } from "./flow-options.js";
import { HEAT } from "./heat.js";
import type { Heat } from "./heat-options.js";
import { INJECTION } from "./injection.js";
import type { CouplingKind } from "./kind.js";
import type { Mesh } from "./mesh.js";
import { type AnyPorePressure, PORE_PRESSURE } from "./pore-pressure.js";
import type { AnyProfile, Profile } from "./profile.js";
import { STRESSING } from "./stressing.js";
import type { Stressing } from "./stressing-terms.js";

/** Checkpoints rely on this order, which is that of their variables. */
export const COUPLINGS: readonly CouplingKind[] = [
  INJECTION,
  PORE_PRESSURE,
  DILATANCY,
  STRESSING,
  HEAT,
  FLOW,
];

export interface CouplingOptions {
  porePressure?: AnyPorePressure;
  dilatancy?: Along<Dilatancy>;
  stressing?: readonly Stressing<Profile>[];
  heat?: Heat<Profile>;
  flow?: Flow<AnyProfile>;
}

/** Those that are `inStability`, at one position. */
export type StabilityCouplings = { dilatancy?: Dilatancy };

/** The kinds that a model's options or a scenario have, each with what is given for it. */
export function kindsIn(options: object): [CouplingKind, option: never][] {
  const given = options as Record<string, never>;
  return COUPLINGS.filter(({ name }) => given[name]).map((kind) => [kind, given[kind.name]]);
}

/** Refuses kinds that cannot go together, or on a single point. */
export function checkKinds(options: object, onFault: boolean): void {
  const kinds = kindsIn(options).map(([kind]) => kind);
  for (const { name, needsFault, excludes = {} } of kinds) {
    if (needsFault && !onFault) throw new InputError(`${name} needs a fault. ${needsFault}`);
    const rival = kinds.find((other) => other.name in excludes)?.name;
    if (rival) throw new InputError(`${name} and ${rival} cannot go together. ${excludes[rival]}`);
  }
}

export function couplingsOf(options: CouplingOptions, points: readonly Point[], mesh?: Mesh): Coupling[] {
  checkKinds(options, mesh !== undefined);
  return kindsIn(options).flatMap(([{ create, columns, figures }, option]) => {
    const coupling = create?.(option, points, mesh);
    return coupling ? { ...coupling, columns, figures } : [];
  });
}

/** Gives a law as it is at the start, so that its steady states and its stability are those there. */
export function ambientLaws(options: object): (law: FrictionLaw, position: Place) => FrictionLaw {
  const changes = kindsIn(options).flatMap(([kind, option]) => kind.ambient?.(option) ?? []);
  return (law, position) => changes.reduce((changed, change) => change(changed, position), law);
}

/** The pore pressure at the start, Pa. */
export function initialPressure(options: CouplingOptions, position: Place): number {
  const each = kindsIn(options).map(([kind, option]) => kind.initialPressure?.(option, position) ?? 0);
  return each.reduce((sum, pressure) => sum + finite("porePressure", pressure), 0);
}

export function stabilityCouplings(options: CouplingOptions, position: Place = 0): StabilityCouplings {
  const given = kindsIn(options).filter(([kind]) => kind.inStability);
  return Object.fromEntries(given.map(([{ name }, option]) => [name, valueAlong(option, position)]));
}
