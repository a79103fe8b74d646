import { lawFactory } from "../compiled/compile-law.js";
import type { LawFactory } from "../friction/description.js";
import { type GougeParameters, gougeLaw } from "./gouge.js";
import { rateStateLaw } from "./rate-state.js";
import { shelf } from "./shelf.js";

const RATE_STATE = ["aging", "slip", "prz", "nagata"];

function familyOf(name: string): Parameters<typeof lawFactory>[1] {
  if (RATE_STATE.includes(name))
    return { name: "rate-and-state", make: (values) => rateStateLaw(name, values as never) };
  if (name !== "gouge") return undefined;
  return { name, make: (values, normalStress) => gougeLaw({ normalStress, ...values } as GougeParameters) };
}

/** Those of a family come first. */
const names = new Set(["gouge", ...RATE_STATE, ...Object.keys(shelf)]);

/** Every law that a scenario can name. */
export const builtInLaws: Readonly<Record<string, LawFactory>> = Object.freeze(
  Object.fromEntries(Array.from(names, (name) => [name, lawFactory(shelf[name], familyOf(name))])),
);
