// Sentences on where a law weakens.

import { type FrictionLaw, type RateRange, weakeningRates } from "@gouge/core";
import { formatMeasure, formatNumber } from "@gouge/report/internal";
import { ratesText as ofRates, rangesText } from "@gouge/scenario/internal";

export const FORMAT = { formatMeasure, formatNumber };

export const ratesText = (range: RateRange): string => ofRates(range, FORMAT);

export const weakeningText = (law: FrictionLaw, normalStress: number): string =>
  rangesText(weakeningRates(law, normalStress), FORMAT);
