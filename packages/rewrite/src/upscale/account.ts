// In plain words: what a material does on a fault, how far that is from what was measured, and how sure it is.

import {
  equivalentParameters,
  type Kept,
  type LawValues,
  type MeasuredMaterial,
  type RateDependence,
  rateDependence,
  valuesAtDepth,
  weakeningRates,
} from "@gouge/core";
import {
  ambientLaws,
  type Place,
  resolveLoading,
  unlessUnsolved,
  usesTemperature,
  velocityAt,
} from "@gouge/core/internal";
import { formatMeasure, formatNumber, formatPlace, plural } from "@gouge/report/internal";
import {
  type AnyFault,
  couplingsIn,
  effectiveStressOf,
  loadingOf,
  type PointScenario,
  startingTemperature,
} from "@gouge/scenario/internal";
import { weakeningText } from "../stability-text.js";
import { unstretched } from "./by-factor.js";
import { type Evidence, materialOf } from "./evidence.js";
import type { Placed } from "./placing.js";

interface Placement {
  material: MeasuredMaterial;
  placed: Placed;
  test: PointScenario;
  host: AnyFault;
  /** Or why there is none. */
  evidence: Evidence | string;
  keep: Kept;
  /** Whether the fault's own start was dropped. */
  restarts: boolean;
}

/** At the middle of the largest segment, which stands for the fault. */
type Site = Placement & { position: Place; slipRate: number; normalStress: number };

/** In standard errors from zero. */
const [SURE, LIKELY] = [3, 2];

const stress = (value: number): string => formatMeasure(value, "stress");
const speed = (value: number): string => formatMeasure(value, "velocity");
const size = (value: number): string => formatMeasure(value, "length");

const ends = (values: number[]): number[] =>
  [Math.min, Math.max].map((pick) => values.reduce((p, q) => pick(p, q)));

function span(values: number[], text: (value: number) => string): string {
  return [...new Set(ends(values).map((end) => text(end)))].join(" to ");
}

/** Paragraphs, with a sentence on each line. */
export function accountOf(placement: Placement): string[] {
  const { placed, host } = placement;
  const { position } = placed;
  const [material, normalStress] = [
    materialAt(placement.material, host, position),
    effectiveStressOf(host)(position),
  ];
  const site = { ...placement, material, position, slipRate: placed.slipRate, normalStress };
  return [whatWasDone, behaviour, distance, around, certainty, pressureChoice]
    .map((part) => part(site).filter(Boolean).join("\n"))
    .filter(Boolean);
}

/** In the conditions that the fault starts from. */
function materialAt(material: MeasuredMaterial, host: AnyFault, position: Place): MeasuredMaterial {
  const { description, text } = material.law;
  const make = (values?: LawValues, stress?: number) =>
    ambientLaws(host)(material.law(values, stress), position);
  return { ...material, law: Object.assign(make, { description, text }) };
}

/** What the law of a test leaves behind when it is put on a fault, and what it finds there. */
function around({ material, test, host, placed, position }: Site): (string | false)[] {
  const left = couplingsIn(test).flatMap(({ kind: { name, repeats, upscaled } }) =>
    upscaled ? (repeats ? `[[${name}]]` : `[${name}]`) : [],
  );
  const [tested, found] = [test, host].map((one) => startingTemperature(one, position));
  const kept = placed.factor > 1 ? unstretched(host) : [];
  return [
    left.length > 0 && `Only the friction moves onto the fault, and not the test's ${left.join(" or ")}.`,
    ...kept.map((sentence) => `The fault's ${sentence.replace(" too,", ",")}`),
    usesTemperature(material.law(material.values, material.normalStress)) &&
      tested !== found &&
      `The law depends on temperature, which is ${formatNumber(found, 4)} K there and was ${formatNumber(tested, 4)} K in the test.`,
  ];
}

