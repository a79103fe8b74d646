import { BINARY } from "./binary.generated.js";

/** The functions of ../../assembly. Arrays are passed as byte addresses. */
interface Exports {
  memory: WebAssembly.Memory;
  subtract(
    real: number,
    imaginary: number,
    input: number,
    offset: number,
    bytes: number,
    total: number,
  ): void;
  forward(
    radix: number,
    real: number,
    imaginary: number,
    twiddles: number,
    span: number,
    total: number,
  ): void;
  inverse(
    radix: number,
    real: number,
    imaginary: number,
    twiddles: number,
    span: number,
    total: number,
  ): void;
  multiplySpectrum(real: number, imaginary: number, matrices: number, total: number): void;
  combine(out: number, base: number, terms: number, count: number, bytes: number): void;
  largest(values: number, bytes: number): number;
  errorNorm(errors: number, weights: number, bytes: number): number;
}

const PAGE = 65_536;
let compiled: WebAssembly.Module | undefined;

/** One instance of the WebAssembly module, with a memory that never moves, so that views of it stay valid. */
export class Machine {
  readonly exports: Exports;
  private top: number;

  /** Undefined where this runtime has no WebAssembly SIMD. */
  static create(doubles: number): Machine | undefined {
    if (typeof WebAssembly === "undefined") return undefined;
    try {
      compiled ??= new WebAssembly.Module(
        Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0)),
      );
    } catch (error) {
      if (error instanceof WebAssembly.CompileError) return undefined;
      throw error;
    }
    return new Machine(compiled, doubles);
  }

  private constructor(module: WebAssembly.Module, doubles: number) {
    this.exports = new WebAssembly.Instance(module).exports as unknown as Exports;
    this.top = this.exports.memory.buffer.byteLength;
    this.exports.memory.grow(Math.ceil((8 * doubles) / PAGE) + 1);
  }

  allocate(length: number): Float64Array {
    const view = new Float64Array(this.exports.memory.buffer, this.top, length);
    // An odd number of cache lines apart, so that arrays of 2ⁿ cells do not share cache sets.
    this.top += 64 * (Math.ceil(length / 8) | 1);
    return view;
  }

  cellLoop(name: string): (job: number) => number {
    return (this.exports as unknown as Record<string, (job: number) => number>)[name];
  }
}
