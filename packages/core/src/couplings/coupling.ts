// A coupling is whatever acts on a sliding surface besides its friction. It serves one point and a fault's cells alike.

import { InputError, rounded } from "../errors.js";
import type { Contact } from "../friction/contact.js";
import type { FrictionLaw } from "../friction/law.js";
import type { OfPlace, Place } from "../place.js";
import type { Instant } from "../stepping/clock.js";
import type { Link } from "../stepping/system.js";
import type { Vectors } from "../stepping/vectors.js";
import type { Variables } from "./variables.js";

export interface Point {
  position: Place;
  law: FrictionLaw;
  contact: Contact;
  /** As it was given, Pa. */
  normalStress: number;
  /** Effective normal stress at the start, Pa. */
  initialStress: number;
}

/** One value for the whole surface, or that at each position. */
export type Along<Value> = Value | OfPlace<Value>;

/** A model's only point. */
export function lonePoint(
  law: FrictionLaw,
  contact: Contact,
  normalStress: number,
  initialStress: number = normalStress,
): Point {
  return { position: 0, law, contact, normalStress, initialStress };
}

export function valueAlong<Value>(along: Along<Value>, position: Place): Value {
  return typeof along === "function" ? (along as (position: Place) => Value)(position) : along;
}

/** What a coupling is attached to. */
export interface Surface {
  points: readonly Point[];
  variables: Variables;
  vectors: Vectors;
  warn(text: string): void;
}

/** What each point is subject to: Pa, and K. */
export type Surroundings = Record<"normalStress" | "porePressure" | "temperature", Float64Array>;

/** A number that a coupling reports, in SI. */
export interface Measure {
  readonly name: string;
  readonly label: string;
  readonly unit: string;
  /** Its unit on a plane, if that differs. */
  readonly onPlane?: string;
}

/** One point at one time. */
export interface Reading extends Record<keyof Surroundings | "effectiveStress", number> {
  /** All of the model's variables, and its own place in each row. */
  y: Float64Array;
  index: number;
  variable(name: string): number;
}

/** A column that it adds to a point's output, and a field to a fault's. */
export interface CoupledColumn extends Measure {
  /** It follows from other columns, so it is no field. */
  readonly derived?: boolean;
  /** It spans decades. */
  readonly logarithmic?: boolean;
  /** Without it, the coupling has one among its `readers`. */
  read?(point: Reading): number;
}

/** A figure that it adds to each event: a tally, or else a list from `atOnset`. */
export interface EventFigure extends Measure {
  /** The figure is the rise of the variable of its name, on a fault the mean rise. Checkpoints hold that under this key. */
  readonly tally?: string;
  /** For a list: the names of its entries as columns of a table, given the coupling's option. */
  columns?(option: never): string[];
}

/** What is known of a coupling before a run. */
export interface Coupling {
  /** The names of those that it adds, which start at 0 unless its action has a `start`. */
  readonly variables?: readonly string[];
  /** The same for those of its `link`. */
  readonly linked?: readonly string[];
  readonly columns?: readonly CoupledColumn[];
  readonly readers?: Readonly<Record<string, CoupledColumn["read"]>>;
  readonly figures?: readonly EventFigure[];
  /** A bound on the rows that it allocates. */
  readonly rows?: number;
  /** Whether it is a given function of time, which drives the model as its loading does. */
  readonly prescribed?: boolean;
  /** Whether it changes the total normal stress. */
  readonly clamps?: boolean;
  /** Whether its fields go on changing while nothing slips, so that frames must follow time as well as steps. */
  readonly spreads?: boolean;
  /** Whether fast slip can lose all its strength to it. */
  readonly weakens?: boolean;
  /** That it allows, s. */
  readonly longestStep?: number;
  /** Whether it leaves steady sliding at this position as it is, up to this time. Default: true. */
  staysConstant?(position: Place, until: number): boolean;
  /** The pore pressure that a unit of frictional work gives at a position, if it is done over so long a time, Pa·m²/J. */
  pressurePerWork?(position: Place, time: number): number;
  /** If it is prescribed: the most that it takes from the effective normal stress of a point, up to this time, Pa. */
  unclamping?(point: Point, index: number, until: number): number | undefined;
  /** The most that it adds to the load of each point, either way, up to this time, Pa. */
  pushing?(until: number): (index: number) => number;
  /** Warnings, for a run of this length. */
  doubts?(duration: number): string[];
  /** Its figures of an event that starts at this time. */
  atOnset?(time: number): Record<string, number[]> | false;
  attach(surface: Surface): Action;
}

