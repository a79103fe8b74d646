import { InputError } from "../errors.js";
import type { Instant } from "../stepping/clock.js";
import type { Link } from "../stepping/system.js";
import type { Vectors } from "../stepping/vectors.js";
import type { Action, Cells, Change, Measures, Peaks, Surface, Surroundings } from "./coupling.js";
import { peaksAmong } from "./heat.js";

/** Below this fraction of the normal stress, the effective stress counts as zero. */
const OPENING = 1e-6;
const LESS = [-1];

export type Memories = Record<string, unknown>;

/** All the couplings of a run, acting as one. */
export class Actions {
  /** The normal stress before any of them acts, Pa. */
  readonly applied: Float64Array;
  /** As of the latest `surround`. */
  readonly around: Surroundings;
  readonly effectiveStress: Float64Array;
  /** That of `around`, where any of them sets it. */
  readonly temperature?: Float64Array;
  /** Whether any has variables of its own, and so needs `evolve`. */
  readonly evolving: boolean;
  /** Whether any adds to the rate of the load. */
  readonly loading: boolean;
  readonly link?: Link;
  private readonly whole: Cells;
  private readonly surrounding: Action[];
  private mostApplied = 0;
  private readonly count: number;
  private readonly vectors: Vectors;

  constructor(
    { points, variables, vectors }: Surface,
    private readonly all: readonly Action[],
  ) {
    const row = (): Float64Array => vectors.allocate(variables.stride);
    this.count = points.length;
    this.vectors = vectors;
    this.applied = Float64Array.from(points, ({ normalStress }) => normalStress);
    this.around = { normalStress: row(), porePressure: row(), temperature: row() };
    this.effectiveStress = row();
    if (all.some(({ setsTemperature }) => setsTemperature)) this.temperature = this.around.temperature;
    this.evolving = all.some(({ evolve }) => evolve);
    this.loading = all.some(({ load }) => load);
    const links = all.flatMap(({ link }) => link ?? []);
    if (links.length > 1) throw new RangeError("Only one coupling of a run can link its points.");
    [this.link] = links;
    this.whole = { first: 0, end: points.length };
    this.surrounding = all.filter(({ surround }) => surround);
    this.apply(this.applied);
  }

  get longestStep(): number {
    return this.all.reduce((least, { longestStep = least }) => Math.min(least, longestStep), Infinity);
  }

  get peaks(): Peaks | undefined {
    return peaksAmong(this.measures);
  }

  start(y: Float64Array): void {
    for (const action of this.all) action.start?.(y);
  }

  get measures(): Measures | undefined {
    const each = this.all.map((action) => action.measures?.()).filter(Boolean);
    return each.length > 0 ? Object.assign({}, ...each) : undefined;
  }

  apply(normalStress: ArrayLike<number>): void {
    for (const row of [this.applied, this.around.normalStress, this.effectiveStress]) row.set(normalStress);
    this.mostApplied = -this.vectors.least(this.around.normalStress, this.count, -1);
  }

  /** Works out the surroundings. Returns the first point whose effective stress is not above zero, or −1. */
  surround(at: Instant, y: Float64Array, forOutput = false, cells = this.whole): number {
    if (this.surrounding.length === 0) return -1;
    const { around, effectiveStress } = this;
    this.reset();
    for (const action of this.surrounding) action.surround?.(at, y, around, forOutput, cells);
    const { normalStress, porePressure } = around;
    if (this.count > 1) {
      this.vectors.combine(effectiveStress, normalStress, 1, LESS, [porePressure], effectiveStress.length);
      if (this.vectors.least(effectiveStress, this.count, 1) > 0) return -1;
    }
    let opened = -1;
    for (let i = cells.end - 1, { first } = cells; i >= first; i--) {
      const effective = normalStress[i] - porePressure[i];
      effectiveStress[i] = effective;
      if (!(effective > 0)) opened = i;
    }
    return opened;
  }

  evolve(y: Float64Array, rates: Float64Array, shearStress: Float64Array, cells = this.whole): void {
    for (const action of this.all) action.evolve?.(y, rates, shearStress, cells);
  }

  load(at: Instant, rates: Float64Array): void {
    if (this.loading) for (const action of this.all) action.load?.(at, rates);
  }

  addedLoad(at: Instant, point: number): number {
    return this.all.reduce((sum, action) => sum + (action.addedLoad?.(at, point) ?? 0), 0);
  }

  scale(scales: Float64Array, y: Float64Array): void {
    for (const action of this.all) action.scale?.(scales, y);
  }

  /** Before each step. `refresh` must evaluate `rates` afresh. It is called after a change, theirs or the one given. */
  begin(
    at: Instant,
    y: Float64Array,
    rates: Float64Array,
    refresh: (change: Change) => void,
    given?: Change,
  ): void {
    let change = given;
    for (const action of this.all) {
      const own = action.begin?.(at, y, rates);
      if (own && change !== "jump") change = own;
    }
    if (!change) return;
    refresh(change);
    for (const action of this.all) action.begin?.(at, y, rates);
  }

  /** For an accepted state, whose surroundings it leaves in `around`. Returns the first point that has opened, or −1. */
  observe(at: Instant, y: Float64Array): number {
    if (this.surrounding.length === 0) return -1;
    this.surround(at, y, true);
    for (const action of this.all) action.observe?.(at, this.around);
    if (this.vectors.least(this.effectiveStress, this.count, 1) >= OPENING * this.mostApplied) return -1;
    for (let i = 0; i < this.count; i++) if (this.effectiveStress[i] < OPENING * this.applied[i]) return i;
    return -1;
  }

  nextBreak(time: number): number {
    return this.all.reduce((first, action) => Math.min(first, action.nextBreak?.(time) ?? first), Infinity);
  }

  /** The cause and remedy of an opening, from the one that takes the most from this point's effective stress. */
  describeOpening(at: Instant, y: Float64Array, point: number): string {
    const { around } = this;
    const left = this.surrounding.map((action) => {
      this.reset();
      action.surround?.(at, y, around, false, this.whole);
      return action.opening ? around.normalStress[point] - around.porePressure[point] || 0 : Infinity;
    });
    this.surround(at, y, true);
    const { cause, remedy } = this.surrounding[left.indexOf(Math.min(...left))].opening ?? {};
    return `${cause}, so the effective stress is zero and the fault would open. ${remedy}`;
  }

  save(): Memories {
    return Object.fromEntries(
      this.all.flatMap(({ memory }) => (memory ? [[memory.name, memory.save()]] : [])),
    );
  }

  restore(memories: Memories = {}): void {
    for (const { memory } of this.all) {
      if (!memory) continue;
      if (!(memory.name in memories))
        throw new InputError(`The checkpoint was saved by a run without ${memory.name}.`);
      memory.restore(memories[memory.name]);
    }
  }

  private reset(): void {
    const { normalStress, porePressure } = this.around;
    // These calls cost a lone point more than they save.
    if (this.count === 1) {
      normalStress[0] = this.applied[0];
      porePressure[0] = 0;
    } else {
      normalStress.set(this.applied);
      porePressure.fill(0);
    }
  }
}
