// A law as one source file for other people's programs.
import { partsOf } from "../check-names.js";
import { LawError } from "../errors.js";
import { schedule, type Term } from "../graph.js";
import { withRock } from "../law-file.js";
import { buildModel, type Model, RESTING, ROOM_TEMPERATURE, usualRoot } from "../model.js";
import type { LawParameter } from "../parameters.js";
import { blocksOf } from "./blocks.js";
import { C } from "./c.js";
import type { Dialect, Exported } from "./dialect.js";
import { FORTRAN } from "./fortran.js";
import { Names, numberText } from "./printer.js";
import { PYTHON } from "./python.js";

export const LANGUAGES = { c: C, fortran: FORTRAN, python: PYTHON };
type Language = keyof typeof LANGUAGES;

/** Fortran's limit, and a width that leaves room within it for a mark of continuation. */
const LONGEST_LINE = 132;
const WIDTH = 110;
/** Fast-math takes a number much below this for zero. */
const LEAST_POSITIVE = 1e-307;
const FAILURES = {
  OK: "no failure",
  BAD_INPUT: "a parameter is missing or out of bounds, or an argument or the state is not allowed",
  NO_SOLUTION: "the law has no solution at this state and load, or slip rate",
  NO_STEADY_STATE: "the law has no steady state at this slip rate",
  TOO_MANY_STEPS: "the state could not be advanced over this time step",
};
const TEMPERATURE: LawParameter = {
  name: "T",
  unit: "K",
  default: ROOM_TEMPERATURE,
  positive: true,
  help: "Temperature",
};
/** Arrays cannot be empty in C. */
const PLACEHOLDER_STATE =
  '\n[state.placeholder_state]\nrate = 0\nsteady = 0\nhelp = "The law has no state"\n';

/** One line that no language can take for code, nor for the end of a comment. */
function harmless(text: string): string {
  return text
    .replace(/[\p{C}\s\\@]+/gu, " ")
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, "$& ")
    .trim();
}