/** At a break, the rates change at once. At a jump the variables or the surroundings do, and a transient starts. */
export type Change = "break" | "jump";

/** The points from `first` up to `end`. What is written for others is not read. */
export interface Cells {
  readonly first: number;
  readonly end: number;
}

/** A coupling at work in one run. Arrays are laid out as `Variables` says. */
export interface Action {
  /** Writes its variables at the start, once the law's are there. */
  start?(y: Float64Array): void;
  /** Adds to the surroundings. Unless they are `forOutput`, it may leave out what no law feels. */
  surround?(at: Instant, y: Float64Array, around: Surroundings, forOutput: boolean, cells: Cells): void;
  /** Writes the rates of its variables. Those of state and slip are known, as is each point's frictional stress. What depends on other points belongs in `link`. */
  evolve?(y: Float64Array, rates: Float64Array, shearStress: Float64Array, cells: Cells): void;
  /** A run has one at most. */
  readonly link?: Link;
  /** Adds to the rate of the load. */
  load?(at: Instant, rates: Float64Array): void;
  /** What it has added to a point's load so far, Pa. */
  addedLoad?(at: Instant, point: number): number;
  /** Writes, for each of its variables, a change that matters: one that moves friction by roughly 0.01. */
  scale?(scales: Float64Array, y: Float64Array): void;
  /** Called before each step, with the accepted state, which it may make jump. After any change it is called again. */
  begin?(at: Instant, y: Float64Array, rates: Float64Array): Change | undefined;
  /** Called for each accepted state. */
  observe?(at: Instant, around: Surroundings): void;
  /** The first time after this one that a step must land on, s. */
  nextBreak?(time: number): number;
  /** s */
  readonly longestStep?: number;
  /** Whether `surround` writes the temperature. If none does, each law has its own default. */
  readonly setsTemperature?: boolean;
  /** For when it is what took the effective stress to zero. */
  readonly opening?: { cause: string; remedy: string };
  /** What it remembers besides its variables, as plain JSON. */
  readonly memory?: { name: string; save(): unknown; restore(saved: unknown): void };
  /** Its figures of the whole run so far, as its kind describes them, up to the latest `surround` for output. */
  measures?(): Measures;
}

/** What couplings report of a whole run, by name, in SI. */
export type Measures = Readonly<Record<string, number>>;

/** Of a run with heat: at any point, K and Pa. */
export interface Peaks {
  peakTemperature: number;
  peakPorePressure: number;
}

export function leaveSteady(couplings: readonly Coupling[], position: Place, until: number): boolean {
  return couplings.every((coupling) => coupling.staysConstant?.(position, until) ?? true);
}

/** Undefined where none of them is prescribed. */
export function unclampingOf(
  couplings: readonly Coupling[],
  point: Point,
  index: number,
  until: number,
): number | undefined {
  const each = couplings.flatMap((coupling) => coupling.unclamping?.(point, index, until) ?? []);
  return each.length > 0 ? each.reduce((sum, value) => sum + value) : undefined;
}

export function coupledColumns(couplings: readonly Pick<Coupling, "columns">[]): CoupledColumn[] {
  return [...new Set(couplings.flatMap(({ columns = [] }) => columns))];
}

/** A variable whose rise in an event is a figure of it, with its key in checkpoints and the offset of its row. */
export type Tally = { name: string; key: string; row: number };

export function talliesOf(couplings: readonly Coupling[], variables: Variables): Tally[] {
  return couplings
    .flatMap(({ figures = [] }) => figures)
    .flatMap(({ name, tally }) => (tally ? { name, key: tally, row: variables.row(name) } : []));
}

export function onsetFigures(couplings: readonly Coupling[], time: number): object {
  return Object.assign({}, ...couplings.map((coupling) => coupling.atOnset?.(time)));
}

/** Refuses a run that the steps of its tides alone would take past its limit. */
export function checkStepsNeeded(couplings: readonly Coupling[], duration: number, maxSteps: number): void {
  const needed = duration / Math.min(...couplings.map(({ longestStep = Infinity }) => longestStep));
  if (needed > maxSteps)
    throw new InputError(
      `Following the shortest tide for the whole run takes at least ${rounded(needed, 2)} steps, but the limit is ${rounded(maxSteps)}. Check stressing.period, shorten the run, or raise solver.maxSteps.`,
    );
}
