import { Clock } from "./clock.js";
import { JumpSearch, type JumpSearchState } from "./jump-search.js";
import { MethodSwitch, StableStep, type StableStepState, type SwitchState } from "./method-switch.js";
import type { Obstacle, SolverSettings, SolverStatistics } from "./settings.js";
import { StiffMethods } from "./stiff-methods.js";
import type { ExplicitMethod, Method, System, Workspace } from "./system.js";
import {
  FIRST_STEP,
  HELD,
  JUMP_ALLOWANCE,
  LEAP,
  MOST_CUT,
  MOST_GROWTH,
  ROUNDING,
  SAFETY,
  SHORT_STEP,
  SMALL_CHANGE,
  STRETCH,
  TROUBLE,
  WORTHWHILE,
} from "./tuning.js";
import { plainVectors, type Vectors } from "./vectors.js";

interface Control {
  /** The step to try next, s. */
  proposal: number;
  lastError: number;
  /** The length of the last accepted step, s. Checkpoints may lack it. */
  lastStep?: number;
  /** A fading count of attempts that had no solution. */
  trouble: number;
  /** The share of the usual error that the last step could make, if it was a stiff one. */
  care?: number;
}

export interface StepperState {
  time: [number, number];
  y: number[];
  rate: number[];
  control: Control;
  choice: SwitchState;
  /** Checkpoints may lack these. */
  stiffChoice?: SwitchState;
  jump?: JumpSearchState;
  stable?: StableStepState;
  statistics: SolverStatistics;
}

interface StepperOptions {
  vectors?: Vectors;
  /** s */
  firstStep?: number;
  /** The share of a step's error that the next is still held to. It suits an error that pulses as a front passes cells. */
  errorMemory?: number;
  /** Whether implicit steps are so dear that Chebyshev steps should be tried first. */
  large?: boolean;
}

/** Adaptive steps, explicit or implicit as is cheaper. After a step, `next` and `nextRate` hold where it began. */
export class Stepper implements Workspace {
  readonly clock = new Clock();
  readonly statistics: SolverStatistics = { steps: 0, implicitSteps: 0, rejectedSteps: 0, evaluations: 0 };
  readonly weights: Float64Array;
  y: Float64Array;
  rate: Float64Array;
  next: Float64Array;
  nextRate: Float64Array;
  private readonly choice: MethodSwitch;
  private readonly stable: StableStep;
  private readonly stiff: StiffMethods;
  private readonly jump = new JumpSearch();
  private readonly vectors: Vectors;
  private readonly errorMemory: number;
  private control: Control;

  constructor(
    private readonly system: System,
    private readonly explicit: ExplicitMethod,
    private readonly settings: SolverSettings,
    { vectors = plainVectors, firstStep = FIRST_STEP, errorMemory = 0, large = false }: StepperOptions = {},
  ) {
    this.vectors = vectors;
    this.errorMemory = errorMemory;
    this.control = { proposal: firstStep, lastError: 1, trouble: 0 };
    this.y = vectors.allocate(system.size);
    this.rate = vectors.allocate(system.size);
    this.next = vectors.allocate(system.size);
    this.nextRate = vectors.allocate(system.size);
    this.weights = vectors.allocate(system.coupled);
    this.choice = new MethodSwitch(settings.method === "implicit");
    this.stiff = new StiffMethods(system, vectors, large && settings.method === "auto");
    this.stable = new StableStep(explicit.stabilityLimit, () => this.stiffness());
  }

  /** Whether steps go beyond the explicit limit of stability. */
  get implicit(): boolean {
    return this.choice.switched;
  }

  /** s */
  get lastStep(): number {
    return this.control.lastStep ?? Number.NaN;
  }

  /** The length of step that will be tried next, s. */
  get proposal(): number {
    return this.control.proposal;
  }

  /** Whether the next step would be cut short by `limit`. */
  reaches(limit: number, longest: number): boolean {
    return (
      STRETCH * Math.min(this.control.proposal, longest, this.settings.maxStep) >= this.clock.until(limit)
    );
  }

  /** The longest step that divides `span` evenly, so that no sliver of it is left. */
  evenStep(span = Number.POSITIVE_INFINITY): number {
    return Number.isFinite(span) ? span / Math.max(1, Math.ceil(span / this.control.proposal)) : span;
  }

