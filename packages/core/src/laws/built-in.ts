import { compileWhenUsed } from "../compiled/compile-law.js";
import { aging } from "./aging.js";
import type { LawFactory } from "./description.js";
import { gouge } from "./gouge.js";
import { nagata } from "./nagata.js";
import { prz } from "./prz.js";
import { SHELF } from "./shelf.generated.js";
import { slip } from "./slip.js";

/** Every law that a scenario can name. */
export const builtInLaws: Readonly<Record<string, LawFactory>> = Object.freeze({
  gouge,
  aging,
  slip,
  prz,
  nagata,
  ...Object.fromEntries(Object.entries(SHELF).map(([name, text]) => [name, compileWhenUsed(text)])),
});
