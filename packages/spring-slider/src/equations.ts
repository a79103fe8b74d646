import {
  type CoupledPoint,
  FRICTION_SCALE,
  type Instant,
  Newton,
  Response,
  rockImpedanceOf,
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
 * The variables are the load, the inner ones of the law and the couplings, V if there is mass, and slip.
 */
export class SliderEquations implements System {
  readonly size: number;
  readonly coupled: number;
  work = 0;
  readonly accepted: Accepted = { slipRate: Number.NaN, shearStress: Number.NaN, branch: Number.NaN };
  /** The cause of the latest evaluation that had no solution. */
  failure = "";
  private branchBeforeStep = Number.NaN;
  private readonly response: Response;
  private readonly probe: Response;
  private readonly row: Response;
  private readonly newton: Newton;
  private readonly inner: Float64Array;
  private readonly scales: Float64Array;
  private readonly innerScales: Float64Array;

  constructor(
    private readonly point: CoupledPoint,
    private readonly block: Block,
    private readonly settings: SolverSettings,
    public stage: Stage,
  ) {
    this.size = point.variables.size;
    this.coupled = point.variables.row("slip");
    this.inner = new Float64Array(this.coupled - (block.mass > 0 ? 2 : 1));
    this.scales = new Float64Array(this.size);
    this.innerScales = this.scales.subarray(1, 1 + this.inner.length);
    const states = point.state.length;
    this.response = new Response(states);
    this.response.rockImpedance = rockImpedanceOf(block.damping);
    this.probe = new Response(states);
    this.row = new Response(states, false);
    this.newton = new Newton(this.inner.length);
  }

  rates(at: Instant, y: Float64Array, out: Float64Array): boolean {
    const { response, block, point } = this;
    this.work++;
    this.respond(at, y, this.accepted.branch, response);
    if (!this.check(response)) return false;
    point.writeRates(y, response, out);
    out[0] = block.stiffness * (velocityAt(this.stage, at.time) - response.slipRate);
    point.actions.load(at, out);
    if (block.mass > 0)
      out[this.coupled - 1] = (y[0] - response.shearStress - block.damping * response.slipRate) / block.mass;
    return true;
  }

  /** The response at a state inside the last step. */
  inside(at: Instant, y: Float64Array): Response {
    this.respond(at, y, this.branchBeforeStep, this.row);
    return this.row.orThrow();
  }

  weigh(y: Float64Array, weights: Float64Array): void {
    const { tolerance } = this.settings;
    const { stiffness, mass } = this.block;
    const stress = FRICTION_SCALE * this.stage.normalStress;
    weights[0] = 1 / (tolerance * stress);
    this.point.scale(y, this.scales);
    for (let j = 1; j <= this.inner.length; j++) weights[j] = 1 / (tolerance * this.scales[j]);
    // The speed that this stress would give the block in a free oscillation.
    if (mass > 0) weights[this.coupled - 1] = Math.sqrt(stiffness * mass) / (tolerance * stress);
  }

  /** Spring and inertia act within a stage as added damping, so the law's own force balance handles sticking. */
  solveStage(at: Instant, base: Float64Array, gain: number, y: Float64Array, rate: Float64Array): boolean {
    const { point, response, inner, coupled } = this;
    const { stiffness, damping, mass } = this.block;
    rate[0] = stiffness * velocityAt(this.stage, at.time);
    point.actions.load(at, rate);
    const inertia = mass / gain;
    const push = base[0] + gain * rate[0] + inertia * base[coupled - 1];
    const resistance = damping + gain * stiffness + inertia;
    const residual = (x: Float64Array, out: Float64Array): boolean => {
      this.work++;
      for (let j = 0; j < x.length; j++) y[1 + j] = x[j];
      point.balance(at, push, resistance, y, this.accepted.branch, response);
      point.writeRates(y, response, rate);
      for (let j = 0; j < x.length; j++) out[j] = x[j] - base[1 + j] - gain * rate[1 + j];
      return this.check(response);
    };
    for (let j = 0; j < inner.length; j++) inner[j] = base[1 + j] + gain * rate[1 + j];
    if (!this.newton.solve(residual, inner, this.innerScales, 0.01 * this.settings.tolerance)) return false;
    const { slipRate } = response;
    rate[0] -= stiffness * slipRate;
    for (let j = 0; j < inner.length; j++) rate[1 + j] = (inner[j] - base[1 + j]) / gain;
    if (mass > 0) rate[coupled - 1] = (slipRate - base[coupled - 1]) / gain;
    for (let i = 0; i < this.size; i++) y[i] = base[i] + gain * rate[i];
    if (mass > 0) y[coupled - 1] = slipRate;
    return this.settings.method !== "auto" || this.onOwnBranch(at, y);
  }

  stiffness(at: Instant, y: Float64Array): number {
    const ratesAfter = (variable: number, nudge: number): Float64Array => {
      const [nudged, rates] = [y.with(variable, y[variable] + nudge), new Float64Array(this.size)];
      this.respond(at, nudged, this.accepted.branch, this.probe);
      this.point.writeRates(nudged, this.probe, rates);
      rates[0] = this.block.stiffness * this.probe.slipRate;
      return rates;
    };
    const rates = ratesAfter(0, 0);
    let total = 0;
    for (let j = 0; j <= this.inner.length; j++) {
      const nudge = j === 0 ? Math.sign(y[0]) * 1e-9 * this.stage.normalStress : 1e-7 * this.scales[j];
      total += Math.abs((ratesAfter(j, nudge)[j] - rates[j]) / nudge);
    }
    return total || 0;
  }

  commit(): void {
    const { accepted, response } = this;
    this.branchBeforeStep = accepted.branch;
    accepted.slipRate = response.slipRate;
    accepted.shearStress = response.shearStress;
    accepted.branch = response.branch;
  }

  /** The added damping can hide a fold of τ(V), where the slip rate must jump. That is left to explicit steps. */
  private onOwnBranch(at: Instant, y: Float64Array): boolean {
    this.work++;
    this.respond(at, y, this.accepted.branch, this.probe);
    return (
      Math.abs(this.probe.branch - this.response.branch) < 0.1 || Math.abs(this.response.slipRate) < 1e-20
    );
  }

  private respond(at: Instant, y: Float64Array, branch: number, out: Response): void {
    const { point, block } = this;
    if (block.mass === 0) {
      point.balance(at, y[0], block.damping, y, branch, out);
      return;
    }
    const slipRate = y[this.coupled - 1];
    point.drive(at, slipRate, y, out);
    // At rest, friction matches the load up to the yield stress.
    if (slipRate === 0) out.shearStress = Math.sign(y[0]) * Math.min(Math.abs(y[0]), out.shearStress);
  }

  private check(response: Response): boolean {
    if (!response.solved) this.failure = response.failure;
    return response.solved;
  }
}
