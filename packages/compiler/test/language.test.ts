import { buildModel, cellLoop, LAW_LIMITS, LawError, readLawFile } from "@gouge/compiler";
import fc from "fast-check";
import { expect, test } from "vitest";
import { lawWithRate } from "./expressions.js";

const AGING = `name = "mine"
[parameters]
a = { positive = true }
b = {}
dc = { unit = "m" }
v0 = { unit = "m/s", default = 1e-6 }
[equations]
tau = "sigma*mu"
mu = "0.6 + a*log(V/v0) + b*log(v0*theta/dc)"
[state.theta]
unit = "s"
positive = true
rate = "1 - V*theta/dc"
steady = "dc/V"
`;

test.each([
  ["-2^2", -4],
  ["(-2)^2", 4],
  ["2^3^2", 512],
  ["2^-1", 0.5],
  ["2**3", 8],
  ["8/4/2", 1],
  ["8 - 4 - 2", 2],
  ["2 + 3*4^2", 50],
  ["2*-3", -6],
  ["max(1, 5, 3) - min(4, 2)", 3],
  ["1.5e1 + .5 + 2.", 17.5],
  ["3² − 2·2", 5],
  ["cos(pi)", -1],
])("%s is %d", (text, value) => {
  expect(buildModel(lawWithRate({ text })).rates[0].value).toBe(value);
});

test.each([
  ["v0*theta", "v0*thetta", /equations\.mu: there is no thetta\. Did you mean theta\?/],
  ["1 - V*theta/dc", "1 - V*theta", /state\.theta\.rate: .*"1" is a pure number, but "V\*theta" is in m\./],
  ["1 - V*theta/dc", "V/dc", /state\.theta\.rate: it must be a pure number, but "V\/dc" is in 1\/s/],
  ['"dc/V"', '"V/dc"', /state\.theta\.steady: it must be in s/],
  ["sigma*mu", "mu", /equations\.tau: it must be in Pa/],
  ["log(V/v0)", "log(V)", /argument of log must be a pure number, but "V" is in m\/s/],
  ["log(V/v0)", "V^b", /raised to "b" must be a pure number/],
  ["0.6", "tau/sigma", /circle, tau → mu → tau/],
  ["a*log", "a log", /operator must come after "0\.6 \+ a", but there is "log"\. To multiply, write \*/],
  ["a*log", "a*ln", /no function ln\. Write log/],
  ["v0*theta", "v0*θ", /plain letters/],
  ["dc)", "dc", /equations\.mu: .*"\)" must come .* but it ends/],
  ["log(V/v0)", "log(V, v0)", /log takes one argument, not 2/],
  ['tau = "sigma*mu"', "", /define tau from V, or V from tau/],
  ['tau = "sigma*mu"', 'tau = "sigma*mu"\nV = "v0"', /unknown = "u"/],
  ['tau = "sigma*mu"', 'V = "v0"', /equations\.V: it must depend on tau/],
  ['tau = "sigma*mu"', 'tau = "sigma*mu"\nthickness = "V*theta"', /thickness: it can depend on the states/],
  ['tau = "sigma*mu"', "tau = sigma*mu", /line 8 is not valid TOML.*\n.*quotes/],
  ["b = {}", "b = {}\nsigma = {}", /parameters\.sigma: sigma is already given by Gouge/],
  ["b = {}", "b = {}\nmu = {}", /equations\.mu: mu is already a parameter/],
  ["b = {}", 'b = {}\n"a b" = {}', /parameters\.a b: a name is a plain letter/],
  ["b = {}", "b = { defualt = 1 }", /parameters\.b: unknown key defualt\. Did you mean default\?/],
  ["b = {}", "b = { default = -1, min = 0 }", /its default must be at least 0/],
  ['unit = "m" ', 'unit = "furlong" ', /parameters\.dc: the unit "furlong" is not known/],
  ["default = 1e-6", 'default = "1 MPa"', /parameters\.v0: default: .* m\/s/],
  ['unit = "s"', 'unit = "yr"', /SI units, so write unit = "s"/],
  ['rate = "1 - V*theta/dc"', "", /state\.theta: rate: it is missing/],
  ["[equations]", "[equation]", /unknown key equation\. Did you mean equations\?/],
  ["[equations]", '[limits.slow]\nholds = "V < dc"\n[equations]', /limits\.slow: the units do not match/],
  ["0.6", `${"(".repeat(60)}1${")".repeat(60)}`, /nested more than 50/],
  ["0.6", "1 + ".repeat(2000).concat("1"), /limit of 3000/],
  ['"mine"', `"${"x".repeat(LAW_LIMITS.characters)}"`, /longer than the limit/],
])("mistake %# is refused, with the part and the cause", (right, wrong, message) => {
  expect(AGING).toContain(right);
  expect(() => buildModel(AGING.replace(right, wrong))).toThrow(message);
});

