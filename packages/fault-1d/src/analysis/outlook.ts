import { analyzeStability } from "@gouge/core";
import {
  ifSteadyStateExists,
  leaveSteady,
  type Prospect,
  type Steadiness,
  stressShortfall,
  timeScales,
} from "@gouge/core/internal";
import { surfaceSoftening } from "../elasticity/dip.js";
import { effectiveModulus } from "../elasticity/kernel.js";
import type { Line } from "../line.js";
import type { AnyFaultOptions } from "../options.js";
import { sampledCells } from "./resolution.js";
import { type WeakeningPatch, weakeningOf } from "./stability.js";

/** The critical length of a patch is an estimate, which holds to within this factor. */
const MARGIN = 2;
/** A patch that can be unstable spans many cells of a grid that resolves it, so not all need analysing. */
const LONGEST_STRIDE = 4;
const ENOUGH_SAMPLES = 400;

const overCritical = ({ width, criticalLength }: WeakeningPatch): number => width / criticalLength;

type Zone = WeakeningPatch & { cells: number[] };

/** What linear theory expects of a fault. It is worked out when first asked for. */
export class Outlook {
  private analysis?: { patches?: WeakeningPatch[] };
  private found?: Zone[];

  constructor(
    private readonly grid: Line,
    private readonly options: AnyFaultOptions,
  ) {}

  /** At the start. */
  get steadiness(): Steadiness {
    if (!this.patches) return "unknown";
    const most = Math.max(0, ...this.patches.map(overCritical));
    return most > MARGIN ? "unstable" : most > 1 / MARGIN ? "marginal" : "stable";
  }

  /** The weakening patches, with their cells. */
  zones(): Zone[] {
    this.found ??= (this.patches ?? []).map((patch) => ({ ...patch, cells: this.cellsOf(patch) }));
    return this.found;
  }

  /** `y` holds the fault's variables at this time, and `effectiveStress` each cell's. */
  prospect(time: number, y: Float64Array, effectiveStress: Float64Array, balanced: boolean): Prospect {
    const { grid, options } = this;
    const slipRate = Math.abs(grid.plateRate);
    const [patch] = this.patches?.toSorted((p, q) => overCritical(q) - overCritical(p)) ?? [];
    // The patch acts as a slider with the friction of its middle, and a spring as far from critical as its width is.
    const cells = patch ? this.cellsOf(patch) : [...grid.cells.keys()];
    const { law, inStability, initialStress: normalStress } = grid.cells[cells[cells.length >> 1]];
    const point = { law, ...inStability, normalStress, slipRate, damping: grid.damping };
    const critical = patch && ifSteadyStateExists(() => analyzeStability(point).criticalStiffness);
    const stiffness = critical && critical > 0 ? critical / overCritical(patch) : this.loadingStiffness();
    const found = ifSteadyStateExists(() => analyzeStability({ ...point, stiffness }));
    const prescribed = grid.couplings.filter((coupling) => coupling.prescribed);
    const asAnalysed = sampledCells(grid).every(({ position }) => leaveSteady(prescribed, position, time));
    return {
      steadiness: asAnalysed || !patch ? this.steadiness : "unknown",
      exact: options.geometry === "periodic" && cells.length === grid.cells.length,
      balanced,
      loadingTime: this.meanShortfall(y, effectiveStress) / (this.loadingStiffness() * slipRate),
      ...timeScales(found, { slipRate, normalStress, stiffness }),
    };
  }

  private get patches(): WeakeningPatch[] | undefined {
    const stride = Math.min(LONGEST_STRIDE, Math.ceil(this.grid.cells.length / ENOUGH_SAMPLES));
    this.analysis ??= {
      patches: ifSteadyStateExists(() => weakeningOf(this.grid, this.options, stride).patches),
    };
    return this.analysis.patches;
  }

  /** On a periodic fault, a patch may run past the end and go on from the start. */
  private cellsOf({ from, to }: WeakeningPatch): number[] {
    const { cells, cellSize } = this.grid;
    const [first, end] = [from, to].map((position) => Math.round(position / cellSize));
    const count = end > first ? end - first : end + cells.length - first;
    return Array.from({ length: count }, (_, k) => (first + k) % cells.length);
  }

  /** The stress that the plates add for each metre by which the whole fault lags, Pa/m. */
  private loadingStiffness(): number {
    const { geometry, length, dip, loadingDistance = length } = this.options;
    const widths = {
      finite: length,
      dipping: length,
      "free-surface": 2 * length,
      periodic: 2 * loadingDistance,
    };
    const softening = dip === undefined ? 1 : surfaceSoftening(dip, 0, length);
    return (softening * effectiveModulus(this.options)) / widths[geometry];
  }

  private meanShortfall(y: Float64Array, effectiveStress: Float64Array): number {
    const { grid } = this;
    const shortfalls = grid.cells.map(({ contact }, i) =>
      stressShortfall(contact, grid.variables.gather(y, i, new Float64Array(contact.size)), {
        slipRate: grid.plateRate,
        normalStress: effectiveStress[i],
        stress: y[i],
      }),
    );
    return shortfalls.reduce((sum, value) => sum + value) / shortfalls.length;
  }
}
