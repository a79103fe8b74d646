import { availableParallelism } from "node:os";
import { Interrupt, Progress } from "../terminal/progress.js";
import { recordRows } from "./journal.js";
import { Lane } from "./lane.js";
import { type Plan, runCount } from "./plan.js";

/** Runs what is missing on this machine's cores. Returns an exit code if a signal ended it. */
export async function runLocally(
  plan: Plan,
  folder: string,
  missing: number[],
  jobs: number = availableParallelism(),
): Promise<number | undefined> {
  const workers = Math.min(jobs, missing.length);
  if (workers === 0) return undefined;
  const lanes = Array.from({ length: workers }, () => new Lane());
  const cancel = new AbortController();
  const interrupt = new Interrupt(() => cancel.abort());
  const total = runCount(plan);
  const queue = missing.toReversed();
  let done = total - missing.length;
  const progress = new Progress(done / total);
  const work = async (lane: Lane): Promise<void> => {
    // Batches grow until they take a moment, so that quick runs are not all messages and slow ones are saved singly.
    for (let size = 1; queue.length > 0 && !cancel.signal.aborted; ) {
      const started = performance.now();
      const indices = queue.splice(-size);
      const rows = await lane.run({ plan, folder, indices }, cancel.signal);
      recordRows(folder, "local", rows);
      done += rows.length;
      progress.update(done / total, () => `${done} of ${total} runs`);
      size = performance.now() - started < 50 ? Math.min(2 * size, 16) : Math.ceil(size / 2);
    }
  };
  try {
    await Promise.all(lanes.map(work));
    return interrupt.exitCode;
  } finally {
    progress.finish();
    // After an error in one lane, the others must not go on.
    cancel.abort();
    await Promise.all(lanes.map((lane) => lane.close()));
    interrupt.release();
  }
}
