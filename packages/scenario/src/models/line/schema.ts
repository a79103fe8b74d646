import { COUPLINGS, coupledColumns, type Surroundings } from "@gouge/core/internal";
import { LEAST_DIP, MAX_CELLS } from "@gouge/fault-1d/internal";
import type * as z from "zod";
import { couplingTables } from "../../couplings/tables.js";
import { frictionTable } from "../../friction/laws.js";
import { Complaint, choice, flag, type Kind, listOf, scalar, times, whole } from "../../keys/kinds.js";
import { profile } from "../../keys/profile.js";
import {
  eventThreshold,
  head,
  initialOf,
  outputTimes,
  solverKeys,
  stages,
  stopAfterEvents,
  sweepKey,
} from "../../keys/shared.js";
import { key, table, withDefault } from "../../keys/tables.js";
import { CELL_SIZE, withCellCount } from "./cell-size.js";

const bare = scalar("number", { min: LEAST_DIP, max: 90 });

/** An angle in degrees, which may say so. */
const degrees: Kind<number> = {
  ...bare,
  read(input) {
    if (typeof input !== "string") return bare.read(input);
    if (/rad\w*\s*$/i.test(input)) throw new Complaint("must be in degrees, not radians");
    return bare.read(input.replace(/\s*(°|º|deg|degrees?)\s*$/i, ""));
  },
};

/** The keys of [fault] for a dipping fault, and for the normal stress that it changes. */
const dipKeys = {
  dip: key(degrees, `Of a dipping fault: degrees from the horizontal, ${LEAST_DIP} to 90.`).optional(),
  sense: key(
    choice(["thrust", "normal"]),
    "Of a dipping fault. Positive slip moves the hanging wall up on a thrust.",
  ).optional(),
  minEffectiveStress: key(
    scalar("stress", "positive"),
    "The least that friction feels. Without it, a run stops where the effective stress is zero.",
  ).optional(),
  maxEffectiveStress: key(scalar("stress", "positive"), "The most that friction feels.").optional(),
};

/** A program asks for these in `quantities`, and for any other in `moreQuantities`. */
const FIRST_FIELDS = ["slip", "slipRate", "shearStress", "state", "thickness", "porePressure"] as const;
const COUPLED_FIELDS = coupledColumns(COUPLINGS).flatMap(({ name, derived }) => (derived ? [] : name));
const FIELDS = [...new Set([...FIRST_FIELDS, "normalStress", ...COUPLED_FIELDS])] as (
  | FirstField
  | keyof Surroundings
)[];

type FirstField = (typeof FIRST_FIELDS)[number];

export const isFirstField = (name: string): name is FirstField => FIRST_FIELDS.includes(name as FirstField);

const fields = table(
  {
    write: withDefault(
      flag,
      true,
      "Whether to write fields.zarr. The report's pictures of the fault need it.",
    ),
    every: key(whole(1, 1e9), "A frame for every so many steps. Default: 16.").optional(),
    times: key(times, "Frames at exactly these times instead.").optional(),
    stride: key(
      whole(1, 1e9),
      "Keeps every so many cells. Default: the least that keeps at most 400.",
    ).optional(),
    quantities: key(
      listOf(choice(FIELDS)),
      "Default: all that the model has, with the normal stress only if it changes.",
    ).optional(),
    precision: withDefault(
      choice(["single", "double"]),
      "single",
      "Of the values. Coordinates are always double.",
    ),
  },
  "Space-time fields.",
);

