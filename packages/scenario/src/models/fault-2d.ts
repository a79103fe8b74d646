// A fault that is a plane. Its keys and benchmark files are in `plane`, and what it shares with a line in `fault`.

import { InputError } from "@gouge/core";
import { ifSteadyStateExists } from "@gouge/core/internal";
import { memoryText } from "@gouge/fault-1d/internal";
import {
  analyzePlane,
  createPlane,
  type PlaneEvent,
  type PlaneOptions,
  planeMemory,
  verifyPlane,
} from "@gouge/fault-2d";
import { checkPlaneMemory, finestPlaneMemory, PlaneMesh, stepsPerFrame } from "@gouge/fault-2d/internal";
import { couplingOptions } from "../couplings/couplings.js";
import { planeProfile } from "../keys/profile.js";
import { asWritten, cellsAlong, writtenCellSize } from "./fault/cell-size.js";
import { centresOf } from "./fault/cells.js";
import { faultDescription, firstStates, lawsOf, SOURCE_COLUMNS } from "./fault/description.js";
import type { Description, ModelDefinition } from "./model.js";
import { checkSegments, emptySegments, planeLayout } from "./plane/layout.js";
import { type Plane, planeSchema } from "./plane/schema.js";
import { seasFiles, seasLayoutOf } from "./plane/seas.js";
import { planeSheet } from "./plane/sheet.js";

export function planeOptions(scenario: Plane): PlaneOptions {
  const { normalStress, duration, stopAfterEvents, initial, fault, solver } = scenario;
  const { times, every, stations, eventThreshold } = scenario.output;
  const { write, precision: _precision, compress: _compress, ...fields } = scenario.output.fields;
  const rates = seasLayoutOf(scenario) !== undefined;
  return {
    ...{ normalStress, duration, stopAfterEvents, initial, solver },
    ...fault,
    law: lawsOf(scenario, planeLayout(scenario)),
    ...couplingOptions(scenario, true),
    output: { times, every, stations, eventThreshold, rates, fields: write && fields },
  };
}

function check(scenario: Plane): void {
  checkSegments(scenario);
  if (scenario.injection)
    throw new InputError(
      "[injection] is the closed form for a well on a line. On a plane, give the well to [flow], as the example bp8 does.",
    );
  if (scenario.output.vtk && !scenario.output.fields.write)
    throw new InputError("output.vtk is made from the fields, so it needs output.fields.write = true.");
}

/** Cells in the map of friction. */
const MOST_DRAWN = 5000;

function reported(scenario: Plane): ReturnType<Required<Description>["forReport"]> {
  const { length, width, cells, geometry, plateRate, shearWaveSpeed } = scenario.fault;
  const { stations = [] } = scenario.output;
  const freeSurface = geometry === "free-surface";
  const stride = PlaneMesh.strideFor(MOST_DRAWN, ...cells);
  const coarse = [Math.ceil(cells[0] / stride), Math.ceil(cells[1] / stride)] as const;
  // With no steady sliding to describe, the report goes without the map of friction.
  const profile = ifSteadyStateExists(
    () => analyzePlane({ ...planeOptions(scenario), cells: coarse }).profile,
  );
  return {
    fault: { length, freeSurface, plateRate, shearWaveSpeed, stations: [], states: firstStates(scenario) },
    plane: { length, width, cells, stations, profile },
  };
}

const EVENT_COLUMNS: Description["eventColumns"] = [
  [
    ...["time", "duration", "peakSlipRate", "slip", "stressDrop", "hypocenter", "hypocenterDepth"],
    ...["from", "to", "top", "bottom", "extent", "area", "maxSlip", "complete", "timeAboveThreshold"],
    ...["zoneShare", "whole", "seismicMoment", "magnitude", "ruptureSpeed"],
  ],
  SOURCE_COLUMNS,
];

/** The plan of a sweep keeps the size of its cells in place of their number. */
function counted(scenario: Plane): Plane {
  const cellSize = writtenCellSize(scenario);
  if (cellSize === undefined) return scenario;
  const { length, width } = scenario.fault;
  return {
    ...scenario,
    fault: { ...scenario.fault, cells: [cellsAlong(length, cellSize), cellsAlong(width, cellSize)] },
  };
}

function describe(given: Plane): Description {
  const scenario = counted(given);
  const { fault, output } = scenario;
  const options = (): PlaneOptions => planeOptions(scenario);
  const layout = planeLayout(scenario);
  const shared = faultDescription(scenario, layout);
  const isOnFault = ([x, z]: number[]): boolean => x <= fault.length && z <= fault.width;
  return {
    ...shared,
    stateKind: planeProfile,
    check() {
      check(scenario);
      shared.check();
    },
    doubts: (written) => [...shared.doubts(written), ...emptySegments(scenario, layout)],
    simulate: (checkpoint) => createPlane(options(), checkpoint),
    eventColumns: EVENT_COLUMNS,
    forReport: () => reported(scenario),
    sliding: {
      ...shared.sliding,
      stability() {
        const found = analyzePlane(options());
        return { found, sheet: (format) => planeSheet(found, scenario, format) };
      },
    },
    cycles: {
      verify: (verifying) => verifyPlane(options(), verifying),
      asWritten: (settings, raw) => asWritten(settings, layout, raw),
      instability: () =>
        Math.max(0, ...analyzePlane(options()).patches.map((p) => p.width / p.criticalLength)),
      leastOutput: () => ({
        eventThreshold: output.eventThreshold,
        fields: { write: false, precision: "single" },
      }),
    },
    cells: {
      sides: [fault.length, fault.width],
      centres: (path) => centresOf(layout, path),
      middleOf: ({ from, to, top, bottom }: PlaneEvent) => [
        (from + to) / 2 / fault.length,
        (top + bottom) / 2 / fault.width,
      ],
      profileOf: (column, name) => ({
        x: [...new Set(column("x"))],
        z: [...new Set(column("z"))],
        value: column(name),
      }),
      stressChanges: [],
      unclamping: false,
    },
    outputs: {
      ...shared.outputs,
      wanted: { ...output, fields: { every: stepsPerFrame(fault.cells), ...output.fields } },
      benchmarkFiles: () => seasFiles(scenario, layout),
      fitted() {
        const { stations = [], fields } = output;
        return {
          ...(!stations.every(isOnFault) && { "output.stations": stations.filter(isOnFault) }),
          ...(fields.sections && !isOnFault(fields.sections) && { "output.fields.sections": null }),
        };
      },
    },
    memory: {
      keys: /^fault\.(cells|cellSize|length|width)\b/,
      needed: () => planeMemory(options()),
      finest: () => finestPlaneMemory(options()),
      statement(bytes, whose) {
        checkPlaneMemory(bytes, whose);
        return `The plane will take about ${memoryText(bytes)} of memory${whose}.`;
      },
    },
  };
}

export const fault2d: ModelDefinition<typeof planeSchema> = {
  schema: planeSchema,
  alternatives: { fault: ["cells", "cellSize"] },
  describe,
};
