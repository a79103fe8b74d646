import { atAmbient, headlineRuptures, valueAlong } from "@gouge/core/internal";
import type { FaultEvent } from "@gouge/fault-1d";
import type { LawInUse } from "@gouge/report/internal";
import {
  effectiveStressOf,
  faultOptions,
  lastLoading,
  pointLaw,
  type Scenario,
} from "@gouge/scenario/internal";
import type { Summary } from "./summary.js";

/** For a run that is not loaded, m/s. */
const SOME_RATE = 1e-6;

function lawInUse(scenario: Scenario, share: number): LawInUse | undefined {
  if (scenario.model === "oedometer") return undefined;
  const slipRate = Math.abs(lastLoading(scenario).slipRate) || SOME_RATE;
  const stressAt = effectiveStressOf(scenario);
  if (scenario.model !== "fault-1d") return { law: pointLaw(scenario), normalStress: stressAt(0), slipRate };
  const position = share * scenario.fault.length;
  const law = atAmbient(scenario.heat)(valueAlong(faultOptions(scenario).law, position), position);
  return { law, normalStress: stressAt(position), slipRate, position };
}

/** As a share of the fault's length, the middle of the last whole rupture. */
function ruptureCentre({ scenario, events }: Summary): number[] {
  const whole = headlineRuptures(events);
  const last = events.findLast((_, k) => whole[k]) as FaultEvent | undefined;
  return scenario.model === "fault-1d" && last
    ? [((last.from + last.extent / 2) / scenario.fault.length) % 1]
    : [];
}

/** On faults, the laws are taken at one place: where the first to rupture does so, or else halfway along. */
export function lawsInUse(summaries: Summary[]): (LawInUse | undefined)[] {
  const [share = 0.5] = summaries.flatMap(ruptureCentre);
  return summaries.map(({ scenario }) => lawInUse(scenario, share));
}
