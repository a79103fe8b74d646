// A scenario that is being changed, and the text that it becomes.

import { parseUnit, QUANTITIES } from "@gouge/core/internal";
import { createSimulation, parseScenario, type Scenario, scenarioText } from "@gouge/scenario";
import {
  type Friction,
  factoryOf,
  implausibleValues,
  inContext,
  isTable,
  namesFile,
  type Path,
  pathText,
  unpasted,
  valueAt,
  withValue,
} from "@gouge/scenario/internal";
import { editedToml } from "./toml-edits.js";
import { changedAsWritten, spelt, unitAmong } from "./units.js";

export interface Source {
  /** What messages call it: its path, as the user gave it. */
  label: string;
  /** The file's name without its extension. */
  name: string;
  text: string;
  /** Checks the scenario or a variation of it, and puts in what the files that it names hold. */
  read(raw: object): Promise<Scenario>;
  /** A path in the scenario, as the new text must spell it from where it will lie. */
  moved(path: string): string;
  warn(text: string): void;
}

export interface Rewritten {
  /** A name for the new file, without its extension. */
  name: string;
  text: string;
  /** What was done, and what follows from it. */
  said: string;
  /** What a run of the new scenario would warn of. */
  warnings: readonly string[];
}

export class Draft {
  private raw: Record<string, unknown>;
  private readonly changed: string[] = [];

  private constructor(
    readonly source: Source,
    private readonly original: Record<string, unknown>,
    /** As it was read. */
    readonly scenario: Scenario,
  ) {
    this.raw = original;
  }

  static open(source: Source): Promise<Draft> {
    return inContext(source.label, async () => {
      const raw = parseScenario(source.text);
      const scenario = await source.read(raw);
      for (const warning of implausibleValues(scenario, raw)) source.warn(warning);
      return new Draft(source, raw, scenario);
    });
  }

  /** As the author wrote it. */
  written(...path: Path): unknown {
    return valueAt(this.original, path);
  }

  /** Undefined removes the key. */
  set(path: Path, value: unknown): void {
    this.raw = withValue(this.raw, path, value) as Record<string, unknown>;
    this.changed.push(pathText(path));
  }

  /** Scales and shifts each number at `path`, in the unit that it was written in. */
  scale(path: Path, by: number, plus = 0): void {
    const si = valueAt(this.scenario, path);
    if (si || plus) this.set(path, changedAsWritten(this.written(...path), si, by, plus));
  }

  /** If the table at `path` names a file by `key`, what that holds moves into the scenario, where it can be changed. */
  inline(path: Path, key: string): void {
    if (this.written(...path, key) !== undefined) this.set(path, valueAt(this.scenario, path));
  }

  get positionUnit(): string | undefined {
    return unitAmong(this.written("fault", "length"), QUANTITIES.length.dimension);
  }

  /** A `[friction]` table in the units of `old`, a table as it was written, or else in the draft's own. */
  spell(friction: Friction, old: unknown): Record<string, unknown> {
    const { parameters } = factoryOf(friction).description;
    const elsewhere = [this.written("normalStress"), this.written("loading", "velocity")];
    const unitOf = (name: string): string | undefined => {
      const unit = parameters.find((key) => key.name === name && key.unit !== "1")?.unit;
      const dimension = unit && parseUnit(unit)?.dimension;
      return dimension ? unitAmong([(old as Friction)[name], old, elsewhere], dimension) : undefined;
    };
    return Object.fromEntries(
      Object.entries(friction).map(([name, value]) => [name, spelt(value, unitOf(name), this.positionUnit)]),
    );
  }

  /** Checks the new scenario, and writes it out under `comment`. Errors begin with `context`. */
  async finish(context: string, comment: string): Promise<Pick<Rewritten, "text" | "warnings">> {
    const { text, read, moved, warn } = this.source;
    this.dropStaleSweep();
    const raw = JSON.parse(JSON.stringify(this.raw));
    const { warnings } = await inContext(context, async () => createSimulation(await read(raw)));
    const wanted = withPaths(raw, moved) as Record<string, unknown>;
    const plain = unpasted(text.replaceAll("\r\n", "\n"));
    const isJson = /^\s*\{/.test(plain);
    const edited = isJson ? undefined : editedToml(plain, wanted);
    if (!isJson && edited === undefined)
      warn("The file's layout cannot be changed in place, so its comments are lost.");
    const whole = edited
      ? `${scenarioText({}, comment).trimEnd()}\n\n${edited}`
      : scenarioText(wanted, comment);
    return { text: text.includes("\r\n") ? whole.replaceAll("\n", "\r\n") : whole, warnings };
  }

  /** An axis would put the old values back. */
  private dropStaleSweep(): void {
    const unnumbered = (key: string): string => `${key.replace(/\[\d+\]/g, "")}.`;
    const changed = this.changed.map(unnumbered);
    const stale = Object.keys(this.raw.sweep ?? {}).find((axis) =>
      changed.some((key) => unnumbered(axis).startsWith(key) || key.startsWith(unnumbered(axis))),
    );
    if (stale === undefined) return;
    this.source.warn(
      `The [sweep] table is left out, since its values of ${stale} belong to the old scenario.`,
    );
    this.set(["sweep"], undefined);
  }
}

/** With each path of a file or folder changed. `table` is the key that holds `node`. */
function withPaths(node: unknown, moved: Source["moved"], table?: string): unknown {
  if (Array.isArray(node)) return node.map((entry) => withPaths(entry, moved));
  if (!isTable(node)) return node;
  const namesPath = (key: string, value: string): boolean =>
    key === "file" ||
    (key === "from" && table === "initial") ||
    (key === "law" && namesFile(value) && node.lawText === undefined);
  return Object.fromEntries(
    Object.entries(node).map(([key, value]) => [
      key,
      typeof value === "string" && namesPath(key, value) ? moved(value) : withPaths(value, moved, key),
    ]),
  );
}
