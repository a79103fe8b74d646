import { InputError } from "@gouge/core";
import { finite, positive } from "@gouge/core/internal";
import type { Model, Parameter, Values } from "./model.js";

export interface Constraints {
  /** Parameters to keep at given values, in SI units. `trend: 0` turns the linear trend off. */
  fix?: Readonly<Values>;
  /** Starting values. A law with no tuned guesses, such as one from a file, is fitted in these parameters alone. */
  start?: Readonly<Values>;
  /** Lower and upper bounds. */
  bounds?: Readonly<Record<string, readonly [number, number]>>;
}

/** A model's parameters under the user's constraints, and the scaled unknowns x that the optimiser sees. */
export class Unknowns {
  readonly free: (Parameter & { name: string })[] = [];
  /** Parameters that do not vary, with the reason if that is because the data cannot tell. */
  readonly kept: Record<string, { value: number; because?: string }> = {};
  readonly lower: number[];
  readonly upper: number[];

  constructor(
    model: Model,
    { fix = {}, bounds = {}, start = {}, pinned = {} }: Constraints & { pinned?: Values },
  ) {
    for (const [name, parameter] of Object.entries(model.parameters)) {
      const check = parameter.scale ? finite : positive;
      const [lower, upper] = bounds[name]?.map((bound) =>
        bound === 0 && !parameter.scale ? parameter.lower : check(`A bound of ${name}`, bound),
      ) ?? [parameter.lower, parameter.upper];
      if (!(lower < upper))
        throw new InputError(
          `The lower bound of ${name} must be below its upper bound, but they are ${lower} and ${upper}.`,
        );
      if (name in start) check(`The start of ${name}`, start[name]);
      if (name in pinned) this.kept[name] = { value: pinned[name] };
      else if (name in fix) this.kept[name] = { value: check(name, fix[name]), because: parameter.unseen };
      else if (parameter.held && !bounds[name] && !(name in start)) this.kept[name] = parameter.held;
      else this.free.push({ ...parameter, name, lower, upper });
    }
    this.lower = this.encode(Object.fromEntries(this.free.map(({ name, lower }) => [name, lower])));
    this.upper = this.encode(Object.fromEntries(this.free.map(({ name, upper }) => [name, upper])));
  }

  encode(values: Values): number[] {
    return this.free.map(({ name, scale }) => (scale ? values[name] / scale : Math.log(values[name])));
  }

  decode(x: readonly number[]): Values {
    const values: Values = {};
    this.free.forEach(({ name, scale }, j) => {
      values[name] = scale ? x[j] * scale : Math.exp(x[j]);
    });
    for (const [name, { value }] of Object.entries(this.kept)) values[name] = value;
    return values;
  }
}
