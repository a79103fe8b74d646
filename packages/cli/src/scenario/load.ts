import { dirname, parse } from "node:path";
import { decodeText } from "@gouge/lab/internal";
import { stringify } from "smol-toml";
import { inContext } from "../errors.js";
import { readInput } from "../store/files.js";
import { withFirstSweptValues } from "../sweep/plan.js";
import { warn } from "../terminal/messages.js";
import { inlineFiles } from "./data-files.js";
import { locateInput } from "./examples.js";
import { checkScenario, parseText } from "./parse.js";
import { implausibleValues } from "./plausibility.js";
import type { Scenario } from "./schema.js";

const MAX_SCENARIO_BYTES = 16 * 2 ** 20;

export interface Loaded {
  /** The file's name without its extension. */
  name: string;
  title: string;
  scenario: Scenario;
  warnings: string[];
}

/** Reads and checks a scenario file or bundled example, and warns of values that look like slips of a unit. */
export async function loadScenario(source: string, { forSweep = false } = {}): Promise<Loaded> {
  const path = locateInput(source, ".toml");
  const scenario = await inContext(source, async () => {
    const raw = parseText(decodeText(readInput(path, MAX_SCENARIO_BYTES)));
    return checkScenario(
      await inlineFiles(checkScenario(forSweep ? withFirstSweptValues(raw) : raw), dirname(path)),
    );
  });
  const warnings = implausibleValues(scenario);
  warnings.forEach(warn);
  const { name } = parse(path);
  return { name, title: scenario.title ?? name, scenario, warnings };
}

/** As a scenario file, under a comment. */
export function scenarioText(scenario: object, comment: string): string {
  const lines = comment.split(/[\r\n]+/).map((line) => `# ${line.replace(/\p{Cc}/gu, " ")}\n`);
  return `${lines.join("")}${stringify(JSON.parse(JSON.stringify(scenario)))}\n`;
}