function whatWasDone({ placed, restarts }: Site): (string | false)[] {
  const { where, factor, cellSize } = placed;
  const cells = `cells of ${size(cellSize)}`;
  return [
    `The material replaces the fault's weakening part: ${where}.`,
    factor === 1
      ? `It is not upscaled: ${cells} leave no cohesive zone of it unresolved.`
      : `It is upscaled by ${formatNumber(factor)}, the least that ${cells} resolve. That lengthens dc, and keeps friction, a and b.`,
    restarts &&
      "The fault's initial stress or state belongs to the old law, so it starts from steady sliding instead.",
  ];
}

function behaviour({ material, placed, host, position, slipRate, normalStress }: Site): string[] {
  const { values, factor } = placed;
  const law = material.law(values, normalStress);
  const { friction, a, b, dc } = equivalentParameters(law, slipRate, normalStress);
  const stability = placed.outlook();
  const where = typeof host.normalStress === "number" ? "" : ` (at ${formatPlace(position)})`;
  const said = [
    `At ${speed(slipRate)} and ${stress(normalStress)}${where} it ${b > a ? "weakens" : "strengthens"} with rate: ` +
      `friction ${formatNumber(friction)}, a = ${formatNumber(a)}, b = ${formatNumber(Math.abs(b) < 1e-10 ? 0 : b)}, dc = ${size(dc)}.`,
    `It weakens at ${weakeningText(law, normalStress)}.`,
  ];
  const viscousBelow = viscousRate(material);
  if (viscousBelow > slipRate)
    said.push(
      `This gouge is viscous below ${speed(viscousBelow)}, which upscaling keeps, so at the plate rate it flows just above its yield stress${viscousBelow > 10 * slipRate ? ", and a and b nearly vanish" : ""}.`,
    );
  said.push(stability.verdict);
  if (b > a && !stability.seismic && factor > 1)
    said.push(
      `Those sizes are ${formatNumber(factor)} times the material's own. More cells need less upscaling, and may give earthquakes.`,
    );
  if (a >= b && weakeningRates(law, normalStress).some(({ to }) => to > slipRate))
    said.push("It starts no earthquake of its own there, though it could carry one that starts elsewhere.");
  return said;
}

/** √3·h0·ε̇0 for gouge, and 0 for any other law. */
function viscousRate({ law, values }: MeasuredMaterial): number {
  if (law.description.family !== "gouge") return 0;
  return Math.sqrt(3) * Number(values.thickness) * Number(values.referenceRate);
}

function distance({ material, evidence, test, slipRate, normalStress }: Site): string[] {
  const fitted = typeof evidence === "string" ? undefined : evidence.fitted;
  const rates = (
    fitted?.flatMap(({ velocityBefore, velocityAfter }) => [velocityBefore, velocityAfter]) ??
    resolveLoading(loadingOf(test), test.normalStress).flatMap((stage) =>
      [stage.start, stage.end].map((time) => velocityAt(stage, time)),
    )
  )
    .map(Math.abs)
    .filter((rate) => rate > 0);
  if (rates.length === 0)
    return ["The scenario never slides, so it does not say at what rates the material is known."];
  const stresses = fitted?.map((change) => change.normalStress) ?? [material.normalStress];
  const beside = (value: number, values: number[], less: string, more: string): string => {
    const [least, most] = ends(values);
    if (least > 1.1 * value) return `${formatNumber(least / value, 2)} times ${less}`;
    return value > 1.1 * most ? `${formatNumber(value / most, 2)} times ${more}` : "within that";
  };
  return [
    `${fitted ? "It was measured" : "The scenario has it"} at ${span(rates, speed)} and ${span(stresses, stress)}.`,
    `The plate rate is ${beside(slipRate, rates, "slower", "faster")}, an earthquake at 1 m/s is ${beside(1, rates, "slower", "faster")}, ` +
      `and the normal stress is ${beside(normalStress, stresses, "lower", "higher")}.`,
    "Beyond those conditions, all of this is the law's extrapolation.",
  ];
}