test("units follow through roots, powers, constants and a literal zero", () => {
  const { units } = buildModel(
    `${AGING.replace(
      "[equations]",
      `[constants]
R = "8.314 J/mol/K"
Q = "50 kJ/mol"
[equations]
root = "sqrt(sigma*dc^2)"
excess = "max(0, sigma - 0)^(3/2)/V"
arrhenius = "exp(-Q/(R*T))"`,
    )}`,
  );
  expect(["root", "excess", "arrhenius"].map((name) => units.get(name))).toEqual([
    "Pa^0.5*m",
    "Pa^1.5*s/m",
    "1",
  ]);
});

test("a default is in its parameter's unit, or in one of its own, and comes out in SI", () => {
  const { parameters } = readLawFile(`[parameters]
x = { unit = "mm", default = 8 }
y = { unit = "m/s", default = "10 um/s", max = "1 km/s" }
z = 0.6`);
  expect(parameters).toMatchObject([
    { unit: "m", default: 0.008 },
    { unit: "m/s", default: 1e-5, max: 1000 },
    { unit: "1", default: 0.6 },
  ]);
});

test("names that mean something to JavaScript or WebAssembly are only names", () => {
  const text = AGING.replaceAll("theta", "constructor")
    .replace(/\bmu\b/g, "toString")
    .replace(/\bb\b/g, "local");
  expect(WebAssembly.validate(cellLoop(buildModel(text)).binary(8))).toBe(true);
});

test("a long chain of equations, and a long product, compile", () => {
  const chain = Array.from({ length: 300 }, (_, k) => `e${k + 1} = "asinh(e${k})"`).join("\n");
  const deep = AGING.replace('tau = "sigma*mu"', `tau = "sigma*e300"\ne0 = "mu"\n${chain}`);
  const long = AGING.replace("0.6", `${"exp(mu0)*".repeat(580)}1`).replace(
    "[equations]",
    '[equations]\nmu0 = "V/v0"',
  );
  for (const text of [deep, long])
    expect(WebAssembly.validate(cellLoop(buildModel(text)).binary(8))).toBe(true);
});

test("any damage to a law gives a law, or an error that is meant for its author", () => {
  const piece = fc.oneof(
    fc.constantFrom(...'()^*-,="[]{}.\n', "V", "tau", "exp(", "1e999", "__proto__", "nan", "0"),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  const edit = fc.tuple(fc.nat(AGING.length), fc.nat(6), piece);
  const count = { laws: 0, errors: 0 };
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const text = edits.reduce(
        (law, [at, length, put]) => law.slice(0, at) + put + law.slice(at + length),
        AGING,
      );
      try {
        cellLoop(buildModel(text));
        count.laws++;
      } catch (error) {
        expect(error).toBeInstanceOf(LawError);
        expect(error.message).not.toMatch(/undefined|\[object/);
        count.errors++;
      }
    }),
    { numRuns: 3000 },
  );
  expect(Math.min(count.laws, count.errors)).toBeGreaterThan(20);
});
