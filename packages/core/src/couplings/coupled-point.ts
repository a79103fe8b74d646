import type { Response } from "../friction/contact.js";
import type { Instant } from "../stepping/clock.js";
import { plainVectors } from "../stepping/vectors.js";
import { Actions } from "./actions.js";
import type { Coupling, Point } from "./coupling.js";
import { Variables } from "./variables.js";

/** One point's friction together with its couplings. Its methods take all of the model's variables. */
export class CoupledPoint {
  readonly variables: Variables;
  readonly actions: Actions;
  /** The contact's coordinates, as of the latest call. */
  readonly state: Float64Array;
  private readonly shearStress = new Float64Array(1);

  /** `before` and `after` name the model's own variables, around those of the law and the couplings. Slip comes last. */
  constructor(
    readonly point: Point,
    readonly couplings: readonly Coupling[],
    {
      before = [],
      after = [],
      warn = () => {},
    }: { before?: string[]; after?: string[]; warn?(text: string): void } = {},
  ) {
    const names = [...before, ...Variables.namesOf(point.contact.size, couplings), ...after, "slip"];
    this.variables = new Variables(names, 1);
    const surface = { points: [point], variables: this.variables, vectors: plainVectors, warn };
    this.actions = new Actions(
      surface,
      couplings.map((coupling) => coupling.attach(surface)),
    );
    this.state = new Float64Array(point.contact.size);
  }

  drive(at: Instant, slipRate: number, y: Float64Array, out: Response): void {
    if (!this.enter(at, y, out)) return;
    const { effectiveStress, temperature } = this.actions;
    this.point.contact.drive(slipRate, this.state, effectiveStress[0], out, temperature?.[0]);
  }

  balance(at: Instant, load: number, damping: number, y: Float64Array, branch: number, out: Response): void {
    if (!this.enter(at, y, out)) return;
    const { effectiveStress, temperature } = this.actions;
    this.point.contact.balance(load, damping, this.state, effectiveStress[0], branch, out, temperature?.[0]);
  }

  /** From a response at y, writes the rates of the law's and the couplings' variables, and of slip. */
  writeRates(y: Float64Array, response: Response, rates: Float64Array): void {
    const { variables, actions, shearStress } = this;
    variables.scatter(rates, 0, response.rates);
    rates[variables.size - 1] = response.slipRate;
    if (!actions.evolving) return;
    shearStress[0] = response.shearStress;
    actions.evolve(y, rates, shearStress);
  }

  /** Writes the change that matters of the law's and the couplings' variables. */
  scale(y: Float64Array, scales: Float64Array): void {
    const { variables, state } = this;
    variables.gather(y, 0, state);
    for (let j = 0; j < state.length; j++) state[j] = this.point.contact.scale(state[j], j);
    variables.scatter(scales, 0, state);
    this.actions.scale(scales, y);
  }

  private enter(at: Instant, y: Float64Array, out: Response): boolean {
    const { actions } = this;
    this.variables.gather(y, 0, this.state);
    if (actions.surround(at, y) < 0) return true;
    out.fail(actions.describeOpening(at, y, 0));
    return false;
  }
}
