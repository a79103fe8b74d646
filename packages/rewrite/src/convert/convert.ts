// A scenario with another law that has the same friction, a, b and dc.

import {
  builtInLaws,
  convertToGouge,
  convertToRateState,
  type FrictionLaw,
  InputError,
  type MatchPoint,
} from "@gouge/core";
import {
  alongFault,
  ambientLaws,
  hasSteadyState,
  linearRange,
  type Place,
  type PlanePoint,
  placeText,
  usesTemperature,
} from "@gouge/core/internal";
import { formatMeasure } from "@gouge/report/internal";
import {
  convertibleLaws,
  couplingsIn,
  effectiveStressOf,
  type Friction,
  factoryOf,
  frictionTables,
  inContext,
  isFault,
  isFormula,
  isGridded,
  isTable,
  lastLoading,
  lawAlong,
  lawName,
  modelOf,
  namesFile,
  type Path,
  type Points,
  type ProfileValue,
  pathText,
  probesOf,
  type SlidingScenario,
  slides,
  statesOf,
} from "@gouge/scenario/internal";

import type { Draft, Rewritten, Source } from "../draft.js";
import { type Match, rangeText } from "./range.js";

export interface ConvertOptions {
  /** As `targetLaw` gives it. */
  to: string;
  slipRate?: number;
  upTo?: number;
  normalStress?: number;
  form?: "full" | "reduced";
  confinement?: number;
  c: number;
}

/** `friction` is the new main table. */
export async function convertLaw(
  draft: Draft,
  options: ConvertOptions,
): Promise<Rewritten & { friction: Friction }> {
  const { scenario } = draft;
  const { label, name, warn } = draft.source;
  if (!slides(scenario))
    throw new InputError(
      `${label}: An oedometer test needs the gouge law, so there is nothing to convert it to.`,
    );
  const slipRate = options.slipRate ?? Math.abs(lastLoading(scenario).slipRate);
  if (slipRate === 0)
    throw new InputError(
      `${label}: Nothing is loaded at a steady rate, so give the rate to match at with --slip-rate.`,
    );

  const tables = await inContext(label, () =>
    frictionTables(scenario).map(([path, friction]) => {
      const converted = convertTable(friction, path, scenario, { ...options, slipRate }, warn);
      draft.set(path, draft.spell(converted.friction, draft.written(...path)));
      return converted;
    }),
  );
  dropState(draft);
  for (const warning of beyondTheMatch(scenario)) warn(warning);

  const [main] = tables;
  const stress =
    isFault(scenario) && !options.normalStress
      ? "the local normal stress"
      : formatMeasure(main.probes[0].point.normalStress, "stress");
  const matches = tables.flatMap(({ probes }) => probes);
  const said = rangeText(options.to, matches, stress, isFault(scenario)).join("\n");
  const made = await draft.finish(`${label}, once converted`, `Converted from ${name}.\n${said}`);
  const warnings = made.warnings.map((warning) =>
    warning.replace(/use form = "reduced"\./, "convert with --form reduced."),
  );
  return { name: `${name}-${options.to}`, text: made.text, said, warnings, friction: main.friction };
}

export function targetLaw(written: string): string {
  const law = lawName(written);
  if (!namesFile(law) && factoryOf({ law }).description.family) return law;
  throw new InputError(
    `Gouge does not know which parameters of ${law} set its friction, a, b and dc, so it cannot match that law to another. Convert to ${convertibleLaws().join(", ")}, or use \`gouge fit\`.`,
  );
}

/** One law's state means nothing to another. */
function dropState(draft: Draft): void {
  if (draft.scenario.initial?.state === undefined) return;
  const state =
    draft.written("initial", "from") === undefined ? "initial.state" : "The state in initial.from";
  draft.source.warn(`${state} belongs to the old law, so the converted scenario starts from steady sliding.`);
  const slipRate = draft.written("initial", "slipRate");
  draft.set(["initial"], slipRate === undefined ? undefined : { slipRate });
}

/** The values on which the match depends. */
function profilesOf(friction: Friction, scenario: SlidingScenario): Friction[string][] {
  if (!isFault(scenario)) return [];
  const starting = couplingsIn(scenario).map(({ given, own }) => own.atStart?.(given));
  return [...Object.values(friction), scenario.normalStress, ...starting].flat();
}

/** Where a law is matched, and the profile that a value for each of those places makes. */
interface Sampling {
  positions: Place[];
  profileOf(value: number[]): ProfileValue;
}

