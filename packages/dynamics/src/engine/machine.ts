import type { CellLoopCode } from "@gouge/core/internal";
import {
  describeLimit,
  GIGABYTE,
  guardsMemory,
  limitedAddressSpace,
  NO_GUARD_FLAG,
} from "./address-space.js";
import { BINARY, SHARED_BINARY } from "./binary.generated.js";
import { HelperThread, type Modules } from "./helper-thread.js";

/** The functions of ../../assembly. Arrays are passed as byte addresses. */
type Exports = Record<string, (...args: number[]) => number>;

const PAGE = 65_536;
/** Room for the module's own tables. */
const RESERVED_PAGES = 4;
const compiled = new Map<string, WebAssembly.Module>();

/** The address space that V8 reserves for a guarded memory of any size. It depends on the version. */
const GUARDED = { least: 8 * GIGABYTE, most: 10 * GIGABYTE };
/** V8 aborts the process when its heap or a new thread finds no address space, so this much is kept free. */
const HEADROOM = GIGABYTE;

/** Undefined where this runtime has no WebAssembly SIMD. */
function compile(binary: string): WebAssembly.Module | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  try {
    if (!compiled.has(binary))
      compiled.set(
        binary,
        new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0))),
      );
  } catch (error) {
    if (!(error instanceof WebAssembly.CompileError)) throw error;
  }
  return compiled.get(binary);
}

/** A sweep runs one law on one grid again and again, so the latest module of each loop is kept. */
const compiledLoops = new WeakMap<CellLoopCode, { key: string; module: WebAssembly.Module }>();

function compileLoop(code: CellLoopCode, stride: number, shared: boolean): WebAssembly.Module {
  const key = `${stride} ${shared}`;
  let latest = compiledLoops.get(code);
  if (latest?.key !== key) latest = { key, module: new WebAssembly.Module(code.binary(stride, shared)) };
  compiledLoops.set(code, latest);
  return latest.module;
}

function link([[, main], ...loops]: Modules, memory: WebAssembly.Memory): Exports {
  const rows = new WebAssembly.Instance(main, { env: { memory } }).exports;
  const runs = loops.map(([name, loop]) => [
    name,
    new WebAssembly.Instance(loop, { env: { memory }, rows }).exports.run,
  ]);
  return { ...rows, ...Object.fromEntries(runs) };
}

/** Undefined where it does not fit, or would leave too little for the rest of the run. */
function reserve(pages: number, shared: boolean): WebAssembly.Memory | undefined {
  const left = limitedAddressSpace()?.left ?? Number.POSITIVE_INFINITY;
  if (guardsMemory() && left > GUARDED.least && left < GUARDED.most + HEADROOM) return undefined;
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function noMemoryWarning(pages: number): string {
  const space = limitedAddressSpace();
  const slower = "The fault runs in plain TypeScript, several times more slowly";
  if (space && guardsMemory())
    return `${slower}: ${describeLimit(space)}, and Node reserves up to ${GUARDED.most / GIGABYTE} GB of it for each WebAssembly memory. Set NODE_OPTIONS=${NO_GUARD_FLAG}, which does without that, or raise the limit.`;
  const needed = `WebAssembly could not have ${Math.ceil((pages * PAGE) / 2 ** 20)} MB of memory`;
  return `${slower}: ${needed}${space ? `, since ${describeLimit(space)}` : ""}. Allow more memory, or use fewer cells.`;
}

/** A second thread, or why there can be none. */
function startHelper(modules: Modules, memory: WebAssembly.Memory): HelperThread | string {
  const space = limitedAddressSpace();
  if (space && space.left < HEADROOM) return `${describeLimit(space)}. Raise the limit`;
  try {
    return new HelperThread(modules, memory);
  } catch (error) {
    return `the second could not start (${(error as Error).message}). Raise the limit on threads (ulimit -u)`;
  }
}

/** The WebAssembly module and the compiled cell loops, with a memory that never moves, so that views of it stay valid. */
export class Machine {
  /** While it is set, one thread does both shares of each call: a short one takes less time than handing it over. */
  alone = false;
  private top = RESERVED_PAGES * PAGE;

  /** With a warning where it cannot give what was asked for: no machine at all, or one with a single thread. */
  static create(
    doubles: number,
    threads: number,
    { stride = 0, codes = new Map<CellLoopCode, string>() } = {},
  ): { machine?: Machine; warning?: string } {
    const shared = threads > 1 && HelperThread.available;
    const module = compile(shared ? SHARED_BINARY : BINARY);
    if (!module)
      return {
        warning:
          "This runtime has no WebAssembly SIMD, so the fault runs in plain TypeScript, several times more slowly.",
      };
    const pages = RESERVED_PAGES + Math.ceil((8 * doubles) / PAGE) + 1;
    const memory = reserve(pages, shared);
    if (!memory) return { warning: noMemoryWarning(pages) };
    const modules: Modules = [
      ["", module],
      ...[...codes].map(([code, name]): Modules[0] => [name, compileLoop(code, stride, shared)]),
    ];
    const exports = link(modules, memory);
    const helper = shared ? startHelper(modules, memory) : undefined;
    if (typeof helper !== "string") return { machine: new Machine(exports, memory, helper) };
    return {
      machine: new Machine(exports, memory),
      warning: `The fault runs on one thread, with the same results: ${helper}, or set solver.threads = 1.`,
    };
  }

  private constructor(
    readonly exports: Exports,
    private readonly memory: WebAssembly.Memory,
    private readonly helper?: HelperThread,
  ) {}

  get threads(): number {
    return this.helper ? 2 : 1;
  }

  allocate(length: number): Float64Array {
    const view = new Float64Array(this.memory.buffer, this.top, length);
    // An odd number of cache lines apart, so that arrays of 2ⁿ cells do not share cache sets.
    this.top += 64 * (Math.ceil(length / 8) | 1);
    return view;
  }

  /** For each thread, what `argsOf` makes of its share of `count` things. Shares start at multiples of `grain`. */
  shares<Args>(count: number, grain: number, argsOf: (from: number, to: number) => Args): Args[] {
    const middle = this.helper ? grain * Math.floor(count / grain / 2) : 0;
    return middle === 0 ? [argsOf(0, count)] : [argsOf(0, middle), argsOf(middle, count)];
  }

  /** Calls a function with each thread's arguments at once, and returns the larger result. */
  run(name: string, shares: readonly number[][]): number {
    if (!this.helper || shares.length === 1) return this.exports[name](...shares[0]);
    if (this.alone) return Math.max(this.exports[name](...shares[0]), this.exports[name](...shares[1]));
    this.helper.start(name, shares[1]);
    return Math.max(
      this.exports[name](...shares[0]),
      this.helper.finish() ?? this.exports[name](...shares[1]),
    );
  }

  /** `run` for arguments that never change, at less cost for each call. */
  prepare(name: string, shares: readonly number[][]): () => number {
    if (shares.length > 1) return () => this.run(name, shares);
    return this.exports[name].bind(undefined, ...shares[0]);
  }

  /** Ends the second thread. Nothing can be run afterwards. */
  close(): void {
    this.helper?.stop();
  }
}
