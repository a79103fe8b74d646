// Seeded random faults and sliders, for the survey. Each takes the library, so that two builds can be compared.
const YEAR = 365.25 * 86_400;
const PLATE_RATE = 1e-9;
const NORMAL_STRESS = 5e7;
const OPENING_DAMPING = 8e6;

/** Draws from a linear congruential generator, after its seed has been stirred. */
function dice(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state ^ (state >>> 15), 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  for (let k = 0; k < 8; k++) next();
  return {
    between: (low, high) => low * (high / low) ** next(),
    oneOf: (...choices) => choices[Math.floor(next() * choices.length)],
  };
}

/** BP1's fault, or one twice as long in a whole space, with `lawAt(weakening)` from 1 in its core to 0 outside. */
function fault({ alongFault, analyzeFault }, { oneOf, between }, lawAt) {
  const geometry = oneOf("free-surface", "free-surface", "finite");
  const weakening = alongFault(
    geometry === "finite"
      ? { at: [6e3, 9e3, 31e3, 35e3], value: [0, 1, 1, 0] }
      : { at: [15e3, 18e3], value: [1, 0] },
  );
  const options = {
    geometry,
    length: 40e3,
    cells: 100,
    shearModulus: 32.04e9,
    shearWaveSpeed: 3464,
    plateRate: PLATE_RATE,
    normalStress: NORMAL_STRESS,
    initial: { slipRate: PLATE_RATE / 2 },
    duration: 600 * YEAR,
    law: (position) => lawAt(weakening(position)),
    output: { fields: false, every: 1e6 },
  };
  return { ...options, cells: Math.ceil(between(1, 1.4) * Math.max(100, analyzeFault(options).cellsNeeded)) };
}

/** `rateRatio` is the plate rate over √3·h0·ε̇0. */
function gougeFaultWithin(library, random, ranges, more = {}) {
  const [confinement, rateRatio, thickness] = Object.values(ranges).map((range) => random.between(...range));
  const { form } = { form: random.oneOf("full", "reduced"), ...more };
  const parameters = {
    form,
    openingDamping: form === "full" ? OPENING_DAMPING : 0,
    thickness,
    referenceRate: PLATE_RATE / (rateRatio * Math.sqrt(3) * thickness),
    normalStress: NORMAL_STRESS,
    ...more,
  };
  const lawAt = (weakening) =>
    library.gougeLaw({ ...parameters, confinement: 0.2 + weakening * (confinement - 0.2) });
  return { about: { ...parameters, confinement, rateRatio }, options: fault(library, random, lawAt) };
}

/** Every other one lies where errors are amplified most. */
export function gougeFault(library, seed, more) {
  const ranges =
    seed % 2 === 0
      ? { confinement: [1, 1.6], rateRatio: [0.5, 3], thickness: [2.5, 6] }
      : { confinement: [0.6, 2], rateRatio: [0.1, 30], thickness: [2.5, 6] };
  return gougeFaultWithin(library, dice(seed), ranges, more);
}

/** The full form, confined enough to stop without damping, with a well, heat, dip or waves in turn. */
export function surroundedGougeFault(library, seed) {
  const random = dice(seed);
  const ranges = { confinement: [1.3, 2], rateRatio: [1, 30], thickness: [3, 6] };
  const { about, options } = gougeFaultWithin(library, random, ranges, { form: "full" });
  const well = { position: random.between(9e3, 14e3), storage: 1e-9, diffusivity: 0.1, stop: 60 * 86_400 };
  const layer = { halfWidth: 0.2, heatCapacity: 2.7e6, thermalDiffusivity: 1e-6, hydraulicDiffusivity: 1e-4 };
  const more = [
    { porePressure: library.injectionPressure({ ...well, rate: random.between(1e-6, 6e-6) }) },
    { heat: { ...layer, pressurisation: random.between(2e3, 2e4) } },
    {
      geometry: "dipping",
      dip: random.between(30, 80),
      sense: random.oneOf("thrust", "normal"),
      minEffectiveStress: 5e6,
    },
    { inertia: "full", cells: 2 * options.cells },
  ][seed % 4];
  return { about, options: { ...options, duration: 330 * YEAR, ...more } };
}

/** Viscous at the plate rate, and so stiff between earthquakes. */
export function stiffGougeFault(library, seed) {
  const random = dice(seed);
  const ranges = { confinement: [0.8, 1.5], rateRatio: [0.02, 0.3], thickness: [1, 2.5] };
  return gougeFaultWithin(library, random, ranges);
}

/** The same on grids three to eight times finer than they need be, which are stiffer and hide less. */
export function fineGougeFault(library, seed) {
  const { about, options } = gougeFault(library, 1000 + 2 * seed);
  const cells = Math.ceil(options.cells * dice(seed).between(3, 8));
  return { about, options: { ...options, cells, duration: 330 * YEAR } };
}

export function rateStateFault(library, seed) {
  const random = dice(seed);
  const name = random.oneOf("aging", "slip", "prz", "nagata");
  const [b, dc] = [random.between(0.012, 0.018), random.between(0.015, 0.04)];
  const a = b * random.between(0.5, 0.8);
  const own = name === "nagata" && { c: 0.5 };
  const lawAt = (weakening) => library[`${name}Law`]({ a: 0.025 + weakening * (a - 0.025), b, dc, ...own });
  return { about: { name, a, b, dc }, options: fault(library, random, lawAt) };
}

