// What passes between the explorer's page and its workers.

import type { Table } from "@gouge/core";
import type { FaultEvent, Fields } from "@gouge/fault-1d";
import type { ScenarioInput } from "@gouge/scenario";
import type { Protocol, Sample } from "./experiments.js";
import type { Account, PointRun } from "./page-run.js";
import type { PairSettings, Plan } from "./settings.js";

/** Sliders or laboratory tests, each run to its end. */
export interface PointTask {
  points: Plan[];
  /** As for `PageRun`. */
  longest: number;
  boundaryOf?: Pick<PairSettings, "gouge" | "velocity">;
  /** What laboratory tests are to be read by. It comes back with them, since the settings may have moved on. */
  about?: { sample: Sample; protocol: Protocol };
}

export interface PointAnswer {
  runs: PointRun[];
  about?: PointTask["about"];
  /** The critical stiffness along confinement. */
  boundary?: { confinement: number[]; stiffness: number[] };
}

/** Each is answered with one frame, so a fault goes on only while the page asks. `hurry` takes as many steps as a moment allows. */
export type FaultTask = { fault: ScenarioInput } | { frame: "next" | "hurry" };

export interface FaultAnswer extends Account {
  /** A run that could not start has neither. */
  fields?: Fields;
  series?: Table;
  events: readonly FaultEvent[];
  /** The run was too short to tell, and a longer one starts with this frame. */
  lengthened: boolean;
}

/** A newer task ends the one before it. */
export interface Request {
  id: number;
  task: PointTask | FaultTask | { stop: true };
}
