import { placeText, rounded } from "../errors.js";
import type { Instant } from "../stepping/clock.js";
import { FRICTION_SCALE } from "../stepping/settings.js";
import type { Action, Coupling, Measures, Peaks, Point, Surface, Surroundings } from "./coupling.js";
import { centreWeights, meanResponse, modeRates, pressureWeights } from "./heat-modes.js";
import { atAmbient, type Heat, heatAlong, type LocalHeat } from "./heat-options.js";
import { HeatStore, type ModeWeights, type StoredHeat } from "./heat-store.js";
import { type CouplingKind, type KeysOf, PEAK_PRESSURE, PRESSURE_COLUMNS } from "./kind.js";
import type { Profile } from "./profile.js";

/** A change of temperature that matters, K. */
const TEMPERATURE_SCALE = 30;

export const HEAT: CouplingKind<Heat<Profile>> = {
  name: "heat",
  help: "Shear heating and thermal pressurisation.",
  // Upscaled, the heat for each volume, τ·slip/width, and the reach of diffusion in widths, √(α·t)/width, both stay.
  keys: {
    halfWidth: {
      quantity: "length",
      rule: "positive",
      varies: true,
      upscale: 1,
      label: "Half-width of heating",
      help: "Of the Gaussian in which the heat is made, w.",
    },
    heatCapacity: {
      quantity: "heatCapacity",
      rule: "positive",
      varies: true,
      help: "For a unit of volume: density times specific heat.",
    },
    thermalDiffusivity: {
      quantity: "diffusivity",
      rule: "nonNegative",
      varies: true,
      upscale: 1,
      help: "Across the fault.",
    },
    hydraulicDiffusivity: {
      quantity: "diffusivity",
      rule: "nonNegative",
      optional: true,
      varies: true,
      upscale: 1,
      help: "Across the fault. Needed with pressurisation.",
    },
    pressurisation: {
      quantity: "pressurisation",
      rule: "nonNegative",
      optional: true,
      varies: true,
      help: "Undrained rise of pore pressure with temperature. Without it, only the temperature changes.",
    },
    temperature: {
      quantity: "temperature",
      rule: "positive",
      optional: true,
      varies: true,
      label: "Ambient temperature",
      help: "At the start. Default: 293.15 K.",
    },
    melting: {
      quantity: "temperature",
      rule: "positive",
      optional: true,
      varies: true,
      help: "Passing it draws a warning. Default: 1300 K.",
    },
  } satisfies KeysOf<Heat>,
  columns: [
    ...PRESSURE_COLUMNS,
    { name: "temperature", label: "Temperature", unit: "K", read: (point) => point.temperature },
  ],
  measures: [{ name: "peakTemperature", label: "Peak temperature", unit: "K" }, PEAK_PRESSURE],
  figures: [{ name: "frictionalWork", label: "Work against friction", unit: "J/m²", tally: "work" }],
  lostAtStart: true,
  upscaled: {
    point:
      "The heated zone is that many times wider and more diffusive, so temperature and pore pressure are the same.",
    fault: "[heat] is as it was too, so the slip over which heat acts is not lengthened with the law's.",
  },
  create: shearHeating,
  ambient: atAmbient,
};

/** Its own among a run's measures, which programs also know as `peaks`. */
export function peaksAmong(measures: Measures = {}): Peaks | undefined {
  const { peakTemperature, peakPorePressure } = measures;
  return "peakTemperature" in measures ? { peakTemperature, peakPorePressure } : undefined;
}

/** Its variable is the work done against friction, ∫τV dt, J/m². */
function shearHeating(heat: Heat<Profile>, points: readonly Point[]): Coupling {
  const heatAt = heatAlong(heat);
  const zones = points.map(({ position }) => heatAt(position));
  const rates = modeRates(zones);
  const felt = {
    pressure: zones.some(({ pressurisation }) => pressurisation > 0),
    temperature: points.some(({ contact }) => contact.usesTemperature),
  };
  return {
    variables: ["frictionalWork"],
    weakens: true,
    rows: 3 * rates.length + 5,
    staysConstant: () => !felt.pressure && !felt.temperature,
    pressurePerWork: (position, time) => pressurePerWork(heatAt(position), time),
    attach: (surface) => new Heating(surface, zones, rates, felt),
  };
}

/** An estimate: whichever diffuses faster, heat or fluid, sets the pace. */
function pressurePerWork(zone: LocalHeat, time: number): number {
  const diffusivity = Math.max(zone.thermalDiffusivity, zone.hydraulicDiffusivity);
  return (zone.pressurisation * meanResponse(zone.halfWidth, diffusivity, time)) / zone.heatCapacity;
}

interface Saved {
  store: StoredHeat;
  peaks: Peaks;
  melted?: string;
}

