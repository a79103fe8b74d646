// What Newton's method needs at a value of x.
import { differentiate } from "../differentiate.js";
import { Level, type Term, transform } from "../graph.js";
import type { Model } from "../model.js";
import { quickened } from "./quicken.js";

type WithSlope = [value: Term, slope: Term];

interface Tangent {
  speed: WithSlope;
  stress: WithSlope;
  rates: WithSlope[];
  margins: Term[];
}

export function tangent({ graph, chart, inputs, slipRate, shearStress, rates, margins }: Model): Tangent {
  // √max(a, 0) has no slope where a is below zero, so Newton's method gives up there in any case.
  const smooth = transform<Term>([slipRate, shearStress, ...rates, ...margins], (term, args) => {
    const clamped =
      term.op === "sqrt" &&
      term.level === Level.search &&
      args[0].op === "max" &&
      args[0].args[1].value === 0;
    return graph.withArguments(term, clamped ? [args[0].args[0]] : args);
  });
  const moving = smooth.slice(0, 2 + rates.length);
  const quick = quickened(
    graph,
    [...smooth, ...differentiate(graph, moving, inputs.x)],
    chart === "log" ? undefined : inputs.x,
  );
  const [speed, stress, ...others] = moving.map((_, k): WithSlope => [quick[k], quick[smooth.length + k]]);
  return { speed, stress, rates: others, margins: quick.slice(moving.length, smooth.length) };
}
