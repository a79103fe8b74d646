import { rounded } from "../errors.js";
import type { Contact, Response, VectorKernel } from "../friction/contact.js";
import { firstRoot } from "../numerics/roots.js";
import { consolidation, type Material } from "./gouge-material.js";
import { RateTerms } from "./rate-sensitivity.js";

const SQRT3 = Math.sqrt(3);
/** Searches for u = asinh(ε̇/ε̇0) end here. */
const FASTEST = 80;

/**
 * Given the plastic strain rate ε̇, both forms are explicit, so a force balance is one root search in
 * u = asinh(ε̇/ε̇0), which is also the branch. Below: s = σ0/σc, n = σn/|pc| and c = s·(1 + φ̃) − n.
 */
abstract class GougeContact implements Contact {
  readonly size = 1;
  readonly kernel?: VectorKernel;
  protected readonly terms = new RateTerms();
  // Scratch for one call: the point that `place` set, and what `flow` found there.
  protected s = Number.NaN;
  protected n = Number.NaN;
  protected h = Number.NaN;
  protected speed = Number.NaN;
  protected stress = Number.NaN;
  protected dilation = Number.NaN;

  constructor(
    protected readonly material: Material,
    protected readonly h0: number,
  ) {
    const {
      rateSensitivity,
      referenceStrain,
      preconsolidation,
      strength,
      layerAlpha,
      referenceRate,
      eta1,
      eta2,
    } = material;
    if (typeof rateSensitivity !== "string") return;
    this.kernel = {
      name: "gouge",
      variant: (this instanceof FullGouge ? 1 : 0) + (rateSensitivity === "linear" ? 2 : 0),
      parameters: [
        -1 / referenceStrain,
        1 / preconsolidation,
        strength / SQRT3,
        SQRT3 * h0 * referenceRate,
        layerAlpha * referenceRate,
        eta1,
        eta2,
      ],
    };
  }

  /** Sets speed, stress and dilation at this plastic strain rate. Stress is NaN where there is no solution. */
  protected abstract flow(strainRate: number): void;
  /** The same at a prescribed speed. */
  protected abstract flowAtSpeed(speed: number): number;
  /** The slip rate at a root of the force balance, after `flow` there. */
  protected abstract balancedSpeed(strainRate: number, push: number, damping: number): number;
  /** The thickness that turns a strain rate into a slip rate. */
  protected abstract workingThickness(plasticStrain: number): number;
  /** u at zero slip rate. */
  protected abstract restingBranch(): number;
  protected abstract get cause(): string;

  encode(stateValue: number): number {
    return stateValue;
  }

  decode(coordinate: number): number {
    return coordinate;
  }

  scale(): number {
    return 0.02 * this.material.referenceStrain;
  }

  /** c = 0. Thickness depends so weakly on θp that plain iteration converges. */
  steady(speed: number, normalStress: number): number {
    const { referenceStrain, preconsolidation, rate } = this.material;
    let strain = 0;
    for (let iteration = 0, previous = 1; iteration < 60 && strain !== previous; iteration++) {
      previous = strain;
      const { shift } = rate.terms(speed / (SQRT3 * this.workingThickness(strain)), this.terms);
      strain = referenceStrain * Math.log(((1 + shift) * preconsolidation) / (2 * normalStress));
    }
    return strain;
  }

  drive(slipRate: number, y: Float64Array, normalStress: number, out: Response): void {
    this.place(y[0], normalStress);
    const strainRate = this.flowAtSpeed(Math.abs(slipRate));
    this.finish(
      slipRate,
      slipRate < 0 ? -this.stress : this.stress,
      Math.asinh(strainRate / this.material.referenceRate),
      out,
    );
    if (!out.solved) out.fail(`${this.cause} ${this.remedy(Math.abs(slipRate))}`);
  }

  balance(
    load: number,
    damping: number,
    y: Float64Array,
    normalStress: number,
    branch: number,
    out: Response,
  ): void {
    this.place(y[0], normalStress);
    const push = Math.abs(load);
    const imbalance = (u: number): number => {
      this.flow(this.material.referenceRate * Math.sinh(u));
      return this.stress + damping * this.speed - push;
    };
    const root = firstRoot(imbalance, branch, this.restingBranch(), FASTEST);
    imbalance(root);
    const speed =
      root === 0 ? 0 : this.balancedSpeed(this.material.referenceRate * Math.sinh(root), push, damping);
    const slipRate = load < 0 && speed > 0 ? -speed : speed;
    this.finish(slipRate, load - damping * slipRate, root, out);
    if (!out.solved) out.fail(`${this.cause} ${this.remedy(push / damping)}`);
  }

  private place(plasticStrain: number, normalStress: number): void {
    this.s = consolidation(this.material, plasticStrain);
    this.n = normalStress / this.material.preconsolidation;
    this.h = this.workingThickness(plasticStrain);
  }

  private finish(slipRate: number, stress: number, branch: number, out: Response): void {
    out.slipRate = slipRate;
    out.shearStress = stress;
    out.branch = branch;
    out.rates[0] = this.dilation;
    if (!Number.isFinite(this.dilation)) out.slipRate = Number.NaN;
  }