class Heating implements Action {
  readonly setsTemperature = true;
  readonly opening = {
    cause: "shear heating has raised the pore pressure to the normal stress",
    remedy:
      "The law still has a strength there, so it goes on heating. Lower heat.pressurisation, or raise heat.halfWidth, heat.hydraulicDiffusivity or normalStress.",
  };
  readonly memory = {
    name: "heat",
    save: (): Saved => ({ store: this.store.save(), peaks: this.peaks, melted: this.melted }),
    restore: (saved: unknown): void => {
      const { store, peaks, melted } = saved as Saved;
      this.store.restore(store);
      this.peaks = peaks;
      if (melted) this.warnOfMelting(melted);
    },
  };
  private peaks: Peaks = { peakTemperature: 0, peakPorePressure: -Number.MAX_VALUE };
  private melted?: string;
  private readonly workRow: number;
  private readonly slipRow: number;
  private readonly store: HeatStore;
  /** Whether each point conducts and stores as the one before it does. */
  private readonly repeats: boolean[];
  private readonly ambient: Float64Array;
  /** For each mode, what its heat adds at each point: K·m²/J and Pa·m²/J. */
  private readonly toTemperature: ModeWeights;
  private readonly toPressure: ModeWeights;

  constructor(
    private readonly surface: Surface,
    private readonly zones: LocalHeat[],
    rates: number[],
    private readonly felt: { pressure: boolean; temperature: boolean },
  ) {
    this.workRow = surface.variables.row("frictionalWork");
    this.slipRow = surface.variables.row("slip");
    this.store = new HeatStore(surface, this.workRow, rates);
    const keys = zones.map((zone) =>
      String([
        zone.halfWidth,
        zone.heatCapacity,
        zone.thermalDiffusivity,
        zone.hydraulicDiffusivity,
        zone.pressurisation,
      ]),
    );
    this.repeats = keys.map((key, i) => key === keys[i - 1]);
    this.ambient = Float64Array.from(zones, ({ temperature }) => temperature);
    const { length } = rates;
    this.toTemperature = this.weightsFrom(length, (zone) =>
      centreWeights(zone.halfWidth, zone.thermalDiffusivity, length),
    );
    this.toPressure = felt.pressure
      ? this.weightsFrom(length, (zone) =>
          pressureWeights(zone, length).map((weight) => zone.pressurisation * weight),
        )
      : { rows: [] };
  }

  surround(at: Instant, y: Float64Array, around: Surroundings, forOutput: boolean): void {
    const { felt, store } = this;
    const warm = forOutput || felt.temperature;
    if (warm || felt.pressure) store.reach(at, y);
    store.addTo(around.porePressure, this.toPressure);
    if (!warm) return;
    around.temperature.set(this.ambient);
    store.addTo(around.temperature, this.toTemperature);
  }

  evolve(_y: Float64Array, rates: Float64Array, shearStress: Float64Array): void {
    const { workRow, slipRow } = this;
    for (let i = 0; i < shearStress.length; i++) rates[workRow + i] = shearStress[i] * rates[slipRow + i];
  }

  /** An error in the work diffuses away during the step that made it, so it counts for less in a long one. */
  scale(scales: Float64Array): void {
    const { zones, repeats, workRow, store, surface } = this;
    for (let i = 0, warming = 0, pressure = 0; i < zones.length; i++) {
      if (!repeats[i]) {
        const { halfWidth, heatCapacity, thermalDiffusivity } = zones[i];
        warming = meanResponse(halfWidth, thermalDiffusivity, store.lastStep) / heatCapacity;
        pressure = pressurePerWork(zones[i], store.lastStep);
      }
      const stress = FRICTION_SCALE * surface.points[i].initialStress;
      scales[workRow + i] = 1 / (warming / TEMPERATURE_SCALE + pressure / stress);
    }
  }

  begin(at: Instant, y: Float64Array, rates: Float64Array): undefined {
    this.store.settle(at, y, rates);
  }

  observe({ time }: Instant, { temperature, porePressure }: Surroundings): void {
    let { peakTemperature, peakPorePressure } = this.peaks;
    for (let i = 0; i < this.zones.length; i++) {
      if (temperature[i] > peakTemperature) peakTemperature = temperature[i];
      if (porePressure[i] > peakPorePressure) peakPorePressure = porePressure[i];
      if (!(temperature[i] > this.zones[i].melting) || this.melted) continue;
      const { position } = this.surface.points[i];
      const place = position === 0 ? "" : `, ${placeText(position)},`;
      this.warnOfMelting(
        `By time ${rounded(time, 6)} s${place} the temperature passed heat.melting, ${rounded(this.zones[i].melting, 6)} K. Nothing here models melt, so results from then on are not those of a real fault.`,
      );
    }
    this.peaks = { peakTemperature, peakPorePressure };
  }

  measures(): Measures {
    return { ...this.peaks };
  }

  private warnOfMelting(text: string): void {
    this.melted = text;
    this.surface.warn(text);
  }

  /** Over the heat capacity. */
  private weightsFrom(count: number, weightsOf: (zone: LocalHeat) => number[]): ModeWeights {
    const { zones, repeats, surface } = this;
    const at = (i: number): number[] => weightsOf(zones[i]).map((weight) => weight / zones[i].heatCapacity);
    if (repeats.lastIndexOf(false) === 0) return { rows: [], common: at(0) };
    const rows = Array.from({ length: count }, () => surface.vectors.allocate(surface.variables.stride));
    for (let i = 0, weights = [0]; i < zones.length; i++) {
      if (!repeats[i]) weights = at(i);
      for (let m = 0; m < count; m++) rows[m][i] = weights[m];
    }
    return { rows };
  }
}
