import type { Verification, VerifiedFigure } from "@gouge/core";
import { settingsText } from "@gouge/core/internal";
import type { Measure } from "../charts/chart.js";
import { formatMeasure, formatNumber } from "../charts/format.js";
import { durationText } from "../run/verdict-text.js";
import type { TextTable } from "./page.js";

const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`;

/** What a run of a verification is for. A source of error is named by its key: timeStepping is "Time stepping". */
export function purposeText(purpose: string): string {
  const words = { given: "as given", twin: "twin, for chaos" }[purpose] ?? purpose.replace(/[A-Z]/g, " $&");
  return words[0].toUpperCase() + words.slice(1).toLowerCase();
}

function labelled(found: Verification): [string, VerifiedFigure, Measure][] {
  const label = (name: string): string => (found.chaotic ? `Mean ${name.toLowerCase()}` : name);
  const ofSurges = found.verdict.regime === "slow-slip" ? " of surges" : "";
  const all: [string, VerifiedFigure | undefined, Measure][] = [
    [`Onsets${ofSurges}`, found.onsets, "time"],
    [label(`Recurrence${ofSurges}`), found.recurrence, "time"],
    [label("Stress drop"), found.stressDrop, "stress"],
    [label("Peak slip rate"), found.peakSlipRate, "velocity"],
    [label("Rupture speed"), found.ruptureSpeed, "velocity"],
    [label("Nucleation width"), found.nucleationWidth, "length"],
  ];
  // Only those that some run has were checked.
  return all.filter((row): row is [string, VerifiedFigure, Measure] =>
    [row[1]?.value ?? null, ...Object.values(row[1]?.errors ?? {})].some((value) => value !== null),
  );
}

function headlineOf(found: Verification): string {
  const { converged, chaotic, within, verdict, regimes } = found;
  const goal = `${formatNumber(100 * within)}%`;
  const checked = `Checked: ${["regime", ...labelled(found).map(([label]) => label.toLowerCase())].join(", ")}.`;
  if (converged)
    return chaotic
      ? `Chaotic, and its means have converged to ${goal}. Publish statistics, not single events. ${checked}`
      : `Converged to ${goal}. ${checked}`;
  const failing = [
    ...(Object.values(regimes).some((regime) => regime !== verdict.regime) ? ["regime"] : []),
    ...labelled(found).flatMap(([label, figure]) => (figure.converged ? [] : [label.toLowerCase()])),
  ].join(", ");
  if (chaotic) return `Chaotic, and its means are not yet known to ${goal}: ${failing}.`;
  if (verdict.reason === "balanced") return "Not verified: the run sits on an unstable equilibrium.";
  return verdict.reason
    ? "Not verified: the run is too short to tell its regime."
    : `Not converged to ${goal}: ${failing}.`;
}

function adviceOf({ chaotic, verdict, settingsToTry, durationToTry, ruptureSpeed }: Verification): string[] {
  return [
    ruptureSpeed?.unresolved === true &&
      'The front is not resolved even on the finer grid. Where cells jump at a fold of the law, no grid resolves it: do not quote its speed or the nucleation width, or for gouge use form = "reduced".',
    chaotic && "A millionth more stiffness changes the sequence, so no setting makes single events converge.",
    verdict.reason === "balanced" && "Leave out [initial], and it starts slightly disturbed.",
    Object.keys(settingsToTry).length > 0 && `Try ${settingsText(settingsToTry)}.`,
    durationToTry !== undefined && `Lengthen the run to about ${durationText(durationToTry)}.`,
  ].filter((line) => line !== false);
}

export function verificationText(found: Verification): {
  headline: string;
  tables: TextTable[];
  advice: string[];
} {
  const sources = Object.keys(found.regimes);
  const { regime } = found.verdict;
  const figures = labelled(found).map(
    ([label, { value, errors, scatter, converged, unresolved }, measure]) => [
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
