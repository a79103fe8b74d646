import { InputError } from "@gouge/core";
import {
  type Change,
  FRICTION_SCALE,
  type Instant,
  positive,
  rounded,
  type Surface,
  timeBetween,
} from "@gouge/core/internal";
import {
  type Convolution,
  type Elasticity,
  type ElasticOperator,
  type Engine,
  FAULT_TOLERANCE,
} from "@gouge/dynamics";
import { staticElasticity } from "../elasticity/static-operator.js";
import type { AnyFaultOptions, AnyFaultProperties } from "../options.js";
import { checkWaveMemory, planWaves, type WavePlan } from "./plan.js";
import { type StepsState, WaveSteps } from "./steps.js";

/**
 * Waves come on where radiation damping bears this share of the effective normal stress: 0.2 mm/s at 50 MPa. Events that
 * only just reach it feel the switch most. Their onsets move by 5e-4, and at five times this by 2e-3.
 */
const SWITCH = 2e-5;
/** They go off below this share of that slip rate, so that they do not flicker. */
const HYSTERESIS = 0.5;
/** An earthquake takes the steps of a few crossings of the fault. It is unusual to pass both of these. */
const UNUSUAL = { crossings: 50, steps: 1e5 };

interface WaveSettings {
  /** m/s */
  plateRate: number;
  tolerance?: number;
  /** m/s */
  threshold?: number;
}

interface Saved {
  warning?: string;
  /** Only while waves are on. */
  episode?: { from: Instant; steps: StepsState; arrays: string[] };
}

/** Switches between static elasticity and wave steps. While waves are on, the rate of the load is constant within each. */
class WaveOperator implements ElasticOperator {
  landing = Number.POSITIVE_INFINITY;
  readonly memory = {
    name: "waves",
    save: (): Saved => this.save(),
    restore: (saved: unknown): void => this.restore(saved as Saved),
  };
  /** When the wave step under way began. Undefined while waves are off. */
  private from?: Instant;
  private warning?: string;
  private readonly steps: WaveSteps;
  private readonly slipRow: number;
  /** In each cell, m/s. */
  private readonly threshold: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly plan: WavePlan,
    private readonly settings: WaveSettings,
    private readonly slow: ElasticOperator,
    private readonly surface: Surface,
    engine: Engine,
  ) {
    const { plateRate, tolerance = FAULT_TOLERANCE, threshold } = settings;
    const stresses = Float64Array.from(surface.points, ({ initialStress }) => initialStress);
    const weights = stresses.map((stress) => 1 / (tolerance * FRICTION_SCALE * stress));
    this.steps = new WaveSteps(plan, plateRate, weights, engine, slow.respond);
    this.slipRow = surface.variables.row("slip");
    this.threshold = stresses.map((stress) => threshold ?? (SWITCH * stress) / plan.damping);
    this.scratch = engine.vectors.allocate(stresses.length);
  }

  /** Slip rates count against the plate's, so a locked cell moves at its rate. */
  get onWhileLocked(): boolean {
    return this.threshold.some((rate) => Math.abs(this.settings.plateRate) >= HYSTERESIS * rate);
  }

  stress(at: Instant, slipRate: Float64Array, rates: Float64Array): void {
    if (this.from) rates.set(this.steps.loadRate);
    else this.slow.stress(at, slipRate, rates);
  }

  readonly respond: Convolution = (out, input, offset) => {
    if (this.from) out.fill(0, 0, this.scratch.length);
    else this.slow.respond(out, input, offset);
  };

  begin(at: Instant, y: Float64Array, rates: Float64Array): Change | undefined {
    const { steps, slipRow } = this;
    if (!this.from && !this.exceeds(rates, 1)) return undefined;
    const [slip, slipRate] = [y.subarray(slipRow), rates.subarray(slipRow)];
    const elapsed = this.from ? timeBetween(this.from, at) : 0;
    if (!this.from) steps.start(slipRate);
    else if (!steps.isOver(elapsed, slipRate)) {
      this.landing = steps.length - elapsed;
      return undefined;
    }
    steps.next(elapsed, slip, slipRate, rates);
    this.from = { time: at.time, remainder: at.remainder };
    this.landing = steps.length;
    this.warnIfLong(at);
    return elapsed > 0 && this.switchOff(y, rates) ? "break" : undefined;
  }

  private exceeds(rates: Float64Array, share: number): boolean {
    const { threshold, slipRow } = this;
    const { plateRate } = this.settings;
    for (let i = 0; i < threshold.length; i++)
      if (Math.abs(rates[slipRow + i] - plateRate) >= share * threshold[i]) return true;
    return false;
  }

  /**
   * Once slip is slow, and what is left of the wave term is no more than the radiation damping of such slip. The load then
   * drops that rest at once, so that it is the static kernel's again, however the waves were stepped.
   */
  private switchOff(y: Float64Array, rates: Float64Array): boolean {
    const { scratch: rest, threshold } = this;
    if (this.exceeds(rates, HYSTERESIS)) return false;
    this.steps.waveTerm(rest);
    if (rest.some((stress, i) => Math.abs(stress) > this.plan.damping * threshold[i])) return false;
    for (let i = 0; i < rest.length; i++) y[i] -= rest[i];
    this.from = undefined;
    this.landing = Number.POSITIVE_INFINITY;
    return true;
  }

  private warnIfLong({ time }: Instant): void {
    const { count } = this.steps.state;
    if (
      this.warning ||
      count < Math.max(UNUSUAL.steps, (UNUSUAL.crossings * this.plan.crossing) / this.plan.step)
    )
      return;
    this.warning = `At ${rounded(time)} s, waves have been on for ${count} wave steps without a pause, far more than an earthquake takes. The run stays slow for as long as the fault slides this fast. If that is meant, raise solver.waveThreshold above its slip rate, or use inertia = "quasi-dynamic".`;
    this.surface.warn(this.warning);
  }

  private save(): Saved {
    const { from, steps, warning } = this;
    return { warning, episode: from && { from, steps: steps.save(), arrays: steps.arrays.map(pack) } };
  }

  private restore({ warning, episode }: Saved): void {
    this.warning = warning;
    if (warning) this.surface.warn(warning);
    this.from = episode?.from;
    if (!episode) return;
    if (!this.steps.arrays.every((values, k) => unpack(episode.arrays[k] ?? "", values)))
      throw new InputError(
        "The checkpoint was saved in an earthquake, by a run with other options for its waves.",
      );
    this.steps.restore(episode.steps);
  }
}

