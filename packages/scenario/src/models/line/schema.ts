import { LEAST_DIP, MAX_CELLS } from "@gouge/fault-1d/internal";
import type * as z from "zod";
import { couplingTables } from "../../couplings/tables.js";
import { frictionTable } from "../../friction/laws.js";
import { Complaint, choice, flag, type Kind, listOf, scalar, whole } from "../../keys/kinds.js";
import { profile } from "../../keys/profile.js";
import { eventThreshold, head, initialOf, stages, sweepKey } from "../../keys/shared.js";
import { key, table } from "../../keys/tables.js";
import { withCellCount } from "../fault/cell-size.js";
import {
  FIELDS,
  faultKeys,
  faultSolverKeys,
  fieldKeys,
  OWN_FRICTION,
  rowKeys,
  runKeys,
  seasKey,
  stressLimitKeys,
} from "../fault/keys.js";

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

/** The keys of [fault] for a dipping fault. */
const dipKeys = {
  dip: key(degrees, `Of a dipping fault: degrees from the horizontal, ${LEAST_DIP} to 90.`).optional(),
  sense: key(
    choice(["thrust", "normal"]),
    "Of a dipping fault. Positive slip moves the hanging wall up on a thrust.",
  ).optional(),
};

const fields = table(
  {
    write: fieldKeys.write,
    every: key(whole(1, 1e9), "A frame for every so many steps. Default: 16.").optional(),
    times: fieldKeys.times,
    stride: key(
      whole(1, 1e9),
      "Keeps every so many cells. Default: the least that keeps at most 400.",
    ).optional(),
    quantities: key(
      listOf(choice(FIELDS)),
      "Default: all that the model has, with the normal stress only if it changes.",
    ).optional(),
    precision: fieldKeys.precision,
    compress: fieldKeys.compress,
  },
  "Space-time fields.",
);

export const faultSchema = table(
  {
    ...head("fault-1d"),
    ...runKeys(profile),
    segments: stages(
      table(
        {
          from: key(scalar("length"), "Where it starts."),
          to: key(scalar("length"), "Where it ends."),
          friction: frictionTable(profile, { mayInherit: true }),
        },
        `A stretch ${OWN_FRICTION}`,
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
        cellSize: faultKeys.cellSize,
        shearModulus: faultKeys.shearModulus,
        shearWaveSpeed: key(
          scalar("velocity", "positive"),
          "Sets the radiation damping, and the speed of waves.",
        ),
        plateRate: faultKeys.plateRate,
        ...dipKeys,
        ...stressLimitKeys,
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
    ).transform(withCellCount(["length"], MAX_CELLS)),
    ...couplingTables(profile),
    output: table(
      {
        ...rowKeys,
        stations: key(listOf(scalar("length")), "Positions, interpolated between cell centres.").optional(),
        surface: key(
          listOf(scalar("length")),
          "Points on the ground, by distance from the trace: positive over the hanging wall.",
        ).optional(),
        seas: seasKey,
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
        ...faultSolverKeys,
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
