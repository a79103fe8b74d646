import { BINARY, SHARED_BINARY } from "./binary.generated.js";
import { HelperThread } from "./helper-thread.js";

/** The functions of ../../assembly. Arrays are passed as byte addresses. */
type Exports = Record<string, (...args: number[]) => number>;

const PAGE = 65_536;
/** Room for the module's own tables. */
const RESERVED_PAGES = 4;
const compiled = new Map<string, WebAssembly.Module>();

/** One instance of the WebAssembly module, with a memory that never moves, so that views of it stay valid. */
export class Machine {
  readonly exports: Exports;
  private readonly memory: WebAssembly.Memory;
  private readonly helper?: HelperThread;
  private top = RESERVED_PAGES * PAGE;

  /** Undefined where this runtime has no WebAssembly SIMD. */
  static create(doubles: number, threads: number): Machine | undefined {
    if (typeof WebAssembly === "undefined") return undefined;
    const shared = threads > 1 && HelperThread.available;
    const binary = shared ? SHARED_BINARY : BINARY;
    try {
      if (!compiled.has(binary))
        compiled.set(
          binary,
          new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0))),
        );
    } catch (error) {
      if (error instanceof WebAssembly.CompileError) return undefined;
      throw error;
    }
    return new Machine(compiled.get(binary) as WebAssembly.Module, doubles, shared);
  }

  private constructor(module: WebAssembly.Module, doubles: number, shared: boolean) {
    const pages = RESERVED_PAGES + Math.ceil((8 * doubles) / PAGE) + 1;
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
    this.exports = new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as Exports;
    this.helper = shared ? new HelperThread(module, this.memory) : undefined;
  }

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
    this.helper.start(name, shares[1]);
    return Math.max(this.exports[name](...shares[0]), this.helper.finish());
  }

  /** Ends the second thread. Nothing can be run afterwards. */
  close(): void {
    this.helper?.stop();
  }
}
