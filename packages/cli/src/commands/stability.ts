import { InputError } from "@gouge/core";
import { formatMeasure, formatNumber } from "@gouge/report/internal";
import { couplingCaveats, modelOf } from "@gouge/scenario/internal";
import { inContext } from "../errors.js";
import { openChecked } from "../scenario/load.js";
import type { SetOptions } from "../scenario/settings.js";
import { answer } from "../terminal/answer.js";
import { say, sayRows, sayTable } from "../terminal/messages.js";

const CAVEAT =
  "This is a linear verdict, about small disturbances of steady sliding. A finite kick can still trigger slip.";

export async function stability(source: string, { set }: SetOptions): Promise<number> {
  const { scenario } = await openChecked(source, { set });
  return inContext(source, () => {
    const { sliding, cells } = modelOf(scenario);
    if (!sliding)
      throw new InputError("An oedometer test does not slide, so it has no stability to analyse.");
    const caveat = [CAVEAT, ...couplingCaveats(scenario, cells !== undefined)].join(" ");
    const { verdict, figures, rows, tables } = sliding.stability().sheet({ formatMeasure, formatNumber });
    answer({ verdict, ...figures, caveat });
    say(verdict);
    sayRows(rows);
    for (const table of tables) sayTable(table);
    say(`\n${caveat}`);
    return 0;
  });
}
