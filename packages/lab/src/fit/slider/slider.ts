// A spring-slider under a record's own load point and normal stress:
// dτ/dt = k·(Vlp − V) and τ = τlaw(V, state, σ) + offset·σ + ηV.

import type { FrictionLaw } from "@gouge/core";
import {
  type Contact,
  contactOf,
  FRICTION_SCALE,
  Response,
  SmallSystem,
  Stepper,
  solverSettings,
  steadyCoordinates,
} from "@gouge/core/internal";
import { Rosenbrock } from "./rosenbrock.js";
import { Trace } from "./trace.js";

/** The load point and the normal stress, both linear between knots. */
export interface Drive {
  /** Of the knots, on the record's clock, s. */
  time: number[];
  /** After each knot but the last, m/s. */
  velocity: number[];
  normalStress: number[];
  /** The first step after each knot is no longer than this, so that none leaps over a transient, s. */
  firstStep: number[];
  /** It follows the wobble of a ram, which it can do only roughly. */
  wobbles?: boolean;
}

export interface Apparatus {
  law: FrictionLaw;
  stiffness: number;
  damping: number;
}

export interface Start {
  /** Steady sliding at this rate and stress is given this friction, by adding a constant to the law's. */
  steady: { slipRate: number; normalStress: number; friction: number };
  /** Default: that of steady sliding. */
  friction?: number;
  /** How far the state is from the steady one, in units that each move friction by about 0.01. */
  state?: number;
}

/** The share of its piece of the drive that is done after each step. Each piece ends with a 1. */
export type Mesh = number[];

/** The steps of a run with much the same parameters, and how many times the tolerance their errors may be. */
export interface Hint {
  mesh: Mesh;
  lenience: number;
}

/** A run that needs more, besides a few for each piece of the drive, is oscillating or running away. */
const stepsAllowed = (tolerance: number): number => 60 / tolerance ** 0.25;
/** A step after a knot may be this many times the time since it. */
const REACH = 3;

export class DrivenSlider {
  /** Of τ, the law's coordinates and, if it varies, the normal stress. */
  readonly trace: Trace;
  readonly mesh: Mesh = [];
  readonly contact: Contact;
  /** What is added to the law's friction. */
  readonly offset: number;
  readonly size: number;
  private readonly system: SmallSystem;
  private readonly method: Rosenbrock;
  private readonly stepper: Stepper;
  private readonly response: Response;
  private readonly state: Float64Array;
  private branch: number;
  private velocity = 0;
  private stressRate = 0;

  /** Throws an `InputError` or a `SimulationError` if the law has no steady state there. */
  constructor(
    private readonly apparatus: Apparatus,
    private readonly drive: Drive,
    { steady, friction, state = 0 }: Start,
    tolerance: number,
    cycles = 1,
  ) {
    const [normalStress] = drive.normalStress;
    const contact = contactOf(apparatus.law, steady.normalStress);
    const response = new Response(contact.size);
    const settle = (stress: number): Float64Array => {
      const y = steadyCoordinates(apparatus.law, contact, steady.slipRate, stress);
      contact.drive(steady.slipRate, y, stress, response);
      response.orThrow();
      return y;
    };
    this.state = settle(steady.normalStress);
    this.offset = steady.friction - response.shearStress / steady.normalStress;
    if (normalStress !== steady.normalStress) this.state = settle(normalStress);
    this.contact = contact;
    this.response = response;
    this.branch = response.branch;
    const varies = drive.normalStress.some((stress) => stress !== normalStress);
    this.size = contact.size + (varies ? 2 : 1);
    this.system = new SmallSystem(
      { size: this.size, rates: (_at, y, out) => this.rates(y, out), scale: (y, out) => this.scale(y, out) },
      tolerance,
    );
    this.method = new Rosenbrock(this.system, tolerance);
    const maxSteps = Math.ceil(cycles * stepsAllowed(tolerance)) + 12 * drive.time.length;
    this.stepper = new Stepper(
      this.system,
      this.method,
      solverSettings({ method: "explicit", maxSteps }, tolerance),
      {
        firstStep: drive.firstStep[0],
      },
    );
    const { y } = this.stepper;
    y[0] =
      friction === undefined
        ? response.shearStress + this.offset * normalStress + apparatus.damping * steady.slipRate
        : friction * normalStress;
    y.set(
      this.state.map((value, j) => value + state * contact.scale(value, j)),
      1,
    );
    if (varies) y[this.size - 1] = normalStress;
    this.trace = new Trace(this.size, drive.time[0]);
  }

  get evaluations(): number {
    return this.system.work;
  }

  normalStressOf(y: Float64Array): number {
    return this.size > this.state.length + 1 ? y[this.size - 1] : this.drive.normalStress[0];
  }

  stateOf(y: Float64Array): Float64Array {
    for (let j = 0; j < this.state.length; j++) this.state[j] = y[1 + j];
    return this.state;
  }

  /** To the end of the drive, or until `enough`. False if the law has no solution, or a hinted step is too long. */
  run(hint?: Hint, enough?: (slipRate: number) => boolean): boolean {
    const { stepper, method, mesh, drive } = this;
    const { clock } = stepper;
    for (let piece = 0; piece < drive.velocity.length; piece++) {
      const span = drive.time[piece + 1] - drive.time[piece];
      this.velocity = drive.velocity[piece];
      this.stressRate = (drive.normalStress[piece + 1] - drive.normalStress[piece]) / span;
      // A clock for each piece keeps its shortest steps exact.
      clock.set(0);
      if (!stepper.refresh()) return false;
      for (let share = 0; share < 1; ) {
        method.forget();
        if (hint) {
          share = hint.mesh[mesh.length];
          if (!this.stepTo(share * span, hint.lenience)) return false;
        } else {
          if (stepper.advance(span, drive.firstStep[piece] + REACH * clock.time)) return false;
          share = clock.until(span) > 0 ? Math.min(clock.time / span, 1 - Number.EPSILON) : 1;
        }
        this.branch = this.response.branch;
        mesh.push(share);
        this.trace.add(drive.time[piece] + clock.time, stepper.next, stepper.y, method);
        if (enough?.(this.response.slipRate)) return true;
      }
    }
    return true;
  }

  private stepTo(time: number, lenience: number): boolean {
    const { stepper, method } = this;
    const { clock, y, rate } = stepper;
    const step = time - clock.time;
    this.system.weigh(y, stepper.weights);
    if (!(method.attempt(clock, step, stepper, lenience) <= lenience)) return false;
    [stepper.y, stepper.rate, stepper.next, stepper.nextRate] = [stepper.next, stepper.nextRate, y, rate];
    clock.set(time);
    return true;
  }

  private rates(y: Float64Array, out: Float64Array): boolean {
    const { response, apparatus } = this;
    const normalStress = this.normalStressOf(y);
    const load = y[0] - this.offset * normalStress;
    this.contact.balance(load, apparatus.damping, this.stateOf(y), normalStress, this.branch, response);
    out[this.size - 1] = this.stressRate;
    out[0] = apparatus.stiffness * (this.velocity - response.slipRate);
    for (let j = 0; j < this.state.length; j++) out[1 + j] = response.rates[j];
    return response.solved;
  }

  private scale(y: Float64Array, out: Float64Array): void {
    out[this.size - 1] = out[0] = FRICTION_SCALE * this.normalStressOf(y);
    for (let j = 0; j < this.state.length; j++) out[1 + j] = this.contact.scale(y[1 + j], j);
  }
}
