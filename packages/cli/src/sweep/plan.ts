import { join } from "node:path";
import { InputError } from "@gouge/core";
import { combinations, type SweepAxis, sweptValues } from "@gouge/report/internal";
import {
  checkScenario,
  covers,
  firstDifference,
  inherits,
  isLawKey,
  type LawTables,
  lawNames,
  modelOf,
  parsePath,
  pathText,
  rivalsOf,
  type Scenario,
  sharedKeyWarnings,
  tablesUnder,
  unlessRefused,
  valueAt,
  withCellSize,
  withKey,
  withLaw,
  withoutInherited,
  withTables,
  withValue,
  writtenCellSize,
} from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { currentPlan } from "../migrations.js";
import { asLoaded, type ScenarioFile } from "../scenario/load.js";
import { readStored } from "../store/files.js";
import { checkedAxes, writtenAxes } from "./axes.js";

/** Any scenario with a `[sweep]` key. */
export type Swept = Extract<Scenario, { sweep?: unknown; stopAfterEvents?: number }>;

/** sweep.json */
export interface Plan {
  title: string;
  /** Without its `[sweep]` table, and what its segments inherit. A `fault.cellSize` stays in place of the count. */
  scenario: Swept;
  axes: SweepAxis[];
  /** By the key of each axis of laws, and then by law. */
  laws?: Record<string, Record<string, LawTables>>;
  /** Whether each run writes its whole folder. */
  keepRuns?: boolean;
}

export const storedPlan = (folder: string): Plan => currentPlan(readStored<Plan>(join(folder, "sweep.json")));

/** A swept key need not be given twice. */
export function withFirstSweptValues(raw: Record<string, unknown>): object {
  const axes = writtenAxes(raw);
  const keys = axes.map(({ key }) => key);
  return axes.reduce((scenario, { key, first }) => {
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
    return withKey(scenario, path, first, keys);
  }, raw);
}

function refuseOverridden(raw: Record<string, unknown>, axis: string, fixed: string[]): void {
  const overridden = [axis, ...rivalsOf(raw, parsePath(axis)).map(pathText)].find((swept) =>
    fixed.some((key) => covers(swept, key) && (swept === axis || valueAt(raw, parsePath(key)) !== undefined)),
  );
  if (overridden)
    throw new InputError(
      `${axis} is swept, so --set would have no effect on ${overridden === axis ? "it" : overridden}. Change its axis with --set 'sweep.${axis}=[…]', or remove the axis with --set 'sweep.${axis}=null'.`,
    );
}

/** `fixed` are the keys of `--set`. */
export async function planSweep(file: ScenarioFile, fixed: string[] = []): Promise<Plan> {
  const entries = writtenAxes(file.raw);
  for (const { key } of entries) refuseOverridden(file.raw, key, fixed);
  const raw = withFirstSweptValues(file.raw);
  const lawAxes = entries.flatMap(({ key, given }) =>
    isLawKey(key) ? [{ key, names: [...new Set(lawNames(key, given))] }] : [],
  );
  /** With the first law of every axis, but for the one chosen. */
  const variant = async (chosen: Record<string, string> = {}): Promise<Swept> => {
    const swapped = lawAxes.reduce(
      (partial, { key, names }) => withLaw(partial, key, chosen[key] ?? names[0], names, file.laws),
      raw,
    );
    const { sweep: _sweep, ...scenario } = (await file.resolve(swapped)) as Swept;
    return withCellSize(withoutInherited(scenario, swapped), swapped);
  };
  const scenario = await variant();
  if (entries.length === 0)
    throw new InputError(
      'There is nothing to sweep. Add to the scenario of a spring-slider or a fault a [sweep] table, such as "slider.stiffness" = [2e9, 6e9].',
    );
  const laws: Plan["laws"] = {};
  for (const { key, names } of lawAxes) {
    laws[key] = {};
    for (const name of names) {
      await inContext(`With ${key} = "${name}"`, async () => {
        const own = await variant({ [key]: name });
        // Every other axis must suit this law too.
        checkedAxes(own, entries);
        laws[key][name] = tablesUnder(own, key);
      });
    }
  }
  const shared = lawAxes.flatMap(({ key, names }) => sharedKeyWarnings(raw, key, names, file.laws));
  const { title } = asLoaded({ ...file, warnings: [...file.warnings, ...shared] }, scenario);
  return { title, scenario, axes: checkedAxes(scenario, entries), ...(lawAxes.length > 0 && { laws }) };
}

export function runCount({ axes }: Plan): number {
  return combinations(axes);
}

const withSweptLaw = ({ laws }: Plan, scenario: Swept, key: string, law: number | string): Swept =>
  withTables(scenario, laws?.[key][law] ?? {});

/** With the laws of one run, and the first value of every other key. */
export function withLawsOfRun(plan: Plan, index: number): Swept {
  const values = sweptValues(plan.axes, index);
  return plan.axes.reduce(
    (partial, { key }, k) => (isLawKey(key) ? withSweptLaw(plan, partial, key, values[k]) : partial),
    plan.scenario,
  );
}

export function scenarioOfRun(plan: Plan, index: number): Swept {
  const values = sweptValues(plan.axes, index);
  // A law brings its whole table, so it is set before the keys in it.
  return checkScenario(
    plan.axes.reduce<unknown>(
      (partial, { key }, k) => (isLawKey(key) ? partial : withValue(partial, parsePath(key), values[k])),
      withLawsOfRun(plan, index),
    ),
  ) as Swept;
}

/** The first key at which two plans ask for different runs. */
export function planDifference(first: Plan, second: Plan): string | undefined {
  const essence = (plan: Plan): object => ({
    sweep: Object.fromEntries(plan.axes.map(({ key, values }, k) => [key, [k, ...values].join()])),
    "sweep.linked": plan.axes.map(({ follows }) => follows).join(),
    "fault.cellSize": writtenCellSize(plan.scenario),
    ...checkScenario(plan.scenario),
    title: undefined,
    "keys of segments": (plan.scenario as { segments?: unknown[] }).segments?.map(
      (segment) => inherits(segment) && Object.keys(segment.friction).sort().join(),
    ),
    laws: plan.axes
      .filter(({ key }) => isLawKey(key))
      .flatMap(({ key, values }) =>
        values.map((law) => tablesUnder(withSweptLaw(plan, plan.scenario, key, law), key)),
      ),
  });
  return firstDifference(essence(first), essence(second));
}

/** Of the run that takes the most, in bytes. */
export function largestMemory(whole: Plan): number {
  const { scenario, axes } = whole;
  const { memory, waves } = modelOf(scenario);
  if (!memory) return 0;
  if (waves?.inertia === "quasi-dynamic" && !axes.some(({ key }) => key === "fault.inertia")) return 0;
  const deciding = axes.filter(({ key }) => memory.keys.test(key)).map(({ key, follows }) => follows ?? key);
  const plan = { ...whole, axes: axes.filter(({ key, follows }) => deciding.includes(follows ?? key)) };
  let most = 0;
  for (let index = 0; index < runCount(plan); index++) {
    // A run that is refused will fail, and its row will say why.
    most = Math.max(most, unlessRefused(() => modelOf(scenarioOfRun(plan, index)).memory?.needed()) ?? 0);
  }
  return most;
}
