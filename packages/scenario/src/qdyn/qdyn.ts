// From QDYN's input to a scenario.

import { asDecimal, rounded } from "@gouge/core/internal";
import { MAX_STATIONS } from "@gouge/fault-1d/internal";
import { cellCentre } from "./corners.js";
import { couplingTables, heatWarnings, normalStress } from "./coupling-tables.js";
import { frictionAndStart } from "./friction-tables.js";
import { ListReader } from "./list-directed.js";
import { checkRows, checkSettings, rowOfLowFriction } from "./qdyn-checks.js";
import { CUT_OFF, type QdynInput, type Rows, readRows, readSettings, unreadNumbers } from "./qdyn-input.js";
import { column, type Entry, entry, type Tables, type Written, writeScenario } from "./scenario-writer.js";

const QDYN_YEAR = 365 * 86_400;
/** Stands for an infinite W, m. */
const ENDLESS = 1e30;
/** From this df/d ln V, a change of 1 in friction changes the slip rate by less than a millionth. */
const HELD_FROM = 1e6;

/** By FINITE. */
const FAULTS = [
  { geometry: "periodic", words: "a periodic fault" },
  { geometry: "finite", words: "a finite fault" },
  { geometry: "periodic", words: "a periodic fault with its mirror image" },
  { geometry: "free-surface", words: "a finite fault with its mirror image, which is a free surface" },
];

export interface Imported extends Written {
  /** What was read, in a phrase. */
  summary: string;
  /** They are in the scenario's heading too. */
  warnings: string[];
}

/** `source` names the input in the heading. Throws an `InputError` for what is malformed or has no counterpart. */
export function importQdyn(
  text: string,
  { source = "qdyn.in", profileFile = "qdyn-profiles.csv" } = {},
): Imported {
  const reader = new ListReader(text);
  const settings = readSettings(reader);
  checkSettings(settings);
  const given = readRows(reader, settings);
  checkRows(given);
  const input = withoutHeldEnd(given);

  const isFault = input.MESHDIM === 1;
  const summary = `${isFault ? `${FAULTS[input.FINITE].words}, in ${given.N} rows` : "a spring-block"}, for QDYN ${input.version}`;
  const warnings = [...unreadNumbers(reader), ...warningsOf(input, given.N)];
  const heading = [
    `Imported from ${source}: ${summary}.`,
    "Comments give QDYN's names, and bare numbers are in SI units.",
    `QDYN's solver, its accuracy (ACC = ${input.ACC}) and its output intervals do not carry over: \`gouge verify\` measures the error.`,
    ...(isFault
      ? ["Row i is at (i - 1/2)*L/N. Positions count from the fault's start, not from its middle."]
      : []),
    ...warnings,
  ];
  const tables = isFault ? faultTables(input) : blockTables(input);
  return { ...writeScenario(heading, tables, cellSizeOf(input), profileFile), summary, warnings };
}

/** QDYN needs a power of two, so a finite fault may be padded with rows that cannot leave the plate rate. */
function withoutHeldEnd(input: QdynInput): QdynInput {
  const { A, V_0, V_PL, V_SS } = input.rows;
  const isFree = (a: number, i: number): boolean =>
    V_0[i] !== V_PL[i] || a * Math.min(1, V_PL[i] / (2 * V_SS[i])) < HELD_FROM;
  const N = A.findLastIndex(isFree) + 1;
  if (input.FINITE % 2 === 0 || input.RNS_LAW === CUT_OFF || N === 0 || N === input.N) return input;
  const rows = Object.fromEntries(
    Object.entries(input.rows).map(([name, values]) => [name, values.slice(0, N)]),
  );
  return { ...input, N, L: asDecimal(N * cellSizeOf(input)), rows: rows as Rows };
}

function duration({ TMAX }: QdynInput): Entry {
  const years = TMAX < QDYN_YEAR ? "" : `, ${rounded(TMAX / QDYN_YEAR, 6)} of QDYN's 365-day years`;
  return entry("duration", TMAX, `TMAX${years}`, "time");
}

/** DYN_TH_ON has an effect in QDYN only with OX_DYN. */
function threshold({ OX_DYN, DYN_TH_ON }: QdynInput): Entry[] {
  const used = OX_DYN === 1 && DYN_TH_ON > 0 && Number.isFinite(DYN_TH_ON);
  return used ? [entry("eventThreshold", DYN_TH_ON, "DYN_TH_ON", "velocity")] : [];
}

