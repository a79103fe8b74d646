import { InputError } from "@gouge/core";
import { type SweepAxis, sweptValues } from "@gouge/report/internal";
import {
  axisEntries,
  Complaint,
  checkScenario,
  covers,
  firstDifference,
  inherits,
  isLawKey,
  isTable,
  parsePath,
  readRange,
  type ScenarioOf,
  valueAt,
  withoutInherited,
  withValue,
} from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { asLoaded, type ScenarioFile } from "../scenario/load.js";
import { unitOfKey } from "./axis-unit.js";
import { type LawTables, lawNames, tablesUnder, withLaw, withTables } from "./law-axes.js";

const MAX_RUNS = 100_000;
const MAX_AXES = 100;

export type Swept = ScenarioOf<"spring-slider" | "fault-1d">;

/** sweep.json */
export interface Plan {
  title: string;
  /** Without its `[sweep]` table, and what its segments inherit. */
  scenario: Swept;
  axes: SweepAxis[];
  /** By the key of each axis of laws, and then by law. */
  laws?: Record<string, Record<string, LawTables>>;
}

/** A swept key need not be given twice. */
export function withFirstSweptValues(raw: Record<string, unknown>): object {
  return axesIn(raw).reduce<object>((scenario, [key, values]) => {
    const first = Array.isArray(values) ? values[0] : isTable(values) ? values.from : undefined;
    if (first === undefined)
      throw new InputError(`sweep: "${key}" needs a list of values, or a range { from, to, count }.`);
    const path = parsePath(key);
    // A table's own law stays until it is swapped, since its `lawText` belongs to it.
    if (isLawKey(key) && valueAt(scenario, path) !== undefined) return scenario;
    if (
      isLawKey(key) &&
      path[0] === "segments" &&
      inherits({ friction: valueAt(scenario, path.slice(0, -1)) })
    )
      throw new InputError(
        `sweep: "${key}" needs a whole table in the segment, but it inherits from [friction]. Give it a law and that law's keys, or sweep "friction.law".`,
      );
    return withValue(scenario, path, first) as object;
  }, raw);
}

/** `fixed` are the keys of `--set`. */
export async function planSweep(file: ScenarioFile, fixed: string[] = []): Promise<Plan> {
  const entries = axesIn(file.raw);
  const [overridden] = entries.find(([axis]) => fixed.some((key) => covers(axis, key))) ?? [];
  if (overridden)
    throw new InputError(
      `${overridden} is swept, so --set would have no effect on it. Change its axis with --set 'sweep.${overridden}=[…]', or remove the axis with --set 'sweep.${overridden}=null'.`,
    );
  const raw = withFirstSweptValues(file.raw);
  const lawAxes = entries.flatMap(([key, given]) =>
    isLawKey(key) ? [{ key, names: [...new Set(lawNames(key, given))] }] : [],
  );
  /** With the first law of every axis, but for the one chosen. */
  const variant = async (chosen: Record<string, string> = {}): Promise<Swept> => {
    const swapped = lawAxes.reduce(
      (partial, { key, names }) => withLaw(partial, key, chosen[key] ?? names[0], names, file.laws),
      raw,
    );
    const { sweep: _sweep, ...scenario } = (await file.resolve(swapped)) as Swept;
    return withoutInherited(scenario, swapped);
  };
  const axesOf = (scenario: Swept): SweepAxis[] =>
    entries.map(([key, given]) =>
      isLawKey(key) ? { key, values: lawNames(key, given) } : axisOf(scenario, key, given),
    );
  const scenario = await variant();
  if (entries.length === 0)
    throw new InputError(
      'There is nothing to sweep. Add to a spring-slider or fault-1d scenario a [sweep] table, such as "slider.stiffness" = [2e9, 6e9].',
    );
  const laws: Plan["laws"] = {};
  for (const { key, names } of lawAxes) {
    laws[key] = {};
    for (const name of names) {
      await inContext(`With ${key} = "${name}"`, async () => {
        const own = await variant({ [key]: name });
        // Every other axis must suit this law too.
        axesOf(own);
        laws[key][name] = tablesUnder(own, key);
      });
    }
  }
  const { title } = asLoaded(file, scenario);
  return { title, scenario, axes: axesOf(scenario), ...(lawAxes.length > 0 && { laws }) };
}

