import type { Convolution, Engine } from "@gouge/dynamics";
import { modesOf } from "./modes.js";
import { Oscillators } from "./oscillators.js";
import { BLOCKS, type WavePlan } from "./plan.js";
import { type Modes, spectrumOf } from "./ring.js";

/**
 * Once waves have left the fault, their term falls as 1/t². From an age of 1.25 windows, an exponential with this time, in
 * windows, follows that to a tenth of its start.
 */
const FADING = 0.9;

/** The slip of the window up to some time: as modes, and in each cell, m. */
interface Past {
  state: Float64Array;
  slip: Float64Array;
}

/** The slip rates of a step, less the plate's, m/s, and its length, s. */
export interface Stretch {
  slipRate: Float64Array;
  step: number;
}

/**
 * The elastodynamic stress of all slip since the field was at rest, without radiation damping. Recent slip acts through the
 * modes of a ring. Before its waves can come round, it is taken out of them, and acts through the static kernel.
 */
export class WaveField {
  /** How long ago the latest block ended, s. */
  age = 0;
  private readonly modes: Modes;
  private readonly oscillators: Oscillators;
  private readonly present: Past;
  /** As it was at the end of each block, the latest first. */
  private readonly blocks: Past[];
  /** Of the slip that has left the window: its static stress, and what is left of its wave term, Pa. */
  private readonly settled: Float64Array;
  private readonly tail: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly plan: WavePlan,
    engine: Pick<Engine, "vectors" | "machine">,
    private readonly convolve: Convolution,
  ) {
    const row = (): Float64Array => engine.vectors.allocate(plan.ring.cells);
    this.modes = modesOf(plan.ring, engine.machine);
    this.oscillators = new Oscillators(spectrumOf(plan), engine);
    const past = (): Past => ({ state: this.oscillators.createState(), slip: row() });
    this.present = past();
    this.blocks = plan.ring.periodic ? [] : Array.from({ length: BLOCKS }, past);
    [this.settled, this.tail, this.scratch] = [row(), row(), row()];
  }

  /** With `age`, all that it remembers. */
  get arrays(): Float64Array[] {
    return [
      this.settled,
      this.tail,
      ...[this.present, ...this.blocks].flatMap(({ state, slip }) => [state, slip]),
    ];
  }

  /** Takes in the step that was `taken`, and writes the stress at the end of the one that is `expected`, Pa. */
  advance(taken: Stretch, expected: Stretch, stress: Float64Array): void {
    const { modes, oscillators, settled, tail } = this;
    const { state, slip } = this.present;
    if (this.age >= this.plan.window / BLOCKS) this.endBlock();
    this.age += taken.step;
    modes.analyze(taken.slipRate, oscillators.means);
    modes.analyze(expected.slipRate, oscillators.signals);
    oscillators.advance(state, taken.step, expected.step);
    modes.synthesize(oscillators.signals, stress);
    const faded = Math.exp(-taken.step / (FADING * this.plan.window));
    const fading = Math.exp(-expected.step / (FADING * this.plan.window));
    for (let i = 0; i < slip.length; i++) {
      slip[i] += taken.slipRate[i] * taken.step;
      tail[i] *= faded;
      stress[i] += settled[i] + fading * tail[i];
    }
  }

  /** Writes the stress that the slip so far will leave once its waves have gone, Pa. */
  staticStress(stress: Float64Array): void {
    const { settled } = this;
    this.convolve(stress, this.present.slip, 0);
    for (let i = 0; i < settled.length; i++) stress[i] += settled[i];
  }

  /** Takes the oldest block out of the modes, with no change of stress. */
  private endBlock(): void {
    const { oscillators, present, blocks, settled, tail, scratch } = this;
    for (const { state } of blocks) {
      oscillators.means.fill(0);
      oscillators.signals.fill(0);
      oscillators.advance(state, this.age, 0);
    }
    const oldest = blocks.pop() as Past;
    this.modes.synthesize(oscillators.signals, scratch);
    for (let i = 0; i < tail.length; i++) tail[i] += scratch[i];
    this.convolve(scratch, oldest.slip, 0);
    for (let i = 0; i < tail.length; i++) {
      tail[i] -= scratch[i];
      settled[i] += scratch[i];
    }
    for (const part of ["state", "slip"] as const) {
      const gone = oldest[part];
      for (const { [part]: kept } of [present, ...blocks])
        for (let i = 0; i < kept.length; i++) kept[i] -= gone[i];
      gone.set(present[part]);
    }
    blocks.unshift(oldest);
    this.age = 0;
  }
}
