// What a second thread gains, and what stands in its way.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { CLI, figure, inTurn, median, print, run, scenario, scratch, timed } from "./measure.js";

/** Two sides take turns to add 1 to a number in every cache line of some memory. With a `stride` of 1, one side takes all turns. */
function volley(memory, first, stride, turns) {
  const [turn, lines] = [new Int32Array(memory, 0, 1), new Float64Array(memory, 256)];
  let started;
  for (let k = first; k < turns; k += stride) {
    while (Atomics.load(turn, 0) !== k);
    started ??= performance.now();
    for (let i = 0; i < lines.length; i += 8) lines[i]++;
    Atomics.store(turn, 0, k + 1);
  }
  return (1000 * (performance.now() - started)) / turns;
}

/** Microseconds to hand the turn, and so many bytes, to the other core. */
function handOver(bytes, turns = 200_000) {
  const [shared, own] = [0, 1].map(() => new SharedArrayBuffer(256 + bytes));
  new Worker(`(${volley})(require("node:worker_threads").workerData, 0, 2, ${turns})`, {
    eval: true,
    workerData: shared,
  });
  return volley(shared, 1, 2, turns) - volley(own, 0, 1, turns);
}

/** Wall seconds of so many runs at once. They share nothing but the processor, so no use of threads can gain more. */
function together(copies) {
  writeFileSync(join(scratch, "copy.json"), JSON.stringify(scenario("bp1", { duration: "1000 yr" })));
  const starts = Array.from({ length: copies }, (_, k) => `"$@" --out copy-${k} & runs="$runs $!";`);
  const script = `${starts.join(" ")} for run in $runs; do wait $run || exit; done`;
  return timed(["sh", "-c", script, "sh", process.execPath, CLI, "run", "copy.json", "--overwrite"]).wall;
}

export function threads() {
  const [alone, paired] = inTurn(
    5,
    () => together(1),
    () => together(2),
  );
  print(
    "Two separate runs at once",
    `${figure((2 * alone) / paired)} times the work of one in the same time`,
  );
  for (const cells of [1600, 4000, 8000, 16_000]) {
    const seconds = (threads) => () =>
      run(scenario("bp1", { duration: "200 yr", fault: { cells }, solver: { threads } })).wall;
    const [one, two] = inTurn(3, seconds(1), seconds(2));
    print(
      `Two threads on ${cells} cells, through BP1's first earthquake`,
      `${figure(one / two)} times as fast as one`,
    );
  }
  for (const bytes of [0, 6400])
    print(
      `Handing ${bytes} bytes to the other core`,
      `${figure(median([1, 2, 3, 4, 5].map(() => handOver(bytes))))} µs`,
    );
}