/** With the fit's errors, where there are any. */
function estimate({ material, evidence, ...point }: Site): RateDependence {
  if (typeof evidence === "string") return rateDependence(material, point);
  const { parameters, standardErrors } = evidence.fit;
  const found = rateDependence(material, point, evidence.fit);
  // Here a − b is the same everywhere, and the fit's own error of it also covers what first order misses.
  if (material.law.description.family !== "rate-and-state" || !("a-b" in parameters)) return found;
  const standardError = standardErrors["a-b"];
  return { ...found, standardError, restsOn: standardError === null ? ["a-b"] : [] };
}

const withError = ({ value, standardError }: Pick<RateDependence, "value" | "standardError">): string =>
  `${formatNumber(value)}${standardError ? ` ± ${formatNumber(standardError, 2)}` : ""}`;

function certainty(site: Site): string[] {
  const { evidence, host } = site;
  const found = estimate(site);
  const head = `On the fault, a − b = ${withError(found)}.`;
  if (typeof evidence === "string")
    return [`${head} How sure its sign is cannot be said, for lack of the fit's errors: ${evidence}.`];
  const { parameters, standardErrors, undetermined, warnings = [] } = evidence.fit;
  const said = [`${head} ${signText(found, undetermined)}`];
  const measured = parameters["a-b"];
  if (measured !== undefined && formatNumber(measured) !== formatNumber(found.value)) {
    const flips =
      measured * found.value < 0
        ? ": the sign on the fault is the law's prediction, and not what was measured"
        : "";
    const standardError = standardErrors["a-b"];
    said.push(
      `In the test it was ${withError({ value: measured, standardError })}${standardError === null ? " (undetermined)" : ""}${flips}.`,
    );
  }
  const valueIn = ({ friction, normalStress }: Evidence["fit"]): number =>
    rateDependence(materialAt(materialOf(friction, normalStress), host, site.position), site).value;
  const others = evidence.others.flatMap((change) => unlessUnsolved(() => valueIn(change)) ?? []);
  const against = others.filter((value) => value * found.value <= 0).length;
  if (others.length > 0)
    said.push(
      `The record's ${plural(others.length, "other change")} would give ${span(others, (value) => formatNumber(value))} on the fault` +
        (against > 0
          ? `, ${against} of the opposite sign: the record as a whole does not settle it.`
          : ", of the same sign."),
    );
  return [...said, ...warnings.map((warning) => `The fit warned: ${warning}`)];
}

function signText({ value, standardError, restsOn }: RateDependence, why: Record<string, string>): string {
  if (standardError === null) {
    const reasons = [...new Set(restsOn.map((name) => why[name]))];
    return `Its sign is not established, since the fit leaves ${restsOn.join(" and ")} undetermined: ${reasons.join("; ")}.`;
  }
  if (standardError === 0)
    return "It follows from values that the fit was given, so the record does not test its sign.";
  const count = Math.abs(value) / standardError;
  const verdict = count >= SURE ? "sure" : count >= LIKELY ? "likely, but not sure" : "not known";
  return `That is ${formatNumber(count, 2)} standard errors from zero, so its sign is ${verdict}${count >= LIKELY ? ", if the law is right" : ""}.`;
}

function pressureChoice(site: Site): string[] {
  const { material, keep, normalStress } = site;
  const { family, parameters } = material.law.description;
  if (family !== "gouge") {
    const stresses = parameters.flatMap(({ name, unit }) => (unit === "Pa" ? [name] : []));
    return stresses.length > 0
      ? [`The law's own stresses are kept as in the test: ${stresses.join(", ")}.`]
      : [];
  }
  const described = (kept: Kept): string => {
    const values = valuesAtDepth(material, kept);
    const pc = Number(values.preconsolidation ?? normalStress / Number(values.confinement));
    return `|pc| = ${stress(pc)} and σn/|pc| = ${formatNumber(normalStress / pc)}`;
  };
  const other = keep === "confinement" ? "pressure" : "confinement";
  const found = estimate({ ...site, keep: other });
  return [
    `At depth the gouge keeps the same ${keep} as in the test, so ${described(keep)}.`,
    `With --keep ${other}, ${described(other)}, and it ${found.value < 0 ? "weakens" : "strengthens"}: a − b = ${withError(found)}.`,
  ];
}
