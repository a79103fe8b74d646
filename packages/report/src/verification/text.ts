import type { Verification, VerifiedFigure } from "@gouge/core";
import { settingsText } from "@gouge/core/internal";
import { durationText } from "../catalogue/facts.js";
import { formatMeasure, formatNumber, type Measure } from "../charts/format.js";
import type { TextTable } from "../page/report.js";

export const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`;

/** What a run of a verification is for. A source of error is named by its key: timeStepping is "Time stepping". */
export function purposeText(purpose: string): string {
  const words = { given: "as given", twin: "twin, for chaos" }[purpose] ?? purpose.replace(/[A-Z]/g, " $&");
  return words[0].toUpperCase() + words.slice(1).toLowerCase();
}

export interface CheckedFigure extends VerifiedFigure {
  key: string;
  label: string;
  measure: Measure;
}

/** Those that some run has. No other was checked. */
export function checkedFigures(found: Verification): CheckedFigure[] {
  const label = (name: string): string => (found.chaotic ? `Mean ${name.toLowerCase()}` : name);
  const ofSurges = found.verdict.regime === "slow-slip" ? " of surges" : "";
  const all = [
    ["onsets", `Onsets${ofSurges}`, "time"],
    ["recurrence", label(`Recurrence${ofSurges}`), "time"],
    ["stressDrop", label("Stress drop"), "stress"],
    ["peakSlipRate", label("Peak slip rate"), "velocity"],
    ["ruptureSpeed", label("Rupture speed"), "velocity"],
    ["nucleationWidth", label("Nucleation width"), "length"],
  ] as const;
  return all.flatMap(([key, label, measure]) => {
    const figure = found[key];
    const known = figure && [figure.value, ...Object.values(figure.errors)].some((value) => value !== null);
    return known ? [{ ...figure, key, label, measure }] : [];
  });
}

function headlineOf(found: Verification): string {
  const { converged, chaotic, within, verdict, regimes } = found;
  const goal = `${formatNumber(100 * within)}%`;
  const checked = `Checked: ${["regime", ...checkedFigures(found).map(({ label }) => label.toLowerCase())].join(", ")}.`;
  if (converged)
    return chaotic
      ? `Chaotic, and its means have converged to ${goal}. Publish statistics, not single events. ${checked}`
      : `Converged to ${goal}. ${checked}`;
  const failing = [
    ...(Object.values(regimes).some((regime) => regime !== verdict.regime) ? ["regime"] : []),
    ...checkedFigures(found).flatMap(({ label, converged }) => (converged ? [] : [label.toLowerCase()])),
  ].join(", ");
  if (chaotic) return `Chaotic, and its means are not yet known to ${goal}: ${failing}.`;
  if (verdict.reason === "balanced") return "Not verified: the run sits on an unstable equilibrium.";
  return verdict.reason
    ? "Not verified: the run is too short to tell its regime."
    : `Not converged to ${goal}: ${failing}.`;
}

function adviceOf(found: Verification): string[] {
  const { chaotic, verdict, settingsToTry, durationToTry, ruptureSpeed, stoppedEarly } = found;
  return [
    ruptureSpeed?.unresolved === true &&
      'The front is not resolved even on the finer grid. Where cells jump at a fold of the law, no grid resolves it: do not quote its speed or the nucleation width, or for gouge use form = "reduced".',
    chaotic && "A millionth more stiffness changes the sequence, so no setting makes single events converge.",
    verdict.reason === "balanced" && "Leave out [initial], and it starts slightly disturbed.",
    Object.keys(settingsToTry).length > 0 && `Try ${settingsText(settingsToTry)}.`,
    durationToTry !== undefined &&
      `Lengthen the run to about ${durationText(durationToTry)}${stoppedEarly ? ", and raise stopAfterEvents, which ended it" : ""}.`,
  ].filter((line) => line !== false);
}

export function verificationText(found: Verification): {
  headline: string;
  tables: TextTable[];
  advice: string[];
} {
  const sources = Object.keys(found.regimes);
  const { regime } = found.verdict;
  const figures = checkedFigures(found).map(
    ({ label, measure, value, errors, scatter, converged, unresolved }) => [
      label,
      value === null
        ? "none"
        : `${label.startsWith("Onsets") ? "up to " : ""}${formatMeasure(value, measure, 4)}`,
      ...[...sources.map((source) => errors[source]), ...(found.chaotic ? [scatter ?? null] : [])].map(
        (error) => (error === null ? "–" : percent(error)),
      ),
      unresolved ? "set by the grid" : converged ? "" : "too large",
    ],
  );
  const regimes = [regime, ...Object.values(found.regimes)];
  const changed = sources.map((_, k) => (regimes[k + 1] === regimes[k] ? "same" : regimes[k + 1]));
  return {
    headline: headlineOf(found),
    tables: [
      {
        title: "Errors",
        columns: ["", "Value", ...sources.map(purposeText), ...(found.chaotic ? ["Scatter"] : []), ""],
        rows: [["Regime", regime, ...changed, ...(found.chaotic ? [""] : []), ""], ...figures],
        note:
          found.patches === undefined
            ? undefined
            : `${found.patches} patches have cycles of their own. The values of a cycle are those of the widest${found.chaotic ? "" : ", and its errors the largest of any"}.`,
      },
      {
        title: "Runs",
        columns: ["", "Events", "Steps", "Settings"],
        rows: found.runs.map(({ purpose, events, steps, settings }) => [
          purposeText(purpose),
          String(events),
          String(steps),
          settingsText(settings),
        ]),
      },
    ],
    advice: adviceOf(found),
  };
}
