// The two laws of a comparison, put through the same experiments.

import { analyzeStability, type FrictionLaw, type Table } from "@gouge/core";
import { ifSteadyStateExists, type Place } from "@gouge/core/internal";
import { AXES, type Chart, CYCLE, type Line, plot } from "../charts/chart.js";
import { formatMeasure, formatPlace } from "../charts/format.js";
import { STEADY_FRAME, steadyLine, velocityStep } from "../law/trials.js";

/** A run's law, and the conditions that it meets there. */
export interface LawInUse {
  law: FrictionLaw;
  /** Effective, Pa. */
  normalStress: number;
  /** The loading or plate rate, m/s. */
  slipRate: number;
  /** On a fault, m. */
  position?: Place;
}

/** Both take the same step, from the first run's rate, over the longer of their slip distances. */
function steps(laws: LawInUse[]): (Table | undefined)[] {
  const { slipRate } = laws[0];
  const lengths = laws.flatMap(({ law, normalStress }) => {
    const dc = ifSteadyStateExists(() => analyzeStability({ law, slipRate, normalStress }).dc) ?? 0;
    return dc > 0 && Number.isFinite(dc) ? [dc] : [];
  });
  if (lengths.length === 0) return [];
  const shared = { slipRate, initial: { slipRate }, length: Math.max(...lengths) };
  return laws.map((own) => ifSteadyStateExists(() => velocityStep({ ...own, ...shared })));
}

const same = ([one, other]: Line[]): boolean =>
  other !== undefined && Array.from(one.y).every((value, i) => Object.is(value, other.y[i]));

/** Nothing where the laws do not differ. A law with no steady state, or no thickness, lacks that curve. */
export function lawCharts(runs: { title: string; lawInUse?: LawInUse }[]): Chart[] {
  const laws = runs.flatMap(({ lawInUse }) => lawInUse ?? []);
  if (laws.length < runs.length) return [];
  const [{ slipRate, position }] = laws;
  const where = position === undefined ? "" : ` at ${formatPlace(position)}`;
  const stepped = steps(laws);
  const linesOf = (curveOf: (k: number) => Line | undefined): Line[] =>
    runs.flatMap(({ title }, k) => {
      const curve = curveOf(k);
      const style = k === 0 ? "solid" : "dashed";
      return curve && Array.from(curve.y).some(Number.isFinite)
        ? [{ ...curve, name: title, color: CYCLE[k], style }]
        : [];
    });
  const change = (column: string): Line[] =>
    linesOf((k) => {
      const [series, values] = [stepped[k], stepped[k]?.[column]];
      return series && values && { x: series.slip, y: values.map((value) => value - values[0]) };
    });
  const step = `Tenfold step from ${formatMeasure(slipRate, "velocity")} and back${where}`;
  const steady = linesOf((k) => steadyLine(laws[k].law, laws[k].normalStress));
  const thickening = { label: "Change of thickness", measure: "length" } as const;
  const drawn = [
    ...plot("steady", `${STEADY_FRAME.title}${where}`, STEADY_FRAME.x, STEADY_FRAME.y, steady),
    ...plot("step-friction", step, AXES.slipped, { label: "Change of friction" }, change("friction")),
    ...plot("step-thickness", "Thickness in that step", AXES.slipped, thickening, change("thickness")),
  ];
  return drawn.every(({ lines }) => same(lines)) ? [] : drawn;
}
