import { example } from "./cli.js";

/** Twelve runs, of which the half that are allowed only 20 steps fail. Its title would do harm if it were not kept as text. */
export const SMALL_SWEEP = `${example("stick-slip", { '"Stick-slip"': '"$(touch pwned) `id` \\" <b>"' })}
[sweep]
"solver.maxSteps" = [1e6, 20]
friction.confinement = { from = 0.2, to = 1, count = 2 }
"slider.stiffness" = { from = "0.5 MPa/mm", to = "8 MPa/mm", count = 3, scale = "log" }
`;
