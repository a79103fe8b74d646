// A fault that is a line. Its keys, doubts and benchmark files are in `line`.

import { InputError } from "@gouge/core";
import { ambientLaws, asDecimal, ifSteadyStateExists, valueAlong } from "@gouge/core/internal";
import {
  type AnyFaultOptions,
  analyzeFault,
  createFault,
  type FaultEvent,
  verifyFault,
  waveMemory,
} from "@gouge/fault-1d";
import { finestWaveMemory, sectionOf } from "@gouge/fault-1d/internal";
import { couplingOptions } from "../couplings/couplings.js";
import { frictionTables } from "../friction/laws.js";
import { type States, statesOf } from "../friction/states.js";
import { profile } from "../keys/profile.js";
import { writtenCellSize } from "./line/cell-size.js";
import { centresOf, checkFormulas, statesAt } from "./line/cells.js";
import { faultDoubts } from "./line/doubts.js";
import { type Fault, faultSchema, isFirstField } from "./line/schema.js";
import { seasFiles, seasLayoutOf } from "./line/seas.js";
import {
  type Description,
  type LineAnalysis,
  type ModelDefinition,
  type ReportedFault,
  timesUpTo,
  type Weakening,
} from "./model.js";
import { effectiveStressOf, lawAlong, weakeningOf } from "./sliding.js";

export function faultOptions(scenario: Fault): AnyFaultOptions {
  const { segments = [], normalStress, duration, initial, fault } = scenario;
  const { seas: _seas, seasLayout: _seasLayout, ...output } = scenario.output;
  const rates = (seasLayoutOf(scenario) ?? "bp1") !== "bp1";
  const { write, precision: _precision, quantities, ...cadence } = output.fields;
  const fields = {
    ...cadence,
    quantities: quantities?.filter(isFirstField),
    moreQuantities: quantities?.filter((name) => !isFirstField(name)),
  };
  const stressAt = effectiveStressOf(scenario);
  const stretches = segments.map(({ from, to, friction }, k) => {
    if (!(from < to && from < fault.length && to > 0))
      throw new InputError(
        `segments[${k + 1}] must run forwards and lie on the fault, but goes from ${from} to ${to} m.`,
      );
    return { from, to, lawAt: lawAlong(friction) };
  });
  const background = lawAlong(scenario.friction);
  return {
    normalStress,
    duration,
    stopAfterEvents: scenario.stopAfterEvents,
    initial,
    ...fault,
    law: (position) =>
      (stretches.findLast(({ from, to }) => position >= from && position < to)?.lawAt ?? background)(
        position,
        stressAt(position),
      ),
    ...couplingOptions(scenario, true),
    solver: scenario.solver,
    output: { ...output, rates, fields: write && fields },
  };
}

function firstStates(scenario: Fault): States {
  const all = frictionTables(scenario).flatMap(([, friction]) => statesOf(friction).slice(0, 1));
  return all.filter(
    ({ name, unit }, k) => k === all.findIndex((other) => other.name === name && other.unit === unit),
  );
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

/** A scenario that gives the size of its cells cannot also give their number. */
function asWritten(settings: Record<string, number>, scenario: Fault, raw: object): Record<string, number> {
  const { "fault.cells": cells, ...others } = settings;
  if (cells === undefined || writtenCellSize(raw) === undefined) return settings;
  const exact = asDecimal(scenario.fault.length / cells);
  // Rounded down to four digits, so that there are no fewer cells.
  const unit = 10 ** (Math.floor(Math.log10(exact)) - 3);
  return { ...others, "fault.cellSize": asDecimal(Math.floor(asDecimal(exact / unit)) * unit) };
}

function stability(scenario: Fault): LineAnalysis {
  const options = faultOptions(scenario);
  const found = analyzeFault(options);
  const weakening = (position: number): Weakening =>
    weakeningOf(valueAlong(options.law, position), found.slipRate, effectiveStressOf(scenario)(position));
  return { shape: "line", found, fault: scenario.fault, weakening };
}

const EVENT_COLUMNS: Description["eventColumns"] = [
  [
    ...["time", "duration", "peakSlipRate", "slip", "stressDrop"],
    ...["hypocenter", "from", "to", "extent", "maxSlip", "moment", "complete", "timeAboveThreshold"],
    ...["zoneShare", "whole", "seismicMoment", "magnitude", "ruptureSpeed"],
  ],
  ["nucleationWidth", "unresolvedFront", "breakdownWork", "riseTime", "radiatedEnergy", "dilation"],
];

function describe(scenario: Fault): Description {
  const { fault, output } = scenario;
  const options = (): AnyFaultOptions => faultOptions(scenario);
  return {
    stateKind: profile,
    check: () => checkFormulas(scenario),
    doubts: (written) => faultDoubts(scenario, written),
    simulate: (checkpoint) => createFault(options(), checkpoint),
    duration: () => scenario.duration,
    upTo: (end) => ({
      duration: undefined,
      output: { fields: { ...output.fields, times: timesUpTo(output.fields.times, end) } },
    }),
    eventColumns: EVENT_COLUMNS,
    forReport: () => ({ fault: reported(scenario) }),
    sliding: {
      lastLoading: () => ({ slipRate: fault.plateRate, from: 0, held: false }),
      lawAt(share) {
        const position = share * fault.length;
        const law = ambientLaws(scenario)(valueAlong(options().law, position), position);
        return { law, normalStress: effectiveStressOf(scenario)(position), position };
      },
      stability: () => stability(scenario),
    },
    cycles: {
      verify: (verifying) => verifyFault(options(), verifying),
      asWritten: (settings, raw) => asWritten(settings, scenario, raw),
      instability: () =>
        Math.max(0, ...analyzeFault(options()).patches.map((p) => p.width / p.criticalLength)),
      inSweep: () => ({ solver: { threads: 1, ...scenario.solver } }),
      leastOutput: () => ({
        eventThreshold: output.eventThreshold,
        strikeLength: output.strikeLength,
        fields: { write: false, precision: "single" },
      }),
    },
    cells: {
      length: fault.length,
      centres: (path) => centresOf(scenario, path),
      middleOf: ({ from, extent }: FaultEvent) => ((from + extent / 2) / fault.length) % 1,
      profileOf: (column, name) => ({ at: column("position"), value: column(name) }),
      stressChanges: fault.dip ? ["a dip"] : [],
      unclamping: fault.geometry === "dipping" && fault.dip !== 90 && "slip on a dipping fault",
    },
    outputs: {
      wanted: output,
      benchmarkFiles: () => seasFiles(scenario),
      statesAt: (position) => statesAt(scenario, position),
      fitted(): Record<string, number[]> {
        const { stations = [] } = output;
        const kept = stations.filter((position) => position <= fault.length);
        return kept.length < stations.length ? { "output.stations": kept } : {};
      },
    },
    waves: {
      inertia: fault.inertia ?? "quasi-dynamic",
      keys: /^(fault\.(inertia|geometry|cells|cellSize|length|symmetric)|solver\.waveWindow)$/,
      memory: () => waveMemory(options()),
      finestMemory: () => finestWaveMemory(options()),
    },
  };
}

export const fault1d: ModelDefinition<typeof faultSchema> = {
  schema: faultSchema,
  alternatives: { fault: ["cells", "cellSize"] },
  describe,
};
