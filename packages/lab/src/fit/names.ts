// What changes are called, in messages and in the option `on`.

import { InputError } from "@gouge/core";
import { suggestion } from "@gouge/core/internal";
import { CHANGE_KINDS, type Change, type ChangeKind } from "./results.js";

const WORDS: Record<ChangeKind, [one: string, several: string]> = {
  step: ["step", "steps"],
  hold: ["hold", "holds"],
  "stress-step": ["stress step", "stress steps"],
  "stick-slip": ["stick-slip", "stick-slip"],
  loading: ["loading", "loadings"],
  ramp: ["ramp", "ramps"],
  whole: ["part", "parts"],
};

/** The first releases stored no kind. */
export const kindOf = ({ kind, holdDuration }: Change): ChangeKind =>
  kind ?? (holdDuration > 0 ? "hold" : "step");

/** Such as "steps 1–3, 7 and hold 2". */
export function listChanges(changes: readonly Change[]): string {
  return CHANGE_KINDS.flatMap((kind) => {
    const numbers = changes.filter((change) => kindOf(change) === kind).map(({ number = 1 }) => number);
    const spans = numbers
      .filter((number) => !numbers.includes(number - 1))
      .map((first) => {
        let last = first;
        while (numbers.includes(last + 1)) last++;
        return last > first ? `${first}–${last}` : first;
      });
    return numbers.length > 0 ? `${WORDS[kind][Number(numbers.length > 1)]} ${spans.join(", ")}` : [];
  }).join(" and ");
}

/** A test for the changes that some terms name, such as `holds` or `steps:1-5`. */
export function chosenBy(terms: readonly string[]): (change: Change) => boolean {
  const tests = terms.map((term) => {
    const [, word, first, last = first] = /^([^:]*)(?::(\d+)(?:[-–](\d+))?)?$/.exec(term.trim()) ?? [];
    const known = ["all", ...CHANGE_KINDS];
    const kind = known.find((name) => word === name || word === `${name}s`);
    if (!kind || Number(first) > Number(last))
      throw new InputError(
        `Cannot fit on "${term}".${kind ? "" : suggestion(word ?? term, known)} Name a kind, with numbers if you like, as in steps:1-5. The kinds are: ${known.join(", ")}.`,
      );
    return (change: Change): boolean =>
      (kind === "all" || kind === change.kind) &&
      (!first || (Number(change.number) >= Number(first) && Number(change.number) <= Number(last)));
  });
  return (change) => tests.some((test) => test(change));
}
