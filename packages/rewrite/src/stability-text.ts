// Sentences on where a law weakens, and what that does to a fault.

import { type FrictionLaw, type RateRange, weakeningRates } from "@gouge/core";
import type { FaultProperties, FaultStability } from "@gouge/fault-1d";
import { formatMeasure, formatNumber } from "@gouge/report/internal";
import { lineVerdict, ratesText as ofRates, rangesText } from "@gouge/scenario/internal";

export const FORMAT = { formatMeasure, formatNumber };

export const ratesText = (range: RateRange): string => ofRates(range, FORMAT);

export const weakeningText = (law: FrictionLaw, normalStress: number): string =>
  rangesText(weakeningRates(law, normalStress), FORMAT);

export const faultVerdict = (
  found: FaultStability,
  fault: Pick<FaultProperties, "length" | "symmetric">,
): string => lineVerdict(found, fault, FORMAT);
