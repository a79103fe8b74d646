import { analyzeStability } from "@gouge/core";
import {
  ifSteadyStateExists,
  leaveSteady,
  type Prospect,
  type Steadiness,
  stressShortfall,
  timeScales,
} from "@gouge/core/internal";
import type { Cell, Grid } from "../cells/grid.js";
import { overCritical, type Patch } from "./local.js";

/** The critical length of a patch is an estimate, which holds to within this factor. */
const MARGIN = 2;

/** A weakening patch with its cells, and the one in its middle. */
export type Zone<Shape extends Patch = Patch> = Shape & { cells: number[]; middle: number };

/** What only the geometry knows. */
export interface Theory<Shape extends Patch> {
  /** Throws where there is no steady sliding to analyse. */
  zones(): Zone<Shape>[];
  /** The stress that the plates add for each metre by which the whole fault lags, Pa/m. */
  loadingStiffness(): number;
  sampled(): Cell[];
  /** Whether the critical length of a patch that covers the whole fault is exact. */
  exactIfWhole?: boolean;
}

/** What linear theory expects of a fault. It is worked out when first asked for. */
export class Outlook<Shape extends Patch = Patch> {
  private analysis?: { zones?: Zone<Shape>[] };

  constructor(
    private readonly grid: Grid,
    private readonly theory: Theory<Shape>,
  ) {}

  /** At the start. */
  get steadiness(): Steadiness {
    if (!this.found) return "unknown";
    const most = this.leastStable ? overCritical(this.leastStable) : 0;
    return most > MARGIN ? "unstable" : most > 1 / MARGIN ? "marginal" : "stable";
  }

  get zones(): Zone<Shape>[] {
    return this.found ?? [];
  }

  get leastStable(): Zone<Shape> | undefined {
    return this.zones.toSorted((p, q) => overCritical(q) - overCritical(p))[0];
  }

  /** The zones that hold any of these cells, each with the share of it that they are. The one that holds most comes first. */
  brokenBy(cells: readonly number[]): { zone: Zone<Shape>; share: number }[] {
    const broken = new Set(cells);
    return this.zones
      .map((zone) => ({ zone, count: zone.cells.filter((cell) => broken.has(cell)).length }))
      .filter(({ count }) => count > 0)
      .sort((p, q) => q.count - p.count)
      .map(({ zone, count }) => ({ zone, share: count / zone.cells.length }));
  }

  /** `y` holds the fault's variables at this time, and `effectiveStress` each cell's. */
  prospect(time: number, y: Float64Array, effectiveStress: Float64Array, balanced: boolean): Prospect {
    const { grid, theory, leastStable: patch } = this;
    const [slipRate, loadingStiffness] = [Math.abs(grid.plateRate), theory.loadingStiffness()];
    // The patch acts as a slider with the friction of its middle, and a spring as far from critical as its width is.
    const {
      law,
      inStability,
      initialStress: normalStress,
    } = grid.cells[patch?.middle ?? grid.cells.length >> 1];
    const point = { law, ...inStability, normalStress, slipRate, damping: grid.damping };
    const critical = patch && ifSteadyStateExists(() => analyzeStability(point).criticalStiffness);
    const stiffness = critical && critical > 0 ? critical / overCritical(patch) : loadingStiffness;
    const found = ifSteadyStateExists(() => analyzeStability({ ...point, stiffness }));
    const prescribed = grid.couplings.filter((coupling) => coupling.prescribed);
    const asAnalysed = theory.sampled().every(({ position }) => leaveSteady(prescribed, position, time));
    return {
      steadiness: asAnalysed || !patch ? this.steadiness : "unknown",
      exact: Boolean(theory.exactIfWhole) && (patch ?? grid).cells.length === grid.cells.length,
      balanced,
      loadingTime: this.meanShortfall(y, effectiveStress) / (loadingStiffness * slipRate),
      ...timeScales(found, { slipRate, normalStress, stiffness }),
    };
  }

  private get found(): Zone<Shape>[] | undefined {
    this.analysis ??= { zones: ifSteadyStateExists(() => this.theory.zones()) };
    return this.analysis.zones;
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
