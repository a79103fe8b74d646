import type { Engine } from "@gouge/dynamics";
import { POLES } from "./poles.js";
import type { Spectrum } from "./ring.js";

// Arrays go by pairs of signals, side by side. A pair's table holds each pole's real parts and then its imaginary parts.
// Its state holds the same, and then the slip and the mean slip rate of the last step.
const TABLE = 4 * POLES.length;
const STATE = TABLE + 4;
/** A step uses two tables, and a change of step mostly returns to a recent one. */
const TABLES_KEPT = 4;

/** For each signal: the doubles of a state, and of all else here. */
export const STATE_DOUBLES = STATE / 2;
export const WORKING_DOUBLES = (TABLES_KEPT * TABLE) / 2 + 4;

/**
 * The stress of each mode, with the slip rate U constant within steps:
 *
 *     −S·D + S·∫W(ωs)·U(t − s) ds = −S·D + (S/ω)·(U − Re Σ weight·Z)
 *
 * Each pole's Z takes up every change of U, and is multiplied by exp(z·ω·step) in between. So the convolution over
 * all the past is exact for steps of any length, and no past is stored.
 */
export class Oscillators {
  /** In: the mean slip rate of the step just taken, m/s. */
  readonly means: Float64Array;
  /** In: the slip rate expected in the next step. Out: the stress at its end, Pa. */
  readonly signals: Float64Array;
  /** The poles' weights, laid out as a pair's table, and then each pair's S and S/ω. */
  private readonly constants: Float64Array;
  /** The latest used comes first. */
  private readonly tables: { step: number; factors: Float64Array }[];

  constructor(
    private readonly spectrum: Spectrum,
    private readonly engine: Pick<Engine, "vectors" | "machine">,
  ) {
    const { allocate } = engine.vectors;
    const { stiffness, impedance } = spectrum;
    const count = stiffness.length;
    this.means = allocate(count);
    this.signals = allocate(count);
    this.constants = allocate(TABLE + 2 * count);
    this.constants.set(POLES.flatMap(({ weight: [x, y] }) => [x, x, y, y]));
    stiffness.forEach((value, i) => {
      this.constants[TABLE + 2 * i - (i % 2)] = value;
      this.constants[TABLE + 2 * i - (i % 2) + 2] = impedance[i];
    });
    this.tables = Array.from({ length: TABLES_KEPT }, () => ({
      step: Number.NaN,
      factors: allocate((TABLE * count) / 2),
    }));
  }

  /** At rest. States add up, as the slip behind them does. */
  createState(): Float64Array {
    return this.engine.vectors.allocate(STATE_DOUBLES * this.signals.length);
  }

  /** Takes `state` through the `elapsed` seconds just past, and looks `step` seconds ahead. */
  advance(state: Float64Array, elapsed: number, step: number): void {
    const { constants, means, signals } = this;
    const { machine } = this.engine;
    const past = this.table(elapsed);
    const ahead = this.table(step);
    if (!machine) {
      this.plainOscillate(state, past, ahead, elapsed, step);
      return;
    }
    machine.exports.oscillate(
      state.byteOffset,
      past.byteOffset,
      ahead.byteOffset,
      elapsed,
      step,
      constants.byteOffset,
      means.byteOffset,
      signals.byteOffset,
      0,
      signals.length / 2,
    );
  }

  private table(step: number): Float64Array {
    const { tables } = this;
    if (tables[0].step === step) return tables[0].factors;
    const [table] = tables.splice(
      tables.findIndex((kept) => kept.step === step),
      1,
    );
    tables.unshift(table);
    if (table.step !== step) this.fill(table.factors, step);
    table.step = step;
    return table.factors;
  }

  private fill(factors: Float64Array, step: number): void {
    const { frequency } = this.spectrum;
    for (let i = 0; i < frequency.length; i++) {
      const phase = frequency[i] * step;
      let at = TABLE * (i >> 1) + (i % 2);
      for (const { growth, turn } of POLES) {
        // Products of vanishing factors would be subnormal, which is slow.
        const size = growth * phase < -40 ? 0 : Math.exp(growth * phase);
        factors[at] = size && size * Math.cos(turn * phase);
        factors[at + 2] = size && size * Math.sin(turn * phase);
        at += 4;
      }
    }
  }

  private plainOscillate(
    states: Float64Array,
    past: Float64Array,
    ahead: Float64Array,
    elapsed: number,
    step: number,
  ): void {
    const { constants, means, signals } = this;
    for (let i = 0; i < signals.length; i++) {
      const lane = i % 2;
      const state = STATE * (i >> 1) + lane;
      const change = means[i] - states[state + TABLE + 2];
      const nextChange = signals[i] - means[i];
      let sum = 0;
      for (let j = 0, at = TABLE * (i >> 1) + lane; j < TABLE; j += 4, at += 4) {
        const x = states[state + j] + change;
        const y = states[state + j + 2];
        const nowX = x * past[at] - y * past[at + 2];
        const nowY = x * past[at + 2] + y * past[at];
        states[state + j] = nowX;
        states[state + j + 2] = nowY;
        const nextX = (nowX + nextChange) * ahead[at] - nowY * ahead[at + 2];
        const nextY = (nowX + nextChange) * ahead[at + 2] + nowY * ahead[at];
        sum += nextX * constants[j] - nextY * constants[j + 2];
      }
      states[state + TABLE] += means[i] * elapsed;
      states[state + TABLE + 2] = means[i];
      const own = TABLE + 2 * i - lane;
      signals[i] =
        constants[own + 2] * (signals[i] - sum) -
        constants[own] * (signals[i] * step + states[state + TABLE]);
    }
  }
}
