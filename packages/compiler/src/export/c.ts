// A header for C99 and C++.

import { C_ARITHMETIC, C_HELPERS } from "./c-arithmetic.js";
import { C_RESERVED, hiddenMacros, needsAlias } from "./c-names.js";
import { C_SETTLE, C_TEMPLATE } from "./c-template.js";
import { type Block, type Dialect, type Exported, onlyIf, quoted } from "./dialect.js";
import { Names } from "./printer.js";

const FUNCTIONS: Record<string, string> = {
  abs: "fabs",
  min: "law_min",
  max: "law_max",
  fraction: "law_fraction",
  asinhExp: "law_asinh_exp",
  asinhExpSlope: "law_asinh_exp_slope",
};

const unused = (uses: Block["uses"], ...names: Parameters<Block["uses"]>[0][]): string[] =>
  names.flatMap((name) => (uses(name) ? [] : [`(void)${name};`]));

export const C: Dialect = {
  extension: "h",
  template: C_TEMPLATE,
  settle: C_SETTLE,
  reserved: C_RESERVED,
  guarded: { arithmetic: C_ARITHMETIC, prefix: "law_" },
  call: (name, args) => `${FUNCTIONS[name] ?? name}(${args.join(", ")})`,
  helpers: C_HELPERS,
  ifLess: (a, b, then, otherwise) => `(${a} < ${b} ? ${then} : ${otherwise})`,
  parameter: (name) => `p->${name}`,
  element: (array, ...index) => array.replace("@", "r->") + index.map((k) => `[${k}]`).join(""),
  assign: (target, value, first) => `${first ? "const double " : ""}${target} = ${value};`,
  remark: (text) => ` /* ${text} */`,
  comment: (lines) => ["/*", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"],
  continuation: "",
  nonFinite: { nan: "1e304", infinity: "1e304" },
  holes,
};

function holes(law: Exported): Record<string, string[]> {
  const { parameters, states, failures, frozen, moving, response, steady } = law;
  const flags = (test: (state: Exported["states"][0]) => boolean): string =>
    states.map((state) => Number(test(state))).join(", ");
  const fields = parameters.map(({ name }) => name);
  const aliases = new Names({ reserved: /^$/ }, fields);
  const declared = (name: string): string =>
    needsAlias(name) ? `union { double ${name}, ${aliases.claim(name)}; };` : `double ${name};`;
  const macros = hiddenMacros([
    ...fields,
    ...[frozen, moving, response, steady].flatMap(({ variables }) => variables),
  ]);
  const outside = (block: Block, action: string): string[] =>
    onlyIf(block.domain !== undefined, `if (${block.domain} < 0.0) ${action};`);

  return {
    hideMacros: macros.hide,
    restoreMacros: macros.restore,
    failures: failures.map(
      ({ name }, code) => `LAW_${name} = ${code}${code < failures.length - 1 ? "," : ""}`,
    ),
    messages: failures.map(({ name, message }) => `case LAW_${name}: return ${quoted(message)};`),
    parameters: parameters.map(({ name, about }) => declared(name) + (about && C.remark(about))),
    defaults: parameters.map(({ name, value }) =>
      value ? `p.${name} = ${value};` : `law_set_missing(&p.${name});`,
    ),
    thickness: onlyIf(law.hasThickness, "double thickness; /* m */"),
    positive: [flags(({ positive }) => positive)],
    bounds: parameters.map(
      ({ name, low = "-law_largest", high = "law_largest", demand }) =>
        `if (!law_within(&p->${name}, ${low}, ${high})) return ${quoted(demand)};`,
    ),
    response: [...unused(response.uses, "p", "state", "normal_stress"), ...response.lines],
    frozen: [
      ...unused((name) => frozen.uses(name) || moving.uses(name), "p", "state", "normal_stress"),
      ...frozen.lines,
    ],
    responseLimits: response.limits.map(
      ({ margin, failure }) => `if (${margin} < 0.0) return LAW_${failure};`,
    ),
    responseDomain: outside(response, "return LAW_NO_SOLUTION"),
    movingLimits: [
      ...outside(moving, "valued = 0"),
      ...moving.limits.map(
        ({ margin, failure }) => `if (${margin} < 0.0) valued = 0, code = LAW_${failure};`,
      ),
    ],
    drive:
      law.chart === "log"
        ? ["const int code = law_respond(p, state, normal_stress, log(law_max(speed, exp(law_resting))), r);"]
        : [
            "double root;",
            `int code = law_solve(p, state, normal_stress, 0.0, 1.0, speed, ${law.usualRoot}, &root);`,
            "if (code == LAW_OK) code = law_respond(p, state, normal_stress, root, r);",
          ],
    restoreStress: onlyIf(
      law.chart === "unknown",
      "/* V and tau can share a factor that has lost its digits. The equation that was solved gives them back. */",
      "if (speed > 0.0 && r->slip_rate > 1e-300) r->shear_stress = law_times(r->shear_stress, law_over(speed, r->slip_rate));",
    ),
    restoreRate: onlyIf(
      law.chart === "unknown",
      "const double borne = r->shear_stress + law_times(damping, r->slip_rate);",
      "if (r->slip_rate > 0.0 && borne > 1e-300) r->slip_rate = law_times(r->slip_rate, law_over(target, borne));",
    ),
    seeds: [[...law.seeds, "before"].join(", ")],
    given: [flags(({ given }) => given)],
    steady: [
      ...onlyIf(steady.uses("speed"), "const double speed = fabs(slip_rate);"),
      ...steady.lines,
      ...outside(steady, "return LAW_NO_STEADY_STATE"),
      ...onlyIf(
        law.settles,
        "if (!law_settle_all(p, slip_rate, normal_stress, state)) return LAW_NO_STEADY_STATE;",
      ),
    ],
  };
}
