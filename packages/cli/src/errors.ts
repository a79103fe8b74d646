export { inContext } from "@gouge/scenario/values";

/** The command cannot go on, for a reason outside the equations: a full disk, a missing program. Exits with 1. */
export class Failure extends Error {}

/** Whether this is how V8 or Node says that memory has run out. */
export function isOutOfMemory(message: string): boolean {
  return /^(Array buffer allocation failed|Failed to allocate memory|Out of memory|ENOMEM)/i.test(message);
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "a file has reached the largest size allowed",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOENT: "it does not exist",
  ENOTDIR: "part of the path is a file, not a folder",
  EEXIST: "a file of that name is in the way",
  EBUSY: "another program is using it",
  EISDIR: "it is a folder",
};

/** The cause in plain words, if the operating system raised this error. */
export function systemCause(error: unknown): string | undefined {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return syscall && code ? (SYSTEM_CAUSES[code] ?? `the system refused (${code})`) : undefined;
}
