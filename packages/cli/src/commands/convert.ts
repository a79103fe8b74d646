import {
  builtInLaws,
  convertToGouge,
  convertToRateState,
  type FrictionLaw,
  InputError,
  type MatchPoint,
} from "@gouge/core";
import { alongFault, atAmbient, hasSteadyState, linearRange, rounded } from "@gouge/core/internal";
import { formatMeasure, formatNumber } from "@gouge/report/internal";
import {
  convertibleLaws,
  createSimulation,
  effectiveStressOf,
  type Friction,
  factoryOf,
  frictionTables,
  isFormula,
  isTable,
  lastLoading,
  lawAlong,
  lawName,
  namesFile,
  type Points,
  type ProfileValue,
  pathText,
  probesOf,
  type Scenario,
  statesOf,
} from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { Draft, type Path } from "../rewrite/draft.js";
import { frictionAsWritten } from "../rewrite/friction-table.js";
import { say, sayRows, warn } from "../terminal/messages.js";
import { beyondTheMatch } from "./convert-limits.js";
import { type Match, rangeText } from "./convert-range.js";

export interface ConvertOptions {
  to: string;
  slipRate?: number;
  upTo?: number;
  normalStress?: number;
  form?: "full" | "reduced";
  confinement?: number;
  c: number;
  out?: string;
  overwrite?: boolean;
}

type Sliding = Exclude<Scenario, { model: "oedometer" }>;

export async function convert(source: string, given: ConvertOptions): Promise<number> {
  const options = { ...given, to: await inContext("--to", () => targetLaw(given.to)) };
  const draft = await Draft.open(source);
  const { scenario, name } = draft;
  if (scenario.model === "oedometer")
    throw new InputError(
      `${source}: An oedometer test needs the gouge law, so there is nothing to convert it to.`,
    );
  const slipRate = options.slipRate ?? Math.abs(lastLoading(scenario).slipRate);
  if (slipRate === 0)
    throw new InputError(
      `${source}: Nothing is loaded at a steady rate, so give the rate to match at with --slip-rate.`,
    );

  const tables = await inContext(source, () =>
    frictionTables(scenario).map(([path, friction]) => {
      const converted = convertTable(friction, path, scenario, slipRate, options);
      draft.set(path, frictionAsWritten(converted.friction, draft.written(...path), draft));
      return converted;
    }),
  );
  dropState(draft);
  beyondTheMatch(scenario).forEach(warn);
  const { warnings } = await inContext(`${source}, once converted`, async () =>
    createSimulation(await draft.check()),
  );
  for (const warning of warnings)
    warn(warning.replace(/use form = "reduced"\./, "convert with --form reduced."));

  const [main] = tables;
  const stress =
    scenario.model === "fault-1d" && !options.normalStress
      ? "the local normal stress"
      : formatMeasure(main.probes[0].point.normalStress, "stress");
  const match = rangeText(
    options.to,
    tables.flatMap(({ probes }) => probes),
    stress,
    scenario.model === "fault-1d",
  ).join("\n");
  const path = options.out ?? `${name}-${options.to}.toml`;
  draft.save(path, `Converted from ${name}.\n${match}`, options.overwrite);
  say(match);
  const shown = (value: unknown): string =>
    isFormula(value)
      ? "as it was"
      : isTable(value)
        ? `a profile of ${(value.at as number[]).length} points`
        : typeof value === "number"
          ? formatNumber(value, 5)
          : String(value);
  sayRows(Object.entries(main.friction).map(([key, value]) => [key, shown(value)]));
  say(`\nWrote ${path}.`);
  return 0;
}

function targetLaw(written: string): string {
  const law = lawName(written);
  if (!namesFile(law) && factoryOf({ law }).description.family) return law;
  throw new InputError(
    `Gouge does not know which parameters of ${law} set its friction, a, b and dc, so it cannot match that law to another. Convert to ${convertibleLaws().join(", ")}, or use \`gouge fit\`.`,
  );
}

/** One law's state means nothing to another. */
function dropState(draft: Draft): void {
  if (draft.scenario.initial?.state === undefined) return;
  warn("initial.state belongs to the old law, so the converted scenario starts from steady sliding.");
  const slipRate = draft.written("initial", "slipRate");
  draft.set(["initial"], slipRate === undefined ? undefined : { slipRate });
}

