import { MAX_CELLS } from "@gouge/fault-1d/internal";
import { CELL_SIZE, withCellCount } from "./cell-size.js";
import { fluidsOf, heatOf, stressingOf } from "./coupling-keys.js";
import { dipKeys } from "./dip-keys.js";
import { choice, flag, listOf, profile, scalar, times, whole } from "./fields.js";
import { key, table, withDefault } from "./keys.js";
import { frictionTable } from "./laws.js";
import {
  eventThreshold,
  head,
  initialOf,
  outputTimes,
  solverKeys,
  stages,
  stopAfterEvents,
  sweepKey,
} from "./shared-keys.js";

/** Below this many cells, a second thread gains too little to be worth a core. */
export const THREADED_CELLS = 16_000;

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
      listOf(
        choice([
          "slip",
          "slipRate",
          "shearStress",
          "state",
          "thickness",
          "porePressure",
          "normalStress",
          "temperature",
        ]),
      ),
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

export const fault = table(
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
    ...fluidsOf(profile),
    stressing: stressingOf(profile),
    heat: heatOf(profile),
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
          `Default: 2 from ${THREADED_CELLS} cells on, where there is a second core. It does not change the results.`,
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
