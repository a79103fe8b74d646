// What is asked of a fault, as far as its shape does not matter.

import type { FrictionLaw } from "@gouge/core";
import { ambientLaws, type Place } from "@gouge/core/internal";
import { frictionTables } from "../../friction/laws.js";
import { type States, statesOf } from "../../friction/states.js";
import { type Description, type Outputs, type Sliding, timesUpTo } from "../model.js";
import type { Weakening } from "../sheet.js";
import { effectiveStressOf, lawAlong, weakeningOf } from "../sliding.js";
import { checkFormulas, statesAt } from "./cells.js";
import { faultDoubts } from "./doubts.js";
import type { FaultTables, Layout } from "./layout.js";

export function lawsOf(scenario: FaultTables, layout: Layout): (position: Place) => FrictionLaw {
  const stressAt = effectiveStressOf(scenario);
  const own = (scenario.segments ?? []).map(({ friction }) => lawAlong(friction));
  const background = lawAlong(scenario.friction);
  return (position) => (own[layout.segmentAt(position)] ?? background)(position, stressAt(position));
}

export function weakeningAt(
  scenario: FaultTables,
  layout: Layout,
  position: Place,
  slipRate: number,
): Weakening {
  return weakeningOf(lawsOf(scenario, layout)(position), slipRate, effectiveStressOf(scenario)(position));
}

export function firstStates(scenario: FaultTables): States {
  const all = frictionTables(scenario).flatMap(([, friction]) => statesOf(friction).slice(0, 1));
  return all.filter(
    ({ name, unit }, k) => k === all.findIndex((other) => other.name === name && other.unit === unit),
  );
}

/** The columns of events.csv that come after those of couplings. */
export const SOURCE_COLUMNS = [
  "nucleationWidth",
  "unresolvedFront",
  "breakdownWork",
  "riseTime",
  "radiatedEnergy",
  "dilation",
];

export function faultDescription(
  scenario: FaultTables & { output: Outputs["wanted"] },
  layout: Layout,
): Required<Pick<Description, "check" | "doubts" | "duration" | "upTo">> & {
  sliding: Omit<Sliding, "stability">;
  outputs: Pick<Outputs, "wanted" | "statesAt">;
} {
  const { fault, output } = scenario;
  return {
    check: () => checkFormulas(scenario, layout),
    doubts: (written) => faultDoubts(scenario, layout, written),
    duration: () => scenario.duration,
    upTo: (end) => ({
      duration: undefined,
      // VTK files are made from the stored fields, so a finished run can be given them.
      output: {
        vtk: undefined,
        fields: { ...output.fields, compress: undefined, times: timesUpTo(output.fields.times, end) },
      },
    }),
    sliding: {
      lastLoading: () => ({ slipRate: fault.plateRate, from: 0, held: false }),
      lawAt(shares) {
        const [x, z] = layout.sides.map(({ length }, k) => (shares[k] ?? 0.5) * length);
        const position: Place = z === undefined ? x : [x, z];
        const law = ambientLaws(scenario)(lawsOf(scenario, layout)(position), position);
        return { law, normalStress: effectiveStressOf(scenario)(position), position };
      },
    },
    outputs: { wanted: output, statesAt: (position) => statesAt(scenario, layout, position) },
  };
}
