import { type Instant, instantAt, timeBetween } from "../stepping/clock.js";
import { FRICTION_SCALE } from "../stepping/settings.js";
import type { Vectors } from "../stepping/vectors.js";
import type { Action, Cells, Change, Measures, Surface, Surroundings } from "./coupling.js";
import { Diffusion } from "./flow-diffusion.js";
import { HeldCells } from "./flow-held.js";
import { DRAINED, Layer, ONCE, VALVE } from "./flow-layer.js";
import type { Medium } from "./flow-medium.js";
import type { PlacedWell } from "./flow-wells.js";
import type { Variables } from "./variables.js";

/** The share of the permeability that matters. It moves a pressure of a tenth of the normal stress by `FRICTION_SCALE` of that stress. */
const VALVE_SCALE = 0.1;
/** A valve that has closed to less than this share of its most counts as shut. */
const SHUT = 1e-9;
/** What has drained follows from the pressure, and needs no control of its own. */
const UNCONTROLLED = 1e20;

interface Ledger {
  /** When the wells last changed, s. */
  since: number;
  /** The volumes that wells had put in and taken out by then, but for what those that still hold a pressure have. */
  injected: number;
  withdrawn: number;
  peak: number;
}

/** Flow in one run: it works the wells, and keeps account of the fluid. */
export class Flowing implements Action {
  readonly link: Diffusion;
  readonly evolve?: Action["evolve"];
  readonly opening = {
    cause: "the pressure of the fluid that flows along the fault has reached the normal stress",
    remedy:
      "Lower the rates of flow.wells or flow.inflow, raise flow.permeability or flow.storage, or set minEffectiveStress.",
  };
  readonly memory = {
    name: "flow",
    save: (): object => ({ ...this.ledger, origin: Array.from(this.layer.origin) }),
    restore: (saved: unknown): void => {
      const { origin, ...ledger } = saved as Ledger & { origin: number[] };
      this.layer.origin.set(origin);
      this.ledger = ledger;
      this.setWells();
    },
  };
  private ledger: Ledger = { since: 0, injected: 0, withdrawn: 0, peak: 0 };
  private latest = { at: instantAt(0), y: new Float64Array(0) as Float64Array };
  private readonly variables: Variables;
  private readonly vectors: Vectors;
  private readonly layer: Layer;
  private readonly pressureScales: Float64Array;

  constructor(
    private readonly medium: Medium,
    private readonly wells: readonly PlacedWell[],
    surface: Surface,
  ) {
    this.variables = surface.variables;
    this.vectors = surface.vectors;
    this.layer = new Layer(medium, surface);
    this.link = new Diffusion(medium, this.layer, surface);
    this.pressureScales = Float64Array.from(medium.points, (point) => FRICTION_SCALE * point.initialStress);
    if (medium.valve) this.evolve = (y, rates, _, { first, end }) => this.layer.evolve(y, rates, first, end);
    this.setWells();
  }

  start(y: Float64Array): void {
    this.layer.start(y);
  }

  surround(
    at: Instant,
    y: Float64Array,
    { porePressure }: Surroundings,
    forOutput: boolean,
    cells: Cells,
  ): void {
    if (forOutput) this.latest = { at, y };
    this.vectors.combine(
      porePressure,
      porePressure,
      1,
      ONCE,
      [this.link.pressureAt(y, cells)],
      porePressure.length,
    );
  }

  scale(scales: Float64Array, y: Float64Array): void {
    const { variables, medium, pressureScales } = this;
    scales.set(pressureScales, this.link.first);
    if (medium.drains) scales.fill(UNCONTROLLED, variables.row(DRAINED), this.link.end);
    if (!medium.valve) return;
    const [row, { most }] = [variables.row(VALVE), medium.valve];
    for (let i = 0; i < most.length; i++)
      scales[row + i] = VALVE_SCALE * Math.max(y[row + i], SHUT * most[i]);
  }

  begin(at: Instant, y: Float64Array): Change | undefined {
    const { link, ledger } = this;
    if (this.nextBreak(ledger.since) > at.time) return undefined;
    const before = link.held.pressures;
    Object.assign(ledger, this.supplied(at, y), { since: at.time });
    const suction = this.layer.dilate(y);
    for (const [cell, pressure] of before) y[link.first + cell] = pressure + suction[cell];
    this.setWells();
    return [...link.held.pressures].some(([cell, value]) => before.get(cell) !== value) ? "jump" : "break";
  }

  nextBreak(time: number): number {
    return this.wells.reduce((first, well) => Math.min(first, well.nextChange(time)), Infinity);
  }

  observe(_at: Instant, { porePressure }: Surroundings): void {
    const highest = -this.vectors.least(porePressure, this.pressureScales.length, -1);
    this.ledger.peak = Math.max(this.ledger.peak, highest);
  }

  /** As of the latest `surround`, m². */
  permeability(y: Float64Array, cell: number): number {
    return this.layer.permeability(y, cell, this.link.pressure[cell]);
  }

  /** What has come in is known from the rates, and what is there from the pressure and the thickness, so the balance is a test. */
  measures(): Measures {
    const { at, y } = this.latest;
    const { capacity, inflow, drains } = this.medium;
    const sum = (term: (cell: number) => number): number =>
      capacity.reduce((total, _, i) => total + term(i), 0);
    const { injected, withdrawn } = this.supplied(at, y);
    const [pressure, suction] = [this.link.pressureAt(y), this.layer.dilate(y)];
    const row = drains ? this.variables.row(DRAINED) : undefined;
    const sinks = [pressure, suction, row === undefined ? [] : y.subarray(row)];
    const [stored, dilation, drained] = sinks.map((values) => sum((i) => capacity[i] * (values[i] ?? 0)));
    const entered = sum((i) => inflow[i]) * timeBetween(instantAt(0), at);
    const moved = sinks.map((values) => sum((i) => capacity[i] * Math.abs(values[i] ?? 0)));
    const missing = injected - withdrawn + entered - stored - dilation - drained;
    return {
      peakPorePressure: this.ledger.peak,
      fluidSupplied: injected - withdrawn + entered,
      fluidStored: stored,
      fluidInDilation: dilation,
      fluidDrained: drained,
      fluidImbalance: Math.abs(missing) / Math.max(injected, withdrawn, Math.abs(entered), ...moved) || 0,
    };
  }

  private supplied(at: Instant, y: Float64Array): Pick<Ledger, "injected" | "withdrawn"> {
    const { link, ledger } = this;
    const elapsed = timeBetween(instantAt(ledger.since), at);
    const suction = this.layer.dilate(y);
    const volumes = [
      ...this.wells.map((well) => (well.pressure === undefined ? well.levelAt(ledger.since) * elapsed : 0)),
      ...[...link.held.pressures].map(
        ([cell, pressure]) => this.medium.capacity[cell] * (pressure + suction[cell] - y[link.first + cell]),
      ),
    ];
    return {
      injected: volumes.reduce((sum, volume) => sum + Math.max(0, volume), ledger.injected),
      withdrawn: volumes.reduce((sum, volume) => sum + Math.max(0, -volume), ledger.withdrawn),
    };
  }

  private setWells(): void {
    const { source } = this.link;
    const held = new Map<number, number>();
    source.set(this.medium.inflow);
    for (const well of this.wells) {
      const level = well.levelAt(this.ledger.since);
      well.cells.forEach((cell, k) => {
        if (well.pressure === undefined) source[cell] += level * well.shares[k];
        else if (level) held.set(cell, well.pressure);
      });
    }
    if (held.size + this.link.held.pressures.size > 0)
      this.link.held = new HeldCells(this.medium.network, held);
  }
}
