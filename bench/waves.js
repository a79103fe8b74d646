import { figure, print, run, runsInTurn, runText, scenario, YEAR } from "./measure.js";

export function waves() {
  const [coarse, fine] = runsInTurn(...[800, 1600].map((cells) => scenario("bp1-fd", { fault: { cells } })));
  print("BP1-FD, 50 m cells, three earthquakes", runText(coarse));
  print(
    "The same with 25 m cells",
    `${figure(fine.cpu / coarse.cpu)} times as long, and ${figure(fine.megabytes)} MB`,
  );
}

/** BP1's weakening friction on a fault of this many kilometres, whose nucleation size is 2 km. */
const patch = (kilometres) =>
  scenario("bp1", {
    duration: `${40 + 25 * kilometres} yr`,
    friction: { a: 0.01 },
    output: undefined,
    initial: { slipRate: 5e-10, shearStress: undefined },
    fault: { geometry: "finite", length: 1000 * kilometres, cells: Math.round(40 * kilometres) },
  });

const FAULTS = {
  ...Object.fromEntries([2.02, 2.05, 2.2, 6].map((length) => [`Patch of ${length} km`, patch(length)])),
  BP1: scenario("bp1", { duration: "700 yr" }),
  "Gouge, reduced": scenario("gouge-fault", { duration: "700 yr" }),
  "Gouge, full": scenario("gouge-fault", { duration: "700 yr", friction: { form: "full" } }),
};

/** The table of docs/faults.md: the last earthquake of each fault, without waves and with them. */
export function wavesMatter() {
  for (const [name, content] of Object.entries(FAULTS)) {
    const [without, full] = ["quasi-dynamic", "full"].map((inertia) => {
      const [before, last] = run({ ...content, fault: { ...content.fault, inertia } }).events.slice(-2);
      return `${figure(last.peakSlipRate)} m/s, ${figure((last.time - before.time) / YEAR)} yr, ${figure(last.stressDrop / 1e6)} MPa`;
    });
    print(name, `${without}; with waves ${full}`);
  }
}
