/**
 * The wave kernel W(p) = 1 − ∫₀ᵖ J1(u)/u du as a sum of damped oscillations, Re Σ w·exp(z·p), to 5e-5 for every p.
 * A row is z and then w, each as its real and imaginary part. scripts/wave-poles.js makes the table.
 */
const TABLE = [
  [-0.92172565617, 0.38674361758, 0.6466775738, -0.12550651968],
  [-0.52020420369, 0.85717101893, 0.26656208569, -0.15145654117],
  [-0.21317022741, 0.97795118092, 0.068389118603, -0.056055342504],
  [-0.075519822019, 0.99732250067, 0.014970549294, -0.014016844925],
  [-0.023756218942, 0.9997477592, 0.0028800639766, -0.002826729254],
  [-0.0064255240681, 0.9999833957, 0.00046091842409, -0.00045919588516],
  [-0.0013837019563, 0.99999940789, 0.000055646536449, -0.000055629078736],
  [-0.0001877685521, 0.9999999991, 0.0000040440070755, -0.0000040446952018],
];

interface Pole {
  /** z */
  growth: number;
  turn: number;
  /** −w/z, its weight in ∫ₚ^∞ W. */
  weight: [real: number, imaginary: number];
}

const weights = TABLE.map(([x, y, u, v]) =>
  [u * x + v * y, v * x - u * y].map((part) => -part / (x * x + y * y)),
);
const total = weights.reduce((sum, [real]) => sum + real, 0);

/** Scaled so that ∫W is 1 to rounding: the wave term of steady slip then cancels its radiation damping, as it must. */
export const POLES: readonly Pole[] = TABLE.map(([growth, turn], j) => ({
  growth,
  turn,
  weight: [weights[j][0] / total, weights[j][1] / total],
}));
