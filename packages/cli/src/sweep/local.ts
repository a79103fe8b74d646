import { availableParallelism } from "node:os";
import Tinypool from "tinypool";
import { Interrupt } from "../terminal/interrupt.js";
import { Progress } from "../terminal/progress.js";
import { recordRows } from "./journal.js";
import { type Plan, runCount } from "./plan.js";
import type { Row } from "./worker.js";

/** Runs what is missing on this machine's cores. Returns an exit code if a signal ended it. */
export async function runLocally(
  plan: Plan,
  folder: string,
  missing: number[],
  jobs: number = availableParallelism(),
): Promise<number | undefined> {
  const workers = Math.min(jobs, missing.length);
  if (workers === 0) return undefined;
  const pool = new Tinypool({
    filename: new URL("./sweep-worker.js", import.meta.url).href,
    minThreads: workers,
    maxThreads: workers,
  });
  const cancel = new AbortController();
  const interrupt = new Interrupt(() => cancel.abort());
  const total = runCount(plan);
  const queue = missing.toReversed();
  let done = total - missing.length;
  const progress = new Progress(done / total);
  const work = async (): Promise<void> => {
    // Batches grow until they take a moment, so that quick runs are not all messages and slow ones are saved singly.
    for (let size = 1; queue.length > 0 && !interrupt.exitCode; ) {
      const started = performance.now();
      const indices = queue.splice(-size);
      const rows: Row[] = await pool
        .run({ plan, indices }, { signal: AbortSignal.any([cancel.signal]) })
        .catch((error: Error) =>
          interrupt.exitCode
            ? []
            : indices.map((index) => ({
                index,
                regime: "failed",
                peakSlipRate: null,
                instability: null,
                message: `Its worker died: ${error.message}`,
              })),
        );
      recordRows(folder, "local", rows);
      done += rows.length;
      progress.update(done / total, () => `${done} of ${total} runs`);
      size = performance.now() - started < 50 ? Math.min(2 * size, 16) : Math.ceil(size / 2);
    }
  };
  try {
    await Promise.all(Array.from({ length: workers }, work));
    return interrupt.exitCode;
  } finally {
    progress.finish();
    await pool.destroy();
    interrupt.release();
  }
}
