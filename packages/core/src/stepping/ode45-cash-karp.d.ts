declare module "ode45-cash-karp" {
  export interface Integrator {
    y: Float64Array;
    t: number;
    dt: number;
    step(): boolean;
  }

  export interface Options {
    verbose: boolean;
    errorScaleFunction(index: number): number;
    errorReduceFunction(index: number, accumulated: number, error: number): number;
    errorPostFunction(accumulated: number): number;
  }

  export default function ode45(
    y: Float64Array,
    derivative: (out: Float64Array, y: Float64Array, time: number) => void,
    time: number,
    step: number,
    options: Options,
  ): Integrator;
}
