import { example } from "./cli.js";

/** Twelve runs, of which the half that are allowed only 20 steps fail. Its title would do harm if it were not kept as text. */
export const SMALL_SWEEP = `${example("stick-slip", { '"Stick-slip"': '"$(touch pwned) `id` \\" <b>"' })}
[sweep]
"solver.maxSteps" = [1e6, 20]
friction.confinement = { from = 0.2, to = 1, count = 2 }
"slider.stiffness" = { from = "0.5 MPa/mm", to = "8 MPa/mm", count = 3, scale = "log" }
`;

export const SMALL_FAULT = example("gouge-fault", { "cells = 400": "cells = 80", "1000 yr": "20 yr" });

/** Four quick runs, each with an earthquake. */
export const FAULT_SWEEP = `${SMALL_FAULT}\n[sweep]\n"initial.slipRate" = [3e-10, 4e-10, 5e-10, 6e-10]\n`;