function solver({ DTMAX }: QdynInput): Entry[] {
  return DTMAX > 0 && Number.isFinite(DTMAX) ? [entry("maxStep", DTMAX, "DTMAX", "time")] : [];
}

function blockTables(input: QdynInput): Tables {
  const { MU, L, VS } = input;
  return {
    "": [entry("model", "spring-slider"), ...normalStress(input)],
    ...frictionAndStart(input),
    slider: [
      entry("stiffness", asDecimal(MU / L), "MU/L", "stiffness"),
      entry("damping", VS > 0 ? asDecimal(MU / (2 * VS)) : 0, VS > 0 ? "MU/(2*VS)" : "VS = 0", "damping"),
    ],
    // The second pair of brackets makes it a list of stages.
    "[loading]": [...column(input, "velocity", "V_PL", "velocity"), duration(input)],
    ...couplingTables(input),
    output: threshold(input),
    solver: solver(input),
  };
}

const cellSizeOf = ({ L, N }: QdynInput): number => L / N;

function stationRows({ rows, IC }: QdynInput): number[] {
  return rows.IOT.flatMap((flag, i) => (flag === 1 || i + 1 === IC ? [i] : []));
}

function faultTables(input: QdynInput): Tables {
  const { FINITE, L, N, W, MU, VS } = input;
  const { geometry } = FAULTS[FINITE];
  const copies = FINITE === 2 ? 2 : 1;
  const loadingDistance = Number(((copies * Math.min(W, ENDLESS)) / (2 * Math.PI)).toPrecision(12));
  const periodic = [
    entry("loadingDistance", loadingDistance, FINITE === 2 ? "W/pi" : "W/(2*pi)", "length"),
    entry("loadedModes", "all", "QDYN's periodic kernel"),
    ...(FINITE === 2 ? [entry("symmetric", true, "FINITE = 2")] : []),
  ];
  const stations = stationRows(input).map((i) => asDecimal(cellCentre(i, cellSizeOf(input))));
  const listed = stations.length > 0 && stations.length <= MAX_STATIONS;
  return {
    "": [entry("model", "fault-1d"), ...normalStress(input), duration(input)],
    ...frictionAndStart(input),
    fault: [
      entry("geometry", geometry, `FINITE = ${FINITE}`),
      entry("length", L, "L", "length"),
      entry("cells", N, "N"),
      entry("shearModulus", MU, "MU", "stress"),
      entry("shearWaveSpeed", VS, "VS", "velocity"),
      entry("plateRate", input.rows.V_PL[0], "V_PL", "velocity"),
      ...(geometry === "periodic" ? periodic : []),
    ],
    ...couplingTables(input),
    output: [
      ...(listed ? [entry("stations", { list: stations }, "IC and IOT", "length")] : []),
      ...threshold(input),
    ],
    solver: solver(input),
  };
}

/** What differs from QDYN, or looks unintended, without being a reason to refuse. */
function warningsOf(input: QdynInput, givenRows: number): string[] {
  const { rows, N, N_FAULTS, spareRows } = input;
  const [stations, lowRow] = [stationRows(input).length, rowOfLowFriction(input, 1)];
  return [
    rows.CO.some((value) => value !== 0) &&
      "Cohesion (CO) does not change the motion in QDYN. Shear stresses here are without it.",
    lowRow > 0 &&
      `Friction in row ${lowRow} would come near zero at 1 m/s. There QDYN's law (RNS_LAW = ${input.RNS_LAW}) can turn negative, and the one used here cannot.`,
    stations > MAX_STATIONS &&
      `IOT asks for ${stations} time series, more than the limit of ${MAX_STATIONS} stations, so there are none. fields.zarr covers the whole fault.`,
    N_FAULTS > 1 &&
      `The ${N_FAULTS} fault labels only group QDYN's output. Events here are of the whole fault.`,
    N < givenRows &&
      `The last ${givenRows - N} rows are held at the plate rate by a huge A. The fault ends before them, since all beyond its end slips at that rate.`,
    spareRows && `The file has more rows than N = ${givenRows}. As in QDYN, only the first count.`,
    ...heatWarnings(input),
  ].filter((warning) => warning !== false);
}
