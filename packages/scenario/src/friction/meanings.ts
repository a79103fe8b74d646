// Two laws may give one name to different things, as gouge and Linker-Dieterich do with `alpha`.

import { builtInLaws, type LawFactory, type LawKey } from "@gouge/core";

const wordsOf = ({ help = "" }: LawKey): string => help.trim().toLowerCase().replace(/\.$/, "");

/** Judged by the units and descriptions. One description may add to the other. */
function meanTheSame(one: LawKey, other: LawKey): boolean {
  if (one.unit !== other.unit) return false;
  const [shorter, longer] = [one, other].map(wordsOf).sort((a, b) => a.length - b.length);
  if (shorter !== "" || longer === "") return longer.startsWith(shorter);
  // Where a law file does not say, only the names of rate-and-state friction are known to all.
  return builtInLaws.aging.description.parameters.some(({ name }) => name === one.name);
}

function meaningText(law: LawFactory, { help, unit }: LawKey): string {
  const meaning = help ? `"${help.trim().replace(/\s+/g, " ")}"` : "not described";
  return `in ${law.description.name} it is ${meaning}${unit === "1" ? "" : ` (${unit})`}`;
}

/** If both laws have the key `name`, but mean different things by it: what each means. */
export function differentMeanings(name: string, laws: [LawFactory, LawFactory]): string | undefined {
  const [one, other] = laws.map(({ description }) => description.parameters.find((key) => key.name === name));
  if (!one || !other || meanTheSame(one, other)) return undefined;
  return `${meaningText(laws[0], one)}, and ${meaningText(laws[1], other)}`;
}
