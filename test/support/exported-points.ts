// Laws to export, and points at which to try them.
import { atTemperature, builtInLaws, compileLaw } from "@gouge/core";
import { contactOf, encodeState, hasSteadyState, Response } from "@gouge/core/internal";
import fc from "fast-check";
import { BINGHAM, FLOW, LOGARITHMIC, POROUS, YIELDING } from "../../packages/core/test/law-files.js";
import { logUniform, uniform } from "./numbers.js";
import { SHELF_VALUES } from "./shelf.js";

/** Every name is a keyword, or clashes with another, in one of the languages, and every text tries to become code. */
const AWKWARD = String.raw`name = "*/ x /* \"\"\" ??/"
description = "coding: rot13 \\\n#error\n$omp parallel @response@"
[parameters]
static = { default = 0.6, help = "*/ double oops; \\" }
lambda = { default = 0.01 }
B = 0.015
b = { unit = "m", default = 1e-5 }
M_PI = { unit = "m/s", default = 1e-6 }
[equations]
root = "V/M_PI"
state = "log1p(root) + tanh(root)^2 - atan(root)*cos(sin(tan(static)))/10 + abs(expm1(-root))^1.5"
tau = "sigma*(static + lambda*(log(root) + state/5) + B*r)*(T/warm)^(-0.1)"
v = "-(r + log(root))"
[constants]
warm = "300 K"
[state.r]
rate = "v*V/b"
[limits.ok]
holds = "root < 1e12"
otherwise = "\"); exit(1); /* 100% too fast, and this message is far longer than any one line of Fortran is ever allowed to be, so it is cut"`;

const RANGES = {
  ...Object.fromEntries(
    Object.entries({ ...SHELF_VALUES.cns, ...SHELF_VALUES["flash-warm"] }).map(([name, value]) => [
      name,
      [value / 2, 2 * value],
    ]),
  ),
  alpha: [0.05, 0.3],
  a: [5e-4, 0.05],
  b: [0.002, 0.02],
  c: [0.1, 2],
  dc: [1e-6, 1e-2],
  thickness: [1e-3, 5],
  h0: [1e-3, 5],
  viscosity: [1e8, 1e12],
};
const two = { b: [0, 0] };
export const LAWS = [
  ...Object.entries(builtInLaws).flatMap(([name, law]) => (name === "gouge" ? [] : [[name, law, {}]])),
  ["slip with two states", builtInLaws.slip, two],
  ["nagata with two states", builtInLaws.nagata, two],
  ...["full", "reduced"].flatMap((form) =>
    ["activation", "linear"].map((rateSensitivity) => [
      `gouge, ${form}, ${rateSensitivity}`,
      builtInLaws.gouge,
      { form, rateSensitivity },
    ]),
  ),
  ...Object.entries({ LOGARITHMIC, FLOW, YIELDING, POROUS, BINGHAM, AWKWARD }).map(([name, text]) => [
    name,
    compileLaw(text),
    {},
  ]),
];

const ORDINARY = {
  rate: logUniform(1e-10, 1e-2),
  jump: logUniform(0.03, 30),
  sigma: logUniform(1e6, 1e8),
  confinement: logUniform(0.2, 2),
  viscous: logUniform(0.1, 1e3),
  overload: fc.oneof(uniform(0.95, 1.1), uniform(0.3, 1.5)),
  damping: logUniform(1e4, 1e7),
  sign: fc.constantFrom(1, 1, -1),
  follows: fc.constantFrom(0, 1),
  slip: logUniform(1e-6, 1),
  shares: fc.array(uniform(0, 1), { minLength: 12, maxLength: 12 }),
};
export const ordinaryConditions = fc.record(ORDINARY);
export const conditions = fc.record({ ...ORDINARY, rate: fc.oneof(ORDINARY.rate, logUniform(1e-20, 10)) });

/** A law with random parameters, at a state that is steady for another slip rate. */
export function pointOf(factory, choices, given) {
  const { rate, sigma, shares } = given;
  const compiled = compileLaw(factory.text(choices));
  const values = {};
  compiled.description.parameters.forEach(({ name, default: usual }, k) => {
    // It stands in for preconsolidation, which is all that the exported law takes.
    if (name === "confinement") return;
    const [low, high] = (usual === undefined && RANGES[name.replace(/2$/, "")]) || [
      usual ?? 1e-3,
      usual ?? 1e-3,
    ];
    values[name] = /^(pc|preconsolidation)$/.test(name)
      ? sigma / given.confinement
      : low * (high / low) ** shares[k];
  });
  if ("openingDamping" in values)
    values.openingDamping = choices.form === "full" && given.follows ? 2 * given.damping : 0;
  const ratio = choices.rateSensitivity === "linear" ? given.viscous ** 0.25 / 3 : given.viscous;
  for (const key of ["referenceRate", "rate0"])
    if (key in values && !("h" in values)) values[key] = rate / (values.thickness ?? values.h0) / ratio;
  // Differences cannot check a slope at phiMin, where creep alone would leave the porosity.
  if ("creepRate" in values) values.creepRate = (rate / values.h / given.viscous) * (1e3 / sigma);
  const warm = /\bT\b/.test(factory.text(choices)) ? [280 + 300 * shares[10]] : [];
  const law = atTemperature(
    factory.description.family && choices !== two ? factory({ ...values, ...choices }) : compiled(values),
    warm[0] ?? 300,
  );
  const steady = hasSteadyState(law, sigma);
  const state = steady ? [law.steadyState(rate * given.jump, sigma)].flat() : [values.dc * shares[11]];
  const contact = contactOf(law, sigma);
  const drive = (speed, at = state, stress = sigma) => {
    const response = new Response(state.length);
    contact.drive(speed, encodeState(contact, at), stress, response);
    return response;
  };
  const slipRate = given.sign * rate;
  const load = given.overload * (drive(slipRate).shearStress || 0.5 * sigma);
  const timeStep = given.slip / rate;
  const line = [
    ...Object.values(values),
    ...warm,
    slipRate,
    sigma,
    load,
    given.damping,
    timeStep,
    given.follows,
    ...(state.length ? state : [0]),
  ];
  const argumentsAt = Object.keys(values).length + warm.length;
  return { ...given, argumentsAt, law, contact, steady, state, drive, slipRate, load, timeStep, line };
}

const signed = (size) => fc.tuple(size, fc.constantFrom(1, -1)).map(([value, sign]) => value * sign);
const anySize = fc.oneof(logUniform(1e-12, 1e12), logUniform(1e-300, 1e299));

/** Lines for the driver with sound parameters, and one or two other numbers of any size. */
export function wildLines(factory, choices, count) {
  const change = fc.tuple(fc.nat(), fc.oneof(anySize, signed(anySize), fc.constant(0)));
  return fc
    .sample(fc.tuple(conditions, fc.array(change, { minLength: 1, maxLength: 2 })), count)
    .map(([given, changes]) => {
      const { line, state, argumentsAt } = pointOf(factory, choices, given);
      // The slip rate, the load, the time step and the states.
      const places = [0, 2, 4, ...state.flatMap((_, j) => [6 + j, 6 + j])];
      for (const [k, value] of changes) line[argumentsAt + places[k % places.length]] = value;
      return { line, argumentsAt };
    });
}
