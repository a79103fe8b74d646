// The layout of qdyn.in. Values have the names that QDYN's wrappers give them.
import { InputError } from "@gouge/core";
import type { ListReader } from "./list-directed.js";

export type Version = "2.0 to 2.2" | "2.3" | "2.4 or 3";

type Named<Names extends string> = Record<Names, number>;

/** All that comes before the rows. What a version or a mesh lacks is 0. */
export type Settings = { version: Version } & Named<
  | ("MESHDIM" | "N" | "L" | "W" | "FINITE" | "THETA_LAW" | "RNS_LAW" | "SIGMA_CPL" | "N_CREEP")
  | ("RESTART_TIME" | "RESTART_STEP" | "N_FAULTS" | "FEAT_STRESS_COUPL" | "FEAT_TP" | "FEAT_LOCALISATION")
  | ("IC" | "OX_DYN" | "VS" | "MU" | "D" | "HD" | "TPER" | "APER" | "DTMAX" | "TMAX" | "ACC" | "NSTOP")
  | ("DYN_FLAG" | "DYN_TH_ON")
>;

/** Values of RNS_LAW. */
export const [CUT_OFF, CNS] = [1, 3];
export const MAX_MECHANISMS = 8;

const RATE_STATE = [
  "TH_0",
  "A",
  "B",
  "DC",
  "V1",
  "V2",
  "MU_SS",
  "V_SS",
  "IOT",
  "IASP",
  "CO",
  "V_PL",
] as const;
/** Version 2 starts from `V_0`, and later ones from `TAU`. */
const EARLY = ["SIGMA", "V_0", ...RATE_STATE] as const;
const RECENT = ["SIGMA", "TAU", ...RATE_STATE, "INV_VISC"] as const;
const BEFORE_CREEP = [
  "SIGMA",
  "TAU",
  "PHI_INI",
  "V_PL",
  "A_TILDE",
  "MU_TILDE_STAR",
  "Y_GR_STAR",
  "H",
  "PHI_C",
  "PHI0",
] as const;
const AFTER_CREEP = ["THICKNESS", "IOT", "IASP"] as const;
const HEAT = ["RHOC", "BETA", "ETA", "HALFW", "K_T", "K_P", "LAM", "P_A", "T_A", "DILAT_FACTOR"] as const;
const COLUMNS = [...EARLY, ...RECENT, ...BEFORE_CREEP, ...AFTER_CREEP, ...HEAT];

/** The kinetic constant and the two exponents of a creep mechanism, counted from 0. */
type CreepColumn = `${"A" | "N" | "M"}${number}`;
export type Column = (typeof COLUMNS)[number] | CreepColumn;

/** One value for each cell. A column that the input lacks is empty. */
export type Rows = Record<Column, number[]>;

export function creepColumns({ N_CREEP }: Settings, letters: readonly ("A" | "N" | "M")[]): CreepColumn[] {
  return Array.from({ length: N_CREEP }, (_, j) => letters.map((letter) => `${letter}${j}` as const)).flat();
}

export interface QdynInput extends Settings {
  rows: Rows;
  /** Whether more rows follow than N asks for. */
  spareRows: boolean;
}

export function readSettings(reader: ListReader): Settings {
  if (reader.countAhead() === 0)
    throw new InputError("It is not a QDYN input, whose first line starts with MESHDIM: 0, 1 or 2.");
  const { MESHDIM } = reader.read("MESHDIM");
  if (MESHDIM === 2)
    throw new InputError(
      'A 2D fault in a 3D medium (MESHDIM = 2) cannot be imported. Write it as a scenario with model = "fault-2d", as in the example bp5.',
    );
  if (MESHDIM !== 0 && MESHDIM !== 1) throw new InputError(`MESHDIM must be 0, 1 or 2, but is ${MESHDIM}.`);
  const { N } = reader.read("N");
  const mesh = {
    MESHDIM,
    N: MESHDIM === 0 ? 1 : N,
    ...reader.read("L", "W"),
    ...(MESHDIM === 1 ? reader.read("FINITE") : { FINITE: 0 }),
  };
  const laws = { ...reader.read("THETA_LAW"), ...reader.read("RNS_LAW") };
  // The file does not state its version. From 2.4, lines of two numbers and of one take the place of a line of one.
  const recent = reader.countAhead() >= 2 && reader.countAhead(1) < 3;
  const versioned = recent
    ? { SIGMA_CPL: 0, ...reader.read("RESTART_TIME", "RESTART_STEP"), ...reader.read("N_FAULTS") }
    : { ...reader.read("SIGMA_CPL"), RESTART_TIME: 0, RESTART_STEP: 0, N_FAULTS: 0 };
  const creep = laws.RNS_LAW === CNS ? reader.read("N_CREEP") : { N_CREEP: 0 };
  if (reader.countAhead() === 1 && reader.countAhead(1) > 2)
    throw new InputError(
      `Line ${reader.line} should hold three switches for features. If this is an input of QDYN 1, write it again with QDYN 2 or 3.`,
    );
  const settings = {
    ...mesh,
    ...laws,
    ...versioned,
    ...creep,
    ...readSwitches(reader),
    ...readOutputAndMedium(reader, recent),
    ...reader.read("TPER", "APER"),
    ...reader.read("DTTRY", "DTMAX", "TMAX", "ACC"),
    ...reader.read("NSTOP"),
    ...reader.read("DYN_FLAG", "DYN_SKIP"),
    ...reader.read("DYN_M", "DYN_TH_ON", "DYN_TH_OFF"),
  };
  reader.read("FAULT_TYPE", "SOLVER");
  return settings;
}

