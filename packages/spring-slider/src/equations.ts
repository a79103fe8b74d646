import type { PorePressure } from "@gouge/core";
import {
  type Contact,
  FRICTION_SCALE,
  Newton,
  OPENED,
  Response,
  type SolverSettings,
  type Stage,
  type System,
  velocityAt,
} from "@gouge/core/internal";

export interface Block {
  stiffness: number;
  damping: number;
  mass: number;
}

/** What the last accepted state was like. */
export interface Accepted {
  slipRate: number;
  shearStress: number;
  branch: number;
}

/**
 * m·dV/dt = load − τ − ηV  and  d(load)/dt = k·(Vlp − V).
 * The variables are the load, the contact's coordinates, V if there is mass, and slip.
 */
export class SliderEquations implements System {
  readonly size: number;
  readonly coupled: number;
  work = 0;
  readonly accepted: Accepted = { slipRate: Number.NaN, shearStress: Number.NaN, branch: Number.NaN };
  /** The contact's coordinates at the latest evaluation. */
  readonly state: Float64Array;
  /** The cause of the latest evaluation that had no solution. */
  failure = "";
  private branchBeforeStep = Number.NaN;
  private readonly response: Response;
  private readonly probe: Response;
  private readonly row: Response;
  private readonly newton: Newton;
  private readonly scales: Float64Array;

  constructor(
    private readonly contact: Contact,
    private readonly block: Block,
    private readonly settings: SolverSettings,
    private readonly porePressure: PorePressure | undefined,
    public stage: Stage,
  ) {
    this.coupled = 1 + contact.size + (block.mass > 0 ? 1 : 0);
    this.size = this.coupled + 1;
    this.state = new Float64Array(contact.size);
    this.scales = new Float64Array(contact.size);
    this.response = new Response(contact.size);
    this.probe = new Response(contact.size);
    this.row = new Response(contact.size, false);
    this.newton = new Newton(contact.size);
  }

  rates(time: number, y: Float64Array, out: Float64Array): boolean {
    const { response, block, state } = this;
    this.work++;
    this.respond(time, y, this.accepted.branch, response);
    if (!this.check(response)) return false;
    out[0] = block.stiffness * (velocityAt(this.stage, time) - response.slipRate);
    for (let j = 0; j < state.length; j++) out[1 + j] = response.rates[j];
    if (block.mass > 0)
      out[this.coupled - 1] = (y[0] - response.shearStress - block.damping * response.slipRate) / block.mass;
    out[this.coupled] = response.slipRate;
    return true;
  }

  /** The response at a state inside the last step, whose coordinates it leaves in `state`. */
  inside(time: number, y: Float64Array): Response {
    this.respond(time, y, this.branchBeforeStep, this.row);
    return this.row.orThrow();
  }

  weigh(y: Float64Array, weights: Float64Array): void {
    const { tolerance } = this.settings;
    const { stiffness, mass } = this.block;
    const stress = FRICTION_SCALE * this.stage.normalStress;
    weights[0] = 1 / (tolerance * stress);
    for (let j = 0; j < this.scales.length; j++) {
      this.scales[j] = this.contact.scale(y[1 + j], j);
      weights[1 + j] = 1 / (tolerance * this.scales[j]);
    }
    // The speed that this stress would give the block in a free oscillation.
    if (mass > 0) weights[this.coupled - 1] = Math.sqrt(stiffness * mass) / (tolerance * stress);
  }

