import { InputError } from "@gouge/core";
import type { Quantity } from "@gouge/core/internal";
import { type SweepAxis, sweptValues } from "@gouge/report/internal";
import { SI_UNITS } from "../scenario/data-files.js";
import { Complaint, isTable, readRange } from "../scenario/fields.js";
import { checkScenario } from "../scenario/parse.js";
import { parsePath, valueAt, withValue } from "../scenario/paths.js";
import { jsonSchema, type Scenario, type ScenarioOf } from "../scenario/schema.js";

const MAX_RUNS = 100_000;
const MAX_AXES = 100;

export type Swept = ScenarioOf<"spring-slider" | "fault-1d">;

/** sweep.json */
export interface Plan {
  title: string;
  /** Without its `[sweep]` table. */
  scenario: Swept;
  axes: SweepAxis[];
}

/** A key without quotes makes nested tables in TOML, which mean the same. */
function axisEntries(sweep: Record<string, unknown>, prefix = ""): [string, unknown][] {
  return Object.entries(sweep).flatMap(([key, value]): [string, unknown][] =>
    isTable(value) && !["from", "to", "count"].some((name) => name in value)
      ? axisEntries(value, `${prefix}${key}.`)
      : [[prefix + key, value]],
  );
}

/** A swept key need not be given twice. */
export function withFirstSweptValues(raw: Record<string, unknown>): unknown {
  const entries = axisEntries(isTable(raw.sweep) ? raw.sweep : {});
  if (entries.length > MAX_AXES)
    throw new InputError(`sweep has ${entries.length} keys, more than the limit of ${MAX_AXES}.`);
  return entries.reduce<unknown>((scenario, [key, values]) => {
    const first = Array.isArray(values) ? values[0] : isTable(values) ? values.from : undefined;
    if (first === undefined)
      throw new InputError(`sweep: "${key}" needs a list of values, or a range { from, to, count }.`);
    return withValue(scenario, parsePath(key), first);
  }, raw);
}

export function planSweep(title: string, scenario: Scenario): Plan {
  const { sweep, ...base } = scenario as Swept;
  const entries = axisEntries(sweep ?? {});
  if (entries.length === 0)
    throw new InputError(
      'There is nothing to sweep. Add to a spring-slider or fault-1d scenario a [sweep] table, such as "slider.stiffness" = [2e9, 6e9].',
    );
  const size = entries.reduce(
    (product, [, values]) =>
      product * (Array.isArray(values) ? values.length : Number((values as { count?: number }).count) || 1),
    1,
  );
  if (size > MAX_RUNS)
    throw new InputError(
      `The sweep has ${size} runs, more than the limit of ${MAX_RUNS}. Use fewer values, or split it.`,
    );
  return { title, scenario: base, axes: entries.map(([key, values]) => axisOf(base, key, values)) };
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
      unit: unitOf(path),
    };
  } catch (error) {
    throw error instanceof Complaint ? new InputError(`sweep: "${key}" ${error.message}.`) : error;
  }
}

interface SchemaNode {
  properties?: Record<string, SchemaNode>;
  items?: SchemaNode;
  anyOf?: SchemaNode[];
  oneOf?: SchemaNode[];
  "x-quantity"?: Quantity;
}

function unitOf(path: (string | number)[]): string | undefined {
  const search = (node: SchemaNode | undefined, rest: (string | number)[]): Quantity | undefined => {
    if (!node || node["x-quantity"]) return rest[0] === "at" ? "length" : node?.["x-quantity"];
    const inside = [...(node.anyOf ?? []), ...(node.oneOf ?? []), node.items].map(
      (option) => option && search(option, rest),
    );
    return (
      inside.find(Boolean) ??
      (rest.length > 0 ? search(node.properties?.[rest[0]], rest.slice(1)) : undefined)
    );
  };
  const quantity = search(
    jsonSchema(),
    path.filter((part) => typeof part === "string"),
  );
  return quantity === undefined || quantity === "number" ? undefined : SI_UNITS[quantity];
}

export function runCount({ axes }: Plan): number {
  return axes.reduce((product, { values }) => product * values.length, 1);
}

export function scenarioOfRun({ scenario, axes }: Plan, index: number): Swept {
  const values = sweptValues(axes, index);
  return checkScenario(
    axes.reduce<unknown>((partial, { key }, k) => withValue(partial, parsePath(key), values[k]), scenario),
  ) as Swept;
}
