// Redraws the fold of docs/gouge-parameters.md: what a locked layer of the bundled fault bears at frozen state.
import { writeFileSync } from "node:fs";
import { gougeLaw, renderSvg, solveForceBalance } from "gouge";

const [normalStress, damping] = [5e7, 4.62e6];
const rates = Array.from({ length: 221 }, (_, k) => 10 ** (-10 + k / 20));
const forms = [
  { name: "Reduced", color: "#0072B2", form: "reduced" },
  { name: "Full", color: "#D55E00", form: "full" },
  { name: "Full, with openingDamping", color: "#009E73", form: "full", openingDamping: 8e6 },
];

const curves = forms.map(({ name, color, ...choices }) => {
  const law = gougeLaw({ thickness: 4, referenceRate: 1e-10, preconsolidation: normalStress, ...choices });
  const state = law.steadyState(1e-9, normalStress);
  const loads = rates.map((rate) => law.shearStress(rate, state, normalStress) + damping * rate);
  return { law, state, line: { name, color, x: rates, y: loads } };
});
const { law, state, line } = curves[1];
const top = line.y.findIndex((load, k) => line.y[k + 1] < load);
const { slipRate } = solveForceBalance(law, { load: 1.0001 * line.y[top], damping, state, normalStress });
const jump = {
  name: "The jump",
  color: "#555555",
  style: "dashed",
  x: [rates[top], slipRate],
  y: [line.y[top], line.y[top]],
};

const chart = {
  id: "fold",
  title: "The load that a locked layer bears, before its state can change",
  x: { label: "Slip rate", unit: "m/s", log: true },
  y: { label: "Friction and radiation damping", measure: "stress", range: [18e6, 40e6] },
  lines: [...curves.map((curve) => curve.line), jump],
};
writeFileSync("docs/figures/fold.svg", renderSvg([chart], { height: 380 }));
