import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { InputError } from "@gouge/core";
import { renamePatiently } from "./files.js";

const HEARTBEAT = 10_000;
/** A writer on another machine counts as dead once it has been silent for this long, ms. */
const SILENCE = 120_000;

/** Keeps a second writer out of a folder. A lock whose process has died is taken over at once. Returns the release. */
export function lockFolder(folder: string): () => void {
  const path = join(folder, ".lock");
  for (let attempt = 0; ; attempt++) {
    try {
      writeFileSync(path, JSON.stringify({ pid: process.pid, host: hostname() }), { flag: "wx" });
      break;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      const holder = attempt < 3 ? livingHolder(path) : "another process";
      if (holder)
        throw new InputError(
          `${folder} is being written by ${holder}. Wait for it, or choose another --out. If it is gone, delete ${path}.`,
        );
      discard(path);
    }
  }
  const heartbeat = setInterval(
    () => statSync(path, { throwIfNoEntry: false }) && utimesSync(path, new Date(), new Date()),
    HEARTBEAT,
  ).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(path, { force: true });
  };
}

/** Moved aside first: if a rival took the lock over in the meantime, theirs is put back. */
function discard(path: string): void {
  const aside = `${path}-${process.pid}`;
  try {
    renamePatiently(path, aside);
  } catch {
    return;
  }
  if (livingHolder(aside)) renamePatiently(aside, path);
  else rmSync(aside);
}

function livingHolder(path: string): string | undefined {
  const age = Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  try {
    const { pid, host } = JSON.parse(readFileSync(path, "utf8"));
    return (host === hostname() ? isRunning(pid) : age < SILENCE) ? `process ${pid} on ${host}` : undefined;
  } catch {
    // Just created and not yet filled, or left empty by a full disk.
    return age < 1000 ? "another process" : undefined;
  }
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // On Linux, a killed process still answers until its parent collects it.
    return (
      pid !== process.pid &&
      !(process.platform === "linux" && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8")))
    );
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