/** Branches of QDYN add their features to this line. */
function readSwitches(reader: ListReader): Named<"FEAT_STRESS_COUPL" | "FEAT_TP" | "FEAT_LOCALISATION"> {
  const { line } = reader;
  const switches = reader.read("FEAT_STRESS_COUPL", "FEAT_TP", "FEAT_LOCALISATION");
  const last = reader.overlong.at(-1);
  if (last?.line !== line) return switches;
  const place = Object.keys(switches).length + 1 + last.spare.findIndex((value) => value !== 0);
  throw new InputError(
    `Line ${line} turns on feature switch ${place}, but QDYN's releases have three: FEAT_STRESS_COUPL, FEAT_TP and FEAT_LOCALISATION. ` +
      "Gouge cannot tell what a branch of QDYN means by it. Write the input without that feature, and add it to the scenario: fluid injection is [injection] or [flow].",
  );
}

/** One warning for each kind of record that has more numbers than QDYN's releases read. */
export function unreadNumbers({ overlong }: ListReader): string[] {
  return [...new Set(overlong.map(({ after }) => after))].map((name) => {
    const [{ line, spare }, ...others] = overlong.filter(({ after }) => after === name);
    const more = others.length > 0 ? ` (and ${others.length} more like it)` : "";
    return `Line ${line}${more} has ${spare.slice(0, 8).join(" ")} after ${name}, which is left out, as QDYN's releases leave it. If the input is for a branch of QDYN, the scenario lacks what that sets.`;
  });
}

function readOutputAndMedium(
  reader: ListReader,
  recent: boolean,
): Pick<Settings, "version" | "IC" | "OX_DYN" | "VS" | "MU" | "D" | "HD"> {
  const medium = ["VS", "MU", "LAM", "D", "HD", "V_TH"] as const;
  const first = ["NTOUT_OT", "NTOUT", "IC", "NXOUT"] as const;
  const middle = ["NWOUT", "NXOUT_DYN", "NWOUT_DYN"] as const;
  const last = ["OX_SEQ", "OX_DYN"] as const;
  if (recent)
    return {
      version: "2.4 or 3",
      ...reader.read("NTOUT_LOG", ...first, ...middle, ...last),
      ...reader.read(...medium),
    };
  if (reader.countAhead() !== 7 || reader.countAhead(1) === 2)
    return { version: "2.3", ...reader.read(...first, ...middle, ...last), ...reader.read(...medium) };
  // The MATLAB wrapper of 2.3 has room for seven of its nine numbers, and spills two onto the next line.
  if (reader.countAhead(1) === 8)
    return { version: "2.3", ...reader.read(...first, ...middle), ...reader.read(...last, ...medium) };
  return { version: "2.0 to 2.2", ...reader.read(...first, "NXOUT_DYN", ...last), ...reader.read(...medium) };
}

/** A block of N rows, by column. */
function readBlock<Name extends string>(
  reader: ListReader,
  count: number,
  names: readonly Name[],
): Record<Name, number[]> {
  const columns = names.map((): number[] => []);
  for (let row = 1; row <= count; row++) {
    for (const [k, value] of reader.values(names, `row ${row} of ${count}`).entries()) columns[k].push(value);
  }
  return Object.fromEntries(names.map((name, k) => [name, columns[k]])) as Record<Name, number[]>;
}

/** The coordinates that follow are not read: QDYN replaces them by an even grid. */
export function readRows(reader: ListReader, settings: Settings): QdynInput {
  const { N, RNS_LAW, FEAT_TP, version } = settings;
  const rateState = version === "2.4 or 3" ? RECENT : EARLY;
  const cns = [...BEFORE_CREEP, ...creepColumns(settings, ["A", "N", "M"]), ...AFTER_CREEP];
  const friction = readBlock<Column>(reader, N, RNS_LAW === CNS ? cns : rateState);
  const spareRows = reader.countAhead() > RATE_STATE.length;
  if (spareRows && FEAT_TP === 1)
    throw new InputError(
      `Line ${reader.line} should start the rows of thermal pressurisation, but is one more row of friction than N = ${N}.`,
    );
  const heat = FEAT_TP === 1 ? readBlock(reader, N, HEAT) : {};
  const empty = Object.fromEntries(COLUMNS.map((name) => [name, []]));
  return { ...settings, rows: { ...empty, ...friction, ...heat }, spareRows };
}
