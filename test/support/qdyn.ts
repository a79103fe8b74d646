// Writes synthetic inputs in QDYN's layouts.
import { interpolate } from "@gouge/core/internal";

const QDYN_YEAR = 365 * 86_400;

/** A value in the rows may be a function of the share of the length, and of the row's index. */
const DEFAULTS = {
  ...{
    version: 2.3,
    MESHDIM: 1,
    N: 8,
    L: 8000,
    W: 12_000,
    FINITE: 1,
    THETA_LAW: 1,
    RNS_LAW: 0,
    SIGMA_CPL: 0,
  },
  ...{
    RESTART_TIME: 0,
    N_FAULTS: 1,
    FEAT_STRESS_COUPL: 0,
    FEAT_TP: 0,
    FEAT_LOCALISATION: 0,
    IC: 1,
    OX_DYN: 0,
  },
  ...{ VS: 3000, MU: 3e10, D: 0, HD: 0, TPER: QDYN_YEAR, APER: 0, DTMAX: 0, TMAX: 80 * QDYN_YEAR, NSTOP: 0 },
  ...{ DYN_FLAG: 0, DYN_TH_ON: 1e-3, SIGMA: 5e7, V_0: 7e-10, TH_0: 4e6, A: 0.01, B: 0.005, DC: 0.004 },
  ...{ MU_SS: 0.6, V_SS: 1e-6, IOT: 0, CO: 0, V_PL: 1e-9, INV_VISC: 0 },
};

export const BLOCK = {
  MESHDIM: 0,
  N: 1,
  L: 15,
  V_PL: 1e-6,
  TMAX: 3000,
  B: 0.014,
  DC: 4e-5,
  V_0: 5e-7,
  TH_0: 50,
};

/** A weakening patch on a fault whose normal stress rises along it. The mirrored kinds have theirs at the start. */
export function patchFault(FINITE) {
  const [at, b] =
    FINITE < 2
      ? [
          [0.125, 0.25, 0.625, 0.875],
          [0.005, 0.016, 0.016, 0.005],
        ]
      : [
          [0.5, 0.75],
          [0.016, 0.005],
        ];
  const size = FINITE < 2 ? { N: 256, L: 8000 } : { N: 128, L: 4000, RNS_LAW: 2 };
  return { FINITE, ...size, B: (x) => interpolate(at, b, x), SIGMA: (x) => 4.5e7 + 1e7 * x };
}

export function qdynInput(changes = {}) {
  const p = { ...DEFAULTS, ...changes };
  const recent = p.version > 2.3;
  const settings = [
    [p.MESHDIM],
    [p.N],
    [p.L, p.W],
    ...(p.MESHDIM === 1 ? [[p.FINITE]] : []),
    [p.THETA_LAW],
    [p.RNS_LAW],
    ...(recent ? [[p.RESTART_TIME, 0], [p.N_FAULTS]] : [[p.SIGMA_CPL]]),
    ...(p.RNS_LAW === 3 ? [[1]] : []),
    [p.FEAT_STRESS_COUPL, p.FEAT_TP, p.FEAT_LOCALISATION],
    [...(recent ? [50] : []), 20, 30, p.IC, 4, ...(p.version < 2.3 ? [5] : [5, 6, 7]), 0, p.OX_DYN],
    [p.VS, p.MU, 2e10, p.D, p.HD, 0.02],
    [p.TPER, p.APER],
    [1, p.DTMAX, p.TMAX, 1e-8],
    [p.NSTOP],
    [p.DYN_FLAG, 0],
    [1e18, p.DYN_TH_ON, 1e-4],
    [1, 2],
  ];
  const varying = Object.keys(p).filter((name) => typeof p[name] === "function");
  const c = { ...p };
  const rows = Array.from({ length: p.rowCount ?? p.N }, (_, i) => {
    for (const name of varying) c[name] = p[name]((i + 0.5) / p.N, i);
    const friction = c.MU_SS + c.A * Math.log(c.V_0 / c.V_SS) + c.B * Math.log((c.V_SS * c.TH_0) / c.DC);
    const shared = [c.TH_0, c.A, c.B, c.DC, 0.01, 1e-7, c.MU_SS, c.V_SS, c.IOT, 0, c.CO, c.V_PL];
    return (recent ? [c.SIGMA, c.SIGMA * friction, ...shared, c.INV_VISC] : [c.SIGMA, c.V_0, ...shared]).join(
      " ",
    );
  });
  const coordinates = rows.map(() => (recent ? "0 0 0 90 1 0" : "0 0 0 90"));
  return `${[...settings.map((line) => `${line.join(" ")}   label`), ...rows, ...coordinates].join("\n")}\n`;
}
