import { figure, print, runsInTurn, scenario } from "./measure.js";

const DIFFUSIVITIES = [1e-4, 1e-2, 1, 100];
const [STORAGE, VISCOSITY] = [1e-9, 1e-3];

/** The well raises the pressure by under 2 MPa, so the earthquakes stay much as they were. */
const wet = (diffusivity) => ({
  flow: {
    storage: STORAGE,
    viscosity: VISCOSITY,
    permeability: diffusivity * STORAGE * VISCOSITY,
    wells: [{ position: 9000, spread: 400, rate: 1e-10 }],
  },
});

export function flow() {
  const [dry, ...others] = runsInTurn(
    ...[{}, ...DIFFUSIVITIES.map(wet)].map((more) => scenario("bp1", more)),
  );
  for (const [k, { cpu, statistics }] of others.entries())
    print(
      `BP1 with a weak well, at ${DIFFUSIVITIES[k]} m²/s`,
      `${figure(cpu)} s of CPU: ${figure(cpu / dry.cpu)} times the dry run, with ${figure(statistics.evaluations / dry.statistics.evaluations)} times its evaluations`,
    );
}
