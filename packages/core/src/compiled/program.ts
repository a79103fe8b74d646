import {
  type CellLoopCode,
  cellLoop,
  closedForm,
  differentiate,
  type Model,
  schedule,
  type Term,
  tangent,
} from "@gouge/compiler";
import { Frame } from "./frame.js";

interface Loop {
  code: CellLoopCode;
  /** What it reads for each cell. */
  parameters: Frame;
}

/** One variant of a law's text, compiled. Every law made from it shares this, and each part is made when it is first needed. */
export class Program {
  /** Functions that a program supplies have no derivatives, and no vector code. */
  readonly callsOut: boolean;
  /** The places of the parameters that nothing uses. */
  readonly idle: number[];

  /** `choices` are those that picked its equations, in words. */
  constructor(
    readonly model: Model,
    readonly choices: string,
  ) {
    const { slipRate, shearStress, rates, margins, thickness, inputs } = model;
    const used = schedule([slipRate, shearStress, ...rates, ...margins, ...(thickness ? [thickness] : [])]);
    this.callsOut = used.some(({ op }) => op === "supplied");
    this.idle = inputs.parameters.flatMap((parameter, k) => (used.includes(parameter) ? [] : [k]));
  }

  /** What a root search needs: V, τ, and the margins of the limits. */
  readonly flow = this.frame(({ slipRate, shearStress, margins }) => [slipRate, shearStress, ...margins]);
  readonly rates = this.frame(({ rates }) => rates);
  readonly ratesAtRest = this.frame((model) => model.ratesAtRest());
  readonly steady = this.frame(({ steady, iterated }) => steady.map((term, j) => term ?? iterated[j]));
  readonly scales = this.frame(({ scales }) => scales);
  readonly named = this.frame(({ named }) => named.map(([, term]) => term));
  /** dV/dx and dτ/dx. */
  readonly slopes = this.frame(({ graph, slipRate, shearStress, inputs }) =>
    differentiate(graph, [slipRate, shearStress], inputs.x),
  );
  readonly thickness = this.frame(({ thickness }) => [thickness]);
  /** The slope of its logarithm against each coordinate. */
  readonly dilation = this.frame(({ graph, thickness = graph.constant(1), inputs }) =>
    inputs.coordinates.flatMap((y) => differentiate(graph, [graph.apply("log", thickness)], y)),
  );

  /** V and its slope, τ and its slope, and the margins. Later, each rate and its slope. */
  readonly tangent = once(() => {
    const { speed, stress, margins, rates } = tangent(this.model);
    return new Frame(this.model, [...speed, ...stress, ...margins], rates.flat());
  });

  private readonly closedTerms = once(() => (this.callsOut ? undefined : closedForm(this.model)));
  /** Above zero in a law that has the closed form. */
  readonly rising = this.frame(() => [this.closedTerms()?.rising]);
  /** V, x, the depth, the rates, and the margins. */
  readonly closed = this.frame(() => {
    const { speed, root, depth, rates = [], margins = [] } = this.closedTerms() ?? {};
    return [speed, root, depth, ...rates, ...margins];
  });
  /** A guess of x at a slip rate, or NaN. */
  readonly inverse = this.frame(({ inverse }) => [inverse ?? this.closedTerms()?.inverse]);

  readonly newtonLoop = once(() => this.loop(cellLoop(this.model)));
  readonly closedLoop = once(() => this.loop(cellLoop(this.model, this.closedTerms())));

  private loop(code: CellLoopCode): Loop {
    return { code, parameters: new Frame(this.model, code.parameters) };
  }

  /** A term that is missing counts as NaN. */
  private frame(termsOf: (model: Model) => (Term | undefined)[]): () => Frame {
    return once(() => {
      const { model } = this;
      return new Frame(
        model,
        termsOf(model).map((term) => term ?? model.graph.constant(Number.NaN)),
      );
    });
  }
}

export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
