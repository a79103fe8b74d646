// One window of a record, beside what a fitted law makes of it.

import type { FrictionLaw } from "@gouge/core";
import { ifSteadyStateExists } from "@gouge/core/internal";
import type { Figure } from "../../statistics/figure.js";
import { Line } from "../../statistics/line.js";
import type { Choice } from "../models/law-choice.js";
import { INITIAL_STATES, settingOf } from "../models/setting.js";
import { Unknowns } from "../models/unknowns.js";
import { type Replay, replay, type Setting } from "../replay.js";
import type { Curve, Observable } from "../results.js";
import { descents } from "../search/least-squares.js";
import { type Baseline, bestBaseline, curveOf, Objective } from "../search/objective.js";
import { singly, travelAt, type Window } from "../windows/window.js";
import type { Forecast } from "./forecast.js";
import { type Observed, observe, withNoisyPeaks } from "./observe.js";

export interface Forecasted {
  /** Undefined if the law cannot follow the window. */
  predicted?: Observed;
  curves: Curve[];
}

/** With `fitted`, the forecast comes from this very window. Otherwise it is drawn too. */
export function predict(
  { law: factory, window: maxSlip, fix }: Choice,
  window: Window,
  forecast: Forecast,
  fitted: boolean,
): Forecasted {
  const work = { runs: 0, evaluations: 0 };
  const laws = forecast.variants.map(({ table: { law: _law, lawText: _text, ...values } }) =>
    ifSteadyStateExists(() => factory(values, forecast.normalStress)),
  );
  const [best] = laws;
  if (!best) return { curves: [] };
  const { setting } = forecast.variants[0];
  const own: Partial<Setting> = fitted
    ? {}
    : {
        steadyFriction: undefined,
        initialState: window.firstFriction === undefined ? undefined : initialStateOf(best, setting, window),
        ...(!window.events && { damping: undefined }),
      };
  const first = replay(window, best, { ...setting, ...own }, work);
  if (!first) return { curves: [] };
  const withThickness = Boolean(window.thickness && best.thickness);
  const travel = travelAt(window, window.rowTimes);
  const rowsOf = (run: Replay): [Float64Array, Float64Array | undefined] => {
    const { friction, thickness } = run.read(singly(window.rowTimes), withThickness);
    // The trend is a part of what was fitted. A prediction has none.
    const binned = fitted && run.read(window.samples, false).friction;
    const trend = binned ? bestBaseline({ window, name: "friction" }, binned, fix?.trend !== 0).trend : 0;
    return [friction.map((value, i) => value + trend * travel[i]), thickness];
  };
  const read = (run: Replay): Observed => {
    const exact = (value: number): Figure => ({ value, error: 0 });
    if (run.cycle) return { stressDrop: exact(run.cycle.stressDrop), interval: exact(run.cycle.period) };
    return observe(window, ...rowsOf(run), maxSlip);
  };
  const hint = first.mesh && { mesh: first.mesh, lenience: 100 };
  const neighbours = forecast.variants.slice(1).map((variant, k) => {
    const law = laws[k + 1];
    const run = law && replay(window, law, { ...variant.setting, ...own }, work, hint);
    return { gain: variant.gain, observed: run ? read(run) : {} };
  });
  const predicted = Object.entries(read(first)).flatMap(([name, found]) => {
    if (!found) return [];
    const effects = neighbours.map(
      ({ gain, observed }) => gain * ((observed[name as Observable] ?? found).value - found.value),
    );
    return [[name, { value: found.value, error: Math.hypot(...effects) }]];
  });
  const binned = first.read(window.samples, withThickness);
  const curves = (["friction", "thickness"] as const).flatMap((name) => {
    const simulated = binned[name];
    return simulated && !fitted
      ? [curveOf({ window, name }, first, simulated, steadyBaseline(window, name, simulated)).curve]
      : [];
  });
  return {
    predicted: withNoisyPeaks(Object.fromEntries(predicted), window, rowsOf(first)[0], maxSlip),
    curves,
  };
}

/** A prediction is given only the record's level before the change, and the drift that both sides share. */
function steadyBaseline(window: Window, name: Curve["quantity"], simulated: Float64Array): Baseline {
  const { travel, slipAfter, events } = window;
  const gaps = simulated.map((value, j) => Number(window[name]?.binned[j]) - value);
  const before = Line.through(
    travel,
    gaps,
    0,
    window.binTimes.findIndex((time) => time >= window.time),
  );
  if (events || before.count < 3) {
    const all = Line.through(travel, gaps);
    if (name === "friction") return { offset: events ? all.meanY : 0, trend: 0 };
    return { offset: all.at(0), trend: all.slope };
  }
  // Hardening is slight beside friction's own wander, but thinning is far greater than dilation.
  const late = Line.through(
    travel,
    gaps,
    travel.findLastIndex((value) => value < slipAfter / 2),
  );
  const trend = name === "thickness" ? (before.xy + late.xy) / (before.xx + late.xx) || 0 : 0;
  return { offset: before.meanY - trend * before.meanX, trend };
}

/** No other part of a record tells how its sample began, so that one number is fitted. */
function initialStateOf(law: FrictionLaw, { stiffness }: Setting, window: Window): number {
  const model = {
    parameters: {
      initialState: settingOf([window]).initialState,
      stiffness: { lower: 1, upper: 2, held: { value: stiffness } },
    },
    units: {},
    guesses: () => [],
    table: () => ({}),
    law: () => law,
    derived: () => ({}),
  };
  const unknowns = new Unknowns(model, {});
  const targets = [{ window, name: "friction" as const, weight: Math.max(1e-6, window.noise) }];
  const objective = new Objective(model, unknowns, targets, false, { runs: 0, evaluations: 0 });
  const [best] = descents(
    objective,
    INITIAL_STATES.map((initialState) => unknowns.encode({ initialState })),
    1,
  );
  return best ? unknowns.decode(best.x).initialState : 0;
}