/** The names in a template's code. */
function namesIn(template: string): string[] {
  const code = template.replace(/\/\*[\s\S]*?\*\/|"""[\s\S]*?"""|(?<![\w(])[!#] .*|@\w+@|#pragma .*/g, "");
  return [...new Set(code.match(/(?<![\w.%>])[A-Za-z]\w*/g))];
}

export function exportSource(
  text: string,
  language: Language,
  prefix: string,
): { file: string; source: string } {
  const dialect = LANGUAGES[language];
  const stated = buildModel(text, { exported: true });
  const model =
    stated.law.states.length > 0
      ? stated
      : buildModel(text.replace(/^\s*(\[state\]|state\s*=\s*\{\s*\})\s*$/m, "") + PLACEHOLDER_STATE, {
          exported: true,
        });
  const arithmetic = dialect.guarded?.arithmetic ?? "";
  const helpers = Object.entries(dialect.helpers);
  const taken = [
    ...namesIn(dialect.template),
    ...(arithmetic.match(/\w+(?=\()/g) ?? []),
    ...Object.keys(dialect.helpers),
  ];
  if (!/^[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*$/.test(prefix) || prefix.length > 24)
    throw new LawError(
      "The name must be a letter, then letters, digits or single underscores, and at most 24 in all.",
    );
  if (prefix !== "law" && !new Names(dialect, taken).isFree(prefix))
    throw new LawError(`The name ${prefix} is taken in the exported code. Choose another.`);
  const prefixed = (line: string): string =>
    line.replace(/\blaw_/g, `${prefix}_`).replace(/\bLAW_/g, `${prefix.toUpperCase()}_`);

  const law = exported(model, dialect, [prefix, ...taken, ...taken.map(prefixed)]);
  const calls = JSON.stringify([law.frozen, law.moving, law.response, law.steady]);
  const own = dialect.holes(law);
  const filled = (text: string, from = own): string => text.replace(/@(\w+)@/g, (_, name) => from[name][0]);
  const holes: Record<string, string[]> = {
    header: dialect.comment(header(model)),
    name: [prefix],
    states: [String(law.states.length)],
    resting: [numberText(dialect, RESTING[model.chart])],
    frozen: law.frozen.lines,
    moving: law.moving.lines,
    response: law.response.lines,
    settle: law.settles ? filled(dialect.settle).split("\n") : [],
    arithmetic: arithmetic.split("\n"),
    helpers: helpers.flatMap(([name, text]) =>
      new RegExp(`\\b${name}\\(`).test(calls) ? text.split("\n") : [],
    ),
    ...own,
  };
  const lines = dialect.template.split("\n").flatMap((line) => {
    const [, indent, alone] = line.match(/^(\s*)@(\w+)@$/) ?? [];
    if (!alone) {
      const code = prefixed(filled(line, holes));
      return code.length > LONGEST_LINE ? wrapped(code, dialect) : [code];
    }
    if (alone === "header") return holes.header;
    return holes[alone].flatMap((code) => (code === "" ? [""] : wrapped(indent + prefixed(code), dialect)));
  });
  return { file: `${prefix}.${dialect.extension}`, source: lines.join("\n").replace(/\n{4,}/g, "\n\n\n") };
}

function exported(model: Model, dialect: Dialect, taken: string[]): Exported {
  const { law, inputs, steady } = model;
  const everything = schedule([
    model.slipRate,
    model.shearStress,
    ...model.stateRates,
    ...model.margins,
    ...[model.thickness, ...steady].flatMap((term) => term ?? []),
  ]);
  const warm = everything.includes(inputs.temperature) || law.parameters.length === 0;
  const described = [...law.parameters, ...(warm ? [TEMPERATURE] : [])];
  const fieldNames = new Names(dialect);
  const names = described.map(({ name }) => fieldNames.claim(name));
  const fields = new Map<Term, string>(
    names.map((name, k) => [inputs.parameters[k] ?? inputs.temperature, dialect.parameter(name)]),
  );
  const failureNames = new Names({ reserved: /^$/, caseless: true });
  const limits = law.limits.map(({ name, otherwise }) => ({
    name: failureNames.claim(`LIMIT_${name.slice(0, 24).toUpperCase()}`),
    message: harmless(withRock(otherwise)),
  }));
  return {
    parameters: described.map(({ unit, help, default: value }, k) => ({
      name: names[k],
      value: value === undefined ? undefined : numberText(dialect, value),
      about: harmless([help?.replace(/\.$/, ""), unit !== "1" && unit].filter(Boolean).join(", ")).slice(
        0,
        200,
      ),
      ...boundsOf(described[k], names[k], dialect),
    })),
    states: law.states.map(({ positive }, j) => ({ positive, given: Boolean(steady[j]) })),
    settles: steady.some((term) => !term),
    seeds: [...new Set(model.landmarks.flatMap((own, j) => (steady[j] ? [] : own)))].map((k) =>
      dialect.parameter(names[k]),
    ),
    failures: [...Object.entries(FAILURES).map(([name, message]) => ({ name, message })), ...limits],
    usualRoot: numberText(dialect, usualRoot(model.chart)),
    chart: model.chart,
    hasThickness: model.thickness !== undefined,
    ...blocksOf(
      { model, dialect, taken, fields },
      limits.map(({ name }) => name),
    ),
  };
}

function boundsOf({ positive, min, max, default: value }: LawParameter, name: string, dialect: Dialect) {
  const aboveZero = positive && !(min !== undefined && min > 0);
  const bounds = [
    aboveZero ? "above 0" : min !== undefined && `at least ${min}`,
    max !== undefined && `at most ${max}`,
  ];
  const text = (bound?: number): string | undefined =>
    bound === undefined ? undefined : numberText(dialect, bound);
  return {
    low: text(aboveZero ? LEAST_POSITIVE : min),
    high: text(max),
    demand:
      `${name} must be ${value === undefined ? "given, as " : ""}a finite number ${bounds.filter(Boolean).join(" and ")}`.trim(),
  };
}

function header({ law, units, chart }: Model): string[] {
  const withUnit = (name: string): string =>
    (units.get(name) ?? "1") === "1" ? "" : `  [${units.get(name)}]`;
  const equations = partsOf(law).flatMap(([part, { text }]) => {
    const [table, name, key] = part.split(".");
    if (table === "inverse") return `steady ${law.unknown} = ${text}`;
    if (key === "scale") return [];
    if (table === "limits") return `${key ?? "while"} ${text}`;
    return key === "rate"
      ? `d(${name})/dt = ${text}`
      : `${key ? "steady " : ""}${name} = ${text}${withUnit(name)}`;
  });
  const root = { log: "ln V", stress: "100*tau/sigma", unknown: law.unknown, knee: "" }[chart];
  const paragraphs = [
    "A friction law, exported by Gouge.",
    "",
    `${law.name}${law.description && `: ${law.description}`}`,
    ...(law.source ? [`Source: ${law.source}`] : []),
    "",
    ...equations.map((line) => `\t${line}`),
    "",
    "The state holds, in this order:",
    ...law.states.map(({ name, help }) => `\t${name}${withUnit(name)}${help ? `: ${help}` : ""}`),
    "",
    "Units are SI. V is the slip rate, tau the frictional stress, and sigma the effective normal stress, positive in compression. In reverse slip tau is odd in V, and the state evolves with |V|. Where the law has a yield stress, V is exactly 0 below it. A V under 1e-86 m/s may count as 0 too.",
    `A force balance is solved for root = ${root}, which is also the branch.`,
    "",
    "Gouge's part of this file is under the MIT licence (SPDX-License-Identifier: MIT). The equations keep the terms of their authors.",
  ];
  return paragraphs.flatMap((paragraph) => {
    const indent = paragraph.startsWith("\t") ? "    " : "";
    const pieces = harmless(paragraph).match(/\S.{0,97}(?=\s|$)|\S{98}/gu) ?? [""];
    return pieces.map((piece, k) => indent.repeat(k === 0 ? 1 : 2) + piece);
  });
}

/** Breaks a long line of code at its spaces. Remarks and strings are left whole. */
function wrapped(line: string, dialect: Dialect, indent = " ".repeat(line.search(/\S/) + 4)): string[] {
  const code = line.split(/ *(?:\/\*|"|[!#] )/)[0];
  const at = code.lastIndexOf(" ", WIDTH);
  if (code.length <= WIDTH || at <= indent.length) return [line];
  return [line.slice(0, at) + dialect.continuation, ...wrapped(indent + line.slice(at + 1), dialect, indent)];
}
