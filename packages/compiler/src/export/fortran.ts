// A module for Fortran 2008.
import { type Block, type Dialect, type Exported, onlyIf, quoted } from "./dialect.js";
import { FORTRAN_ARITHMETIC, FORTRAN_HELPERS } from "./fortran-arithmetic.js";
import { FORTRAN_SETTLE, FORTRAN_TEMPLATE } from "./fortran-template.js";

const FUNCTIONS: Record<string, string> = {
  asinhExp: "asinh_exp",
  asinhExpSlope: "asinh_exp_slope",
  expm1: "safe_expm1",
  log1p: "safe_log1p",
  fraction: "fraction_of",
};
/** The arguments of each function, after `p`. */
const ENTRIES = {
  steady: "slip_rate, normal_stress, state",
  drive: "slip_rate, state, normal_stress, r",
  balance: "load, damping, state, normal_stress, branch, r",
  advance: "slip_rate, time_step, state, normal_stress, r",
};

export const FORTRAN: Dialect = {
  extension: "f90",
  template: FORTRAN_TEMPLATE,
  settle: FORTRAN_SETTLE,
  reserved:
    /^(law_.*|exp|expm1|log|log1p|sqrt|abs|min|max|a?sinh?|cosh?|a?tanh?|asinh_exp.*|merge|settle|settle_all)$/i,
  caseless: true,
  guarded: { arithmetic: FORTRAN_ARITHMETIC, prefix: "" },
  kind: "_dp",
  call: (name, args) => `${FUNCTIONS[name] ?? name}(${args.join(", ")})`,
  helpers: FORTRAN_HELPERS,
  ifLess: (a, b, then, otherwise) => `merge(${then}, ${otherwise}, ${a} < ${b})`,
  parameter: (name) => `p%${name}`,
  element: (array, ...index) =>
    array.replace("@", "r%") + (index.length > 0 ? `(${index.map((k) => k + 1).join(", ")})` : ""),
  assign: (target, value) => `${target} = ${value}`,
  remark: (text) => ` ! ${text}`,
  comment: (lines) => lines.map((line) => `! ${line}`.trimEnd()),
  continuation: " &",
  nonFinite: { nan: "endless", infinity: "endless" },
  holes,
};

const logicals = (flags: boolean[]): string => flags.map((flag) => `.${flag}.`).join(", ");

function declared(variables: string[]): string[] {
  return variables.length > 0 ? [`real(dp) :: ${variables.join(", ")}`] : [];
}

/** Fortran warns of an argument that is never named. */
function unused(uses: Block["uses"]): string[] {
  const names = (["p", "state", "normal_stress"] as const).filter((name) => !uses(name));
  return names.length > 0
    ? [`associate (${names.map((name) => `unused_${name} => ${name}`).join(", ")})`, "end associate"]
    : [];
}

/** A line holds at most 132 characters, so a long text is joined from pieces. */
function message(text: string): string[] {
  const pieces = (
    quoted(text)
      .slice(1, -1)
      .match(/.{1,90}/g) ?? [""]
  ).slice(0, 20);
  return pieces.map(
    (piece, k) => `${k === 0 ? "  message = " : "      // "}"${piece}"${k < pieces.length - 1 ? " &" : ""}`,
  );
}

/** A pure function may change none of its arguments, so each entry is a pure subroutine, with a function around it. */
function asFunction([name, args]: [string, string]): string[] {
  const intent = { steady: "out", advance: "inout" }[name] ?? "in";
  return [
    `! As law_pure_${name}, which describes it.`,
    `recursive integer function law_${name}(p, ${args}) result(code)`,
    "  type(law_parameters), intent(in) :: p",
    `  real(dp), intent(in) :: ${args.replace(/, (state|r)\b/g, "")}`,
    `  real(dp), intent(${intent}) :: state(law_states)`,
    ...onlyIf(args.endsWith(", r"), "  type(law_response), intent(out) :: r"),
    `  call law_pure_${name}(p, ${args}, code)`,
    `end function law_${name}`,
    "",
  ];
}

