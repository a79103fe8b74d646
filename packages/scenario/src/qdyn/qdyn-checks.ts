// What is refused. To accept a feature, take its entry out here, and map it in qdyn.ts.

import { InputError } from "@gouge/core";
import { rounded } from "@gouge/core/internal";
import { MAX_CELLS } from "@gouge/fault-1d/internal";
import { isUniform } from "./corners.js";
import type { QdynInput, Rows, Settings } from "./qdyn-input.js";

/** Above this μ/a, the logarithmic and the regularised law give slip rates within exp(−2μ/a) = 5e-5 of each other. */
const LOGARITHMIC_FROM = 5;

/** Each gives the name of a feature that the input uses, or nothing. */
type Feature<Input> = (input: Input) => string | false | undefined;

const IN_SETTINGS: Feature<Settings>[] = [
  ({ RNS_LAW }) => RNS_LAW === 1 && "the law with cut-off velocities (RNS_LAW = 1)",
  ({ RNS_LAW }) => RNS_LAW === 3 && "the CNS friction law (RNS_LAW = 3)",
  ({ THETA_LAW }) => THETA_LAW === 0 && "the aging law without healing (THETA_LAW = 0)",
  ({ APER, TPER }) => APER !== 0 && TPER > 0 && `a tide, or periodic load (APER = ${APER})`,
  ({ FEAT_TP }) => FEAT_TP !== 0 && `thermal pressurisation (FEAT_TP = ${FEAT_TP})`,
  ({ FEAT_LOCALISATION: on }) => on !== 0 && `localisation of strain (FEAT_LOCALISATION = ${on})`,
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
    rows.INV_VISC?.some((value) => value !== 0) && "viscosity in parallel with friction (INV_VISC)",
  ({ rows }) => !isUniform(rows.V_PL) && "a plate rate that varies along the fault (V_PL)",
  (input) => {
    const row = rowOfLowFriction(input, Math.abs(input.rows.V_PL[0]) || undefined);
    return (
      row > 0 &&
      `the logarithmic law (RNS_LAW = 0) with friction below ${LOGARITHMIC_FROM}·A, as in row ${row}, where the regularised law differs: ` +
        "raise the friction through MU_SS, or set RNS_LAW = 2"
    );
  },
];

/** The first row in which the law is logarithmic and ours is not, at the start or in steady sliding at this rate. 0 if none. */
export function rowOfLowFriction({ RNS_LAW, rows }: QdynInput, slipRate: number | undefined): number {
  if (RNS_LAW !== 0) return 0;
  const { A, B, DC, MU_SS, V_SS, V_0, TAU = [], TH_0, SIGMA } = rows;
  const isLow = (a: number, i: number): boolean => {
    const friction = (rate: number, state: number): number =>
      MU_SS[i] + a * Math.log(rate / V_SS[i]) + B[i] * Math.log((V_SS[i] * state) / DC[i]);
    const start = V_0 ? friction(V_0[i], TH_0[i]) : TAU[i] / SIGMA[i];
    return !(
      Math.min(start, slipRate ? friction(slipRate, DC[i] / slipRate) : start) >=
      LOGARITHMIC_FROM * a
    );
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
  const { MESHDIM, FINITE, N, W } = settings;
  for (const [name, most] of [
    ["FINITE", 3],
    ["THETA_LAW", 2],
    ["RNS_LAW", 3],
  ] as const) {
    const value = settings[name];
    demand(
      Number.isInteger(value) && value >= 0 && value <= most,
      name,
      `a whole number from 0 to ${most}`,
      value,
    );
  }
  refuseAny(IN_SETTINGS, settings);
  demand(Number.isInteger(N) && N >= 1 && N <= MAX_CELLS, "N", `a whole number from 1 to ${MAX_CELLS}`, N);
  for (const name of ["L", "MU", "TMAX"] as const)
    demand(isPositive(settings[name]), name, "finite and above zero", settings[name]);
  demand(Number.isFinite(settings.VS), "VS", "finite", settings.VS);
  if (MESHDIM === 1 && FINITE % 2 === 0) demand(W > 0, "W", "above zero on a periodic fault", W);
}

export function checkRows(input: QdynInput): void {
  const check = (names: (keyof Rows)[], holds: (value: number) => boolean, wanted: string): void => {
    for (const name of names) {
      const values = input.rows[name] ?? [];
      const row = values.findIndex((value) => !holds(value));
      demand(row < 0, `${name} in row ${row + 1}`, wanted, values[row]);
    }
  };
  check(["SIGMA", "TH_0", "A", "DC", "V_SS"], isPositive, "finite and above zero");
  check(["V_0", "TAU", "B", "MU_SS", "V_PL"], Number.isFinite, "finite");
  if (input.RNS_LAW === 0) check(["V_0"], isPositive, "above zero with RNS_LAW = 0");
  refuseAny(IN_ROWS, input);
}