  /** Evaluates the rates afresh: at the start, and after the equations change. False if they have no solution. */
  refresh(): boolean {
    if (!this.system.rates(this.clock, this.y, this.rate)) return false;
    this.system.commit();
    return true;
  }

  /** After a jump, which starts a transient of unknown length. */
  restart(): void {
    this.control.proposal = Math.min(this.control.proposal, FIRST_STEP);
    this.next.set(this.y);
    this.nextRate.set(this.rate);
  }

  /** Takes one accepted step, no longer than `longest`, that lands exactly on `limit` if it reaches it. */
  advance(limit: number, longest: number): Obstacle | undefined {
    const { system, control, statistics, clock } = this;
    if (statistics.steps >= this.settings.maxSteps) return "too-many-steps";
    system.weigh(this.y, this.weights);
    if (this.implicit && this.stiff.outrun) {
      this.choice.switchBack();
      this.leaveStiff(this.stiffness());
    }
    // A system that takes care needs its stiffness ahead of the step. Any other is judged by where the step ends.
    const stiffness = this.implicit && system.implicitCare ? this.stiffness() : undefined;
    const care = this.implicit ? (system.implicitCare?.() ?? 1) : 1;
    this.heed(this.implicit ? this.stiff.care(care) : undefined);
    // Of all methods, Chebyshev steps alone take the link explicitly however stiff it is.
    const linked = this.implicit ? (system.link?.stiffness(this.y) ?? 0) : 0;
    for (let retried = false; ; retried = true) {
      const { implicit } = this;
      const lands = this.reaches(limit, longest);
      const step = lands ? clock.until(limit) : Math.min(control.proposal, longest, this.settings.maxStep);
      const method = implicit ? this.stiff.choose(step * ((stiffness ?? 0) + linked)) : this.explicit;
      const workBefore = system.work;
      // Implicit steps must get past the noise that others have left, which extra care would make them follow.
      const careful = implicit && !(this.stiff.isImplicit(method) && this.isNoise(step));
      const allowed = careful ? this.stiff.care(care, method) : 1;
      const estimate = method.attempt(clock, step, this);
      const work = system.work - workBefore;
      statistics.evaluations += work;
      control.trouble = TROUBLE.fading * control.trouble + (Number.isNaN(estimate) ? 1 : 0);
      const jumped = !implicit && (system.jumped?.() ?? false);
      const error = estimate / (allowed * (system.allowance?.(this.nextRate, jumped) ?? 1));
      if (error <= 1 || (jumped && error <= JUMP_ALLOWANCE && this.lostInRounding(step))) {
        if (method.complete?.(clock, step, this) === false) {
          statistics.rejectedSteps++;
          continue;
        }
        // Implicit steps that are still growing out of noise cannot have paid yet.
        const recovering = implicit && !careful && step > this.lastStep;
        this.accept(step, lands ? limit : undefined);
        if (this.stiff.isImplicit(method)) statistics.implicitSteps++;
        if (jumped) control.proposal = this.jump.afterCrossing(step);
        else {
          const growth = Math.min(retried ? 1 : MOST_GROWTH, this.growthAfter(error, method));
          const usual = lands && growth >= 1 ? Math.max(step * growth, control.proposal) : step * growth;
          control.proposal = this.jump.afterApproach(step, usual);
        }
        if (!implicit) this.reconsiderExplicit(step, error);
        else if (!recovering) this.reconsiderStiff(step, stiffness, work);
        if (system.delicate && !this.implicit) control.proposal = this.stable.restrict(control.proposal);
        return undefined;
      }
      statistics.rejectedSteps++;
      if (Number.isNaN(error)) control.proposal = this.jump.afterFailure(step);
      else if (jumped) control.proposal = this.jump.afterRejection(step, error);
      else control.proposal = step * Math.max(MOST_CUT, SAFETY.rejected * error ** (-1 / method.errorOrder));
      if (implicit) this.reconsiderStiff(0, stiffness, work);
      if (control.trouble > TROUBLE.most && !(implicit && this.settings.method === "auto"))
        return "no-solution";
      if (this.stalled()) return Number.isNaN(error) ? "no-solution" : "step-too-short";
    }
  }

