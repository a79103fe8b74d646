// A fault that is a line. Its keys and benchmark files are in `line`, and what it shares with a plane in `fault`.

import { InputError } from "@gouge/core";
import { ifSteadyStateExists } from "@gouge/core/internal";
import {
  type AnyFaultOptions,
  analyzeFault,
  createFault,
  type FaultEvent,
  verifyFault,
  waveMemory,
} from "@gouge/fault-1d";
import { checkWaveMemory, finestWaveMemory, memoryText, sectionOf } from "@gouge/fault-1d/internal";
import { couplingOptions } from "../couplings/couplings.js";
import { profile } from "../keys/profile.js";
import { asWritten } from "./fault/cell-size.js";
import { centresOf } from "./fault/cells.js";
import { faultDescription, firstStates, lawsOf, SOURCE_COLUMNS } from "./fault/description.js";
import { isFirstField } from "./fault/keys.js";
import { lineLayout } from "./line/layout.js";
import { type Fault, faultSchema } from "./line/schema.js";
import { seasFiles, seasLayoutOf } from "./line/seas.js";
import { seasProfiles } from "./line/seas-profiles.js";
import { lineSheet } from "./line/sheet.js";
import type { Description, ModelDefinition, ReportedFault } from "./model.js";

export function faultOptions(scenario: Fault): AnyFaultOptions {
  const { segments = [], normalStress, duration, initial, fault } = scenario;
  const { seas: _seas, seasLayout: _seasLayout, ...output } = scenario.output;
  const rates = (seasLayoutOf(scenario) ?? "bp1") !== "bp1";
  const { write, precision: _precision, compress: _compress, quantities, ...cadence } = output.fields;
  const fields = {
    ...cadence,
    quantities: quantities?.filter(isFirstField),
    moreQuantities: quantities?.filter((name) => !isFirstField(name)),
  };
  segments.forEach(({ from, to }, k) => {
    if (!(from < to && from < fault.length && to > 0))
      throw new InputError(
        `segments[${k + 1}] must run forwards and lie on the fault, but goes from ${from} to ${to} m.`,
      );
  });
  return {
    // Its schema reads no table in x and z.
    ...({ normalStress, initial } as Pick<AnyFaultOptions, "normalStress" | "initial">),
    duration,
    stopAfterEvents: scenario.stopAfterEvents,
    ...fault,
    law: lawsOf(scenario, lineLayout(scenario)),
    ...couplingOptions(scenario, true),
    solver: scenario.solver,
    output: { ...output, rates, fields: write && fields },
  };
}

function reported(scenario: Fault): ReportedFault {
  const { length, cells, plateRate, shearWaveSpeed } = scenario.fault;
  const section = sectionOf(scenario.fault);
  const fault: ReportedFault = {
    length,
    freeSurface: section !== undefined,
    ...section,
    plateRate,
    shearWaveSpeed,
    strikeLength: scenario.output.strikeLength,
    surface: scenario.output.surface,
    stations: scenario.output.stations ?? [],
    states: firstStates(scenario),
  };
  // With no steady sliding to describe, the report goes without the friction profile.
  fault.profile = ifSteadyStateExists(
    () => analyzeFault({ ...faultOptions(scenario), cells: Math.min(cells, 400) }).profile,
  );
  return fault;
}

const EVENT_COLUMNS: Description["eventColumns"] = [
  [
    ...["time", "duration", "peakSlipRate", "slip", "stressDrop"],
    ...["hypocenter", "from", "to", "extent", "maxSlip", "moment", "complete", "timeAboveThreshold"],
    ...["zoneShare", "whole", "seismicMoment", "magnitude", "ruptureSpeed"],
  ],
  SOURCE_COLUMNS,
];

function describe(scenario: Fault): Description {
  const { fault, output } = scenario;
  const options = (): AnyFaultOptions => faultOptions(scenario);
  const layout = lineLayout(scenario);
  const shared = faultDescription(scenario, layout);
  return {
    ...shared,
    stateKind: profile,
    simulate: (checkpoint) => createFault(options(), checkpoint),
    eventColumns: EVENT_COLUMNS,
    forReport: () => ({ fault: reported(scenario) }),
    sliding: {
      ...shared.sliding,
      stability() {
        const found = analyzeFault(options());
        return { found, sheet: (format) => lineSheet(found, scenario, format) };
      },
    },
    cycles: {
      verify: (verifying) => verifyFault(options(), verifying),
      asWritten: (settings, raw) => asWritten(settings, layout, raw),
      instability: () =>
        Math.max(0, ...analyzeFault(options()).patches.map((p) => p.width / p.criticalLength)),
      leastOutput: () => ({
        eventThreshold: output.eventThreshold,
        strikeLength: output.strikeLength,
        fields: { write: false, precision: "single" },
      }),
    },
    cells: {
      sides: [fault.length],
      centres: (path) => centresOf(layout, path),
      middleOf: ({ from, extent }: FaultEvent) => [((from + extent / 2) / fault.length) % 1],
      profileOf: (column, name) => ({ at: column("position"), value: column(name) }),
      stressChanges: fault.dip ? ["a dip"] : [],
      unclamping: fault.geometry === "dipping" && fault.dip !== 90 && "slip on a dipping fault",
    },
    outputs: {
      ...shared.outputs,
      benchmarkFiles: () => seasFiles(scenario),
      benchmarkProfiles: () => seasProfiles(scenario),
      fitted(): Record<string, number[]> {
        const { stations = [] } = output;
        const kept = stations.filter((position) => position <= fault.length);
        return kept.length < stations.length ? { "output.stations": kept } : {};
      },
    },
    waves: { inertia: fault.inertia ?? "quasi-dynamic" },
    memory: {
      keys: /^(fault\.(inertia|geometry|cells|cellSize|length|symmetric)|solver\.waveWindow)$/,
      needed: () => waveMemory(options()),
      finest: () => finestWaveMemory(options()),
      statement(bytes, whose) {
        checkWaveMemory(bytes, whose);
        return bytes > 0 && `The history of the waves will take ${memoryText(bytes)} of memory${whose}.`;
      },
    },
  };
}

export const fault1d: ModelDefinition<typeof faultSchema> = {
  schema: faultSchema,
  alternatives: { fault: ["cells", "cellSize"] },
  describe,
};
