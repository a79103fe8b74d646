// The well of `injection-gouge`, in a fault that creeps at the plate rate.
import { injectionPressure } from "gouge/core";
import { simulateFault } from "gouge/fault-1d";
import { DAY, LAWS, LOOK, lawOf, ROCK, YEAR } from "./laws.js";
import { row } from "./page.js";
import { estimate, heeded, ON_A_FAULT, remembered } from "./runs.js";

export const heading = "Injection";

const WELL = { position: 10e3, rate: 1.25e-6, stop: 100 * DAY };
const [STORAGE, VISCOSITY, PERMEABILITY] = [1e-9, 1e-3, 5e-14];
const PRESCRIBED = {
  porePressure: injectionPressure({
    ...WELL,
    storage: STORAGE,
    diffusivity: PERMEABILITY / (VISCOSITY * STORAGE),
  }),
};
const FLOWING = {
  flow: {
    storage: STORAGE,
    viscosity: VISCOSITY,
    permeability: PERMEABILITY,
    wells: [{ ...WELL, spread: 100 }],
  },
};
const TIMES = Array.from({ length: 1461 }, (_, k) => (k * YEAR) / 1460);

/** The history at the well. Its pressure is the same for every law, unless the layer's dilation takes up `fluid`. */
export const inject = remembered(({ law, confinement, fluid, finer, tolerance }) => {
  const { stations, measures } = heeded(
    simulateFault({
      ...ROCK,
      ...(fluid ? FLOWING : PRESCRIBED),
      law: lawOf(law, { confinement, thickness: 0.4 }),
      initial: { slipRate: ROCK.plateRate },
      geometry: "finite",
      length: 20e3,
      cells: 512 * finer,
      duration: YEAR,
      output: { fields: false, stations: [WELL.position], times: TIMES },
      solver: { tolerance },
    }),
  );
  const [{ slipRate, slip }] = stations;
  return { speedUp: [...slipRate].map((rate) => rate / ROCK.plateRate), slip: slip.at(-1), measures };
});

export function daysToFivefold({ speedUp }) {
  const k = speedUp.findIndex((factor) => factor >= 5);
  const share = (5 - speedUp[k - 1]) / (speedUp[k] - speedUp[k - 1]);
  return (TIMES[k - 1] + share * (TIMES[k] - TIMES[k - 1])) / DAY;
}

const SHOWN = (_, k) => k <= 800 && k % 4 === 0;
const curve = (law, input, look = LOOK[law]) => ({
  ...look,
  x: TIMES.filter(SHOWN).map((time) => time / DAY),
  y: inject({ law, confinement: 0.3, ...input, ...ON_A_FAULT[0] }).speedUp.filter(SHOWN),
});
const chart = (title, lines) => ({
  id: "injection",
  title,
  x: { label: "Days since the well started (it stops at 100)" },
  y: { label: "Slip rate at the well, over the plate rate" },
  lines,
});

export function study() {
  const of = (figure, input) => (law) =>
    estimate((numerics) => figure(inject({ law, confinement: 0.3, ...input, ...numerics })));
  const dilating = (label, figure) => {
    const estimateOf = of(figure, { fluid: true });
    return { label, gouge: estimateOf("gouge"), aging: estimateOf("segall-rice") };
  };
  return {
    rows: [
      row("Days until it slips five times as fast", of(daysToFivefold), "Delay before creep speeds up"),
      row("The same, at confinement 0.4", of(daysToFivefold, { confinement: 0.4 })),
      {
        label: "Control: Linker and Dieterich's law",
        gouge: of(daysToFivefold)("gouge"),
        aging: of(daysToFivefold)("linker-dieterich"),
      },
      row(
        "Greatest speed-up",
        of(({ speedUp }) => Math.max(...speedUp)),
      ),
      row(
        "Slip in a year, mm",
        of(({ slip }) => 1e3 * slip),
      ),
      dilating("With dilation: days until five times as fast", daysToFivefold),
      dilating(
        "With dilation: fluid taken up in a year, %",
        ({ measures }) => (100 * measures.fluidInDilation) / measures.fluidSupplied,
      ),
    ],
    charts: [
      chart(
        "The same pressure on every law",
        LAWS.map((law) => curve(law)),
      ),
      chart("With dilation, which takes up fluid", [
        curve("gouge", { fluid: true }),
        curve(
          "segall-rice",
          { fluid: true },
          { ...LOOK.aging, name: "Aging, dilating as in Segall and Rice" },
        ),
      ]),
    ],
  };
}
