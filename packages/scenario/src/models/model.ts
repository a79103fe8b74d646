// What the rest of Gouge may ask of a model. A part that a model lacks is left out.

import type {
  Checkpoint,
  FrictionLaw,
  ResumableSimulation,
  Simulation,
  SlipEvent,
  Stability,
  Table,
  Verification,
  VerifyOptions,
} from "@gouge/core";
import type { Place } from "@gouge/core/internal";
import type { FaultOutput, FaultProperties, FaultStability, Fields } from "@gouge/fault-1d";
import type { PlaneOutput, PlaneStability } from "@gouge/fault-2d";
import type * as z from "zod";
import type { Varying } from "../friction/laws.js";
import type { States } from "../friction/states.js";
import type { Format, Sheet } from "./sheet.js";

/** The output of any model. Only a fault has stations and fields. */
export interface ScenarioOutput {
  series: Table;
  stations?: readonly Table[];
  surface?: readonly Table[];
  fields?: Fields;
  /** A plane has these in place of `fields`. */
  maps?: PlaneOutput["maps"];
  sections?: PlaneOutput["sections"];
}

export type AnySimulation = Simulation<ScenarioOutput, SlipEvent> &
  Partial<Pick<ResumableSimulation<ScenarioOutput, SlipEvent>, "save" | "nearEnd">>;

/** A piece of a run's output, with the tables that only files take. */
export type AnyOutput = Partial<Pick<FaultOutput, "fields">> & {
  rates?: { moment: Table; surface?: Table[] };
  series?: Table;
  stations?: readonly (Table | undefined)[];
  surface?: readonly (Table | undefined)[];
};

export interface ModelDefinition<Schema extends z.ZodType> {
  schema: Schema;
  /** By table, the keys that stand in for one another. */
  alternatives: Record<string, string[]>;
  /** Works nothing out until it is asked. */
  describe(scenario: z.output<Schema>): Description;
}

/** A model, with one scenario of it. */
export interface Description {
  /** Reads `initial.state`, where the schema leaves that to the law. */
  stateKind?: Varying;
  /** Refuses what the schema cannot see, once the files are read. */
  check?(): void;
  /** Warnings of slips of a unit. `written` is the scenario before its check. */
  doubts(written: object): string[];
  simulate(checkpoint?: Checkpoint): AnySimulation;
  /** In s. Infinite for a run that cannot be lengthened. */
  duration(): number;
  /** The keys that lengthening a run changes, in a form that stays the same up to the time `end`. */
  upTo?(end: number): { output?: object; [key: string]: unknown };
  /** Of events.csv: before and after those of couplings. New ones go last, for readers that count them. */
  eventColumns: [first: string[], later: string[]];
  forReport?(): { law?: FrictionLaw; fault?: ReportedFault; plane?: ReportedPlane };
  /** Of a model that is upscaled as a whole, with its law. */
  upscaling?: Upscaling;
  sliding?: Sliding;
  cycles?: Cycles;
  cells?: Cells;
  outputs?: Outputs;
  /** Of a model that can have waves. */
  waves?: { inertia: "quasi-dynamic" | "full" };
  memory?: Memory;
}

export interface Upscaling {
  /** The power of λ of each key that must change for a point to move as it did, over slips and times λ times longer. */
  powers: Record<string, number>;
  /** What those powers do to the machine. */
  said?: string;
}

/** Of a model that is sheared. */
export interface Sliding {
  lastLoading(): LastLoading;
  /** The law and effective stress at the start, at these shares of the way along each axis, or else halfway. */
  lawAt(shares: number[]): { law: FrictionLaw; normalStress: number; position?: Place };
  stability(): { found: object; sheet(format: Format): Sheet };
}

/** Of a model that finds its own regime, and so can be verified and swept. */
export interface Cycles {
  verify(options: VerifyOptions): Verification;
  /** Settings that a verification proposes, by the keys that `raw` uses. */
  asWritten?(settings: Record<string, number>, raw: object): Record<string, number>;
  /** Above 1 where steady sliding is unstable. */
  instability(): number;
  /** The least `[output]` that gives the same events. */
  leastOutput(): object;
}

/** Of a model that is more than a point. */
export interface Cells {
  /** The length of each axis, m. */
  sides: number[];
  /** Where the key or table at `path` applies. */
  centres(path: readonly PropertyKey[]): Place[];
  /** The middle of a rupture, as a share of the way along each axis. */
  middleOf(event: SlipEvent): number[];
  /** A column of final-state.csv, as a value of `[initial]`. */
  profileOf(column: (name: string) => number[], name: string): unknown;
  /** What changes its normal stress, besides couplings. */
  stressChanges: string[];
  /** In words, how its own slip changes the normal stress, if it does. */
  unclamping: string | false;
}

/** Of a model that writes stations, the tables of its events, and fields. */
export interface Outputs {
  wanted: {
    times?: number[];
    every?: number;
    stations?: unknown[];
    vtk?: boolean;
    fields: { times?: number[]; every?: number; precision: "single" | "double"; compress?: boolean };
  };
  /** Refuses files that cannot be written. */
  benchmarkFiles(): BenchmarkFile[];
  benchmarkProfiles?(): BenchmarkProfile[];
  statesAt(position: Place): States;
  /** The changes that drop stations which lie off the model. */
  fitted(): Record<string, unknown[] | null>;
}

export interface BenchmarkFile {
  name: string;
  header: string;
  columns: { of(table: Table): Float64Array }[];
  tableOf(output: AnyOutput): Table;
}

/** A quantity along the fault through time, made from the stored fields once the run has ended. */
export interface BenchmarkProfile {
  name: string;
  header: string;
  /** The quantities that the fields must have. */
  needs: string[];
  rowsOf(fields: Fields): string;
}

/** Of a model whose memory can be large, in bytes. */
export interface Memory {
  /** The keys on which it depends. */
  keys: RegExp;
  needed(): number;
  /** In the finest run of a verification. */
  finest(): number;
  /** What to say of so much, if anything. Refuses more than the limit. `whose` says which run it is of. */
  statement(bytes: number, whose: string): string | false;
}

export interface LastLoading {
  /** The last velocity that is not a hold, or the plate rate. */
  slipRate: number;
  from: number;
  /** Effective, at the end of a point's loading. */
  normalStress?: number;
  /** Whether the run ends in a hold, after that velocity. */
  held: boolean;
}

export interface PointStability extends Stability {
  slipRate: number;
  normalStress: number;
  /** Null for a shear test, whose machine is rigid. */
  stiffness: number | null;
}

export interface ReportedPlane {
  length: number;
  width: number;
  cells: readonly [number, number];
  stations: [x: number, z: number][];
  profile?: PlaneStability["profile"];
}

export interface ReportedFault extends Pick<FaultProperties, "length" | "plateRate" | "shearWaveSpeed"> {
  freeSurface: boolean;
  strikeLength?: number;
  surface?: number[];
  stations: number[];
  states: States;
  profile?: FaultStability["profile"];
}

/** Those of a list that a run to the time `end` reaches. */
export const timesUpTo = (times: number[] | undefined, end: number): number[] | undefined =>
  times?.filter((time) => time <= end * (1 + 1e-12));
