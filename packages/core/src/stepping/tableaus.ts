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

const DORMAND_PRINCE_WEIGHTS = [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84];

/** Dormand and Prince's pair of orders 5 and 4. */
export const DORMAND_PRINCE: ExplicitTableau = {
  rows: [
    [1 / 5],
    [3 / 40, 9 / 40],
    [44 / 45, -56 / 15, 32 / 9],
    [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
    [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
    DORMAND_PRINCE_WEIGHTS,
  ],
  diagonal: 0,
  error: difference(DORMAND_PRINCE_WEIGHTS, [
    5179 / 57600,
    0,
    7571 / 16695,
    393 / 640,
    -92097 / 339200,
    187 / 2100,
    1 / 40,
  ]),
  errorOrder: 5,
  stabilityLimit: 3.3,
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
