import { type GougeParameters, gougeLaw, type Table, theory } from "@gouge/core";
import { linearRange, unlessUnsolved } from "@gouge/core/internal";
import { createShearTest, simulateOedometer } from "@gouge/lab";
import { type Axis, type Chart, COLORS, CYCLE, type Line } from "./charts/chart.js";

export interface PaperFigure {
  /** Names its files. */
  id: string;
  caption: string;
  /** What the paper leaves unstated, and was chosen here. */
  chosen: string;
  panels: Chart[];
}

// The figures are dimensionless, so these two only set the scale.
const STRESS = 1e7;
const THICKNESS = 1e-3;
const CASES = ["linear", "activation"] as const;
const SYMBOLS = ["σn", "σM", "σc", "pc", "θp", "θref", "τcrit"];
/** A chart, before its figure gives it a letter. */
type Panel = Omit<Chart, "id">;

/** Computes each numerical figure of Agajanian, Lapusta, Pandolfi and Ortiz (arXiv:2602.12427). */
export function paperFigures(): PaperFigure[] {
  return [
    yieldSurfaces(),
    oedometer("oedometer", 1e-5),
    oedometer("oedometer-slow-reference", 1e-7),
    constantShear(),
    stepped("stepped-shear", "Shear stepped between 1e-5/s and 1e-4/s at every 5% of strain.", 1e-5),
    steadyState(),
    stepped("hundredfold-step", "Shear stepped between 1e-6/s and 1e-4/s.", 1e-6),
    stepped("stronger-weakening", "The stepped test with η2 = 0.035.", 1e-5, { eta2: 0.035 }),
  ];
}

function figure(id: string, caption: string, chosen: string, panels: Panel[]): PaperFigure {
  const lettered = panels.map((panel, k) => ({
    ...panel,
    id: "abcd"[k],
    title: `(${"abcd"[k]}) ${panel.title}`,
    symbols: SYMBOLS,
  }));
  return { id, caption, chosen, panels: lettered };
}

function yieldSurfaces(): PaperFigure {
  const material = { preconsolidation: 1 };
  const states = [0.5, 0, -0.5].map((share, k) => ({
    name: `θp/θref = ${share}`.replace("-", "−"),
    state: 0.005 * share,
    color: CYCLE[k],
  }));
  const crown = theory.criticalStateLine(material, -1);
  const critical = { name: "Critical state", color: COLORS.ink, style: "dashed", x: [0, 1] } as const;
  const axis = (stress: string, most: number): Axis => ({ label: `${stress}/|pc|`, range: [0, most] });
  const ellipses = states.map(({ state, ...look }): Line => {
    const { p, q } = theory.yieldEllipse(material, state);
    return { ...look, x: p.map((value) => -value), y: q };
  });
  const surfaces = states.map(({ state, ...look }): Line => {
    const x = linearRange(0, Math.PI, 101).map(
      (angle) => -theory.consolidationPressure(material, state) * (1 - Math.cos(angle)),
    );
    return { ...look, x, y: x.map((normalStress) => theory.shearYieldStress(material, normalStress, state)) };
  });
  ellipses.push({ ...critical, y: [0, crown] });
  surfaces.push({ ...critical, y: [0, crown / Math.sqrt(3)] });
  const caption = "The yield ellipse with the critical-state line, and the yield surface in simple shear.";
  return figure("yield-surface", caption, "Three states, θp/θref of 0.5, 0 and −0.5, and the second panel.", [
    { title: "Yield ellipse", x: axis("−p", 1.7), y: axis("q", 1), lines: ellipses },
    { title: "Simple shear", x: axis("σn", 1.7), y: axis("τ", 0.6), lines: surfaces },
  ]);
}

function oedometer(id: string, referenceRate: number): PaperFigure {
  const rate = (2 * STRESS) / 3600;
  const panels = CASES.flatMap((rateSensitivity) =>
    [1, 5].map((cycles): Panel => {
      const peaks = linearRange(STRESS / cycles, STRESS, cycles);
      const loading = peaks.flatMap((peak) =>
        [peak, 0].map((normalStress) => ({ normalStress, duration: peak / rate })),
      );
      const lines = [0.1, 0.2, 0.4].map((ratio): Line => {
        const law = gougeLaw({
          preconsolidation: ratio * STRESS,
          thickness: THICKNESS,
          rateSensitivity,
          referenceRate,
        });
        const { series } = simulateOedometer({ law, loading, solver: { maxStep: 15, tolerance: 1e-5 } });
        return {
          name: `|pc|/σM = ${ratio}`,
          x: series.strain.map((value) => 100 * value),
          y: series.normalStress.map((value) => value / STRESS),
        };
      });
      const title = `${rateSensitivity}, ${cycles === 1 ? "one cycle" : "five cycles"}`;
      return { title, x: { label: "Vertical strain", unit: "%" }, y: { label: "σn/σM" }, lines };
    }),
  );
  const chosen =
    "|pc|/σM of 0.1, 0.2 and 0.4. Unloading is as fast as loading, and the five cycles rise to σM in equal steps.";
  return figure(
    id,
    `Oedometer tests with a reference rate of ${referenceRate.toExponential()}/s.`,
    chosen,
    panels,
  );
}

