// What a report is told of a run, and what couplings say that they add to one.

import type {
  FrictionLaw,
  Measures,
  Peaks,
  PointFigures,
  SlipEvent,
  Stressing,
  Verdict,
  Well,
} from "@gouge/core";
import { COUPLINGS, type CoupledColumn, coupledColumns, type Profile } from "@gouge/core/internal";
import type { FaultEvent, FaultStability } from "@gouge/fault-1d";
import type { PlaneStability } from "@gouge/fault-2d";
import type { Axis } from "../charts/chart.js";
import { measureOf } from "../charts/format.js";

/** What is known of a run beside its rows. */
export interface RunInfo {
  title: string;
  model: "spring-slider" | "fault-1d" | "shear-test" | "oedometer";
  events: readonly (SlipEvent | FaultEvent)[];
  peakSlipRate: number;
  warnings?: readonly string[];
  /** Why the run stopped early, if it did. */
  stopped?: string;
  /** How long it ran (s), and what it found. A result brings these; without them they are read from its rows. */
  duration?: number;
  verdict?: Verdict;
  figures?: PointFigures;
  peaks?: Peaks;
  measures?: Measures;
  /** Each gets a figure of the fronts that leave it. */
  wells?: readonly Pick<Well, "position" | "start" | "stop">[];
  /** As in the model's options. */
  stressing?: readonly Stressing<Profile>[];
  /** The last loading velocity or the plate rate, and when it began. A verdict from the rows needs it. */
  loading?: { slipRate: number; from?: number };
  /** For the steady-state curve of the phase plane. */
  law?: FrictionLaw;
  fault?: {
    length: number;
    freeSurface: boolean;
    stations: readonly number[];
    /** Of a dipping fault, in degrees. */
    dip?: number;
    sense?: "thrust" | "normal";
    /** The distances of `output.surface`, m. */
    surface?: readonly number[];
    /** m/s. The profiles of the ground's motion need the first. */
    plateRate?: number;
    shearWaveSpeed?: number;
    /** `output.strikeLength`, if it was given, m. */
    strikeLength?: number;
    /** The first state of each of its laws, without repeats. */
    states?: readonly { name: string; unit: string }[];
    profile?: FaultStability["profile"];
  };
  /** Beside `fault`, if that is a plane. */
  plane?: {
    length: number;
    width: number;
    cells: readonly [alongStrike: number, inDepth: number];
    stations: readonly (readonly [x: number, z: number])[];
    profile?: PlaneStability["profile"];
  };
}

/** The columns of all couplings that are also fields. */
export const COUPLED_COLUMNS = coupledColumns(COUPLINGS).filter(({ derived }) => !derived);
export const MEASURES = [...new Set(COUPLINGS.flatMap(({ measures = [] }) => measures))];

/** With the unit that each has on this run's geometry. */
export const measuresOn = ({ plane }: Pick<RunInfo, "plane">): typeof MEASURES =>
  MEASURES.map((measure) => ({ ...measure, unit: (plane && measure.onPlane) || measure.unit }));

/** The columns to draw against time: of any coupling, or of those that a run has, as its measures tell. */
export function overTime(run?: Pick<RunInfo, "measures">): string[] {
  return COUPLINGS.flatMap(({ measures = [], overTime = [] }) =>
    !run || measures.every(({ name }) => name in (run.measures ?? {})) ? overTime : [],
  );
}
/** The figures that are one number for each event. Where a label must be brief, it is the tally's own name. */
export const TALLIES = COUPLINGS.flatMap(({ figures = [] }) => figures).flatMap(({ tally, ...figure }) =>
  tally ? { ...figure, brief: tally[0].toUpperCase() + tally.slice(1) } : [],
);

/** The figure of an event, or the measure of a run, that a description names. */
export const figureOf = (holder: object | undefined, name: string): number | undefined =>
  (holder as Record<string, number> | undefined)?.[name];

/** What acts on the surface besides its shear stress, by the name of its column. */
export const SURROUNDINGS: Record<string, Axis> = Object.fromEntries(
  [{ name: "normalStress", label: "Normal stress", unit: "Pa" }, ...COUPLED_COLUMNS].map(
    ({ name, label, unit, logarithmic }: CoupledColumn) => {
      const measure = measureOf(unit);
      return [name, measure ? { label, measure } : { label, unit, ...(logarithmic && { log: true }) }];
    },
  ),
);
