// fitted.toml: what a fit found, as a scenario that runs.
import { rounded } from "@gouge/core/internal";
import type { ChangeFit, LawFit, OedometerFit } from "@gouge/lab";
import { SCENARIO_VERSION, scenarioText } from "@gouge/scenario/internal";

type Titled<Fit> = Fit & { title: string };

function header(title: string, what: string, undetermined: object): string {
  const names = Object.keys(undetermined).filter((name) => /^\w+$/.test(name));
  const caution =
    names.length > 0
      ? `\nThe data do not determine ${names.join(", ")}. Such values only make the scenario run.`
      : "";
  return `Fitted to ${what} of ${title}. Values are in SI units.${caution}`;
}

/** The change with the fewest warnings, then the fewest undetermined values, then the least misfit. */
function bestChange({ steps, holds, others = [] }: LawFit): ChangeFit {
  const warned = ({ warnings = [] }: ChangeFit): number => warnings.length;
  const open = ({ undetermined }: ChangeFit): number => Object.keys(undetermined).length;
  return [...steps, ...holds, ...others].sort(
    (a, b) => warned(a) - warned(b) || open(a) - open(b) || a.rms - b.rms,
  )[0];
}

/** Where even the best change was warned about. */
export function scenarioWarnings(fit: LawFit): string[] {
  const { warnings = [], time } = bestChange(fit);
  if (warnings.length === 0) return [];
  return [
    `No change was fitted without a warning. fitted.toml has ${fit.overall ? "this fit" : `the least doubtful, at ${rounded(time, 7)} s`}: use it with care.`,
  ];
}

function loadingOf({
  velocityBefore,
  velocityAfter,
  holdDuration,
  normalStressAfter,
  curves: [{ travel }],
}: ChangeFit): object[] {
  const slip = Math.abs(travel[travel.length - 1]);
  return [
    { velocity: velocityBefore, slip: slip / 5 },
    ...(holdDuration > 0 ? [{ velocity: 0, duration: holdDuration }] : []),
    { velocity: velocityAfter, slip, ...(normalStressAfter && { normalStress: normalStressAfter }) },
  ];
}

/** The best change, as a spring-slider. */
export function sliderScenario(fit: Titled<LawFit>): string {
  const { title, overall } = fit;
  const best = bestChange(fit);
  const { velocityBefore, normalStress, friction, parameters, curves } = best;
  const scenario = {
    formatVersion: SCENARIO_VERSION,
    model: "spring-slider",
    normalStress,
    friction,
    slider: { stiffness: parameters.stiffness, ...(parameters.damping && { damping: parameters.damping }) },
    // Without a start, a slider that is unstable is disturbed, and so sticks and slips.
    ...(best.kind !== "stick-slip" && { initial: { slipRate: velocityBefore } }),
    loading: loadingOf(best),
  };
  const { offset = 0 } = curves[0];
  const comments = [
    header(title, overall ? "all" : `the change at ${best.time.toFixed(2)} s`, best.undetermined),
    ...scenarioWarnings(fit),
    ...(best.warnings ?? []),
    ...(Math.abs(offset) > Math.max(0.001, 3 * best.rms)
      ? [
          `Only the changes of friction match: its level here is ${rounded(Math.abs(offset), 2)} ${offset > 0 ? "below" : "above"} the record's.`,
        ]
      : []),
  ];
  return scenarioText(scenario, comments.join("\n"));
}

export function oedometerScenario({
  title,
  parameters: { referenceStrain, preconsolidation },
  undetermined,
  curve,
}: Titled<OedometerFit>): string {
  const friction = {
    law: "gouge",
    thickness: 0.02,
    preconsolidation,
    referenceStrain: Math.min(0.5, referenceStrain),
  };
  const loading = [curve.normalStress[2], 0].map((normalStress) => ({ normalStress, duration: 86_400 }));
  return scenarioText(
    { formatVersion: SCENARIO_VERSION, model: "oedometer", friction, loading },
    header(title, "the first loading", { ...undetermined, thickness: "" }),
  );
}
