// A scenario file that a command changes, and saves under another name.

import { dirname, isAbsolute, relative, resolve } from "node:path";
import { decodeText } from "@gouge/lab/internal";
import {
  isTable,
  namesFile,
  pathText,
  type Scenario,
  scenarioText,
  unpasted,
  valueAt,
  withValue,
} from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { locateInput } from "../scenario/examples.js";
import { asLoaded, openScenario, type ScenarioFile } from "../scenario/load.js";
import { readInput, writeNew } from "../store/files.js";
import { warn } from "../terminal/messages.js";
import { editedToml } from "./toml-edits.js";

export type Path = (string | number)[];

export class Draft {
  private raw: Record<string, unknown>;
  private readonly changed: string[] = [];

  private constructor(
    private readonly file: ScenarioFile,
    readonly path: string,
    /** As it was read. */
    readonly scenario: Scenario,
  ) {
    this.raw = file.raw;
  }

  static async open(source: string): Promise<Draft> {
    const file = await openScenario(source);
    const { scenario } = asLoaded(file, await inContext(source, () => file.resolve(file.raw)));
    return new Draft(file, locateInput(source, ".toml"), scenario);
  }

  get name(): string {
    return this.file.name;
  }

  /** As the author wrote it. */
  written(...path: Path): unknown {
    return valueAt(this.file.raw, path);
  }

  /** Undefined removes the key. */
  set(path: Path, value: unknown): void {
    this.raw = withValue(this.raw, path, value) as Record<string, unknown>;
    this.changed.push(pathText(path));
  }

  /** The scenario that `save` would write. */
  check(): Promise<Scenario> {
    this.dropStaleSweep();
    this.raw = JSON.parse(JSON.stringify(this.raw));
    return this.file.resolve(this.raw);
  }

  save(out: string, comment: string, overwrite?: boolean): void {
    const wanted = movedFiles(this.raw, dirname(this.path), dirname(out)) as Record<string, unknown>;
    const source = decodeText(readInput(this.path, Number.POSITIVE_INFINITY));
    const text = unpasted(source.replaceAll("\r\n", "\n"));
    const isJson = /^\s*\{/.test(text);
    const edited = isJson ? undefined : editedToml(text, wanted);
    if (!isJson && edited === undefined)
      warn("The file's layout cannot be changed in place, so its comments are lost.");
    const whole = edited
      ? `${scenarioText({}, comment).trimEnd()}\n\n${edited}`
      : scenarioText(wanted, comment);
    writeNew(out, source.includes("\r\n") ? whole.replaceAll("\n", "\r\n") : whole, overwrite);
  }

  /** An axis would put the old values back. */
  private dropStaleSweep(): void {
    const unnumbered = (key: string): string => `${key.replace(/\[\d+\]/g, "")}.`;
    const changed = this.changed.map(unnumbered);
    const stale = Object.keys(this.raw.sweep ?? {}).find((axis) =>
      changed.some((key) => unnumbered(axis).startsWith(key) || key.startsWith(unnumbered(axis))),
    );
    if (stale === undefined) return;
    warn(`The [sweep] table is left out, since its values of ${stale} belong to the old scenario.`);
    this.set(["sweep"], undefined);
  }
}

/** Paths are relative to the scenario, so they change with its folder. */
function movedFiles(node: unknown, from: string, to: string): unknown {
  if (resolve(from) === resolve(to)) return node;
  if (Array.isArray(node)) return node.map((entry) => movedFiles(entry, from, to));
  if (!isTable(node)) return node;
  const moved = (key: string, value: unknown): unknown => {
    const namesPath =
      typeof value === "string" &&
      (key === "file" || (key === "law" && namesFile(value) && node.lawText === undefined));
    if (!namesPath) return movedFiles(value, from, to);
    return isAbsolute(value) ? value : relative(to, resolve(from, value)).replaceAll("\\", "/");
  };
  return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, moved(key, value)]));
}
