/** A Runge-Kutta pair whose last stage is the answer, so that its rate also starts the next step. */
export interface Tableau {
  /** Row i gives stage i + 1 from the stages before it. */
  rows: readonly (readonly number[])[];
  /** The common diagonal entry: 0 for an explicit method. */
  diagonal: number;
  /** Weights of the answer minus those of the embedded one, over all stages. */
  error: readonly number[];
  errorOrder: number;
}

export interface ExplicitTableau extends Tableau {
  stabilityLimit: number;
}

function difference(weights: readonly number[], embedded: readonly number[]): number[] {
  return embedded.map((value, i) => (weights[i] ?? 0) - value);
}

/**
 * An explicit pair of orders 4 and 3, for problems whose stiff eigenvalues are real, as an elastic fault's are. It costs
 * six evaluations, like Dormand and Prince's, but is stable to −9 where theirs is to −3.3. The coefficients minimise
 * the fifth-order error (norm 0.0042), given the order conditions and |R| ≤ 0.84 from −9 to −0.7. On a fault it takes
 * about half the evaluations of theirs. The tests of stepping hold its order and that bound.
 */
export const STABILIZED: ExplicitTableau = {
  rows: [
    [0.1996477682780229],
    [0.13185201889577394, 0.1408660745689468],
    [0.04416783574736581, 0.19253383442733224, 0.35015754089215034],
    [0.008199466866744456, 0.05462454209277483, 0.2083210705493568, 0.29954127843540035],
    [0.07772032388349308, 0.2261709790123092, 0.10345610737755924, 0.18218193025635207, 0.2243200139023813],
    [
      0.034118197571938534, 0.2304286458009511, 0.2285534465150056, -0.08362905286664907, 0.16391555533450536,
      0.4266132076442485,
    ],
  ],
  diagonal: 0,
  error: [
    -0.07570858650116623, 0.09415819873734665, 0.061110722362523254, -0.07598951009697802,
    -0.015277770422003803, -0.0329976790010276, 0.044704624921305745,
  ],
  errorOrder: 4,
  stabilityLimit: 9.0,
};

const ESDIRK_WEIGHTS = [82889 / 524892, 0, 15625 / 83664, 69875 / 102672, -2260 / 8211];

/** Kennedy and Carpenter's L-stable ESDIRK pair of orders 4 and 3, the implicit half of ARK4(3)6L[2]SA. */
export const ESDIRK: Tableau = {
  rows: [
    [1 / 4],
    [8611 / 62500, -1743 / 31250],
    [5012029 / 34652500, -654441 / 2922500, 174375 / 388108],
    [15267082809 / 155376265600, -71443401 / 120774400, 730878875 / 902184768, 2285395 / 8070912],
    ESDIRK_WEIGHTS,
  ],
  diagonal: 1 / 4,
  error: difference(
    [...ESDIRK_WEIGHTS, 1 / 4],
    [
      4586570599 / 29645900160,
      0,
      178811875 / 945068544,
      814220225 / 1159782912,
      -3700637 / 11593932,
      61727 / 225920,
    ],
  ),
  errorOrder: 4,
};

/**
 * The implicit companion of `STABILIZED`, with the same nodes. It is stable along the negative axis, and damps what is infinitely stiff.
 * Together they are of order 3, and the coefficients minimise their errors of order 4, none of which is above 0.008. Once damped
 * by one more solve, its estimate is 1.3 to 2.3 times the true error of a decay at any rate. The tests of stepping hold all this.
 */
export const COMPANION: Tableau = {
  rows: [
    [0.03362478710942257],
    [0.048731809856318975, 0.057963302439801453],
    [0.05757805286349005, -0.20778804573223889, 0.5710462227669969],
    [0.22054435934890437, 0.25940324758339395, 0.08463237654125544, -0.1599166066978776],
    [
      0.06027737859098736, 0.21535950761028658, 0.13063263931212338, 0.19199158272305344,
      0.049565265027043726,
    ],
    [
      0.12706895195856815, 0.06693050038328198, 0.12029298064205238, 0.3858190601822885, 0.1955865824206499,
      -0.06172105675544124,
    ],
  ],
  diagonal: 0.16602298116860034,
  error: [
    -0.015004308347447903, -0.051064385998532344, -0.036266847025023224, 0.5325281991862199,
    0.015771639745307417, -0.7764145792188708, 0.3304502816583469,
  ],
  errorOrder: 4,
};