  /** Spring and inertia act within a stage as added damping, so the law's own force balance handles sticking. */
  solveStage(time: number, base: Float64Array, gain: number, y: Float64Array, rate: Float64Array): boolean {
    const { contact, response, state, coupled } = this;
    const { stiffness, damping, mass } = this.block;
    const normalStress = this.effectiveStress(time, response);
    if (!(normalStress > 0)) return this.check(response);
    const velocity = velocityAt(this.stage, time);
    const inertia = mass / gain;
    const push = base[0] + gain * stiffness * velocity + inertia * base[coupled - 1];
    const resistance = damping + gain * stiffness + inertia;
    const residual = (x: Float64Array, out: Float64Array): boolean => {
      this.work++;
      contact.balance(push, resistance, x, normalStress, this.accepted.branch, response);
      for (let j = 0; j < x.length; j++) out[j] = x[j] - base[1 + j] - gain * response.rates[j];
      return this.check(response);
    };
    for (let j = 0; j < state.length; j++) state[j] = base[1 + j] + gain * rate[1 + j];
    if (!this.newton.solve(residual, state, this.scales, 0.01 * this.settings.tolerance)) return false;
    const { slipRate } = response;
    rate[0] = stiffness * (velocity - slipRate);
    for (let j = 0; j < state.length; j++) rate[1 + j] = (state[j] - base[1 + j]) / gain;
    if (mass > 0) rate[coupled - 1] = (slipRate - base[coupled - 1]) / gain;
    rate[coupled] = slipRate;
    for (let i = 0; i < this.size; i++) y[i] = base[i] + gain * rate[i];
    if (mass > 0) y[coupled - 1] = slipRate;
    return this.settings.method !== "auto" || this.onOwnBranch(time, y);
  }

  stiffness(time: number, y: Float64Array): number {
    const { probe, scales } = this;
    const { branch } = this.accepted;
    const nudged = y.slice();
    this.respond(time, y, branch, probe);
    const [slipRate, ...rates] = [probe.slipRate, ...probe.rates];
    const extra = Math.sign(y[0]) * 1e-9 * this.stage.normalStress;
    nudged[0] += extra;
    this.respond(time, nudged, branch, probe);
    let total = Math.abs((this.block.stiffness * (probe.slipRate - slipRate)) / extra);
    rates.forEach((rate, j) => {
      nudged.set(y);
      nudged[1 + j] += 1e-7 * scales[j];
      this.respond(time, nudged, branch, probe);
      total += Math.abs(probe.rates[j] - rate) / (1e-7 * scales[j]);
    });
    return total || 0;
  }

  commit(): void {
    const { accepted, response } = this;
    this.branchBeforeStep = accepted.branch;
    accepted.slipRate = response.slipRate;
    accepted.shearStress = response.shearStress;
    accepted.branch = response.branch;
  }

  /** Copies the contact's coordinates into `state`. */
  select(y: Float64Array): Float64Array {
    const { state } = this;
    for (let j = 0; j < state.length; j++) state[j] = y[1 + j];
    return state;
  }

  /** The added damping can hide a fold of τ(V), where the slip rate must jump. That is left to explicit steps. */
  private onOwnBranch(time: number, y: Float64Array): boolean {
    this.work++;
    this.respond(time, y, this.accepted.branch, this.probe);
    return (
      Math.abs(this.probe.branch - this.response.branch) < 0.1 || Math.abs(this.response.slipRate) < 1e-20
    );
  }

  private respond(time: number, y: Float64Array, branch: number, out: Response): void {
    const { contact, block } = this;
    const state = this.select(y);
    const normalStress = this.effectiveStress(time, out);
    if (!(normalStress > 0)) return;
    if (block.mass === 0) {
      contact.balance(y[0], block.damping, state, normalStress, branch, out);
      return;
    }
    const slipRate = y[this.coupled - 1];
    contact.drive(slipRate, state, normalStress, out);
    // At rest, friction matches the load up to the yield stress.
    if (slipRate === 0) out.shearStress = Math.sign(y[0]) * Math.min(Math.abs(y[0]), out.shearStress);
  }

  private effectiveStress(time: number, out: Response): number {
    const effective = this.stage.normalStress - (this.porePressure?.(0, time) ?? 0);
    if (!(effective > 0)) out.fail(OPENED);
    return effective;
  }

  private check(response: Response): boolean {
    if (!response.solved) this.failure = response.failure;
    return response.solved;
  }
}
