import {
  allChoices,
  buildModel,
  evaluate,
  type LawFile,
  type LawParameter,
  MOST_REPEATS,
  type ModelOptions,
  numbered,
  outOfBounds,
  readLawFile,
  suggestion,
  type Variant,
  variantText,
} from "@gouge/compiler";
import { asList, oneOf, positive } from "../checks.js";
import { compiling, InputError } from "../errors.js";
import type { LawDescription, LawKey, LawValues, ThermalFrictionLaw } from "../friction/law.js";
import type { Names } from "../unknown-options.js";
import { type Making, makeLaw } from "./make-law.js";
import { once, Program } from "./program.js";

/** Some equations of a law, as a program's functions of another. */
export type Supplied = NonNullable<ModelOptions["supplied"]> & { value: NonNullable<Making["supplied"]> };

/** A law's text, and the variants that have been compiled from it. */
export class LawSource {
  private readonly programs = new Map<string, Program>();
  private readonly file = once((): LawFile => this.inFile(() => readLawFile(this.text)));

  /** `name` is that of its file, for messages. */
  constructor(
    private readonly text: string,
    private readonly name?: string,
  ) {}

  readonly description = once((): LawDescription => {
    const { name, description: summary, source, keys, choices, states } = this.file();
    const described = states.map(({ name, unit, positive, help }) => ({ name, unit, positive, help }));
    return { name, summary, source, parameters: keys, choices, states: described };
  });

  /** Of its choices and parameters. */
  readonly names = once((): Names => {
    const { choices, keys } = this.file();
    return Object.fromEntries([...choices, ...keys].map(({ name }) => [name, true]));
  });

  /** Throws for what is wrong with any choice of equations. */
  check(): void {
    for (const choices of allChoices(this.file().choices)) this.program({ choices });
  }

  textFor(values: LawValues): string {
    const variant = this.variantOf(values);
    return this.inFile(() => variantText(this.text, variant));
  }

  /** `normalStress` is the effective one at the start. */
  make(
    values: LawValues,
    normalStress?: number,
    supplied?: Supplied,
    adapt?: Making["adapt"],
  ): ThermalFrictionLaw {
    const { keys, alternatives } = this.file();
    const variant = this.variantOf(values);
    const program = this.program(variant, supplied);
    const { parameters } = program.model.law;
    const given: Record<string, unknown> = Object.assign(Object.create(null), values);
    for (const key of keys) spread(given, key, variant.states ?? 1, parameters);
    const isKnown = (name: string): boolean =>
      Object.hasOwn(this.names(), name) || parameters.some((key) => key.name === name);
    const unknown = Object.keys(given).find((name) => given[name] !== undefined && !isKnown(name));
    const known = Object.keys(this.names());
    if (unknown !== undefined)
      throw new InputError(
        `The law has no parameter ${unknown}.${suggestion(unknown, known)} It has ${known.join(", ") || "none"}.`,
      );
    const group = keys.filter(({ optional }) => optional).map(({ name }) => name);
    if (group.length > 0 && group.filter((name) => given[name] !== undefined).length !== 1)
      throw new InputError(`Give exactly one of ${group.join(" and ")}.`);
    for (const { key, parameter, value } of alternatives) {
      if (given[key.name] === undefined) continue;
      const sigma = positive(`normalStress, which ${key.name} refers to,`, normalStress);
      given[parameter] = evaluate(value, { [key.name]: checked(key, given[key.name]), sigma });
    }
    const numbers = parameters.map((parameter) =>
      checked(parameter, given[parameter.name] ?? parameter.default),
    );
    return makeLaw(program, numbers, { supplied: supplied?.value, adapt });
  }

  /** The choices that were made, and the length of the longest list. */
  private variantOf(values: LawValues): Variant {
    const { choices, keys } = this.file();
    const isGiven = ({ name }: { name: string }): boolean =>
      Object.hasOwn(values, name) && values[name] !== undefined;
    const made = choices
      .filter(isGiven)
      .map(({ name, options }) => [name, oneOf(name, values[name] as string, options)]);
    const states = Math.max(
      1,
      ...keys.map((key) => (key.perState && isGiven(key) ? asList(values[key.name]).length : 1)),
    );
    if (states > MOST_REPEATS)
      throw new InputError(`A list can hold ${MOST_REPEATS} state variables, but has ${states}.`);
    return { choices: Object.fromEntries(made), states };
  }

  private program({ choices = {}, states = 1 }: Variant, supplied?: Supplied): Program {
    const picked = this.file().choices.map(
      ({ name, options }) => `${name} = "${Object.hasOwn(choices, name) ? choices[name] : options[0]}"`,
    );
    const key = `${picked} ${states} ${supplied?.names}`;
    const words = picked.join(" and ");
    const build = () => buildModel(this.text, { choices, states, supplied });
    const program =
      this.programs.get(key) ?? new Program(this.inFile(build, words && `with ${words}, `), words);
    this.programs.set(key, program);
    return program;
  }

  private inFile<T>(work: () => T, variant = ""): T {
    return compiling(work, this.name === undefined ? variant : `${this.name}: ${variant}`);
  }
}

/** A list stands for b, b2, b3 and so on. One number serves every state. */
function spread(
  given: Record<string, unknown>,
  { name, perState }: LawKey,
  states: number,
  parameters: LawParameter[],
): void {
  const value = given[name];
  if (typeof value !== "object" && !(perState && states > 1)) return;
  const list = typeof value === "object" ? asList(value) : Array(states).fill(value);
  if (perState && list.length !== states)
    throw new InputError(`${name} needs one value, or one for each of the ${states} state variables.`);
  if (!list.every((_, j) => parameters.some((other) => other.name === numbered(name, j)))) return;
  list.forEach((entry, j) => {
    if (j === 0 || given[numbered(name, j)] === undefined) given[numbered(name, j)] = entry;
    else throw new InputError(`${numbered(name, j)} is given twice: by itself, and through ${name}.`);
  });
}

function checked(parameter: LawParameter, value: unknown): number {
  if (typeof value !== "number")
    throw new InputError(`${parameter.name} must be a number, but is ${JSON.stringify(value) ?? "missing"}.`);
  const complaint = outOfBounds(parameter, value);
  if (complaint) throw new InputError(`${parameter.name} ${complaint}.`);
  return value;
}
