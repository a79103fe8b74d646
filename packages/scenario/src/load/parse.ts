import { InputError } from "@gouge/core";
import { checkKinds } from "@gouge/core/internal";
import { parse as parseToml, stringify, TomlError } from "smol-toml";
import { lawName } from "../friction/laws.js";
import { inherits, withWholeSegments } from "../friction/segments.js";
import { withStateInSI } from "../friction/states.js";
import { isTable } from "../keys/kinds.js";
import { pathText, valueAt } from "../keys/paths.js";
import { ProfileFile } from "../keys/profile.js";
import { SCENARIO_VERSION } from "../keys/shared.js";
import { modelOf, type Scenario, scenarioSchema } from "../models/list.js";
import { repeatedKeys } from "./repeated-keys.js";

/** Far beyond any scenario. They keep the checks that follow quick, and within the stack. */
const MAX_DEPTH = 32;
const MAX_KEYS = 1000;
const MAX_TABLES = 100_000;
const MAX_KEYS_IN_FILE = 500_000;

/** Pasting from a page or a chat brings fixed spaces, and a fence around the text. */
export function unpasted(source: string): string {
  return source.replace(/[\u00a0\u2009\u202f\u3000]/g, " ").replace(/^\s*```\w*\n([\s\S]*)\n```\s*$/, "\n$1");
}

/** TOML, or JSON of the same shape. */
export function parseScenario(source: string): Record<string, unknown> {
  return readScenario(source).raw;
}

/** The same, with warnings of what the text says in vain. */
export function readScenario(source: string): { raw: Record<string, unknown>; warnings: string[] } {
  const text = unpasted(source);
  if (text.trim() === "")
    throw new InputError("The file is empty. `gouge examples` lists scenarios to start from.");
  // Counted roughly, since parsing so many would itself take seconds.
  if ((text.match(/[\w"'] *=|" *:/g)?.length ?? 0) > MAX_KEYS_IN_FILE)
    throw new InputError(`The file has more than the limit of ${MAX_KEYS_IN_FILE} keys.`);
  const isJson = /^\s*(\{|\/\/)/.test(text);
  const raw = tidy(isJson ? readJson(text) : readToml(text), []) as Record<string, unknown>;
  return { raw, warnings: isJson ? repeatedKeys(text) : [] };
}

function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message
      .replace(/position (\d+)/, (_, at) => `line ${text.slice(0, Number(at)).split("\n").length}`)
      .replace(/\s+/g, " ");
    throw new InputError(`It is not valid JSON, which allows no comments, trailing commas or NaN: ${cause}.`);
  }
}

