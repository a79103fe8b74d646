import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { advancePoint, atTemperature, builtInLaws, compileLaw, exportLaw, gougeLaw } from "@gouge/core";
import { contactOf, encodeState, hasSteadyState, Response } from "@gouge/core/internal";
import { simulateSlider } from "@gouge/spring-slider";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { BINGHAM, FLOW, LOGARITHMIC, POROUS, YIELDING } from "../../packages/core/test/law-files.js";
import { buildAndRun, has, TOOLS } from "../support/compilers.js";
import { logUniform, relativeError, uniform } from "../support/numbers.js";
import { SHELF_VALUES } from "../support/shelf.js";

const root = mkdtempSync(join(tmpdir(), "gouge-export-"));
afterAll(() => rmSync(root, { recursive: true }));

function run(tool, law, values, main, input) {
  const { to, extension } = TOOLS[tool];
  const folder = mkdtempSync(join(root, "law-"));
  const { file, source } = exportLaw(law, { to, values });
  writeFileSync(join(folder, file), source);
  copyFileSync(`${main}.${extension}`, join(folder, `main.${extension}`));
  const lines = buildAndRun(tool, folder, `main.${extension}`, input).trim().split("\n");
  return lines.map((line) => line.trim().split(/\s+/).map(Number));
}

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
const LAWS = [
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

const conditions = fc.record({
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
});

/** A law with random parameters, at a state that is steady for another slip rate. */
function pointOf(factory, choices, given) {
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
  return { ...given, law, contact, steady, state, drive, slipRate, load, timeStep, line };
}

function expectNear(got, expected, scale, label, within = 1e-10) {
  expect(Math.abs(got - expected), label).toBeLessThanOrEqual(within * (Math.abs(expected) + scale));
}

function expectResponse([code, slipRate, stress, , ...rest], expected, { contact, state }, label) {
  expect(code === 0, label).toBe(expected.solved);
  if (code !== 0) return;
  // Just above a yield stress, the last digits of the load are all that is known of the slip rate.
  const blur = Math.abs(1e-5 * stress * rest[2]);
  expectNear(
    slipRate,
    expected.slipRate,
    (blur < Number.POSITIVE_INFINITY ? blur : 0) + 1e-76,
    `${label}: slip rate`,
  );
  expectNear(stress, expected.shearStress, 0, `${label}: stress`);
  expected.rates.forEach((rate, j) => {
    const stretch = contact.decode(0, j) === 1 ? state[j] : 1;
    // A rate is a difference of terms, whose size shows in its slopes.
    const terms = Math.abs(rest[7 + 6 * j] * slipRate) + Math.abs(rest[9 + 6 * j] * state[0]);
    expectNear(rest[4 + 6 * j], stretch * rate, (terms || 0) + 1e-50, `${label}: state rate`);
  });
}

/** Against central differences of the library's law, each as the change for a relative change of its variable. */
function expectPartials(
  [, slipRate, stress, , dtauDv, dtauDsigma, dvDtau, dvDsigma, ...each],
  { law, contact, state, sigma },
) {
  const at = (v, first, s) => {
    const args = [
      Math.abs(slipRate) * v,
      state.length === 1 ? first : state.map((value, j) => (j === 0 ? first : value)),
      sigma * s,
    ];
    return [Math.sign(slipRate) * law.shearStress(...args), ...[law.stateRate(...args)].flat()];
  };
  const [h, size] = [
    1e-6,
    Math.abs(state[0] ?? 0) + (state.length > 0 && contact.decode(0, 0) === 1 ? 0 : 1e-4),
  ];
  const slopes = [
    (e) => at(1 + e, state[0], 1),
    (e) => at(1, state[0], 1 + e),
    (e) => at(1, state[0] + e * size, 1),
  ].map((along) => along(h).map((value, k) => (value - along(-h)[k]) / (2 * h)));
  const ofRate = (j) => [each[3 + 6 * j] * slipRate, each[4 + 6 * j] * sigma, each[5 + 6 * j] * size];
  [[dtauDv * slipRate, dtauDsigma * sigma, each[1] * size], ...state.map((_, j) => ofRate(j))].forEach(
    (got, k) => {
      const scale = 0.01 * Math.max(...got.map(Math.abs)) + (k === 0 ? 0 : Math.abs(each[6 * (k - 1)]));
      for (const i of [0, 1, 2]) expectNear(got[i], slopes[i][k], scale, `partial ${i} of ${k}`, 1e-4);
    },
  );
  if (dtauDv === 0) return;
  // Along a fixed τ, the changes of τ through V and through the other variable cancel.
  expectNear(dvDtau * dtauDv, 1, 0, "dv_dtau");
  expectNear(dvDsigma * dtauDv, -dtauDsigma, Math.abs(stress / sigma), "dv_dsigma");
  expectNear(each[2] * dtauDv, -each[1], Math.abs(stress / size), "dv_dstate");
}

describe.each(Object.keys(TOOLS))("with %s", (tool) => {
  const skip = !has(tool);

  test.skipIf(skip).each(LAWS)(
    "%s builds with no warning, and answers as the library does",
    (_, factory, choices) => {
      const points = fc.sample(conditions, 60).map((given) => pointOf(factory, choices, given));
      const answers = run(
        tool,
        factory,
        choices,
        "test/support/drivers/driver",
        points.map(({ line }) => `${line.join(" ")}\n`).join(""),
      );
      expect(answers.length).toBe(4 * points.length);
      points.forEach((point, k) => {
        const { law, contact, state, slipRate, sigma, timeStep } = point;
        const [steady, driven, balanced, advanced] = answers.slice(4 * k, 4 * k + 4);
        const label = point.line.join(" ");
        expect(steady[0], label).toBe(point.steady ? 0 : 3);
        if (point.steady)
          [law.steadyState(point.rate, sigma)]
            .flat()
            .forEach((value, j) => void expectNear(steady[1 + j], value, 1e-4, `${label}: steady`));
        const expected = point.drive(slipRate);
        expectResponse(driven, expected, point, `${label}: drive`);
        const balance = new Response(state.length);
        const branch = point.follows && expected.solved ? expected.branch : Number.NEGATIVE_INFINITY;
        contact.balance(point.load, point.damping, encodeState(contact, state), sigma, branch, balance);
        expectResponse(balanced, balance, point, `${label}: balance`);
        if (!expected.solved) return;
        expectPartials(driven, point);
        // The library advances to a tolerance of 1e-8.
        const after = [advancePoint(law, { state, slipRate, normalStress: sigma, timeStep }).state].flat();
        after.forEach((value, j) => void expectNear(advanced[1 + j], value, 1e-3, `${label}: advance`, 1e-6));
      });
    },
  );

  test.skipIf(skip)(
    "it advances the aging law as its closed form says, sticks, compacts, and names its failures",
    () => {
      const driver = (law, rows) =>
        run(tool, law, {}, "test/support/drivers/driver", rows.map((row) => `${row.join(" ")}\n`).join(""));
      const steps = [1e-3, 1, 30, 1e9];
      const aging = driver(
        builtInLaws.aging,
        [...steps, -1].map((step) => [0.01, 0.015, 1e-5, 0.6, 1e-6, 1e-5, 1e7, 6e6, 5e6, step, 0, 1e4]),
      );
      steps.forEach(
        (step, k) => void expectNear(aging[4 * k + 3][1], 1 + 9999 * Math.exp(-step), 0, `step ${step}`),
      );
      expect(aging.at(-1)).toEqual([1]);
      const layer = [3e-3, 1e7, 1.2, 0.005, 0.015, 0.025, 1e-5, 0];
      const gouge = driver(builtInLaws.gouge, [
        [...layer, 0, 5e6, 1e6, 5e6, 1, 0, 0],
        [...layer, 0, 1.5e7, 0, 5e6, 1, 0, 0],
        [...layer, 1, 1e6, 5e8, 5e6, 1, 0, -0.01],
        [...layer.with(0, "NaN"), 1e-6, 1e7, 5e6, 5e6, 1, 0, 0],
      ]);
      const law = gougeLaw({ thickness: 3e-3, preconsolidation: 1e7 });
      expectNear(gouge[1][2], law.shearStress(0, 0, 5e6), 0, "yield stress");
      expect([1, 2, 6, 8].map((k) => Math.abs(gouge[2][k]))).toEqual([0, 1e6, 0, 0]);
      for (const k of [5, 6]) expectNear(gouge[k][8], law.stateRate(0, 0, 1.5e7), 0, "compaction");
      expect([gouge[9], gouge[10], ...gouge.slice(12)]).toEqual([[5], [5], [1], [1], [1], [1]]);
    },
  );

  test.skipIf(skip)("the example host has Gouge's own events", () => {
    const { events } = simulateSlider({
      law: gougeLaw({ thickness: 3e-3, preconsolidation: 1e7 }),
      normalStress: 1e7,
      stiffness: 2e9,
      damping: 5e6,
      initial: { slipRate: 5e-7 },
      loading: [{ velocity: 1e-6, duration: 1200 }],
    });
    const onsets = run(tool, builtInLaws.gouge, {}, `examples/host-${TOOLS[tool].to}`).map((line) =>
      line.find(Number.isFinite),
    );
    expect(onsets.length).toBe(events.length);
    onsets.forEach((onset, k) => void expect(relativeError(onset, events[k].time)).toBeLessThan(1e-5));
  });
});