/** The entries of the `[sweep]` table, if they are within the limits. */
function axesIn({ sweep }: Record<string, unknown>): [string, unknown][] {
  const entries = axisEntries(sweep);
  if (entries.length > MAX_AXES)
    throw new InputError(`sweep has ${entries.length} keys, more than the limit of ${MAX_AXES}.`);
  const size = entries.reduce(
    (product, [, values]) =>
      product * (Array.isArray(values) ? values.length : Number((values as { count?: number })?.count) || 1),
    1,
  );
  if (size > MAX_RUNS)
    throw new InputError(
      `The sweep has ${size} runs, more than the limit of ${MAX_RUNS}. Use fewer values, or split it.`,
    );
  return entries;
}

/** Each value is checked, and turned into SI, by the rules of its own key. */
function axisOf(base: Swept, key: string, given: unknown): SweepAxis {
  const path = parsePath(key);
  const read = (value: unknown): number | string => {
    const checked = valueAt(checkScenario(withValue(base, path, value)), path);
    if (typeof checked === "number" || typeof checked === "string") return checked;
    throw new Complaint(
      "can take only numbers or names. To sweep part of a list or profile, name the entry: friction.a.value[1]",
    );
  };
  const number = (end: unknown): number => {
    const value = read(end);
    if (typeof value === "number") return value;
    throw new Complaint("is not a number, so it needs a list, not a range");
  };
  try {
    const values = Array.isArray(given)
      ? given.map(read)
      : readRange(given as Record<string, unknown>, number, MAX_RUNS);
    return {
      key,
      values: key === "fault.cells" ? values.map((value) => Math.round(value as number)) : values,
      unit: unitOfKey(checkScenario(base), path),
    };
  } catch (error) {
    throw error instanceof Complaint ? new InputError(`sweep: "${key}" ${error.message}.`) : error;
  }
}

export function runCount({ axes }: Plan): number {
  return axes.reduce((product, { values }) => product * values.length, 1);
}

/** Release 0.1 stored no tables for an axis of laws, and changed only the name. */
function withSweptValue({ laws }: Plan, scenario: unknown, key: string, value: number | string): unknown {
  const tables = laws?.[key]?.[value];
  return tables ? withTables(scenario, tables) : withValue(scenario, parsePath(key), value);
}

export function scenarioOfRun(plan: Plan, index: number): Swept {
  const values = sweptValues(plan.axes, index);
  // A law brings its whole table, so it is set before the keys in it.
  const settings = plan.axes
    .map(({ key }, k) => ({ key, value: values[k] }))
    .sort((a, b) => Number(isLawKey(b.key)) - Number(isLawKey(a.key)));
  return checkScenario(
    settings.reduce<unknown>(
      (partial, { key, value }) => withSweptValue(plan, partial, key, value),
      plan.scenario,
    ),
  ) as Swept;
}

/** The first key at which two plans ask for different runs. */
export function planDifference(first: Plan, second: Plan): string | undefined {
  const essence = (plan: Plan): object => ({
    sweep: Object.fromEntries(plan.axes.map(({ key, values }, k) => [key, [k, ...values].join()])),
    ...checkScenario(plan.scenario),
    title: undefined,
    "keys of segments": (plan.scenario as { segments?: unknown[] }).segments?.map(
      (segment) => inherits(segment) && Object.keys(segment.friction).sort().join(),
    ),
    laws: plan.axes
      .filter(({ key }) => isLawKey(key))
      .flatMap(({ key, values }) =>
        values.map((law) => tablesUnder(withSweptValue(plan, plan.scenario, key, law) as Swept, key)),
      ),
  });
  return firstDifference(essence(first), essence(second));
}
