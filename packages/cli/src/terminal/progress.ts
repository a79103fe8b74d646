import { constants } from "node:os";
import { sendJson } from "./messages.js";

/** One line of progress with the time left, on a terminal. In a pipe it is silent, unless messages are JSON. */
export class Progress {
  private readonly started = performance.now();
  private shownAt = this.started;

  /** `from` is the share that was already done, as in a resumed run. */
  constructor(private readonly from = 0) {}

  update(share: number, detail: () => string): void {
    const now = performance.now();
    if (now - this.shownAt < 200) return;
    this.shownAt = now;
    const seconds = (((now - this.started) / 1000) * (1 - share)) / (share - this.from);
    const left =
      now - this.started > 1000 && Number.isFinite(seconds) ? `, about ${roughly(seconds)} left` : "";
    const line = (): string => `${Math.floor(100 * share)}%  ${detail()}${left}`;
    if (sendJson(() => ({ type: "progress", share, message: line() })) || !process.stderr.isTTY) return;
    process.stderr.write(`\r\u001b[K${line().slice(0, (process.stderr.columns || 80) - 1)}`);
  }

  finish(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\u001b[K");
  }
}

function roughly(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 2e5 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86_400)} days`;
}

/** Turns SIGINT and SIGTERM into a flag, so that work stops at a point from which it can resume. */
export class Interrupt {
  /** The exit code that the signal calls for, once one has come. */
  exitCode?: number;
  private readonly listener = (signal: NodeJS.Signals): void => {
    this.exitCode = 128 + constants.signals[signal];
    this.onSignal?.();
  };

  constructor(private readonly onSignal?: () => void) {
    process.on("SIGINT", this.listener).on("SIGTERM", this.listener);
  }

  release(): void {
    process.off("SIGINT", this.listener).off("SIGTERM", this.listener);
  }
}
