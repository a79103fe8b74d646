// The scenario files and the commands that repeat single runs of a sweep.

import { sweptValues } from "@gouge/report/internal";
import { isLawKey, modelOf, scenarioText, timesUpTo, unlessRefused } from "@gouge/scenario/internal";
import { settingText } from "../scenario/settings.js";
import { type Plan, runCount, type Swept, scenarioOfRun, withLawsOfRun } from "./plan.js";

/** The changes that keep `[output]` within a run whose fault or duration the sweep has shortened. */
export function outputChanges(scenario: Swept): Record<string, unknown[] | null> {
  const { duration, outputs } = modelOf(scenario);
  const end = duration();
  const overrun = (times?: number[]): boolean => timesUpTo(times, end)?.length !== times?.length;
  return {
    ...(overrun(scenario.output?.times) && { "output.times": null }),
    ...(overrun(outputs?.wanted.fields.times) && { "output.fields.times": null }),
    ...outputs?.fitted(),
  };
}

/** For a POSIX shell. */
const quoted = (word: string): string =>
  /^[\w.,/=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export interface Reruns {
  /** By name. Each law has its own keys, so each choice of laws has its own file. */
  files: Map<string, string>;
  /** For each run, the parts of its command, which works in the sweep's folder. */
  commands: string[][];
}

const BOUNDS_OUTPUT = /^(duration|fault\.(length|width)|loading|loadPoint|output)\b/;

export function rerunsOf(plan: Plan): Reruns {
  const files = new Map<string, string>();
  const fileOf = perValues(plan, isLawKey, (index) => {
    const name = `sweep-scenario${files.size > 0 ? `-${files.size + 1}` : ""}.toml`;
    const comment =
      "With --set for its swept keys, this repeats one run. gouge sweep and gouge report rewrite it.";
    files.set(name, scenarioText({ ...withLawsOfRun(plan, index), title: plan.title }, comment));
    return name;
  });
  const trimmed = perValues(
    plan,
    (key) => BOUNDS_OUTPUT.test(key),
    // A run that is refused has failed, and its command will say why.
    (index) => unlessRefused(() => outputChanges(scenarioOfRun(plan, index))),
  );
  const commands = Array.from({ length: runCount(plan) }, (_, index) => {
    const values = sweptValues(plan.axes, index);
    const swept = plan.axes.flatMap(({ key }, k) => (isLawKey(key) ? [] : [[key, values[k]] as const]));
    return [
      `gouge run ${fileOf(index)}`,
      ...[...swept, ...Object.entries(trimmed(index) ?? {})].map(
        ([key, value]) => `--set ${quoted(`${key}=${settingText(value)}`)}`,
      ),
    ];
  });
  return { files, commands };
}

/** Works something out once for all the runs that agree in the keys on which it depends. */
function perValues<T>(
  { axes }: Plan,
  dependsOn: (key: string) => boolean,
  work: (index: number) => T,
): typeof work {
  const known = new Map<string, T>();
  return (index) => {
    const values = JSON.stringify(sweptValues(axes, index).filter((_, k) => dependsOn(axes[k].key)));
    const result = known.get(values) ?? work(index);
    known.set(values, result);
    return result;
  };
}
