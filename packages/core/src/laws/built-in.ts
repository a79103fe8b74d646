import { lawFactory } from "../compiled/compile-law.js";
import type { LawFactory } from "../friction/description.js";
import { type GougeParameters, gougeLaw } from "./gouge.js";
import { rateStateLaw } from "./rate-state.js";
import { shelf } from "./shelf.js";

const families = {
  gouge: lawFactory(shelf.gouge, {
    name: "gouge",
    make: (values, normalStress) => gougeLaw({ normalStress, ...values } as GougeParameters),
  }),
  ...Object.fromEntries(
    ["aging", "slip", "prz", "nagata"].map((name) => [
      name,
      lawFactory(shelf[name], {
        name: "rate-and-state",
        make: (values) => rateStateLaw(name, values as never),
      }),
    ]),
  ),
};

/** Every law that a scenario can name. */
export const builtInLaws: Readonly<Record<string, LawFactory>> = Object.freeze({
  ...families,
  ...Object.fromEntries(
    Object.entries(shelf).flatMap(([name, source]) => (name in families ? [] : [[name, lawFactory(source)]])),
  ),
});
