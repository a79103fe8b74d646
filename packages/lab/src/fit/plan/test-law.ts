// Sets a fitted law against every change of a record: those it was fitted to, and those it must predict.

import { alike, healingRates } from "../../measure/summaries.js";
import { SAME_STRESS } from "../../protocol/protocol.js";
import { meanOf } from "../../statistics/figure.js";
import type { Choice } from "../models/law-choice.js";
import { listChanges } from "../names.js";
import type { Finding, LawFit, Observable, Pair, Prediction } from "../results.js";
import { judge, OBSERVABLES } from "../verdict/judge.js";
import type { Observed } from "../verdict/observe.js";
import type { Window } from "../windows/window.js";
import { each, type Fitted, failed, type Plan } from "./jobs.js";
import { changeOf, type Prepared } from "./prepare.js";
import { mostTypical } from "./together.js";

type Entry = Pair & { quantity: Observable; basis: Finding["basis"]; source: Window };

const OF_THICKNESS: Observable[] = ["dilation", "compaction"];

export function* testLaw(
  prepared: Prepared,
  choice: Choice,
  fits: Map<Window, Fitted>,
  joint: boolean,
): Plan<Pick<LawFit, "predictions" | "verdict">> {
  const windows = prepared.windows.filter((window) => fits.has(window) || !prepared.chosen.includes(window));
  const sources = windows.map((window) => (fits.has(window) ? window : sourceFor(window, fits)));
  const inputs = windows.map((window, k) => {
    const { forecast, frictionAlone } = fits.get(sources[k]) as Fitted;
    return {
      window,
      forecast,
      isFitted: fits.has(window),
      frictionAlone: fits.has(window) ? frictionAlone : undefined,
    };
  });
  const results = yield* each("compare", choice, inputs, { doing: "testing the law", share: 0.1 });

  const predictions: Prediction[] = [];
  const entries: Entry[] = [];
  for (const [k, result] of results.entries()) {
    const [window, source] = [windows[k], sources[k]];
    const {
      predicted,
      curves = [],
      frictionAlone,
      measured = {},
    } = failed(result) ? ({} as Partial<Exclude<typeof result, { failure: string }>>) : result;
    const stable = "the slider does not stick and slip";
    if (source !== window)
      predictions.push({
        ...changeOf(window),
        from: joint ? undefined : listChanges([source]),
        curves,
        failure: predicted
          ? undefined
          : window.events
            ? stable
            : "the slider runs away, or the law has no solution",
      });
    const none = { value: 0, error: 0 };
    const given: Observed | undefined =
      predicted ?? (window.events && !failed(result) ? { stressDrop: none } : undefined);
    const seen: Observed = window.events ? cyclesOf(prepared, window) : measured;
    for (const quantity of Object.keys(OBSERVABLES) as Observable[]) {
      const [figure, ofThickness] = [seen[quantity], OF_THICKNESS.includes(quantity)];
      // Without a thickness a law is silent on these. Any other figure that it lacks is left out.
      if (!figure || !given || !(given[quantity] || ofThickness)) continue;
      const unfitted =
        ofThickness &&
        given[quantity] &&
        !fits.get(source)?.fit.curves.some((curve) => curve.quantity === "thickness");
      if (unfitted && choice.unseen?.length) continue;
      const entry = { quantity, source, time: window.time, measured: figure };
      const basis = source !== window ? "other changes" : unfitted ? "friction alone" : "fitted";
      entries.push({ ...entry, basis, predicted: given[quantity] });
      if (ofThickness && frictionAlone?.[quantity])
        entries.push({ ...entry, basis: "friction alone", predicted: frictionAlone[quantity] });
    }
  }
  entries.push(...healingRatesOf(entries, windows));
  const verdict = (Object.keys(OBSERVABLES) as Observable[]).flatMap((quantity) =>
    (["fitted", "friction alone", "other changes"] as const).flatMap((basis) => {
      const own = entries.filter((entry) => entry.quantity === quantity && entry.basis === basis);
      const pairs = own.map(({ time, measured, predicted }) => ({ time, measured, predicted }));
      const oneFit =
        (joint && !(basis === "friction alone" && inputs.some((input) => input.frictionAlone))) ||
        own.every(({ source }) => source === own[0].source);
      return own.length > 0 ? [judge(quantity, basis, pairs, oneFit)] : [];
    }),
  );
  return { predictions, verdict };
}

/** Against the logarithm of hold time, as `measureRecord` finds it. */
function healingRatesOf(entries: Entry[], windows: Window[]): Entry[] {
  const healed = entries.filter(({ quantity }) => quantity === "healing");
  return alike(healed, (a, b) => a.basis === b.basis).flatMap((group) => {
    const [measured, predicted] = (["measured", "predicted"] as const).map((side) =>
      healingRates(
        group.map((entry) => {
          const window = windows.find(({ time }) => time === entry.time) as Window;
          return {
            ...changeOf(window),
            displacement: 0,
            notes: [],
            duration: window.holdDuration,
            healing: entry[side],
          };
        }),
      ),
    );
    return measured.flatMap(({ healing, holds: [first] }, k): Entry[] =>
      healing
        ? [{ ...group[first], quantity: "healingRate", measured: healing, predicted: predicted[k]?.healing }]
        : [],
    );
  });
}

/** The most typical of the fits at the nearest normal stress. */
function sourceFor({ normalStress }: Window, fits: Map<Window, Fitted>): Window {
  const gap = (window: Window): number => Math.abs(Math.log(window.normalStress / normalStress));
  const nearest = Math.min(...[...fits.keys()].map(gap));
  const near = [...fits].filter(([window]) => gap(window) < nearest + SAME_STRESS);
  return mostTypical(near, ([, { fit }]) => fit.parameters)[0][0];
}

function cyclesOf({ events }: Prepared, window: Window): Observed {
  const times = window.events ?? [];
  const margin = (times[1] - times[0]) / 3;
  const own = events.filter(
    ({ time }) => time > times[0] - margin && time < times[times.length - 1] + margin,
  );
  return {
    stressDrop: meanOf(own.map(({ stressDrop }) => stressDrop)),
    interval: meanOf(
      own.slice(1).map(({ time, duration }, k) => ({ value: time - own[k].time, error: duration / 2 })),
    ),
  };
}
