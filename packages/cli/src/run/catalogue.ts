import { type SlipEvent, wholeRuptures } from "@gouge/core";
import type { Scenario } from "@gouge/scenario/internal";
import { csvText } from "../store/csv.js";

/** A moment in full is an integer of twenty digits, which readers of tables take for text. */
const cellOf = (value: number): number | string => (value >= 1e17 ? value.toExponential() : value);

/** events.csv. New columns go last, for readers that count them. */
export function catalogueCsv(scenario: Scenario, events: readonly SlipEvent[]): string {
  const onFault = (...names: string[]): string[] => (scenario.model === "fault-1d" ? names : []);
  const columns = [
    ...["time", "duration", "peakSlipRate", "slip", "stressDrop"],
    ...onFault("hypocenter", "from", "to", "extent", "maxSlip", "moment"),
    ...["complete", "timeAboveThreshold"],
    ...onFault("zoneShare", "whole", "seismicMoment", "magnitude", "ruptureSpeed"),
    ...("heat" in scenario && scenario.heat ? ["frictionalWork"] : []),
  ];
  const later = [
    ...onFault("nucleationWidth", "unresolvedFront"),
    ...["breakdownWork", "riseTime", "radiatedEnergy", "dilation"],
  ];
  const stressing = ("stressing" in scenario && scenario.stressing) || [];
  const tides = stressing.filter(({ period }) => period !== undefined);
  const whole = wholeRuptures(events);
  return csvText(
    [...columns, ...tides.map((_, k) => `tidePhase${k === 0 ? "" : k + 1}`), ...later],
    events.map((event, k) => [
      ...columns.map((name) => cellOf(Number(name === "whole" ? whole[k] : event[name as keyof SlipEvent]))),
      ...(event.tidePhases ?? []),
      ...later.map((name) => Number(event[name as keyof SlipEvent])),
    ]),
  );
}
