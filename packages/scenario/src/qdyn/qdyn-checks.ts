// What is refused. To accept a feature, take its entry out here, and map it.

import { InputError } from "@gouge/core";
import { rounded } from "@gouge/core/internal";
import { MAX_CELLS } from "@gouge/fault-1d/internal";
import { isUniform } from "./corners.js";
import { hasTide } from "./coupling-tables.js";
import {
  CNS,
  type Column,
  CUT_OFF,
  creepColumns,
  MAX_MECHANISMS,
  type QdynInput,
  type Settings,
} from "./qdyn-input.js";

/** Above this f/a, the logarithmic and the regularised law give slip rates within exp(−2f/a) = 5e-5 of each other. */
const LOGARITHMIC_FROM = 5;

/** Each gives the name of a feature that the input uses, or nothing. */
type Feature<Input> = (input: Input) => string | false | undefined;

const IN_SETTINGS: Feature<Settings>[] = [
  ({ THETA_LAW, RNS_LAW }) =>
    THETA_LAW === 0 && RNS_LAW !== CNS && "the aging law without healing (THETA_LAW = 0)",
  ({ FEAT_LOCALISATION: on }) =>
    on !== 0 &&
    `localisation of strain (FEAT_LOCALISATION = ${on}), since its CNS layer has one porosity: with LOCALISATION = 1, switch it off`,
  ({ SIGMA_CPL, FEAT_STRESS_COUPL }) =>
    (SIGMA_CPL !== 0 || FEAT_STRESS_COUPL !== 0) &&
    `normal-stress coupling (${SIGMA_CPL === 0 ? "FEAT_STRESS_COUPL" : "SIGMA_CPL"}), which QDYN applies to 2D faults only: set it to 0`,
  ({ MESHDIM, D, HD }) => MESHDIM === 1 && D > 0 && HD > 0 && `a damage zone (D = ${D}, HD = ${HD})`,
  ({ MESHDIM, FINITE, D, HD }) =>
    MESHDIM === 1 &&
    FINITE % 2 === 0 &&
    D === 0 &&
    HD > 0 &&
    `an elastic slab of finite thickness (HD = ${HD})`,
  ({ MESHDIM, VS }) => MESHDIM === 1 && VS <= 0 && `a fault without radiation damping (VS = ${VS})`,
  ({ NSTOP }) =>
    NSTOP !== 0 && `a stopping rule other than time (NSTOP = ${NSTOP}): set it to 0, and TMAX to a duration`,
  ({ RESTART_TIME, RESTART_STEP }) =>
    (RESTART_TIME !== 0 || RESTART_STEP !== 0) &&
    `a restart (RESTART_TIME = ${RESTART_TIME}, RESTART_STEP = ${RESTART_STEP}): import the first run's input`,
  ({ DYN_FLAG }) => DYN_FLAG !== 0 && `coupling to a dynamic rupture code (DYN_FLAG = ${DYN_FLAG})`,
];

const IN_ROWS: Feature<QdynInput>[] = [
  ({ rows }) =>
    rows.INV_VISC.some((value) => value !== 0) && "viscosity in parallel with friction (INV_VISC)",
  ({ rows }) => !isUniform(rows.V_PL) && "a plate rate that varies along the fault (V_PL)",
  (input) => {
    const row = rowOfLowFriction(input, Math.abs(input.rows.V_PL[0]) || undefined);
    if (row === 0) return false;
    return input.RNS_LAW === CUT_OFF
      ? `the cut-off law with friction below zero, as in row ${row}: raise the friction through MU_SS`
      : `the logarithmic law (RNS_LAW = 0) with friction below ${LOGARITHMIC_FROM}·A, as in row ${row}, where the regularised law differs: ` +
          "raise the friction through MU_SS, or set RNS_LAW = 2";
  },
  ({ RNS_LAW, rows }) =>
    RNS_LAW === CNS &&
    rows.DILAT_FACTOR.some(Boolean) &&
    "dilatancy as a source of the pressure that diffuses across the fault (DILAT_FACTOR): set it to 0. " +
      "The nearest is a [dilatancy] table, which drains in a set time",
];

/** QDYN's friction in a row, with the logarithmic or the cut-off law. */
function frictionOf({ RNS_LAW, rows }: QdynInput, i: number, rate: number, state: number): number {
  const { A, B, DC, MU_SS, V_SS, V1, V2 } = rows;
  return RNS_LAW === CUT_OFF
    ? MU_SS[i] - A[i] * Math.log1p(V1[i] / rate) + B[i] * Math.log1p((V2[i] * state) / DC[i])
    : MU_SS[i] + A[i] * Math.log(rate / V_SS[i]) + B[i] * Math.log((V_SS[i] * state) / DC[i]);
}

const startingFriction = ({ rows: { TAU, SIGMA, P_A } }: QdynInput, i: number): number =>
  TAU[i] / (SIGMA[i] - (P_A[i] ?? 0));

