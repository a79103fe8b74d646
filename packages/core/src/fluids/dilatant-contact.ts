import { type Contact, decodeState, Response } from "../friction/contact.js";
import { type FrictionLaw, listToState } from "../friction/law.js";
import { FRICTION_SCALE } from "../stepping/settings.js";
import { checkDilatancy, type Dilatancy, excessPressureRate, OPENED } from "./pore-fluid.js";

/** The volumetric strain rate of a law, 1/s. */
export function dilationRateOf(
  law: FrictionLaw,
  contact: Contact,
  y: Float64Array,
  rates: Float64Array,
): number {
  return (
    contact.dilationRate?.(y, rates) ?? law.dilationRate?.(decodeState(contact, y), listToState(rates)) ?? 0
  );
}

/** A contact with one more coordinate, last: the pore pressure in excess of the prescribed one, Pa. */
export class DilatantContact implements Contact {
  readonly size: number;
  private readonly state: Float64Array;
  private readonly response: Response;

  constructor(
    private readonly law: FrictionLaw,
    private readonly dry: Contact,
    private readonly dilatancy: Dilatancy,
    private readonly typicalStress: number,
  ) {
    checkDilatancy(law, dilatancy);
    this.size = dry.size + 1;
    this.state = new Float64Array(dry.size);
    this.response = new Response(dry.size);
  }

  encode(stateValue: number, index: number): number {
    return this.dry.encode(stateValue, index);
  }

  decode(coordinate: number, index: number): number {
    return this.dry.decode(coordinate, index);
  }

  scale(coordinate: number, index: number): number {
    return index < this.dry.size ? this.dry.scale(coordinate, index) : FRICTION_SCALE * this.typicalStress;
  }

  drive(slipRate: number, y: Float64Array, normalStress: number, out: Response): void {
    const effective = this.enter(y, normalStress);
    if (effective > 0) this.dry.drive(slipRate, this.state, effective, this.response);
    this.leave(y, out);
  }

  balance(
    load: number,
    damping: number,
    y: Float64Array,
    normalStress: number,
    branch: number,
    out: Response,
  ): void {
    const effective = this.enter(y, normalStress);
    if (effective > 0) this.dry.balance(load, damping, this.state, effective, branch, this.response);
    this.leave(y, out);
  }

  private enter(y: Float64Array, normalStress: number): number {
    for (let j = 0; j < this.dry.size; j++) this.state[j] = y[j];
    const effective = normalStress - y[this.dry.size];
    if (!(effective > 0)) this.response.fail(OPENED);
    return effective;
  }

  private leave(y: Float64Array, out: Response): void {
    const { response, dry } = this;
    out.slipRate = response.slipRate;
    out.shearStress = response.shearStress;
    out.branch = response.branch;
    out.failure = response.failure;
    out.rates.set(response.rates);
    const dilationRate = dilationRateOf(this.law, dry, this.state, response.rates);
    out.rates[dry.size] = excessPressureRate(this.dilatancy, dilationRate, y[dry.size]);
  }
}
