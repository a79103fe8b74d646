// A module for Python, over NumPy arrays of cells.
import { type Dialect, type Exported, onlyIf, quoted } from "./dialect.js";
import { PYTHON_HELPERS, PYTHON_SETTLE, PYTHON_TEMPLATE } from "./python-template.js";

const KEYWORDS = `False None True and as assert async await break class continue def del elif else except finally for from global
  if import in is lambda nonlocal not or pass raise return try while with yield self np numpy dataclasses float`;
const FUNCTIONS: Record<string, string> = {
  min: "np.minimum",
  max: "np.maximum",
  asinh: "np.arcsinh",
  atan: "np.arctan",
  asinhExp: "_asinh_exp",
  asinhExpSlope: "_asinh_exp_slope",
};

export const PYTHON: Dialect = {
  extension: "py",
  template: PYTHON_TEMPLATE,
  settle: PYTHON_SETTLE,
  reserved: new RegExp(`^(${KEYWORDS.split(/\s+/).join("|")}|LIMIT_.*|law_.*|LAW_.*)$`),
  call: (name, args) => `${FUNCTIONS[name] ?? `np.${name}`}(${args.join(", ")})`,
  helpers: PYTHON_HELPERS,
  ifLess: (a, b, then, otherwise) => `np.where(${a} < ${b}, ${then}, ${otherwise})`,
  parameter: (name) => `p.${name}`,
  element: (array, ...index) => `${array.replace("@", "r.")}[${index.join(", ") || "..."}]`,
  assign: (target, value) => `${target} = ${value}`,
  remark: (text) => `  # ${text}`,
  comment: (lines) => lines.map((line) => `# ${line}`.trimEnd()),
  continuation: " \\",
  nonFinite: { nan: "np.nan", infinity: "np.inf" },
  holes,
};

function holes(law: Exported): Record<string, string[]> {
  const { parameters, states, failures, moving, response, steady } = law;
  return {
    failures: failures.map(({ name }, code) => `${name} = ${code}`),
    messages: failures.map(({ name, message }) => `${name}: ${quoted(message)},`),
    parameters: parameters.map(
      ({ name, value = "np.nan", about }) => `${name}: float = ${value}${about && PYTHON.remark(about)}`,
    ),
    thickness: [law.hasThickness ? ", and thickness (m)" : ""],
    thicknessAxis: [law.hasThickness ? ' "thickness": 0,' : ""],
    positive: [states.map(({ positive }) => (positive ? "True" : "False")).join(", ")],
    bounds: parameters.map(({ name, low, high, demand }) => {
      const tests = [
        `np.isfinite(p.${name})`,
        low && `(p.${name} >= ${low})`,
        high && `(p.${name} <= ${high})`,
      ];
      return `demands[${quoted(demand)}] = ${tests.filter(Boolean).join(" & ")}`;
    }),
    responseLimits: response.limits.map(
      ({ margin, failure }) => `code = np.where(${margin} >= 0, code, ${failure})`,
    ),
    movingLimits: moving.limits.flatMap(({ margin, failure }) => [
      `code[...] = np.where(${margin} >= 0, code, ${failure})`,
      `borne = np.where(${margin} >= 0, borne, np.nan)`,
    ]),
    drive:
      law.chart === "log"
        ? ["r, code = _respond(p, state, normal_stress, np.maximum(np.log(speed), _RESTING))"]
        : [`r, code = _solve(p, state, normal_stress, 0.0, 1.0, speed, ${law.usualRoot})`],
    restoreStress: onlyIf(
      law.chart === "unknown",
      "# V and tau can share a factor that has lost its digits. The equation that was solved gives them back.",
      'r._scale(np.where((speed > 0) & (r.slip_rate > 0), speed / r.slip_rate, 1.0), "shear_stress")',
    ),
    restoreRate: onlyIf(
      law.chart === "unknown",
      'r._scale(np.where(r.slip_rate > 0, target / (r.shear_stress + damping * r.slip_rate), 1.0), "slip_rate")',
    ),
    seeds: [law.seeds.join(", ")],
    sought: [states.flatMap(({ given }, j) => (given ? [] : [j])).join(", ")],
    steady: [...steady.lines, ...onlyIf(law.settles, "state = _settle_all(p, speed, normal_stress, state)")],
  };
}
