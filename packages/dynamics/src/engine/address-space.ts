// What `ulimit -v` leaves. Node is asked at run time, so that browsers can load this file.

/** With this, V8 checks each access to WebAssembly memory, and so need not reserve gigabytes around it. */
export const NO_GUARD_FLAG = "--disable-wasm-trap-handler";

export const GIGABYTE = 2 ** 30;

/** In bytes. */
export interface AddressSpace {
  limit: number;
  left: number;
}

/** Undefined where there is no limit, or no way to tell: only Linux says. */
export function limitedAddressSpace(): AddressSpace | undefined {
  const limit = fromProc("limits", /^Max address space\s+(\d+)/m);
  if (limit === undefined) return undefined;
  return { limit, left: limit - 1024 * (fromProc("status", /^VmSize:\s+(\d+) kB/m) ?? 0) };
}

export function describeLimit({ limit }: AddressSpace): string {
  return `the address space is limited to ${(limit / GIGABYTE).toFixed(1)} GB (ulimit -v)`;
}

/** Whether WebAssembly memory comes with guard regions, as it does by default. */
export function guardsMemory(): boolean {
  const { execArgv = [], env = {} } = globalThis.process ?? {};
  return ![...execArgv, env.NODE_OPTIONS].join(" ").replaceAll("_", "-").includes(NO_GUARD_FLAG);
}

function fromProc(file: string, pattern: RegExp): number | undefined {
  try {
    const text = process.getBuiltinModule("node:fs").readFileSync(`/proc/self/${file}`, "utf8");
    const digits = text.match(pattern)?.[1];
    return digits === undefined ? undefined : Number(digits);
  } catch {
    return undefined;
  }
}