/** The conversion is not linear, so a stretch over which a value varies needs points in between. */
function samplingOf(friction: Friction, path: Path, scenario: SlidingScenario): Sampling {
  const sides = modelOf(scenario).cells?.sides ?? [];
  const inDepth = (at: number[]): Sampling => ({
    positions: at.map((z) => (sides.length > 1 ? [0, z] : z)),
    profileOf: (value) => ({ at, value }),
  });
  if (!isFault(scenario)) return inDepth([0]);
  const [length, cells] = [sides, [scenario.fault.cells].flat()].map((list) => list[list.length - 1]);
  const profiles = profilesOf(friction, scenario);
  if (profiles.some((value) => isFormula(value) || isGridded(value))) {
    const positions = probesOf(scenario, path, Number.POSITIVE_INFINITY);
    return sides.length > 1 ? acrossPlane(positions as PlanePoint[]) : inDepth(positions as number[]);
  }
  const corners = [
    ...new Set(profiles.flatMap((value) => (isTable(value) ? (value as Points).at : []))),
  ].sort((a, b) => a - b);
  if (corners.length > cells)
    return inDepth(linearRange(length / cells / 2, length - length / cells / 2, cells));
  // At most 16 to a stretch, and about 400 in all, so that the file stays readable.
  const pieces = Math.max(1, Math.min(16, Math.floor(400 / corners.length)));
  const between = corners.flatMap((corner, k) => linearRange(corner, corners[k + 1] ?? corner, pieces + 1));
  return inDepth(corners.length === 0 ? [0] : [...new Set(between)]);
}

/** A table is a whole rectangle. Where other segments hide it, it repeats the value before. */
function acrossPlane(positions: PlanePoint[]): Sampling {
  const [x, z] = [0, 1].map((axis) =>
    [...new Set(positions.map((point) => point[axis]))].sort((p, q) => p - q),
  );
  const profileOf = (own: number[]): ProfileValue => {
    let next = 0;
    const value = z.flatMap((down) =>
      x.map((along) => {
        if (positions[next]?.[0] === along && positions[next][1] === down) next++;
        return own[Math.max(0, next - 1)];
      }),
    );
    return { x, z, value };
  };
  return { positions, profileOf };
}

function convertTable(
  friction: Friction,
  path: Path,
  scenario: SlidingScenario,
  options: ConvertOptions & { slipRate: number },
  warn: Source["warn"],
): { friction: Friction; probes: Match[] } {
  if (statesOf(friction).length === 0)
    throw new InputError(`No match exists: ${friction.law} has no state, and so no b or dc.`);
  const [lawAt, stressAt] = [lawAlong(friction), effectiveStressOf(scenario)];
  const { positions, profileOf } = samplingOf(friction, path, scenario);
  const [first] = positions;
  if (!hasSteadyState(lawAt(first, stressAt(first)), stressAt(first)))
    throw new InputError(`No match exists: ${friction.law} has no steady state, at which laws are matched.`);
  const ambient = ambientLaws(scenario);
  const known = new Map<FrictionLaw, { normalStress: number; values: Record<string, number | string> }>();
  const matches = positions.map((position) => {
    const law = ambient(lawAt(position, stressAt(position)), position);
    const normalStress = options.normalStress ?? lastLoading(scenario).normalStress ?? stressAt(position);
    const point = { slipRate: options.slipRate, normalStress, upTo: options.upTo };
    try {
      const last = known.get(law);
      const values = last?.normalStress === normalStress ? last.values : matchedValues(law, point, options);
      known.set(law, { normalStress, values });
      return { law, point, position, values };
    } catch (error) {
      throw error instanceof InputError && positions.length > 1
        ? new InputError(`At ${placeText(position)}: ${error.message}`)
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
      : profileOf(value);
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

/** Warns of what acts on a law, and is no part of a match of friction, a, b and dc. */
function beyondTheMatch(scenario: SlidingScenario): string[] {
  const stressAt = effectiveStressOf(scenario);
  const thermal = frictionTables(scenario).find(([path, friction]) => {
    const [position] = probesOf(scenario, path, 1);
    return usesTemperature(lawAlong(friction)(position, stressAt(position)));
  });
  const coupled = couplingsIn(scenario);
  const causes = [
    ...coupled.map(({ given, own }) => own.unclamping?.(given)),
    modelOf(scenario).cells?.unclamping,
  ].filter(Boolean);
  return [
    thermal !== undefined &&
      coupled.some(({ kind }) => kind.ambient) &&
      `${thermal[1].law} depends on temperature, and the new law does not. They are matched at the temperature of the start.`,
    causes.length > 0 &&
      `The effective normal stress changes here, through ${causes.join(" and ")}. The match is made at one stress, and the laws may respond differently to a change of it.`,
    ...coupled.flatMap(({ own }) => own.beyondMatch ?? []),
  ].filter((warning) => warning !== false);
}
