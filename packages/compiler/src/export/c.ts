// A header for C99 and C++.

import { C_HELPERS, C_SETTLE, C_TEMPLATE } from "./c-template.js";
import { type Block, type Dialect, type Exported, onlyIf, quoted } from "./dialect.js";

const KEYWORDS = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl concept const const_cast
  consteval constexpr constinit continue decltype default delete do double dynamic_cast else enum errno explicit export
  extern false float for friend goto if inline int linux long mutable namespace new noexcept not not_eq nullptr operator
  or or_eq private protected public register reinterpret_cast requires restrict return short signed sizeof static
  static_assert static_cast struct switch template this thread_local throw true try typedef typeid typename typeof union
  unix unsigned using virtual void volatile wchar_t while xor xor_eq math_errhandling complex imaginary signbit fpclassify
  isnan isinf isfinite isnormal fabs fmin fmax pow I NAN INFINITY NULL EOF DOMAIN SING OVERFLOW UNDERFLOW`;
const FUNCTIONS: Record<string, string> = {
  abs: "fabs",
  min: "fmin",
  max: "fmax",
  asinhExp: "law_asinh_exp",
  asinhExpSlope: "law_asinh_exp_slope",
};

const unused = (uses: Block["uses"], ...names: Parameters<Block["uses"]>[0][]): string[] =>
  names.flatMap((name) => (uses(name) ? [] : [`(void)${name};`]));

export const C: Dialect = {
  extension: "h",
  template: C_TEMPLATE,
  settle: C_SETTLE,
  reserved: new RegExp(`^(${KEYWORDS.split(/\s+/).join("|")}|(law|LAW|M|FP|HUGE|MATH|FLT|DBL)_.*)$`),
  call: (name, args) => `${FUNCTIONS[name] ?? name}(${args.join(", ")})`,
  helpers: C_HELPERS,
  power: "pow",
  ifLess: (a, b, then, otherwise) => `(${a} < ${b} ? ${then} : ${otherwise})`,
  parameter: (name) => `p->${name}`,
  element: (array, ...index) => array.replace("@", "r->") + index.map((k) => `[${k}]`).join(""),
  assign: (target, value, first) => `${first ? "const double " : ""}${target} = ${value};`,
  remark: (text) => ` /* ${text} */`,
  comment: (lines) => ["/*", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"],
  continuation: "",
  nonFinite: { nan: "NAN", infinity: "INFINITY" },
  holes,
};

function holes(law: Exported): Record<string, string[]> {
  const { parameters, states, failures, frozen, moving, response, steady } = law;
  const flags = (test: (state: Exported["states"][0]) => boolean): string =>
    states.map((state) => Number(test(state))).join(", ");

  return {
    failures: failures.map(
      ({ name }, code) => `LAW_${name} = ${code}${code < failures.length - 1 ? "," : ""}`,
    ),
    messages: failures.map(({ name, message }) => `case LAW_${name}: return ${quoted(message)};`),
    parameters: parameters.map(({ name, about }) => `double ${name};${about && C.remark(about)}`),
    defaults: parameters.map(({ name, value = "NAN" }) => `p.${name} = ${value};`),
    thickness: onlyIf(law.hasThickness, "double thickness; /* m */"),
    positive: [flags(({ positive }) => positive)],
    bounds: parameters.map(
      ({ name, conditions }) =>
        `if (!(${[`isfinite(p->${name})`, ...conditions.map((condition) => `p->${name} ${condition}`)].join(" && ")})) return 0;`,
    ),
    response: [...unused(response.uses, "p", "state", "normal_stress"), ...response.lines],
    frozen: [
      ...unused((name) => frozen.uses(name) || moving.uses(name), "p", "state", "normal_stress"),
      ...frozen.lines,
    ],
    responseLimits: response.limits.map(
      ({ margin, failure }) => `if (!(${margin} >= 0.0)) return LAW_${failure};`,
    ),
    movingLimits: moving.limits.map(
      ({ margin, failure }) => `if (!(${margin} >= 0.0)) borne = NAN, code = LAW_${failure};`,
    ),
    drive:
      law.chart === "log"
        ? ["const int code = law_respond(p, state, normal_stress, log(fmax(speed, exp(law_resting))), r);"]
        : [
            "double root;",
            `int code = law_solve(p, state, normal_stress, 0.0, 1.0, speed, ${law.usualRoot}, &root);`,
            "if (code == LAW_OK) code = law_respond(p, state, normal_stress, root, r);",
          ],
    restoreStress: onlyIf(
      law.chart === "unknown",
      "/* V and tau can share a factor that has lost its digits. The equation that was solved gives them back. */",
      "if (speed > 0.0 && r->slip_rate > 0.0) r->shear_stress *= speed / r->slip_rate;",
    ),
    restoreRate: onlyIf(
      law.chart === "unknown",
      "if (r->slip_rate > 0.0) r->slip_rate *= target / (r->shear_stress + damping * r->slip_rate);",
    ),
    seeds: [[...law.seeds, "before"].join(", ")],
    given: [flags(({ given }) => given)],
    steady: [
      ...onlyIf(steady.uses("speed"), "const double speed = fabs(slip_rate);"),
      ...steady.lines,
      ...onlyIf(
        law.settles,
        "if (!law_settle_all(p, slip_rate, normal_stress, state)) return LAW_NO_STEADY_STATE;",
      ),
    ],
  };
}
