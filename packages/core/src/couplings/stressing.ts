import type { Instant } from "../stepping/clock.js";
import type { Action, Change, Coupling, Point, Surface, Surroundings } from "./coupling.js";
import type { CouplingKind, KeysOf } from "./kind.js";
import type { Profile } from "./profile.js";
import { History, Rise, Sinusoid } from "./signals.js";
import { type Stressing, stressingTerms, type Term } from "./stressing-terms.js";

/** A stuck point has no rates that would show a tide to the error estimate, so steps must see the period themselves. */
const STEPS_PER_TIDE = 16;

export const STRESSING: CouplingKind<readonly Stressing<Profile>[]> = {
  name: "stressing",
  help: "Stress from outside: a step, a tide or a history. They add up.",
  repeats: true,
  keys: {
    shearStress: {
      quantity: "stress",
      optional: true,
      varies: true,
      list: "allowed",
      label: "Outside shear stress",
      help: "The size of a step, the amplitude of a tide, or a list for a history.",
    },
    normalStress: {
      quantity: "stress",
      optional: true,
      varies: true,
      list: "allowed",
      label: "Outside normal stress",
      help: "Likewise. Compression is positive.",
    },
    time: {
      quantity: "time",
      rule: "nonNegative",
      optional: true,
      upscale: 1,
      label: "Time of the stress step",
      help: "Makes it a step, at this time.",
    },
    rise: {
      quantity: "time",
      rule: "nonNegative",
      optional: true,
      upscale: 1,
      label: "Rise time of the stress step",
      help: "The step grows over this time T, as exp((t − T)²/(t·(t − 2T))). Default: at once.",
    },
    period: {
      quantity: "time",
      rule: "positive",
      optional: true,
      upscale: 1,
      label: "Period of the tide",
      help: "Makes it a tide, amplitude·sin(2πt/period + phase).",
    },
    phase: {
      quantity: "number",
      optional: true,
      label: "Phase of the tide",
      help: "Of a tide, in degrees. Default: 0.",
    },
    times: {
      quantity: "time",
      optional: true,
      list: "always",
      upscale: 1,
      help: "Makes it a history: 0 before the first time, straight between them, and constant after the last.",
    },
    file: {
      quantity: "text",
      optional: true,
      help: "Or a history from a table, with columns time, and shearStress or normalStress or both.",
    },
    where: {
      quantity: "text",
      optional: true,
      help: 'Which rows of the file to read, as in "station=2".',
    },
    weight: {
      quantity: "number",
      optional: true,
      varies: true,
      help: "Multiplies both stresses. Default: 1.",
    },
  } satisfies KeysOf<Stressing & { file: string; where: string }>,
  figures: [
    {
      name: "tidePhases",
      label: "Phase of the tide",
      unit: "°",
      columns: (entries: readonly Stressing<unknown>[]) =>
        tidePhases(entries, 0).map((_, k) => `tidePhase${k === 0 ? "" : k + 1}`),
    },
  ],
  upscaled: {
    point: "Outside stresses keep their size, and their times and periods are that many times longer.",
  },
  create: (entries, points) => (entries.length === 0 ? undefined : outsideStress(entries, points)),
};

/** The phase of each tide at a time, in degrees from its crest: from −180 up to 180, and negative while it rises. */
export function tidePhases(entries: readonly Stressing<unknown>[], time: number): number[] {
  return entries.flatMap(({ period, phase = 0 }) => {
    if (period === undefined) return [];
    // The crest of sin(2πt/period + phase) is at 90°.
    const turns = (time % period) / period + (phase - 90) / 360;
    return [360 * (turns - Math.round(turns))];
  });
}

function outsideStress(entries: readonly Stressing<Profile>[], points: readonly Point[]): Coupling {
  const terms = stressingTerms(entries, points);
  const histories = terms.filter((term): term is Term<History> => term.signal instanceof History);
  const tides = terms.filter((term): term is Term<Sinusoid> => term.signal instanceof Sinusoid);
  const acts = ({ sizes }: Term): boolean => sizes.some((size) => size !== 0);
  const [changing, swinging] = [histories.filter(acts), tides.filter(acts)];
  const longestStep = Math.min(...swinging.map(({ signal }) => signal.period / STEPS_PER_TIDE));
  return {
    prescribed: true,
    clamps: terms.some(({ stress }) => stress === "normalStress"),
    longestStep,
    staysConstant: (_position, until) =>
      swinging.length === 0 && changing.every(({ signal }) => signal.restsUntil(until)),
    unclamping: (_point, index, until) =>
      terms
        .filter(({ stress }) => stress === "normalStress")
        .reduce(
          (sum, { sizes, signal }) =>
            sum - Math.min(...signal.range(until).map((value) => value * sizes[index])),
          0,
        ),
    pushing(until) {
      const shear = terms.filter(({ stress }) => stress === "shearStress");
      const most = shear.map(({ signal }) => Math.max(...signal.range(until).map(Math.abs)));
      return (index) => shear.reduce((sum, { sizes }, k) => sum + most[k] * Math.abs(sizes[index]), 0);
    },
    atOnset: (time) => tides.length > 0 && { tidePhases: tidePhases(entries, time) },
    attach: (surface) => new OutsideStress(surface, changing, swinging, longestStep),
  };
}

