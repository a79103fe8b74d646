// Aftershocks as in Dieterich (1994): a step of stress meets many equal sliders, spread evenly through their cycle.
import { equivalentParameters } from "gouge/core";
import { simulateSlider } from "gouge/spring-slider";
import { DAY, LAWS, LOOK, lawOf, MATCH, ROCK } from "./laws.js";
import { row } from "./page.js";
import { estimate, heeded, ON_A_SLIDER, remembered } from "./runs.js";

export const heading = "Triggering";

/** Of Coulomb stress, Pa. */
export const STEP = 1e6;
/** The spring, as a share of the critical stiffness. */
export const SOFTNESS = 0.4;
/** The step comes after so many events. */
const SPIN_UP = 2;
const MONTH = 30 * DAY;

/** The onsets of the events before and after the step, if there is one. */
const onsets = remembered(({ law, confinement, tolerance, kind, time }) => {
  const material = { confinement, thickness: 4 };
  const { slipRate, normalStress } = MATCH;
  const { friction, a, b, dc } = equivalentParameters(lawOf("gouge", material), slipRate, normalStress);
  const stiffness = (SOFTNESS * normalStress * (b - a)) / dc;
  const steps = {
    shear: [{ time, shearStress: STEP }],
    unclamping: [{ time, normalStress: -STEP / friction }],
  };
  const { events } = heeded(
    simulateSlider({
      law: lawOf(law, material),
      normalStress,
      stiffness,
      damping: ROCK.shearModulus / (2 * ROCK.shearWaveSpeed),
      initial: ROCK.initial,
      loading: [{ velocity: slipRate, duration: 1e11 }],
      stopAfterEvents: SPIN_UP + 1,
      stressing: steps[kind],
      solver: { tolerance },
    }),
  );
  const [last, next] = events.slice(SPIN_UP - 1).map((event) => event.time);
  return { last, next, stressingRate: stiffness * slipRate };
});

/** How long a slider takes to fail after the step, if it was `due` in so many seconds. */
function wait({ kind, ...slider }, due) {
  const time = onsets(slider).next - due;
  return onsets({ ...slider, kind, time }).next - time;
}

/** The events in the month after the step, over the usual number: those that were due in so many months. */
function aftershocks(input) {
  const miss = (logMonths) => Math.log(wait(input, MONTH * Math.exp(logMonths)) / MONTH);
  let [before, now] = [0, -miss(0)];
  for (let tries = 0; Math.abs(miss(now)) > 1e-4; tries++) {
    if (tries === 20) throw new Error(`No slider with the ${input.law} law fails a month after the step.`);
    [before, now] = [now, now - (miss(now) * (now - before)) / (miss(now) - miss(before))];
  }
  return Math.exp(now);
}

/** Of a step in the middle of the cycle, over the time in which loading adds as much stress. */
function advance({ kind, ...slider }) {
  const { last, next, stressingRate } = onsets(slider);
  const due = (next - last) / 2;
  return ((due - wait({ kind, ...slider }, due)) * stressingRate) / STEP;
}

/** From 3 days to 80 years. */
const DUE = Array.from({ length: 49 }, (_, k) => 3 * 10 ** (k / 12) * DAY);

function rateCurve(law, kind) {
  const waits = DUE.map((due) => wait({ law, confinement: 1, kind, ...ON_A_SLIDER[0] }, due));
  return { ...LOOK[law], x: waits.map((time) => time / DAY), y: waits.map((time, k) => DUE[k] / time) };
}

export const aftershockChart = (kind, title) => ({
  id: kind,
  title,
  x: { label: "Days since the step", log: true, range: [3, 1e4] },
  y: { label: "Earthquakes so far, over the usual", log: true, range: [1, 1e3] },
  lines: LAWS.map((law) => rateCurve(law, kind)),
});

export function study() {
  const of =
    (figure, kind, confinement = 1) =>
    (law) =>
      estimate((numerics) => figure({ law, confinement, kind, ...numerics }), ON_A_SLIDER);
  const unclamped = of(aftershocks, "unclamping");
  return {
    rows: [
      row(
        "Shear: first month's events, over the usual",
        of(aftershocks, "shear"),
        "Aftershocks of shear stress, in a month",
      ),
      row("The same, at confinement 0.7", of(aftershocks, "shear", 0.7)),
      row("Unclamping: first month's events", unclamped, "Aftershocks of unclamping, in a month"),
      row("The same, at confinement 0.7", of(aftershocks, "unclamping", 0.7)),
      {
        label: "Control: full form; Linker and Dieterich",
        gouge: unclamped("full"),
        aging: unclamped("linker-dieterich"),
      },
      row("Unclamping in mid-cycle: advance, over Coulomb's", of(advance, "unclamping")),
    ],
    charts: [
      aftershockChart("shear", "After a step of shear stress"),
      aftershockChart("unclamping", "After the same Coulomb stress, by unclamping"),
    ],
  };
}
