import { InputError } from "@gouge/core";
import { formatMeasure, formatNumber } from "@gouge/report/internal";
import { couplingCaveats, modelOf } from "@gouge/scenario/internal";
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
    const { verdict, figures, rows, tables } = sliding.stability().sheet({ formatMeasure, formatNumber });
    if (json) {
      say(jsonText({ formatVersion: STORED_VERSION, verdict, ...figures, caveat }).trimEnd());
      return 0;
    }
    say(verdict);
    sayRows(rows);
    for (const table of tables) sayTable(table);
    say(`\n${caveat}`);
    return 0;
  });
}
