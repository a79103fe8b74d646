// npm run bench -- [CASE...] [--qdyn BINARY --qdyn-input FILE] [--hbi DIR] [--record FILE] [--seed N] [--against DIR] [--rounds N]
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { accuracy, convergence } from "./accuracy.js";
import { dipping } from "./dipping.js";
import { experiment } from "./experiment.js";
import { exported } from "./exported.js";
import { bp1, heat, laws, memory, scaling, stiff } from "./fault.js";
import { flow } from "./flow.js";
import { lawFiles } from "./law-files.js";
import { method } from "./measure.js";
import { plane, planeMemory, planeScaling } from "./plane.js";
import { opening, stalls, survey } from "./survey.js";
import { explorer, fit, report, slider, sweep } from "./tools.js";
import { waves, wavesMatter } from "./waves.js";

const USUAL = {
  bp1,
  plane,
  laws,
  "law-files": lawFiles,
  scaling,
  stiff,
  dipping,
  heat,
  flow,
  waves,
  slider,
  sweep,
  fit,
};
const CASES = {
  ...USUAL,
  memory,
  "plane-scaling": planeScaling,
  "plane-memory": planeMemory,
  report,
  explorer,
  accuracy,
  convergence,
  survey,
  stalls,
  experiment,
  exported,
  opening,
  "waves-matter": wavesMatter,
};

const text = { type: "string" };
const { values, positionals } = parseArgs({
  options: {
    qdyn: text,
    hbi: text,
    "qdyn-input": text,
    record: text,
    seed: text,
    against: text,
    rounds: text,
  },
  allowPositionals: true,
});
if (positionals.some((name) => !(name in CASES)) || Boolean(values.qdyn) !== Boolean(values["qdyn-input"])) {
  console.error(`The cases are ${Object.keys(CASES).join(", ")}. --qdyn and --qdyn-input go together.`);
  process.exit(2);
}
method.rounds = Number(values.rounds ?? method.rounds);
if (!(method.rounds % 2 === 1)) {
  console.error("--rounds must be an odd number, so that one run is the median.");
  process.exit(2);
}
console.log(
  `${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}; medians of ${method.rounds}\n\n| Work | Measured |\n|---|---|`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(USUAL)) await CASES[name](values);