function holes(law: Exported): Record<string, string[]> {
  const { parameters, states, failures, frozen, moving, response, steady } = law;

  const failure = (name: string): string => `law_${name.toLowerCase()}`;
  const outside = (block: Block, action: string): string[] =>
    onlyIf(block.domain !== undefined, `if (${block.domain} < 0) ${action}`);
  return {
    functions: Object.entries(ENTRIES).flatMap(asFunction),
    failures: failures.map(({ name }, value) => `integer, parameter, public :: ${failure(name)} = ${value}`),
    messageLength: [String(Math.max(...failures.map((own) => quoted(own.message).length - 2)))],
    messages: failures.flatMap((own) => [`case (${failure(own.name)})`, ...message(own.message)]),
    parameters: parameters.map(
      ({ name, value = "law_nan", about }) =>
        `real(dp) :: ${name} = ${value}${about && FORTRAN.remark(about)}`,
    ),
    thickness: onlyIf(law.hasThickness, "real(dp) :: thickness              ! m"),
    positive: [
      `logical, parameter :: positive(law_states) = [${logicals(states.map(({ positive }) => positive))}]`,
    ],
    bounds: parameters.map(
      ({ name, low = "-huge(1.0_dp)", high = "huge(1.0_dp)" }, k) =>
        `if (k == 0 .and. .not. is_within(p%${name}, ${low}, ${high})) k = ${k + 1}`,
    ),
    demandLength: [String(Math.max(...parameters.map(({ demand }) => demand.length)))],
    demands: parameters.flatMap(({ demand }, k) => [`case (${k + 1})`, ...message(demand)]),
    response: [...declared(response.variables), ...unused(response.uses), ...response.lines],
    frozen: [
      ...declared([...frozen.variables, ...moving.variables]),
      ...unused((name) => frozen.uses(name) || moving.uses(name)),
      ...frozen.lines,
    ],
    responseLimits: [
      ...outside(response, "code = law_no_solution"),
      ...response.limits.map((own) => `if (${own.margin} < 0) code = ${failure(own.failure)}`),
    ],
    movingLimits: [
      ...outside(moving, "has_value = .false."),
      ...moving.limits.flatMap((own) => [
        `if (${own.margin} < 0) then`,
        "  has_value = .false.",
        `  code = ${failure(own.failure)}`,
        "end if",
      ]),
    ],
    drive:
      law.chart === "log"
        ? ["root = log(max(speed, exp(resting)))", "call respond(p, state, normal_stress, root, r, code)"]
        : [
            `call solve(p, state, normal_stress, 0.0_dp, 1.0_dp, speed, ${law.usualRoot}, root, code)`,
            "if (code == law_ok) call respond(p, state, normal_stress, root, r, code)",
          ],
    restoreStress: onlyIf(
      law.chart === "unknown",
      "! V and tau can share a factor that has lost its digits. The equation that was solved gives them back.",
      "if (speed > 0 .and. r%slip_rate > 1e-300_dp) r%shear_stress = times(r%shear_stress, over(speed, r%slip_rate))",
    ),
    restoreRate: onlyIf(
      law.chart === "unknown",
      "associate (borne => r%shear_stress + times(damping, r%slip_rate))",
      "  if (r%slip_rate > 0 .and. borne > 1e-300_dp) r%slip_rate = times(r%slip_rate, over(abs(load), borne))",
      "end associate",
    ),
    seedCount: [String(41 + law.seeds.length)],
    seeds: [[...law.seeds, "before"].join(", ")],
    given: [logicals(states.map(({ given }) => given))],
    steadyVariables: [
      ...declared([...onlyIf(steady.uses("speed"), "speed"), ...steady.variables]),
      ...onlyIf(law.settles, "logical :: has_value"),
    ],
    steady: [
      ...onlyIf(steady.uses("speed"), "speed = abs(slip_rate)"),
      ...steady.lines,
      ...outside(steady, "return"),
      ...onlyIf(
        law.settles,
        "call settle_all(p, slip_rate, normal_stress, state, has_value)",
        "if (.not. has_value) return",
      ),
    ],
  };
}
