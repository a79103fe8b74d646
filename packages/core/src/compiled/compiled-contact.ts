import { InputError } from "../errors.js";
import type { Contact, Response, VectorKernel } from "../friction/contact.js";
import { probedScales, type StateScale, scaleAt, steadyScales } from "../friction/contact-of.js";
import { type Binding, Site } from "./frame.js";
import type { Program } from "./program.js";
import { Search } from "./search.js";
import { Shortcuts } from "./shortcuts.js";
import { SteadyState } from "./steady-state.js";

/** A compiled law as solvers see it. Its coordinates are the states, or the logarithms of the positive ones. */
export class CompiledContact implements Contact {
  readonly size: number;
  readonly usesTemperature: boolean;
  readonly singleRoot: boolean;
  readonly steady: SteadyState;
  private readonly states: readonly { positive: boolean }[];
  private readonly site: Site;
  private readonly search: Search;
  private readonly shortcuts: Shortcuts;
  private readonly smooth: boolean;
  private knownKernel?: VectorKernel;
  private knownScales?: StateScale[];

  /** The typical normal stress only sets the scales of the states. */
  constructor(
    private readonly program: Program,
    private readonly binding: Binding,
    private readonly typicalStress: number,
  ) {
    this.states = program.model.law.states;
    this.size = this.states.length;
    this.usesTemperature = program.model.usesTemperature;
    this.site = new Site(binding);
    this.search = new Search(program, this.site);
    this.shortcuts = new Shortcuts(program, this.site);
    this.steady = new SteadyState(program, binding, this);
    this.singleRoot = this.shortcuts.closed;
    this.smooth = !program.callsOut;
  }

  get kernel(): VectorKernel | undefined {
    const { program, binding } = this;
    if (!this.knownKernel && this.smooth) {
      const { code, parameters } = this.singleRoot ? program.closedLoop() : program.newtonLoop();
      const temperature = this.usesTemperature ? binding.temperature : undefined;
      this.knownKernel = { code, parameters: parameters.of(binding).all(), temperature };
    }
    return this.knownKernel;
  }

  get scaleVaries(): boolean {
    return this.scales.some(({ relative }) => relative);
  }

  encode(stateValue: number, index: number): number {
    return this.states[index].positive ? Math.log(stateValue) : stateValue;
  }

  decode(coordinate: number, index: number): number {
    return this.states[index].positive ? Math.exp(coordinate) : coordinate;
  }

  scale(coordinate: number, index: number): number {
    return scaleAt(this.scales[index], coordinate);
  }

  thickness(y: Float64Array): number {
    return this.program.thickness().of(this.binding).place(y, Number.NaN, this.binding.temperature).get(0);
  }

  get dilationSlopes(): number[] | undefined {
    const slopes = this.program.dilation();
    return slopes.fixed ? slopes.of(this.binding).all() : undefined;
  }

  /** d(ln h)/dt */
  dilationRate(y: Float64Array, rates: Float64Array): number {
    const slopes = this.program.dilation().of(this.binding).place(y, Number.NaN, this.binding.temperature);
    let growth = 0;
    for (let j = 0; j < this.size; j++) growth += slopes.get(j) * rates[j];
    return growth;
  }

  /** `near` is the x of a neighbouring state at the same slip rate, which shortens a search. */
  drive(
    slipRate: number,
    y: Float64Array,
    normalStress: number,
    out: Response,
    temperature = this.binding.temperature,
    near = 0,
  ): void {
    const { search, shortcuts } = this;
    this.moveTo(y, normalStress, temperature);
    const speed = Math.abs(slipRate);
    const sought = search.seeksRates && speed > 0;
    if (!(sought && this.smooth && shortcuts.drive(speed, near, out))) {
      const guess = sought ? shortcuts.guess(speed, near) : 0;
      search.drive(speed, guess, out);
      if (!out.solved) return;
    }
    // Such a law has no yield stress, however slowly its stress falls on the way to rest.
    if (this.singleRoot && speed === 0) out.shearStress = 0;
    if (this.singleRoot) out.branch = 0;
    out.slipRate = slipRate;
    if (slipRate < 0) out.shearStress *= -1;
  }

  balance(
    load: number,
    damping: number,
    y: Float64Array,
    normalStress: number,
    branch: number,
    out: Response,
    temperature = this.binding.temperature,
  ): void {
    this.moveTo(y, normalStress, temperature);
    const push = Math.abs(load);
    const quick = push > 0 && this.smooth;
    if (!(quick && this.shortcuts.balance(push, damping, branch, out))) {
      const from = !this.singleRoot ? branch : quick ? out.branch : Number.NEGATIVE_INFINITY;
      this.search.balance(push, damping, from, out);
      if (!out.solved) return;
    }
    if (this.singleRoot) out.branch = 0;
    if (load < 0 && out.slipRate > 0) out.slipRate *= -1;
    out.shearStress = load - damping * out.slipRate;
  }

  private moveTo(y: Float64Array, normalStress: number, temperature: number): void {
    this.site.y = y;
    this.site.normalStress = normalStress;
    this.site.temperature = temperature;
    if (temperature !== this.binding.temperature && this.program.model.thicknessUsesTemperature)
      throw new InputError(
        "equations.thickness uses T, so the temperature cannot change. Leave T out of it, or make the thickness a state.",
      );
  }

  private get scales(): StateScale[] {
    this.knownScales ??= this.findScales();
    return this.knownScales;
  }

  private findScales(): StateScale[] {
    const { program, binding, typicalStress } = this;
    const given = program.scales().of(binding).all();
    const known = this.states.map(({ positive }, j) => ({
      floor: positive ? 1 : Math.abs(given[j]),
      relative: false,
    }));
    if (known.every(({ floor }) => floor > 0)) return known;
    const slow = this.steady.at(1e-6, typicalStress);
    const fast = slow && this.steady.at(1e-4, typicalStress);
    const spanned = slow && fast && steadyScales([...slow], [...fast]);
    return probedScales(this, slow ?? new Float64Array(this.size), typicalStress).map((probed, j) =>
      known[j].floor > 0 ? known[j] : spanned?.[j].relative ? spanned[j] : probed,
    );
  }
}