  /** What would let the layer reach this speed. */
  private remedy(speed: number): string {
    const { rateSensitivity, eta1, eta2, referenceRate } = this.material;
    if (rateSensitivity === "linear")
      return 'The linear rate sensitivity is not for fast slip: use rateSensitivity = "activation", or slip more slowly.';
    const looser = "start from a looser layer, with a larger initial.state";
    if (this instanceof ReducedGouge) return `Use a smaller eta2, or ${looser}.`;
    // The quadratic for m, solved for the n at which the densest steady layer, s = n, reaches twice this speed with m near 1.
    const m = 0.975;
    const u = Math.asinh((2 * speed) / (SQRT3 * this.h0 * referenceRate * Math.sqrt(1 - m * m)));
    const safe = (eta1 * u * m) / (2 * eta2 * (u - 1 + m * m) - m);
    if (rateSensitivity === "activation" && safe > 0 && safe < this.n)
      return `Use form = "reduced", or keep the confinement below ${rounded(safe)}.`;
    return `Use form = "reduced"${this.s > this.n ? `, or ${looser}` : ""}.`;
  }
}

/** With ε̇ = V/(√3·h0):  τ = σc·(s + φ′ − ε̇φ̃′·c)/√3  and  θ̇p = ã·ε̇·c/s. */
export class ReducedGouge extends GougeContact {
  protected flow(strainRate: number): void {
    const { s, material } = this;
    const { viscous, shift, shiftSlope } = material.rate.terms(strainRate, this.terms);
    const c = s * (1 + shift) - this.n;
    const q = s + viscous - shiftSlope * c;
    this.speed = SQRT3 * this.h * strainRate;
    this.stress = q >= 0 ? (material.strength * q) / SQRT3 : Number.NaN;
    this.dilation = (material.layerAlpha * strainRate * c) / s;
  }

  protected flowAtSpeed(speed: number): number {
    const strainRate = speed / (SQRT3 * this.h);
    this.flow(strainRate);
    return strainRate;
  }

  protected balancedSpeed(): number {
    return this.speed;
  }

  protected workingThickness(): number {
    return this.h0;
  }

  protected restingBranch(): number {
    return 0;
  }

  protected get cause(): string {
    return "the reduced gouge law has no solution this far from steady state, where its shear stress would be negative.";
  }
}

/**
 * The dilatancy m = θ̇p/(ã·ε̇) solves s·ε̇φ̃′·m² − (s + φ′)·m + c = 0. Then, with q = s + φ′ − s·ε̇φ̃′·m,
 * V = √3·h·ε̇·√(1 − m²)  and  τ = σc·q·√(1 − m²)/√3.
 */
export class FullGouge extends GougeContact {
  private m = Number.NaN;
  private q = Number.NaN;

  protected flow(strainRate: number): void {
    const { s, material } = this;
    const { viscous, shift, shiftSlope } = material.rate.terms(strainRate, this.terms);
    const c = s * (1 + shift) - this.n;
    const linear = s + viscous;
    const m = (2 * c) / (linear + Math.sqrt(linear * linear - 4 * s * shiftSlope * c));
    this.m = m < 1 ? m : Number.NaN;
    this.q = linear - s * shiftSlope * m;
    this.dilation = material.layerAlpha * strainRate * this.m;
    this.shear(strainRate, Math.sqrt(Math.max(0, 1 - this.m * this.m)));
  }

  private shear(strainRate: number, shearShare: number): void {
    this.speed = SQRT3 * this.h * strainRate * shearShare;
    this.stress = (this.material.strength * this.q * shearShare) / SQRT3;
  }

  protected flowAtSpeed(speed: number): number {
    const least = speed / (SQRT3 * this.h);
    if (least === 0) {
      const resting = this.material.referenceRate * Math.sinh(this.restingBranch());
      this.flow(resting);
      if (resting > 0) this.shear(resting, 0);
      return resting;
    }
    const start = Math.log(least);
    const shortfall = (logRate: number): number => {
      this.flow(Math.exp(logRate));
      return -this.m * this.m - Math.expm1(2 * (start - logRate));
    };
    const strainRate = Math.exp(firstRoot(shortfall, start, start, 3 * FASTEST));
    this.flow(strainRate);
    // √(1 − m²) from the speed, which loses no digits as m nears −1.
    this.shear(strainRate, least / strainRate);
    return strainRate;
  }

  /** Stress and speed share the factor √(1 − m²), so the balance itself gives it, with no loss of digits as m nears −1. */
  protected balancedSpeed(strainRate: number, push: number, damping: number): number {
    return push / ((this.material.strength * this.q) / (3 * this.h * strainRate) + damping);
  }

  protected workingThickness(plasticStrain: number): number {
    return this.h0 * Math.exp(plasticStrain);
  }

  /** Beyond n = 2s the layer compacts with no shear at all, at the rate where m = −1. */
  protected restingBranch(): number {
    const { s, n, material } = this;
    if (n <= 2 * s) return 0;
    const support = (u: number): number => {
      const { viscous, shift, shiftSlope } = material.rate.terms(
        material.referenceRate * Math.sinh(u),
        this.terms,
      );
      return s * (2 + shift + shiftSlope) + viscous - n;
    };
    return firstRoot(support, 0, 0, 3 * FASTEST);
  }

  protected get cause(): string {
    return "the full gouge law has no solution at this load and slip rate, where the layer would dilate without bound.";
  }
}