  save(): StepperState {
    return {
      time: [this.clock.time, this.clock.remainder],
      y: Array.from(this.y),
      rate: Array.from(this.rate),
      control: { ...this.control },
      choice: { ...this.choice.state },
      stiffChoice: { ...this.stiff.choice.state },
      jump: { ...this.jump.state },
      stable: { ...this.stable.state },
      statistics: { ...this.statistics },
    };
  }

  restore(state: StepperState): void {
    this.clock.set(...state.time);
    this.y.set(state.y);
    this.rate.set(state.rate);
    this.control = { ...state.control };
    this.choice.state = { ...state.choice };
    if (state.stiffChoice) this.stiff.choice.state = { ...state.stiffChoice };
    if (state.jump) this.jump.state = { ...state.jump };
    if (state.stable) this.stable.state = { ...state.stable };
    Object.assign(this.statistics, state.statistics);
  }

  /** A proportional-integral controller, which does not chatter at the stability limit. Its gains and its floor are DOPRI5's. */
  private growthAfter(error: number, method: Method): number {
    const { lastError } = this.control;
    const held = Math.max(error, (method === this.explicit ? this.errorMemory : 0) * lastError);
    this.control.lastError = Math.max(held, 1e-4);
    return SAFETY.accepted * held ** (-0.85 / method.errorOrder) * lastError ** (0.2 / method.errorOrder);
  }

  /** A step that must take more care than the last is shortened beforehand, or it would be rejected. Stiff errors are of order 4. */
  private heed(care: number | undefined): void {
    const { control } = this;
    if (care && control.care && care < control.care) control.proposal *= (care / control.care) ** (1 / 4);
    control.care = care;
  }

  /** Shortness alone is no sign: a very old contact can be renewed in far less time than that. */
  private stalled(): boolean {
    const { proposal } = this.control;
    return proposal < SHORT_STEP && !(this.changeOver(proposal) > SMALL_CHANGE);
  }

  private lostInRounding(step: number): boolean {
    return this.changeOver(step) * this.settings.tolerance < ROUNDING;
  }

  /** At the present rates, in units of the error allowed. */
  private changeOver(step: number): number {
    return step * this.vectors.errorNorm(this.weights, [1], [this.rate]);
  }

  private isNoise(step: number): boolean {
    return this.system.isNoise?.(step) ?? false;
  }

  private stiffness(): number {
    const workBefore = this.system.work;
    const found = this.system.stiffness(this.clock, this.y);
    this.statistics.evaluations += this.system.work - workBefore;
    return found;
  }

  private accept(step: number, landing: number | undefined): void {
    const { y, rate } = this;
    this.y = this.next;
    this.rate = this.nextRate;
    this.next = y;
    this.nextRate = rate;
    this.system.commit();
    if (landing === undefined) this.clock.advance(step);
    else this.clock.set(landing);
    this.control.lastStep = step;
    this.statistics.steps++;
  }

  private reconsiderExplicit(step: number, error: number): void {
    const { system, explicit, stiff } = this;
    const isHeld = (): boolean => step * this.stiffness() > HELD * explicit.stabilityLimit;
    // The error of a stable explicit step tells how much longer accuracy would let a step be.
    const paysWith = (care: number): boolean => care > error * WORTHWHILE ** explicit.errorOrder;
    const couldPay = (): boolean =>
      !system.implicitCare || paysWith(stiff.care(system.implicitCare())) || this.isNoise(step);
    const promising = !system.implicitCare || paysWith(1);
    if (this.settings.method !== "auto" || !this.choice.consider(isHeld, couldPay, promising)) return;
    stiff.begin();
    this.control.proposal *= LEAP;
  }

  /** `step` is 0 for a rejected attempt. */
  private reconsiderStiff(step: number, known: number | undefined, work: number): void {
    if (this.settings.method !== "auto") return;
    const stiffness = known ?? this.stiffness();
    const { control } = this;
    const { stabilityLimit, evaluationsPerStep } = this.explicit;
    const stiffSteps = step && step * stiffness;
    if (this.stiff.reconsider(stiffSteps, work, this.isNoise(step))) control.proposal *= LEAP;
    if (!this.choice.account((stiffSteps * evaluationsPerStep) / stabilityLimit - work)) return;
    this.leaveStiff(stiffness);
  }

  private leaveStiff(stiffness: number): void {
    const { control } = this;
    control.trouble = 0;
    const stable = this.explicit.stabilityLimit / stiffness;
    if (stable < control.proposal) control.proposal = stable;
  }
}
