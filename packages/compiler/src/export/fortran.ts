// A module for Fortran 2008.
import { type Block, type Dialect, type Exported, onlyIf, quoted } from "./dialect.js";
import { FORTRAN_HELPERS, FORTRAN_SETTLE, FORTRAN_TEMPLATE } from "./fortran-template.js";

const FUNCTIONS: Record<string, string> = { asinhExp: "asinh_exp", asinhExpSlope: "asinh_exp_slope" };

export const FORTRAN: Dialect = {
  extension: "f90",
  template: FORTRAN_TEMPLATE,
  settle: FORTRAN_SETTLE,
  reserved:
    /^(law_.*|exp|expm1|log|log1p|sqrt|abs|min|max|a?sinh?|cosh?|a?tanh?|asinh_exp.*|merge|settle|settle_all)$/i,
  caseless: true,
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
  nonFinite: { nan: "law_nan", infinity: "endless" },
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

function holes(law: Exported): Record<string, string[]> {
  const { parameters, states, failures, frozen, moving, response, steady } = law;

  const failure = (name: string): string => `law_${name.toLowerCase()}`;
  return {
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
      ({ name, conditions }) =>
        `allows = ${["allows", `finite(p%${name})`, ...conditions.map((condition) => `p%${name} ${condition}`)].join(" .and. ")}`,
    ),
    response: [...declared(response.variables), ...unused(response.uses), ...response.lines],
    frozen: [
      ...declared([...frozen.variables, ...moving.variables]),
      ...unused((name) => frozen.uses(name) || moving.uses(name)),
      ...frozen.lines,
    ],
    responseLimits: response.limits.map(
      (own) => `if (.not. ${own.margin} >= 0) code = ${failure(own.failure)}`,
    ),
    movingLimits: moving.limits.flatMap((own) => [
      `if (.not. ${own.margin} >= 0) then`,
      "  borne = law_nan",
      `  code = ${failure(own.failure)}`,
      "end if",
    ]),
    drive:
      law.chart === "log"
        ? ["root = log(max(speed, exp(resting)))", "code = respond(p, state, normal_stress, root, r)"]
        : [
            `code = solve(p, state, normal_stress, 0.0_dp, 1.0_dp, speed, ${law.usualRoot}, root)`,
            "if (code == law_ok) code = respond(p, state, normal_stress, root, r)",
          ],
    restoreStress: onlyIf(
      law.chart === "unknown",
      "! V and tau can share a factor that has lost its digits. The equation that was solved gives them back.",
      "if (speed > 0 .and. r%slip_rate > 0) r%shear_stress = r%shear_stress*speed/r%slip_rate",
    ),
    restoreRate: onlyIf(
      law.chart === "unknown",
      "if (r%slip_rate > 0) r%slip_rate = r%slip_rate*abs(load)/(r%shear_stress + damping*r%slip_rate)",
    ),
    seedCount: [String(41 + law.seeds.length)],
    seeds: [[...law.seeds, "before"].join(", ")],
    given: [logicals(states.map(({ given }) => given))],
    steadyVariables: declared([...onlyIf(steady.uses("speed"), "speed"), ...steady.variables]),
    steady: [
      ...onlyIf(steady.uses("speed"), "speed = abs(slip_rate)"),
      ...steady.lines,
      ...onlyIf(law.settles, "if (.not. settle_all(p, slip_rate, normal_stress, state)) return"),
    ],
  };
}
