// The force balance of one pair of cells, as terms.
import { differentiate } from "../differentiate.js";
import { Level, type Operand, substitute, type Term } from "../graph.js";
import { type Model, RESTING } from "../model.js";
import { lowered } from "./wasm-math.js";

/** The longest step of Newton's method in x. */
const LONGEST = 2;

export interface NewtonTerms {
  /** The inputs that the loop supplies, beside the model's. */
  given: Record<"load" | "damping" | "tolerance", Term>;
  /** The first x, from the accepted one. */
  start: Term;
  /** One iteration: the next x, V and the rates there, and a mask of the lanes that need another. NaN gives up. */
  sweep: { next: Term; speed: Term; results: Term[]; unsettled: Term };
  /** For a law that can stick: the rates at rest, and a mask of the lanes that stay so. */
  rest?: { rates: Term[]; stuck: Term };
}

export function newtonTerms({
  graph,
  chart,
  inputs,
  slipRate,
  shearStress,
  rates,
  margins,
}: Model): NewtonTerms {
  const { add, sub, mul, div } = graph;
  const op = (name: string, ...args: Operand[]): Term => graph.instruction(name, ...args);
  const all = (...masks: Term[]): Term => masks.reduce((a, b) => op("and", a, b));
  const { x } = inputs;
  const [load, damping, tolerance] = ["load", "damping", "tolerance"].map((name) =>
    graph.input(name, Level.search),
  );
  const floor = RESTING[chart];
  const count = rates.length;

  const moving = [slipRate, shearStress, ...rates];
  const resting =
    chart === "log" ? [] : substitute(graph, [shearStress, ...rates, ...margins], x, graph.constant(floor));
  const [V, tau, ...values] = lowered(graph, [...moving, ...margins]);
  const [dV, dTau, ...slopes] = lowered(graph, differentiate(graph, moving, x));
  const [yieldStress, ...atRest] = lowered(graph, resting);

  const imbalance = sub(add(tau, mul(damping, V)), load);
  const slope = add(dTau, mul(damping, dV));
  const newton = op("pmin", op("pmax", div(imbalance, slope), -LONGEST), LONGEST);
  const stuck = all(op("eq", x, floor), op("ge", imbalance, 0));
  const change = op("andnot", op("pmin", newton, sub(x, floor)), stuck);
  const next = sub(x, change);
  // The last small change is applied through the derivatives, which saves an iteration.
  const [speed, ...results] = [V, ...values.slice(0, count)].map((value, j) =>
    sub(value, mul([dV, ...slopes][j], change)),
  );
  const total = [slope, next, speed, ...results].reduce(add);
  // It cannot leap over a fold of τ(V), where it gives up.
  const sound = all(
    op("or", stuck, op("gt", slope, 0)),
    op("eq", sub(total, total), 0),
    op("ge", load, 0),
    op("ge", V, 0),
    ...values.slice(count).map((margin) => op("ge", margin, 0)),
  );
  const reach = chart === "log" ? tolerance : mul(tolerance, op("pmin", next, 1));
  // Most cells are too slow for damping to matter. Where τ is simple in x, a step without it all but solves them.
  const undamped = div(sub(tau, load), dTau);
  const simple = chart === "log" || chart === "stress";
  const start = simple
    ? op("pmax", sub(x, op("and", undamped, op("lt", op("abs", undamped), LONGEST / 4))), floor)
    : x;
  return {
    start,
    given: { load, damping, tolerance },
    sweep: {
      next: op("select", next, Number.NaN, sound),
      speed: op("select", op("and", speed, op("gt", next, floor)), Number.NaN, sound),
      results,
      unsettled: all(op("gt", mul(change, change), reach), sound),
    },
    rest: yieldStress && {
      rates: atRest.slice(0, count),
      stuck: all(
        op("eq", x, floor),
        op("le", op("abs", load), yieldStress),
        ...atRest.map((value, j) => (j < count ? op("eq", sub(value, value), 0) : op("ge", value, 0))),
      ),
    },
  };
}