/** Each law on the shelf that needs no more than these, from 1 in a weakening core to 0 outside. */
const MIXED_LAWS = {
  aging: (weak) => ({ a: 0.025 - 0.015 * weak, b: 0.015, dc: 0.06 }),
  slip: (weak) => ({ a: 0.025 - 0.015 * weak, b: 0.015, dc: 0.1 }),
  "segall-rice": (weak) => ({ a: 0.025 - 0.015 * weak, b: 0.015, dc: 0.06, thickness: 0.1, epsilon: 1e-4 }),
  flash: (weak) => ({ a: 0.025 - 0.015 * weak, b: 0.015, dc: 0.1, fw: 0.5, vw: 0.5 }),
  gouge: (weak) => ({ form: "reduced", confinement: 0.2 + 0.8 * weak, thickness: 6, referenceRate: 1e-10 }),
  "slip-weakening": (weak) => ({ residual: 0.6 - 0.05 * weak, dc: 0.4 }),
  "power-slip-weakening": (weak) => ({ residual: 0.6 - 0.05 * weak, dc: 0.3, p: 1.5 }),
};

/** A scenario of any law on any geometry, with any couplings, at any tolerance. */
export function mixedScenario(seed) {
  const { oneOf, between } = dice(seed);
  const law = oneOf(...Object.keys(MIXED_LAWS), "slip-weakening");
  const [core, outside] = [1, 0].map(MIXED_LAWS[law]);
  const profile = (key) =>
    core[key] === outside[key] ? core[key] : { at: [13e3, 16e3], value: [core[key], outside[key]] };
  const cells = Math.round(between(30, 160));
  const shape = oneOf(
    { geometry: "free-surface" },
    { geometry: "finite" },
    { geometry: "periodic" },
    { geometry: "dipping", dip: between(30, 80), sense: "thrust", minEffectiveStress: 5e6 },
    { geometry: "dipping", dip: between(30, 80), sense: "normal", minEffectiveStress: 5e6 },
    { geometry: "free-surface", width: 24e3, cells: [6, Math.ceil(cells / 4)] },
  );
  const layer = { halfWidth: 0.2, heatCapacity: 2.7e6, thermalDiffusivity: 1e-6, hydraulicDiffusivity: 1e-4 };
  const fluid = { storage: 1e-9, viscosity: 1e-3, permeability: between(1e-17, 1e-12) };
  const tides = [{ period: between(1e7, 1e8), shearStress: 1e4, normalStress: 1e4 }];
  return {
    model: shape.width ? "fault-2d" : "fault-1d",
    normalStress: NORMAL_STRESS,
    duration: 60 * YEAR,
    friction: { law, ...Object.fromEntries(Object.keys(core).map((key) => [key, profile(key)])) },
    initial: law.endsWith("weakening") ? { state: 0, shearStress: 29e6 } : { slipRate: PLATE_RATE / 2 },
    fault: { length: 24e3, cells, shearModulus: 32e9, shearWaveSpeed: 3464, plateRate: PLATE_RATE, ...shape },
    ...oneOf({}, { heat: { ...layer, pressurisation: between(2e3, 2e4) } }),
    ...oneOf({}, {}, { flow: { ...fluid, inflow: shape.geometry === "periodic" ? 0 : 1e-10 } }),
    ...oneOf({}, {}, { stressing: tides }),
    solver: { tolerance: oneOf(3e-4, 3e-5, 3e-6) },
    output: { fields: { write: false }, every: 1e6 },
  };
}

/** On a spring of 0.1 to 0.9 times the critical stiffness, or a soft one where no spring is unstable. */
export function slider(library, seed) {
  const random = dice(seed);
  const name = random.oneOf("full", "reduced", "full", "reduced", "aging", "slip", "prz", "nagata");
  const [normalStress, velocity] = [random.between(5e6, 1e8), random.between(1e-7, 1e-5)];
  const b = random.between(0.008, 0.02);
  const about = /full|reduced/.test(name)
    ? {
        form: name,
        thickness: random.between(1e-3, 5e-3),
        confinement: random.between(0.9, 1.8),
        openingDamping: name === "full" ? OPENING_DAMPING : 0,
        normalStress,
      }
    : {
        a: b * random.between(0.4, 0.8),
        b,
        dc: random.between(5e-6, 5e-5),
        ...(name === "nagata" && { c: 0.5 }),
      };
  const law = library[about.form ? "gougeLaw" : `${name}Law`](about);
  const { criticalStiffness, dc } = library.analyzeStability({ law, slipRate: velocity, normalStress });
  const options = {
    law,
    normalStress,
    stiffness: random.between(0.1, 0.9) * Math.max(criticalStiffness, (1e-4 * normalStress) / dc),
    damping: 5e6,
    initial: { slipRate: velocity / 2 },
    loading: [{ velocity, slip: 300 * dc }],
  };
  return { about: { name, ...about }, options };
}
