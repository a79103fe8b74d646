import type { CellLoopCode } from "@gouge/core/internal";
import {
  describeLimit,
  GIGABYTE,
  guardsMemory,
  limitedAddressSpace,
  NO_GUARD_FLAG,
} from "./address-space.js";
import { BINARY } from "./binary.generated.js";

/** The functions of ../../assembly. Arrays are passed as byte addresses. */
type Exports = Record<string, (...args: number[]) => number>;

const PAGE = 65_536;
/** Room for the module's own tables. */
const RESERVED_PAGES = 4;
let compiled: WebAssembly.Module | undefined;

/** The address space that V8 reserves for a guarded memory of any size. It depends on the version. */
const GUARDED = { least: 8 * GIGABYTE, most: 10 * GIGABYTE };
/** V8 aborts the process when its heap finds no address space, so this much is kept free. */
const HEADROOM = GIGABYTE;

/** Undefined where this runtime has no WebAssembly SIMD. */
function compile(): WebAssembly.Module | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  try {
    compiled ??= new WebAssembly.Module(
      Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0)),
    );
  } catch (error) {
    if (!(error instanceof WebAssembly.CompileError)) throw error;
  }
  return compiled;
}

/** A sweep runs one law on one grid again and again, so the latest module of each loop is kept. */
const compiledLoops = new WeakMap<CellLoopCode, { stride: number; module: WebAssembly.Module }>();

function compileLoop(code: CellLoopCode, stride: number): WebAssembly.Module {
  let latest = compiledLoops.get(code);
  if (latest?.stride !== stride) latest = { stride, module: new WebAssembly.Module(code.binary(stride)) };
  compiledLoops.set(code, latest);
  return latest.module;
}

/** Undefined where it does not fit, or would leave too little for the rest of the run. */
function reserve(pages: number): WebAssembly.Memory | undefined {
  const left = limitedAddressSpace()?.left ?? Number.POSITIVE_INFINITY;
  if (guardsMemory() && left > GUARDED.least && left < GUARDED.most + HEADROOM) return undefined;
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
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

/** The WebAssembly module and the compiled cell loops, with a memory that never moves, so that views of it stay valid. */
export class Machine {
  private top = RESERVED_PAGES * PAGE;

  /** With a warning where there can be none. */
  static create(
    doubles: number,
    { stride = 0, codes = new Map<CellLoopCode, string>() } = {},
  ): { machine?: Machine; warning?: string } {
    const module = compile();
    if (!module)
      return {
        warning:
          "This runtime has no WebAssembly SIMD, so the fault runs in plain TypeScript, several times more slowly.",
      };
    const pages = RESERVED_PAGES + Math.ceil((8 * doubles) / PAGE) + 1;
    const memory = reserve(pages);
    if (!memory) return { warning: noMemoryWarning(pages) };
    const rows = new WebAssembly.Instance(module, { env: { memory } }).exports;
    const loops = [...codes].map(([code, name]) => [
      name,
      new WebAssembly.Instance(compileLoop(code, stride), { env: { memory }, rows }).exports.run,
    ]);
    return { machine: new Machine({ ...rows, ...Object.fromEntries(loops) }, memory) };
  }

  private constructor(
    readonly exports: Exports,
    private readonly memory: WebAssembly.Memory,
  ) {}

  allocate(length: number): Float64Array {
    const view = new Float64Array(this.memory.buffer, this.top, length);
    // An odd number of cache lines apart, so that arrays of 2ⁿ cells do not share cache sets.
    this.top += 64 * (Math.ceil(length / 8) | 1);
    return view;
  }

  /** A call whose arguments never change. */
  prepare(name: string, ...args: number[]): () => number {
    return this.exports[name].bind(undefined, ...args);
  }
}
