import { type EquivalentParameters, InputError } from "@gouge/core";
import { kindsIn, linearRange } from "@gouge/core/internal";
import { leastStable } from "@gouge/fault-1d/internal";
import { formatMeasure, formatNumber } from "@gouge/report/internal";
import { faultVerdict, rangesText } from "@gouge/rewrite";
import {
  couplingCaveats,
  type LineAnalysis,
  modelOf,
  type PointAnalysis,
  type Scenario,
  type Weakening,
} from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { openChecked } from "../scenario/load.js";
import type { SetOptions } from "../scenario/settings.js";
import { jsonText, STORED_VERSION } from "../store/files.js";
import { say, sayRows, sayTable } from "../terminal/messages.js";

const CAVEAT =
  "This is a linear verdict, about small disturbances of steady sliding. A finite kick can still trigger slip.";

export async function stability(
  source: string,
  { json = false, set }: SetOptions & { json?: boolean },
): Promise<number> {
  const { scenario } = await openChecked(source, { set });
  return inContext(source, () => {
    const { sliding, cells } = modelOf(scenario);
    if (!sliding)
      throw new InputError("An oedometer test does not slide, so it has no stability to analyse.");
    const caveat = [CAVEAT, ...couplingCaveats(scenario, cells !== undefined)].join(" ");
    const asJson = (content: object): void =>
      say(jsonText({ formatVersion: STORED_VERSION, ...content, caveat }).trimEnd());
    const analysis = sliding.stability();
    if (analysis.shape === "line") ofLine(analysis, json && asJson);
    else ofPoint(analysis, scenario, json && asJson);
    if (!json) say(`\n${caveat}`);
    return 0;
  });
}

/** With --json, it takes the place of the text. */
type SayJson = false | ((content: object) => void);

const stiffnessText = (value: number): string => `${formatNumber(value, 4)} Pa/m`;

function lawRows(
  { friction, a, b, dc }: EquivalentParameters,
  { weakeningRates, weakeningConfinement }: Weakening,
): string[][] {
  const turning = weakeningConfinement === null ? "none" : formatNumber(weakeningConfinement ?? 0);
  return [
    ["Steady friction", formatNumber(friction, 5)],
    ["a, b", `${formatNumber(a, 4)}, ${formatNumber(b, 4)}`],
    ["dc", formatMeasure(dc, "length", 4)],
    ["Weakens at", rangesText(weakeningRates)],
    ...(weakeningConfinement === undefined ? [] : [["Weakens above a confinement of", turning]]),
  ];
}

function ofPoint(analysis: PointAnalysis, scenario: Scenario, sayJson: SayJson): void {
  const { found } = analysis;
  const { stable, stiffness, criticalStiffness, slipRate, period } = found;
  const weakening = analysis.weakening();
  const subject =
    stiffness === null
      ? "In a rigid machine it slides stably"
      : `The slider should ${stable ? "creep" : "stick and slip, or surge"}`;
  const ratio = `its spring is ${formatNumber((stiffness ?? 0) / criticalStiffness)} times the critical stiffness`;
  const reason =
    criticalStiffness <= 0
      ? "no spring is soft enough to make it unstable"
      : stiffness === null
        ? `a spring below ${stiffnessText(criticalStiffness)} would not`
        : ratio;
  const verdict = `${subject} at ${formatMeasure(slipRate, "velocity")}: ${reason}.`;
  if (sayJson) {
    sayJson({ verdict, ...found, ...weakening });
    return;
  }
  const eigenvalues = found.eigenvalues
    .filter(({ im }) => im >= 0)
    .map(({ re, im }) => `${formatNumber(re)}${im > 0 ? ` ± ${formatNumber(im)}i` : ""}`);
  const included = kindsIn(scenario).map(([{ name, inStability }]) => (inStability ? `, with ${name}` : ""));
  say(verdict);
  sayRows([
    ...lawRows(found, weakening),
    ["Critical stiffness", stiffnessText(criticalStiffness) + included.join("")],
    ...(stiffness === null
      ? []
      : [
          ["Stiffness", stiffnessText(stiffness)],
          ["Eigenvalues", `${eigenvalues.join(", ")} (1/s)`],
          ["Growth rate", `${formatNumber(found.growthRate)} 1/s`],
        ]),
    ...(period === null ? [] : [["Period", formatMeasure(period, "time", 4)]]),
  ]);
}

const MOST_BARRIERS_NAMED = 4;

function barriersText(barriers: { from: number; to: number }[], length: number): string {
  const place = (position: number): string => formatMeasure(position, "length", 3, length);
  const named = barriers
    .slice(0, MOST_BARRIERS_NAMED)
    .map(({ from, to }) => `${place(from)} to ${place(to)}`);
  const more = barriers.length - named.length;
  return named.join(", ") + (more > 0 ? `, and ${more} more` : "");
}

function ofLine(analysis: LineAnalysis, sayJson: SayJson): void {
  const { found, fault } = analysis;
  const { profile, cellsNeeded } = found;
  const { length, cells } = fault;
  const weakest = leastStable(found);
  const { position, friction, a, b, dc, criticalStiffness } = Object.fromEntries(
    Object.entries(profile).map(([name, values]) => [name, values[weakest]]),
  );
  const weakening = analysis.weakening(position);
  const verdict = faultVerdict(found, fault);
  if (sayJson) {
    sayJson({ verdict, position, friction, a, b, dc, criticalStiffness, ...weakening, ...found });
    return;
  }
  const size = (value: number): string => (Number.isFinite(value) ? formatMeasure(value, "length") : "–");
  say(verdict);
  sayRows([
    ["Smallest cohesive zone", `${size(found.cohesiveZone)}, at the plate rate or at 1 m/s`],
    [
      "Aging law's nucleation size",
      `${size(found.nucleationSize)}, at its smallest, for the same a, b and dc`,
    ],
    ...(found.nucleationWidth === undefined || found.stable
      ? []
      : [
          [
            "This law's nucleation width",
            `about ${formatMeasure(found.nucleationWidth, "length", 2)} at 1 mm/s, within a factor of 3, from its fracture energy and stress drop`,
          ],
        ]),
    [
      "Cells needed",
      `${cellsNeeded}; the scenario has ${cells}${cells < cellsNeeded ? ", which is too few" : ""}`,
    ],
    ...(found.barriers
      ? [["Barriers", `${barriersText(found.barriers, length)}: too strong to slip in this run, so left out`]]
      : []),
    ["Least stable point", formatMeasure(position, "length", 3, length)],
    ...lawRows({ friction, a, b, dc }, weakening),
  ]);
  const samples = [...new Set(linearRange(0, profile.position.length - 1, 11).map(Math.round))];
  const rows = samples.map((i) => [
    formatMeasure(profile.position[i], "length", 3, length),
    ...["friction", "a", "b"].map((name) => formatNumber(profile[name][i])),
    size(profile.dc[i]),
    stiffnessText(profile.criticalStiffness[i]),
    size(profile.cohesiveZone[i]),
    size(profile.nucleationSize[i]),
  ]);
  sayTable({
    title: `Along the fault, at ${formatNumber(found.slipRate)} m/s`,
    columns: [
      "Position",
      "Friction",
      "a",
      "b",
      "dc",
      "Critical stiffness",
      "Cohesive zone",
      "Aging law's nucleation size",
    ],
    rows,
  });
}
