import { kindsIn } from "@gouge/core/internal";
import type { PointStability } from "./model.js";
import { type Format, lawRows, type Sheet, stiffnessText, type Weakening } from "./sheet.js";

export function pointSheet(
  found: PointStability,
  weakening: Weakening,
  scenario: object,
  format: Format,
): Sheet {
  const { formatNumber, formatMeasure } = format;
  const { stable, stiffness, criticalStiffness, slipRate, period } = found;
  const critical = stiffnessText(criticalStiffness, format);
  const subject =
    stiffness === null
      ? "In a rigid machine it slides stably"
      : `The slider should ${stable ? "creep" : "stick and slip, or surge"}`;
  const reason =
    criticalStiffness <= 0
      ? "no spring is soft enough to make it unstable"
      : stiffness === null
        ? `a spring below ${critical} would not`
        : `its spring is ${formatNumber(stiffness / criticalStiffness)} times the critical stiffness`;
  const eigenvalues = found.eigenvalues
    .filter(({ im }) => im >= 0)
    .map(({ re, im }) => `${formatNumber(re)}${im > 0 ? ` ± ${formatNumber(im)}i` : ""}`);
  const included = kindsIn(scenario).map(([{ name, inStability }]) => (inStability ? `, with ${name}` : ""));
  return {
    verdict: `${subject} at ${formatMeasure(slipRate, "velocity")}: ${reason}.`,
    figures: { ...found, ...weakening },
    rows: [
      ...lawRows(found, weakening, format),
      ["Critical stiffness", critical + included.join("")],
      ...(stiffness === null
        ? []
        : [
            ["Stiffness", stiffnessText(stiffness, format)],
            ["Eigenvalues", `${eigenvalues.join(", ")} (1/s)`],
            ["Growth rate", `${formatNumber(found.growthRate)} 1/s`],
          ]),
      ...(period === null ? [] : [["Period", formatMeasure(period, "time", 4)]]),
    ],
    tables: [],
  };
}