function addTo(row: Float64Array, factor: number, sizes: Float64Array): void {
  for (let i = 0; factor !== 0 && i < sizes.length; i++) row[i] += factor * sizes[i];
}

/** Shear stress goes into the load, as its rate and its jumps. Between two breaks, all histories together are one line. */
class OutsideStress implements Action {
  readonly opening = {
    cause: "the outside stress has unclamped the fault",
    remedy: "Make stressing.normalStress smaller, or raise normalStress.",
  };
  readonly memory = {
    name: "stressing",
    save: (): unknown => this.from ?? null,
    restore: (saved: unknown): void => {
      if (typeof saved === "number") this.enter(saved);
    },
  };
  /** The latest break, s. Nothing acts before the first step, so that the start is as it was given. */
  private from?: number;
  private next = 0;
  private readonly values: Record<Term["stress"], Float64Array>;
  private readonly slopes: Record<Term["stress"], Float64Array>;
  /** Straight between breaks, and curved. */
  private readonly histories: Term<History>[];
  private readonly curves: Term<Sinusoid | Rise>[];

  constructor(
    { points }: Surface,
    private readonly breaking: Term<History>[],
    tides: Term<Sinusoid>[],
    readonly longestStep: number,
  ) {
    const rises = (term: Term<History>): term is Term<Rise> => term.signal instanceof Rise;
    this.histories = breaking.filter((term) => !rises(term));
    this.curves = [...tides, ...breaking.filter(rises)];
    const row = (): Float64Array => new Float64Array(points.length);
    this.values = { shearStress: row(), normalStress: row() };
    this.slopes = { shearStress: row(), normalStress: row() };
  }

  surround({ time, remainder }: Instant, _y: Float64Array, { normalStress }: Surroundings): void {
    if (this.from === undefined) return;
    addTo(normalStress, 1, this.values.normalStress);
    addTo(normalStress, time - this.from + remainder, this.slopes.normalStress);
    for (const { stress, sizes, signal } of this.curves)
      if (stress === "normalStress") addTo(normalStress, signal.value(time, remainder), sizes);
  }

  load({ time, remainder }: Instant, rates: Float64Array): void {
    if (this.from === undefined) return;
    addTo(rates, 1, this.slopes.shearStress);
    for (const { stress, sizes, signal } of this.curves)
      if (stress === "shearStress") addTo(rates, signal.slope(time, remainder), sizes);
  }

  addedLoad({ time, remainder }: Instant, point: number): number {
    if (this.from === undefined) return 0;
    return this.curves.reduce(
      (sum, { stress, sizes, signal }) =>
        stress === "shearStress" ? sum + sizes[point] * signal.value(time, remainder) : sum,
      this.values.shearStress[point] + (time - this.from + remainder) * this.slopes.shearStress[point],
    );
  }

  begin({ time }: Instant, y: Float64Array): Change | undefined {
    let change: Change | undefined;
    while (this.next <= time) {
      const { next } = this;
      const jumps = [
        ...this.histories.map(({ signal }) => (next === 0 ? signal.line(0).value : signal.jumpAt(next))),
        ...this.curves.map(({ signal }) => (next === 0 ? signal.value(0) : 0)),
      ];
      [...this.histories, ...this.curves].forEach(({ stress, sizes }, k) => {
        if (stress === "shearStress") addTo(y, jumps[k], sizes);
      });
      change = jumps.some((jump) => jump !== 0) ? "jump" : (change ?? "break");
      this.enter(next);
    }
    return change;
  }

  nextBreak(): number {
    return this.next;
  }

  private enter(time: number): void {
    const { values, slopes } = this;
    this.from = time;
    this.next = Math.min(...this.breaking.map(({ signal }) => signal.nextBreak(time)));
    for (const row of [...Object.values(values), ...Object.values(slopes)]) row.fill(0);
    for (const { stress, sizes, signal } of this.histories) {
      const { value, slope } = signal.line(time);
      addTo(slopes[stress], slope, sizes);
      addTo(values[stress], value, sizes);
    }
  }
}