export const faultSchema = table(
  {
    ...head("fault-1d"),
    normalStress: key(profile("stress", "positive"), "Compression is positive."),
    duration: key(scalar("time", "positive"), "Of the run. A year is 365.25 days."),
    stopAfterEvents,
    friction: frictionTable(profile),
    segments: stages(
      table(
        {
          from: key(scalar("length"), "Where it starts."),
          to: key(scalar("length"), "Where it ends."),
          friction: frictionTable(profile, { mayInherit: true }),
        },
        "A stretch with its own [segments.friction] table. With no law, that changes the keys it gives and inherits the rest of [friction]. With a law it is a whole table, with that law's defaults. Later ones lie on top.",
      ),
    ).optional(),
    initial: initialOf(profile),
    fault: table(
      {
        geometry: key(
          choice(["finite", "free-surface", "periodic", "dipping"]),
          "With a free surface, position is depth, or distance down the dip.",
        ),
        length: key(scalar("length", "positive"), "Beyond it the fault slips at the plate rate, or repeats."),
        cells: key(whole(1, MAX_CELLS), "Any number. Give this or cellSize.").optional(),
        cellSize: key(
          CELL_SIZE,
          "In place of cells: the fault gets the fewest equal cells that are no larger than this.",
        ).optional(),
        shearModulus: key(scalar("stress", "positive"), "Of the rock."),
        shearWaveSpeed: key(
          scalar("velocity", "positive"),
          "Sets the radiation damping, and the speed of waves.",
        ),
        plateRate: key(scalar("velocity"), "May be 0."),
        ...dipKeys,
        inertia: key(
          choice(["quasi-dynamic", "full"]),
          "full adds waves to earthquakes, for antiplane slip. Default: quasi-dynamic.",
        ).optional(),
        mode: key(
          choice(["antiplane", "plane-strain"]),
          "Default antiplane, which free-surface must be. Dipping is plane strain.",
        ).optional(),
        poissonRatio: key(scalar("number"), "For plane strain. Default: 0.25.").optional(),
        loadingDistance: key(
          scalar("length", "positive"),
          "From a periodic fault to the driven plates. Default: the length.",
        ).optional(),
        loadedModes: key(
          choice(["mean", "all"]),
          "Which modes of a periodic fault the plates stiffen. Default mean; all is QDYN's kernel.",
        ).optional(),
        symmetric: key(
          flag,
          "Mirrors a periodic fault about each end, so that it repeats over twice its length.",
        ).optional(),
      },
      "The fault and the rock around it.",
    ).transform(withCellCount),
    ...couplingTables(profile),
    output: table(
      {
        times: outputTimes,
        every: key(whole(1, 1e9), "Without times, a row for every so many steps. Default: 1.").optional(),
        stations: key(listOf(scalar("length")), "Positions, interpolated between cell centres.").optional(),
        surface: key(
          listOf(scalar("length")),
          "Points on the ground, by distance from the trace: positive over the hanging wall.",
        ).optional(),
        seas: key(flag, "Also writes each station in the SEAS benchmarks' format.").optional(),
        seasLayout: key(
          choice(["bp1", "bp3", "bp6"]),
          "Whose files to write, even without seas. Default: bp3 on a dipping fault, or else bp1.",
        ).optional(),
        eventThreshold,
        strikeLength: key(
          scalar("length", "positive"),
          "The length along strike that gives events their moment and magnitude. Default: each rupture's own extent.",
        ).optional(),
        fields: fields.prefault({}),
      },
      "What is written.",
    ).prefault({}),
    solver: table(
      {
        ...solverKeys,
        vector: key(flag, "false runs in plain TypeScript, not WebAssembly SIMD.").optional(),
        threads: key(
          whole(1, 2),
          "Default: 1. A second pays only on a very large grid, and does not change the results.",
        ).optional(),
        waveStep: key(
          scalar("number", "positive"),
          "The step of waves in a rupture, as a share of the time in which they cross a cell. At most 0.5, the default.",
        ).optional(),
        waveWindow: key(
          scalar("number", "positive"),
          "How long waves are followed, in the times that they take to cross the fault and its image. From 1 to 32. Default: 2.",
        ).optional(),
        waveThreshold: key(
          scalar("velocity", "positive"),
          "The slip rate that brings waves on. Default: where radiation damping is 2e-5 of the effective normal stress.",
        ).optional(),
      },
      "How it is solved.",
    ).optional(),
    sweep: sweepKey,
  },
  "A fault.",
);

export type Fault = z.output<typeof faultSchema>;