/** Each rate lasts for 5% of strain. A curve ends where the full theory has no solution. */
function shearSeries(layer: GougeParameters, normalStress: number, rates: number[]): Table {
  const loading = rates.map((rate) => ({ velocity: rate * THICKNESS, slip: 0.05 * THICKNESS }));
  const times = rates.flatMap((rate, k) => {
    const start = rates.slice(0, k).reduce((sum, earlier) => sum + 0.05 / earlier, 0);
    return linearRange(1e-3, 1, 40).map((share) => start + (0.05 * share ** 2 * (1 - 1e-9)) / rate);
  });
  const test = createShearTest({
    law: gougeLaw(layer),
    normalStress,
    loading,
    initial: { state: 0 },
    output: { times },
  });
  unlessUnsolved(() => {
    while (!test.done) test.step();
  });
  return test.take().series;
}

function constantShear(): PaperFigure {
  const chosen = "Confinements 0.2, 0.35, 0.5 and 1, and a shear strain of 10%.";
  const panels = shear([1e-5, 1e-5], [0.2, 0.35, 0.5, 1], "normalStress");
  return figure("constant-shear", "Shear at 1e-5/s, for several pre-consolidations.", chosen, panels);
}

function stepped(id: string, caption: string, slow: number, changes?: Partial<GougeParameters>): PaperFigure {
  const panels = shear([slow, 1e-4, slow, 1e-4, slow], [0.2, 0.5, 1], "preconsolidation", changes);
  return figure(id, caption, "Confinements 0.2, 0.5 and 1, a start from θp = 0, and five stages.", panels);
}

/** `held` says which stress stays the same from curve to curve, and scales the shear stress. */
function shear(
  rates: number[],
  confinements: number[],
  held: "normalStress" | "preconsolidation",
  changes: Partial<GougeParameters> = {},
): Panel[] {
  const scale = held === "normalStress" ? STRESS : STRESS * theory.layerAlpha({ preconsolidation: STRESS });
  return CASES.flatMap((rateSensitivity) => {
    const runs = confinements.map((n) => {
      const [normalStress, preconsolidation] =
        held === "normalStress" ? [STRESS, STRESS / n] : [n * STRESS, STRESS];
      return shearSeries(
        { preconsolidation, thickness: THICKNESS, rateSensitivity, ...changes },
        normalStress,
        rates,
      );
    });
    const panel = (y: Axis, names: string[], shown: (value: number) => number): Panel => ({
      title: `${rateSensitivity} (solid: closed form, dashed: numerical)`,
      x: { label: "Shear strain", unit: "%" },
      y,
      lines: runs.flatMap((series, k): Line[] => {
        const x = series.slip.map((slip) => (100 * slip) / THICKNESS);
        const [closed, numerical] = names.map((name) => series[name].map(shown));
        return [
          { name: `σn/|pc| = ${confinements[k]}`, x, y: closed, color: CYCLE[k] },
          { name: `σn/|pc| = ${confinements[k]}`, x, y: numerical, color: CYCLE[k], style: "dashed" },
        ];
      }),
    });
    const stress = { label: held === "normalStress" ? "τ/σn" : "τ/σc" };
    const strain = { label: "Volumetric strain", unit: "%" };
    return [
      panel(stress, ["predictedShearStress", "shearStress"], (value) => value / scale),
      panel(strain, ["predictedThickness", "thickness"], (value) => 100 * (value / THICKNESS - 1)),
    ];
  });
}

function steadyState(): PaperFigure {
  const panels = CASES.map((rateSensitivity): Panel => {
    const layer = { preconsolidation: STRESS, thickness: THICKNESS, rateSensitivity };
    const lines = [0.2, 0.5, 1].flatMap((n, k): Line[] => {
      const normalStress = n * STRESS;
      const law = gougeLaw(layer);
      const closed = (rate: number): number =>
        theory.criticalShearStress(layer, { slipRate: rate * THICKNESS, normalStress });
      const full = (rate: number): number =>
        law.shearStress(rate * THICKNESS, law.steadyState(rate * THICKNESS, normalStress), normalStress);
      const [x, ends] = [linearRange(1e-5, 1e-4, 40), [1e-5, 1e-4]];
      const common = { name: `σn/|pc| = ${n}`, color: CYCLE[k] };
      return [
        { ...common, x, y: x.map((rate) => closed(rate) / closed(1e-5)) },
        { ...common, x: ends, y: ends.map((rate) => full(rate) / closed(1e-5)), style: "points" },
      ];
    });
    return {
      title: `${rateSensitivity} (lines: closed form, points: numerical)`,
      x: { label: "Shear rate", unit: "1/s", log: true },
      y: { label: "τcrit/τcrit at 1e-5/s" },
      lines,
    };
  });
  const caption = "Steady stress in the stepped test: strengthening turns to weakening as confinement rises.";
  const chosen =
    "Stress is shown over its value at the slow rate, with the closed form between the two rates.";
  return figure("steady-state", caption, chosen, panels);
}