function readToml(text: string): unknown {
  try {
    return parseToml(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const line = text.split("\n")[error.line - 1]?.trim().slice(0, 120) ?? "";
    const cause = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
    throw new InputError(`Line ${error.line} is not valid TOML (${cause}): ${line}${hintFor(line)}`);
  }
}

/** A key that is null counts as absent, a typed array as a list, and the names of laws and models may be capitalised. */
export function tidy(node: unknown, path: PropertyKey[]): unknown {
  if (typeof node === "string" && path.at(-1) === "law") return lawName(node);
  if (typeof node === "string" && String(path) === "model")
    return node.normalize("NFKC").trim().toLowerCase();
  if (typeof node !== "object" || node === null || node instanceof Date) return node;
  if (ArrayBuffer.isView(node)) return Array.from(node as Float64Array);
  const refuse = (problem: string): never => {
    throw new InputError(`${pathText(path.slice(0, 3)).slice(0, 60) || "The file"} ${problem}.`);
  };
  if (path.length > MAX_DEPTH) refuse(`is nested too deeply: more than the limit of ${MAX_DEPTH} levels`);
  if (Array.isArray(node)) {
    if (node.length > MAX_TABLES && node.some(isTable))
      refuse(`has ${node.length} entries, more than the limit of ${MAX_TABLES}`);
    return node.map((entry, i) => (typeof entry === "object" ? tidy(entry, [...path, i]) : entry));
  }
  const keys = Object.keys(node).length;
  if (keys > MAX_KEYS) refuse(`has ${keys} keys, more than the limit of ${MAX_KEYS} in one table`);
  return Object.fromEntries(
    Object.entries(node).flatMap(([name, value]) =>
      value === null || value === undefined ? [] : [[name, tidy(value, [...path, name])]],
    ),
  );
}

function hintFor(line: string): string {
  const hints: [RegExp, string][] = [
    [/[“”‘’]/, 'Use straight quotes: ".'],
    [/=\s*-?\d+,\d/, "Write a decimal point, not a comma."],
    [/=\s*-?(\.\d|\d+\.(\D|$))/, "Write a digit on each side of the point: 0.5, 5.0."],
    [
      /=\s*(-?[\d.]+(e-?\d+)?\s*(?!e-?\d)[^\d\s#.,\]}]|[A-Za-z])/,
      'Text, and a number with a unit, go in quotes: "50 MPa".',
    ],
  ];
  const hint = hints.find(([pattern]) => pattern.test(line));
  return hint ? `\n${hint[1]}` : "";
}

/** Checks every key, fills in defaults and turns quantities into SI. A scenario that names files needs `loadScenario`. */
export function checkScenario(raw: unknown): Scenario {
  const scenario = checkKeys(raw);
  const unread = "loadPoint" in scenario && scenario.loadPoint?.file ? ["loadPoint"] : fileIn(scenario);
  if (scenario.initial && "from" in scenario.initial)
    throw new InputError("initial.from names a folder, which only loadScenario can read.");
  if (unread) throw new InputError(`${pathText(unread)} names a file, which only loadScenario can read.`);
  modelOf(scenario).check?.();
  return scenario;
}

function fileIn(node: object): PropertyKey[] | undefined {
  if (node instanceof ProfileFile) return [];
  for (const name of Array.isArray(node) ? node.keys() : Object.keys(node)) {
    const value: unknown = node[name as never];
    const found = typeof value === "object" && value !== null && fileIn(value);
    if (found) return [name, ...found];
  }
  return undefined;
}

/** The same, but it leaves the data files for `inlineFiles`. */
export function checkKeys(given: unknown): Scenario {
  const raw = tidy(given, []);
  if (isTable(raw) && Number(raw.formatVersion) > SCENARIO_VERSION) {
    throw new InputError(
      `formatVersion is ${raw.formatVersion}, but this Gouge reads up to ${SCENARIO_VERSION}. Install a newer one.`,
    );
  }
  if (isTable(raw) && raw.model === undefined && raw.equations !== undefined)
    throw new InputError(
      "This is a law file, not a scenario. Check it with `gouge laws`, and name it as a scenario's friction.law.",
    );
  if (isTable(raw) && typeof raw.model === "string")
    checkKinds(raw, raw.model.startsWith("fault") || "fault" in raw);
  const result = scenarioSchema.safeParse(withWholeSegments(raw));
  if (result.success) {
    const { stateKind } = modelOf(result.data);
    return stateKind ? withStateInSI(result.data, stateKind) : result.data;
  }
  const segmentAt = (path: PropertyKey[]): unknown =>
    path[0] === "segments" && path[2] === "friction" ? valueAt(raw, path.slice(0, 2)) : undefined;
  // What is wrong in [friction] is said once, and not for each segment that inherits it.
  const ofFriction = new Set(
    result.error.issues.filter(({ path }) => path[0] === "friction").map(({ message }) => message),
  );
  const own = result.error.issues.filter(
    ({ path, message }) => !(inherits(segmentAt(path)) && ofFriction.has(message)),
  );
  // An unknown key is often why another is missing, so it comes first.
  const issues = own.toSorted(
    (a, b) => Number(b.code === "unrecognized_keys") - Number(a.code === "unrecognized_keys"),
  );
  const lines = issues.slice(0, 8).map(({ path, message, code }) => {
    const missing = code !== "invalid_union" && valueAt(raw, path) === undefined;
    const said = missing
      ? `is missing${message.startsWith("must") ? `. It ${message.replace(/, but is missing.*/, "")}` : ""}`
      : message;
    return `${path.length > 0 ? `${pathText(path)}: ` : ""}${said}${/[.?]$/.test(said) ? "" : "."}`;
  });
  if (
    issues.some(
      ({ path }) =>
        path.length === 4 &&
        segmentAt(path) &&
        !inherits(segmentAt(path)) &&
        valueAt(raw, path) === undefined,
    )
  )
    lines.push(
      "A segment that names a law is a whole table. Leave out its law, and it inherits from [friction].",
    );
  throw new InputError(lines.join("\n"));
}

/** A law's text is written line by line, unless it holds what a literal string of TOML cannot. */
function withReadableLaws(toml: string): string {
  return toml.replace(/^lawText = (".*")$/gm, (line, quoted) => {
    const text: string = JSON.parse(quoted);
    return /'''|'$|[^\P{Cc}\n\t]/u.test(text) ? line : `lawText = '''\n${text}'''`;
  });
}

/** As a scenario file, under a comment. */
export function scenarioText(scenario: object, comment = ""): string {
  const lines = comment
    .split(/[\r\n]+/)
    .filter(Boolean)
    .map((line) => `# ${line.replace(/\p{Cc}/gu, " ")}\n`);
  return `${lines.join("")}${withReadableLaws(stringify(JSON.parse(JSON.stringify(scenario))))}\n`;
}
