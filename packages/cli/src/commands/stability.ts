import { type EquivalentParameters, InputError, type RateRange } from "@gouge/core";
import { linearRange, SEARCHED_RATES } from "@gouge/core/internal";
import type { FaultProperties, FaultStability } from "@gouge/fault-1d";
import { leastStable } from "@gouge/fault-1d/internal";
import { formatMeasure, formatNumber } from "@gouge/report/internal";
import {
  type LineAnalysis,
  modelOf,
  type PointAnalysis,
  type Scenario,
  type Sliding,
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
    const { sliding } = modelOf(scenario);
    if (!sliding)
      throw new InputError("An oedometer test does not slide, so it has no stability to analyse.");
    const caveat = caveatOf(scenario, sliding);
    const asJson = (content: object): void =>
      say(jsonText({ formatVersion: STORED_VERSION, ...content, caveat }).trimEnd());
    const analysis = sliding.stability();
    if (analysis.shape === "line") ofLine(analysis, json && asJson);
    else ofPoint(analysis, scenario, json && asJson);
    if (!json) say(`\n${caveat}`);
    return 0;
  });
}

function caveatOf(scenario: Scenario, { stressingCaveat }: Sliding): string {
  const heat = "heat" in scenario && scenario.heat;
  const stressing = "stressing" in scenario && scenario.stressing?.length;
  return `${CAVEAT}${stressing ? ` ${stressingCaveat}` : ""}${heat ? " Heating is left out: the law is taken at heat.temperature." : ""}`;
}

/** With --json, it takes the place of the text. */
type SayJson = false | ((content: object) => void);

const stiffnessText = (value: number): string => `${formatNumber(value, 4)} Pa/m`;

export function ratesText({ from, to }: RateRange): string {
  const ends = [from, to].map((rate) => formatNumber(rate, 2));
  if (from <= SEARCHED_RATES.from && to >= SEARCHED_RATES.to) return "all rates";
  return from <= SEARCHED_RATES.from
    ? `rates below ${ends[1]} m/s`
    : to >= SEARCHED_RATES.to
      ? `rates above ${ends[0]} m/s`
      : `${ends.join(" to ")} m/s`;
}

function lawRows(
  { friction, a, b, dc }: EquivalentParameters,
  { weakeningRates, weakeningConfinement }: Weakening,
): string[][] {
  const turning = weakeningConfinement === null ? "none" : formatNumber(weakeningConfinement ?? 0);
  return [
    ["Steady friction", formatNumber(friction, 5)],
    ["a, b", `${formatNumber(a, 4)}, ${formatNumber(b, 4)}`],
    ["dc", formatMeasure(dc, "length", 4)],
    ["Weakens at", weakeningRates.map(ratesText).join(", and ") || "no rate"],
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
  say(verdict);
  sayRows([
    ...lawRows(found, weakening),
    [
      "Critical stiffness",
      `${stiffnessText(criticalStiffness)}${"dilatancy" in scenario && scenario.dilatancy ? ", with dilatancy" : ""}`,
    ],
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

export function faultVerdict(
  { stable, seismic, patches }: FaultStability,
  { length, symmetric }: Pick<FaultProperties, "length" | "symmetric">,
): string {
  const size = (value: number): string => formatMeasure(value, "length");
  const patch = patches
    .toSorted((p, q) => q.width / q.criticalLength - p.width / p.criticalLength)
    .find(({ width, nucleationSize }) => !seismic || width > nucleationSize);
  if (!patch)
    return "The fault should creep: steady sliding is stable everywhere, under a spring of any stiffness.";
  const mirrored =
    patch.to > patch.from && patch.width > 1.5 * (patch.to - patch.from)
      ? ` with its ${symmetric ? "mirror image" : "image in the free surface"}`
      : "";
  const where = `it weakens from ${formatMeasure(patch.from, "length", 3, length)} to ${formatMeasure(patch.to, "length", 3, length)}, a patch of ${size(patch.width)}${mirrored}`;
  if (stable) return `The fault should creep: ${where}, but instability needs ${size(patch.criticalLength)}.`;
  const sizes = `the ${size(patch.nucleationSize)} that the aging law needs to nucleate, with the same a, b and dc`;
  if (seismic) return `The fault should have earthquakes: ${where}, which is wider than ${sizes}.`;
  return `The fault should not creep steadily: ${where}, which is wider than the ${size(patch.criticalLength)} of instability and narrower than ${sizes}. Other laws can need far less, so run it to see whether the slip is slow or seismic.`;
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
