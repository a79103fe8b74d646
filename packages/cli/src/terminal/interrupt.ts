import { constants } from "node:os";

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
