import { limitedAddressSpace, NO_GUARD_FLAG } from "@gouge/fault-1d/internal";
import Tinypool, { type Options } from "tinypool";
import { deadWorkerRow, type Row } from "./row.js";
import type { Batch } from "./worker.js";

/**
 * Threads share a limit on the address space, and V8 aborts the whole process if one does not fit. A process has the
 * limit to itself, and can be started so that the vector engine fits in it.
 */
function runtime(): Options {
  if (!limitedAddressSpace()) return {};
  const env = process.env as Record<string, string>;
  return { runtime: "child_process", env, execArgv: [...process.execArgv, NO_GUARD_FLAG] };
}

interface Worker {
  pool: Tinypool;
  exited: AbortSignal;
}

function startWorker(): Worker {
  const filename = new URL("./sweep-worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: 1, maxThreads: 1, ...runtime() });
  // A worker that dies with no batch in hand loses nothing.
  pool.on("error", () => {});
  // Tinypool would wait for ever on a thread that exits without an error.
  const exit = new AbortController();
  pool.threads[0].once("exit", () => exit.abort());
  return { pool, exited: exit.signal };
}

/** One worker, which does a batch of runs at a time. A new one takes its place if it dies. */
export class Lane {
  private worker?: Worker;

  /** No rows if it was cancelled. */
  async run(batch: Batch, cancel: AbortSignal): Promise<Row[]> {
    try {
      if (this.worker?.exited.aborted) await this.close();
      this.worker ??= startWorker();
      const { pool, exited } = this.worker;
      return await pool.run(batch, { signal: AbortSignal.any([cancel, exited]) });
    } catch (error) {
      await this.close();
      const { name, message } = error as Error;
      const cause = name === "AbortError" ? "it exited without a word" : message;
      return cancel.aborted
        ? []
        : batch.indices.map((index) => ({ ...deadWorkerRow(index, cause), kept: batch.plan.keepRuns }));
    }
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.pool.destroy();
  }
}