/** The first row in which friction is so low that QDYN's law and ours part, at the start or in steady sliding at this rate. 0 if none. */
export function rowOfLowFriction(input: QdynInput, slipRate: number | undefined): number {
  if (input.RNS_LAW > CUT_OFF) return 0;
  const { A, DC, V_0, TH_0 } = input.rows;
  const isLow = (a: number, i: number): boolean => {
    const start = V_0.length > 0 ? frictionOf(input, i, V_0[i], TH_0[i]) : startingFriction(input, i);
    const steady = slipRate ? frictionOf(input, i, slipRate, DC[i] / slipRate) : start;
    return !(Math.min(start, steady) >= (input.RNS_LAW === CUT_OFF ? 0 : LOGARITHMIC_FROM * a));
  };
  return A.findIndex(isLow) + 1;
}

function refuseAny<Input>(features: Feature<Input>[], input: Input): void {
  const used = features.flatMap((feature) => feature(input) || []);
  if (used.length > 0)
    throw new InputError(used.map((name) => `Gouge has no counterpart for ${name}.`).join("\n"));
}

function demand(holds: boolean, name: string, wanted: string, value: number): void {
  if (!holds)
    throw new InputError(
      `${name} must be ${wanted}, but is ${Number.isFinite(value) ? rounded(value, 7) : value}.`,
    );
}

const isPositive = (value: number): boolean => value > 0 && Number.isFinite(value);

export function checkSettings(settings: Settings): void {
  const { MESHDIM, FINITE, W } = settings;
  const whole = (name: Exclude<keyof Settings, "version">, least: number, most: number): void => {
    const value = settings[name];
    const allowed = Number.isInteger(value) && value >= least && value <= most;
    demand(allowed, name, `a whole number from ${least} to ${most}`, value);
  };
  whole("FINITE", 0, 3);
  whole("THETA_LAW", 0, 2);
  whole("RNS_LAW", 0, 3);
  whole("FEAT_TP", 0, 1);
  whole("N_CREEP", settings.RNS_LAW === CNS ? 1 : 0, MAX_MECHANISMS);
  refuseAny(IN_SETTINGS, settings);
  whole("N", 1, MAX_CELLS);
  for (const name of ["L", "MU", "TMAX"] as const)
    demand(isPositive(settings[name]), name, "finite and above zero", settings[name]);
  for (const name of ["VS", ...(hasTide(settings) ? (["APER", "TPER"] as const) : [])] as const)
    demand(Number.isFinite(settings[name]), name, "finite", settings[name]);
  if (MESHDIM === 1 && FINITE % 2 === 0) demand(W > 0, "W", "above zero on a periodic fault", W);
}

type Rule = (value: number, row: number) => boolean;

function check({ rows }: QdynInput, names: Column[], holds: Rule, wanted: string): void {
  for (const name of names) {
    const row = rows[name].findIndex((value, i) => !holds(value, i));
    demand(row < 0, `${name} in row ${row + 1}`, wanted, rows[name][row]);
  }
}

const ABOVE_ZERO = [isPositive, "finite and above zero"] as const;
const FROM_ZERO = [(value: number) => value === 0 || isPositive(value), "finite, and zero or above"] as const;

function checkRateState(input: QdynInput): void {
  const { RNS_LAW, rows } = input;
  check(input, ["TH_0", "A", "DC"], ...ABOVE_ZERO);
  check(input, RNS_LAW === CUT_OFF ? ["V1", "V2"] : ["V_SS"], ...ABOVE_ZERO);
  check(input, ["V_0", "TAU", "B", "MU_SS"], Number.isFinite, "finite");
  if (RNS_LAW <= CUT_OFF) check(input, ["V_0"], isPositive, `above zero with RNS_LAW = ${RNS_LAW}`);
  const bears: Rule = (_, i) => startingFriction(input, i) < frictionOf(input, i, Infinity, rows.TH_0[i]);
  if (RNS_LAW === CUT_OFF) check(input, ["TAU"], bears, "below the most that the cut-off law bears at TH_0");
}

function checkCns(input: QdynInput): void {
  const { rows } = input;
  const constants = creepColumns(input, ["A"]);
  check(input, ["TAU", "PHI_INI", "A_TILDE", "MU_TILDE_STAR", "Y_GR_STAR", "H", "THICKNESS"], ...ABOVE_ZERO);
  check(input, ["PHI_C"], (value) => value > 0 && value < 1, "between 0 and 1");
  check(input, ["PHI0", ...constants], ...FROM_ZERO);
  check(input, ["PHI0", "PHI_INI"], (value, i) => value < rows.PHI_C[i], "below PHI_C");
  check(
    input,
    creepColumns(input, ["N", "M"]),
    (value) => value > 0 && value <= 50,
    "above zero, and at most 50",
  );
  const creeps: Rule = (_, i) => constants.some((name) => rows[name][i] > 0);
  check(
    input,
    ["A0"],
    creeps,
    "above zero where no other mechanism creeps, or the gouge has no steady state",
  );
}

export function checkRows(input: QdynInput): void {
  check(input, ["SIGMA", "RHOC", "BETA", "ETA", "HALFW", "K_T", "K_P"], ...ABOVE_ZERO);
  check(input, ["V_PL", "P_A", "T_A"], Number.isFinite, "finite");
  check(input, ["LAM"], ...FROM_ZERO);
  check(input, ["P_A"], (value, i) => value < input.rows.SIGMA[i], "below SIGMA");
  (input.RNS_LAW === CNS ? checkCns : checkRateState)(input);
  refuseAny(IN_ROWS, input);
}