/** The values on which the match depends. */
function profilesOf(friction: Friction, scenario: Sliding): Friction[string][] {
  if (scenario.model !== "fault-1d") return [];
  const { normalStress, porePressure, heat } = scenario;
  return [...Object.values(friction), normalStress, porePressure?.values, heat?.temperature].flat();
}

/** The conversion is not linear, so a stretch over which a value varies needs points in between. */
function samplePositions(friction: Friction, path: Path, scenario: Sliding): number[] {
  if (scenario.model !== "fault-1d") return [0];
  const { length, cells } = scenario.fault;
  const profiles = profilesOf(friction, scenario);
  if (profiles.some(isFormula)) return probesOf(scenario, path, cells);
  const corners = [
    ...new Set(profiles.flatMap((value) => (isTable(value) ? (value as Points).at : []))),
  ].sort((a, b) => a - b);
  if (corners.length > cells) return linearRange(length / cells / 2, length - length / cells / 2, cells);
  const pieces = Math.max(1, Math.min(16, Math.floor(400 / corners.length)));
  return corners.length === 0
    ? [0]
    : [...new Set(corners.flatMap((corner, k) => linearRange(corner, corners[k + 1] ?? corner, pieces + 1)))];
}

function convertTable(
  friction: Friction,
  path: Path,
  scenario: Sliding,
  slipRate: number,
  options: ConvertOptions,
): { friction: Friction; probes: Match[] } {
  if (statesOf(friction).length === 0)
    throw new InputError(`No match exists: ${friction.law} has no state, and so no b or dc.`);
  const [lawAt, stressAt] = [lawAlong(friction), effectiveStressOf(scenario)];
  const positions = samplePositions(friction, path, scenario);
  const [first] = positions;
  if (!hasSteadyState(lawAt(first, stressAt(first)), stressAt(first)))
    throw new InputError(`No match exists: ${friction.law} has no steady state, at which laws are matched.`);
  const ambient = atAmbient(scenario.heat);
  const stressFor = (position: number): number =>
    options.normalStress ?? lastLoading(scenario).normalStress ?? stressAt(position);
  const matches = positions.map((position) => {
    const law = ambient(lawAt(position, stressAt(position)), position);
    const point = { slipRate, normalStress: stressFor(position), upTo: options.upTo };
    try {
      return { law, point, position, values: matchedValues(law, point, options) };
    } catch (error) {
      throw error instanceof InputError && positions.length > 1
        ? new InputError(`At position ${rounded(position, 6)} m: ${error.message}`)
        : error;
    }
  });
  const along = (key: string): string | ProfileValue => {
    const value = matches.map(({ values }) =>
      typeof values[key] === "number" ? Number(values[key].toPrecision(8)) : values[key],
    ) as number[];
    const agree = (one: number, other: number): boolean => one === other || Math.abs(one / other - 1) < 1e-6;
    if (value.every((entry) => agree(entry, value[0]))) return value[0];
    // A formula that the match leaves as it was stays a formula, and so holds on any grid.
    const old = friction[key];
    const oldAt = isFormula(old) && alongFault(old);
    return oldAt && positions.every((position, i) => agree(value[i], oldAt(position)))
      ? old
      : { at: positions, value };
  };
  const values = Object.fromEntries(Object.keys(matches[0].values).map((key) => [key, along(key)]));
  const tabulated = Object.keys(values).filter((key) => isTable(values[key]) && !isFormula(values[key]));
  if (tabulated.length > 0 && profilesOf(friction, scenario).some(isFormula))
    warn(
      `${pathText(path)}: the match follows an expression or a random field, so it gives ${tabulated.join(", ")} as points at the centres of the present cells. Convert again after changing the grid or a seed.`,
    );
  const probes = [...new Set(linearRange(0, matches.length - 1, 7).map(Math.round))].map((k) => {
    const { law, point, position, values } = matches[k];
    const made = builtInLaws[options.to](values);
    return { old: law, made, point, position: positions.length > 1 ? position : undefined };
  });
  return { friction: { law: options.to, ...values }, probes };
}

function matchedValues(
  law: FrictionLaw,
  point: MatchPoint,
  { to, form, confinement, c }: ConvertOptions,
): Record<string, number | string> {
  const { family, parameters } = builtInLaws[to].description;
  if (family === "rate-and-state")
    return parameters.some(({ name }) => name === "c")
      ? { ...convertToRateState(law, point, { c }), c }
      : { ...convertToRateState(law, point) };
  const { normalStress, confinement: ratio, ...values } = convertToGouge(law, point, { form, confinement });
  return { ...values, preconsolidation: normalStress / ratio };
}
