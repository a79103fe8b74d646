// Warnings about fits that their numbers alone would flatter. Each is given once, however many changes it concerns.

import { rounded } from "@gouge/core/internal";
import { median } from "../../statistics/line.js";
import { listChanges } from "../names.js";
import type { ChangeFit } from "../results.js";

/** Relative errors beyond which a fit counts as badly constrained. The range of dc then spans over a factor of two. */
const LOOSE = { a: 0.15, b: Number.POSITIVE_INFINITY, dc: 0.2 };

/** `asked` are the parameters that the user chose to fit. */
function looseIn({ parameters, standardErrors }: ChangeFit, asked: string[]): [name: string, how: string][] {
  return Object.entries({ ...Object.fromEntries(asked.map((name) => [name, Infinity])), ...LOOSE }).flatMap(
    ([name, limit]): [string, string][] => {
      const error = standardErrors[name];
      if (error === null) return [[name, "undetermined"]];
      const share = error / Math.abs(parameters[name]);
      return share > limit ? [[name, `known only to ${Math.round(100 * share)}%`]] : [];
    },
  );
}

/** The misfit over the noise, if that is a sign of more than the model explains. */
function excessOf({ curves: [{ rms, noise, model }] }: ChangeFit): number | undefined {
  return rms > 2 * noise && rms > 0.03 * (Math.max(...model) - Math.min(...model)) ? rms / noise : undefined;
}

const poorly = (excess: number): string =>
  `the misfit is ${rounded(excess, 2)} times the noise, so the record holds more than the model explains.`;

export function doubts(change: ChangeFit, asked: string[]): string[] {
  const where = `The change at ${rounded(change.time, 7)} s`;
  const loose = looseIn(change, asked).map(([name, how]) => `${name} is ${how}`);
  const excess = excessOf(change);
  return [
    ...(loose.length > 0 ? [`${where} is badly constrained: ${loose.join(", ")}.`] : []),
    ...(excess ? [`${where} is fitted poorly: ${poorly(excess)}`] : []),
  ];
}

/** `remedy` is what might tie the parameters down. */
export function groupedDoubts(changes: ChangeFit[], asked: string[], remedy: string): string[] {
  if (changes.length === 1) return doubts(changes[0], asked);
  const loose = changes.map((change) => looseIn(change, asked).map(([name]) => name));
  const counts = [...new Set(loose.flat())].map(
    (name) => `${name} in ${loose.filter((names) => names.includes(name)).length}`,
  );
  const [open, poor] = [changes.filter((_, k) => loose[k].length > 0), changes.filter(excessOf)];
  const share = (some: ChangeFit[]): string =>
    `${some.length} of ${changes.length} changes ${some.length > 1 ? "are" : "is"}`;
  return [
    ...(open.length > 0
      ? [`${share(open)} badly constrained: ${counts.join(", ")}. The ranges say what is known.${remedy}`]
      : []),
    ...(poor.length > 0
      ? [
          `${share(poor)} fitted poorly (${listChanges(poor)}): ${poorly(median(poor.map((change) => Number(excessOf(change)))))}`,
        ]
      : []),
  ];
}

/** A law whose level was not fitted, or could not reach the record's. */
export function levelDoubts({ curves: [{ offset = 0 }] }: ChangeFit): string[] {
  if (Math.abs(offset) < 0.005) return [];
  return [
    `Only the changes of friction are fitted: the law's own level is ${rounded(Math.abs(offset), 2)} ${offset > 0 ? "below" : "above"} the record's. To match it, give a start to the parameter that sets the level, such as f0.`,
  ];
}