// Doubles as base64, which is exact, and several times shorter and quicker than their digits.

const CHUNK = 8192;

export function pack(values: Float64Array): string {
  // Node's own is several times quicker than what browsers have.
  const native = globalThis.Buffer?.from(values.buffer, values.byteOffset, values.byteLength);
  if (native) return native.toString("base64");
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHUNK));
  return btoa(text);
}

/** False, and nothing written, if the text holds another number of values. */
export function unpack(packed: string, values: Float64Array): boolean {
  const bytes =
    globalThis.Buffer?.from(packed, "base64") ?? Uint8Array.from(atob(packed), (byte) => byte.charCodeAt(0));
  if (bytes.length !== values.byteLength) return false;
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength).set(bytes);
  return true;
}

/** Fewer steps than this are not worth a warning. */
const MANY_STEPS = 1e5;

/** Static elasticity between earthquakes, and elastodynamics in them. */
export function waveElasticity(fault: AnyFaultProperties & Partial<AnyFaultOptions>): Elasticity {
  const plan = planWaves(fault);
  checkWaveMemory(plan.memory);
  const { plateRate, duration = 0, solver: { tolerance, waveThreshold } = {} } = fault;
  if (waveThreshold !== undefined) positive("solver.waveThreshold", waveThreshold);
  const slow = staticElasticity(plan.kernel, plateRate);
  return {
    ...slow,
    rows: (slow.rows ?? 0) + Math.ceil(plan.memory / 8 / (fault.cells + 16)),
    attach(surface, engine) {
      const settings = { plateRate, tolerance, threshold: waveThreshold };
      const waves = new WaveOperator(plan, settings, slow.attach(surface, engine), surface, engine);
      const steps = duration / plan.longestStep;
      if (waves.onWhileLocked && steps > MANY_STEPS)
        surface.warn(
          `A plateRate of ${rounded(plateRate)} m/s keeps waves on while any of the fault is locked, and the run would then take ${rounded(steps, 1)} steps or more. Check its unit, or set solver.waveThreshold well above it.`,
        );
      return waves;
    },
  };
}
