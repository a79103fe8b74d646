import { MAX_PLANE_CELLS, NO_DIP, NO_WAVES } from "@gouge/fault-2d/internal";
import type * as z from "zod";
import { couplingTables } from "../../couplings/tables.js";
import { frictionTable } from "../../friction/laws.js";
import { Complaint, choice, flag, type Kind, listOf, pairOf, scalar, whole } from "../../keys/kinds.js";
import { planeProfile } from "../../keys/profile.js";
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

const point = pairOf(scalar("length"));

/** Gives the reason for a value that a line allows, and a plane does not. */
function refusing<T>(kind: Kind<T>, written: RegExp, reason: string): Kind<T> {
  const read = (input: unknown): T => {
    if (written.test(String(input).trim()))
      throw new Complaint(`cannot be ${JSON.stringify(input)}: ${reason}`);
    return kind.read(input);
  };
  return { ...kind, read };
}

const segment = table(
  {
    from: key(point, "Of a rectangle: its corner with the least x and z.").optional(),
    to: key(point, "Its opposite corner.").optional(),
    centre: key(point, "Of a disc.").optional(),
    radius: key(scalar("length", "positive"), "Of a disc.").optional(),
    friction: frictionTable(planeProfile, { mayInherit: true }),
  },
  `A rectangle or a disc ${OWN_FRICTION}`,
);

const fault = table(
  {
    geometry: key(
      refusing(choice(["finite", "free-surface"]), /^dipping$/i, NO_DIP),
      "In a whole space, or vertical with the ground at z = 0.",
    ),
    length: key(
      scalar("length", "positive"),
      "Along strike, x. Outside the rectangle, slip is at the plate rate.",
    ),
    width: key(scalar("length", "positive"), "In depth, z."),
    cells: key(
      pairOf(whole(1, MAX_PLANE_CELLS), "[along strike, in depth]"),
      "Along x and along z. Give this or cellSize.",
    ).optional(),
    ...faultKeys,
    shearWaveSpeed: key(scalar("velocity", "positive"), "Sets the radiation damping."),
    poissonRatio: key(scalar("number"), "Default: 0.25.").optional(),
    dip: key(
      refusing({ ...scalar("number"), read: () => 90 }, /^(?!90(\.0*)?\s*(°|deg|$))/, NO_DIP),
      "A plane takes only 90.",
    ).optional(),
    inertia: key(
      refusing(choice(["quasi-dynamic"]), /^full$/i, NO_WAVES),
      "A plane has no waves.",
    ).optional(),
    ...stressLimitKeys,
  },
  "The plane and the rock around it.",
).transform(withCellCount(["length", "width"], MAX_PLANE_CELLS));

const fields = table(
  {
    ...fieldKeys,
    every: key(
      whole(1, 1e9),
      "A frame for every so many steps. Default: 16, or an eighth of the cells along the longer side.",
    ).optional(),
    stride: key(
      whole(1, 1e9),
      "The maps keep every so many cells each way. Default: the least that keeps at most 5000.",
    ).optional(),
    quantities: key(
      listOf(choice(FIELDS)),
      "Of the maps. Default: slip, slipRate, shearStress, and what couplings change. The sections have all.",
    ).optional(),
    sections: key(
      point,
      "Where the sections along strike and in depth cross. Default: the middle of the least stable patch.",
    ).optional(),
  },
  "Maps and sections through time.",
);

export const planeSchema = table(
  {
    ...head("fault-2d"),
    ...runKeys(planeProfile),
    segments: stages(segment).optional(),
    initial: initialOf(planeProfile),
    fault,
    ...couplingTables(planeProfile, "plane"),
    output: table(
      {
        ...rowKeys,
        stations: key(listOf(point), "Points [x, z], interpolated between cell centres.").optional(),
        seas: seasKey,
        seasLayout: key(
          choice(["bp5", "bp7"]),
          "Whose files to write, even without seas. Default: bp5 under a free surface, or else bp7.",
        ).optional(),
        vtk: key(flag, "Also writes the maps for ParaView, as fields.pvd.").optional(),
        eventThreshold,
        fields: fields.prefault({}),
      },
      "What is written.",
    ).prefault({}),
    solver: table(faultSolverKeys, "How it is solved.").optional(),
    sweep: sweepKey,
  },
  "A planar fault in three dimensions.",
);

export type Plane = z.output<typeof planeSchema>;
