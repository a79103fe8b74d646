// What a second thread gains, and what stands in its way.
import { Worker } from "node:worker_threads";
import { agingFault, evaluationCost } from "./fault.js";
import { figure, inTurn, median, print } from "./measure.js";

/** In its turn each side adds 1 to a number in every cache line of so many bytes. With no partner, the lines stay in its own cache. */
function volley(memory, side, bytes, turns, alone) {
  const [turn, lines] = [new Int32Array(memory, 0, 1), new Float64Array(memory, 256, bytes / 8)];
  for (let k = side; k < turns; k += alone ? 1 : 2) {
    while (Atomics.load(turn, 0) !== k);
    for (let i = 0; i < lines.length; i += 8) lines[i]++;
    Atomics.store(turn, 0, k + 1);
  }
}

/** Microseconds to hand so many bytes to the other core. */
function handOver(bytes, turns = 100_000) {
  const [shared, own] = [false, true].map((alone) => {
    const memory = new SharedArrayBuffer(256 + bytes);
    if (!alone)
      new Worker(`(${volley})(require("node:worker_threads").workerData, 1, ${bytes}, ${turns + 2})`, {
        eval: true,
        workerData: memory,
      });
    while (!alone && Atomics.load(new Int32Array(memory), 0) === 0)
      Atomics.store(new Int32Array(memory), 0, 1);
    while (!alone && Atomics.load(new Int32Array(memory), 0) === 1);
    const started = performance.now();
    volley(memory, alone ? 0 : 2, bytes, turns + 2, alone);
    return (1000 * (performance.now() - started)) / turns;
  });
  return shared - own;
}

export function threads() {
  for (const cells of [1600, 4000, 8000, 16_000, 128_000]) {
    const [one, two] = inTurn(
      3,
      ...[1, 2].map((count) => () => evaluationCost(agingFault(cells), Math.ceil(6e6 / cells), count)),
    );
    print(
      `Two threads on ${cells} cells`,
      `${figure(one / two)} times as fast as one, which takes ${figure(one)} µs an evaluation`,
    );
  }
  for (const bytes of [0, 6400])
    print(
      `Handing ${bytes} bytes to the other core`,
      `${figure(median([1, 2, 3, 4, 5].map(() => handOver(bytes))))} µs`,
    );
}
