// Multiplying out cancels what an author wrote for clarity, and gathers the parameters into one factor for each product.
import { type Graph, Level, type Term, transform } from "../graph.js";

/** Each factor with its power, in the order of their ids. */
type Factors = readonly (readonly [Term, number])[];
interface Product {
  coefficient: number;
  factors: Factors;
}
type Sum = readonly Product[];

/** A longer sum stays one factor, so that the work is bounded. */
const LONGEST = 48;

const keyOf = (factors: Factors): string => factors.map(([{ id }, power]) => `${id}^${power}`).join();
const varies = ([term]: Factors[0]): boolean => term.level > Level.parameter;
const lone = (term: Term): Sum => [{ coefficient: 1, factors: [[term, 1]] }];

function times(a: Factors, b: Factors, power = 1): Factors {
  const powers = new Map(a);
  for (const [term, own] of b) powers.set(term, (powers.get(term) ?? 0) + power * own);
  return [...powers].filter(([, own]) => own !== 0).sort(([p], [q]) => p.id - q.id);
}

function collected(products: Sum): Sum {
  const like = new Map<string, Product>();
  for (const { coefficient, factors } of products) {
    const key = keyOf(factors);
    like.set(key, { factors, coefficient: coefficient + (like.get(key)?.coefficient ?? 0) });
  }
  return [...like.values()].filter(({ coefficient }) => coefficient !== 0);
}

/** By the factors that vary, each with the sum of parameters that multiplies it. */
function grouped(sum: Sum): { varying: Factors; fixed: Sum }[] {
  const groups = new Map<string, { varying: Factors; fixed: Product[] }>();
  for (const { coefficient, factors } of sum) {
    const varying = factors.filter(varies);
    const group = groups.get(keyOf(varying)) ?? { varying, fixed: [] };
    group.fixed.push({ coefficient, factors: factors.filter((factor) => !varies(factor)) });
    groups.set(keyOf(varying), group);
  }
  return [...groups.values()];
}

/** The same values, as sums of products. Two sums that both vary are never multiplied out, since that loses digits. */
export function multipliedOut(graph: Graph, roots: readonly Term[]): Term[] {
  const productOf = (factors: Factors): Term =>
    factors.reduce((all, [term, power]) => {
      const flipped = power < 0 && term.op === "exp";
      const base = flipped ? graph.apply("exp", graph.apply("neg", term.args[0])) : term;
      return graph.mul(all, graph.apply("pow", base, flipped ? -power : power));
    }, graph.constant(1));
  const plainly = (sum: Sum): Term =>
    sum.reduce(
      (all, { coefficient, factors }) => graph.add(all, graph.mul(coefficient, productOf(factors))),
      graph.constant(0),
    );
  const termOf = (sum: Sum): Term => {
    const groups = grouped(sum);
    const common = (groups[0]?.varying ?? []).filter(([term, power]) =>
      groups.every(({ varying }) => varying.some(([other, own]) => other === term && own === power)),
    );
    const parts = groups.map(({ varying, fixed }) =>
      graph.mul(plainly(fixed), productOf(times(varying, common, -1))),
    );
    const whole = parts.sort((a, b) => a.level - b.level).reduce(graph.add, graph.constant(0));
    return graph.mul(whole, productOf(common));
  };
  const scaled = (sum: Sum, by: Product, power = 1): Sum =>
    sum.map(({ coefficient, factors }) => ({
      coefficient: coefficient * by.coefficient ** power,
      factors: times(factors, by.factors, power),
    }));
  const negated = (sum: Sum): Sum => scaled(sum, { coefficient: -1, factors: [] });
  const asProduct = (sum: Sum): Product => {
    if (sum.length === 1) return sum[0];
    const [group, ...more] = grouped(sum);
    if (!group || more.length > 0) return lone(termOf(sum))[0];
    return { coefficient: 1, factors: times(group.varying, [[plainly(group.fixed), 1]]) };
  };
  const expand = (term: Term, [a, b, ...rest]: Sum[]): Sum => {
    if (term.value !== undefined) return collected([{ coefficient: term.value, factors: [] }]);
    if (term.op === "input") return lone(term);
    if (term.op === "neg") return negated(a);
    if (term.op === "add" || term.op === "sub")
      return collected([...a, ...(term.op === "add" ? b : negated(b))]);
    if (term.op === "div") return scaled(a, asProduct(b), -1);
    if (term.op === "mul")
      return grouped(a).length > 1 && grouped(b).length <= 1
        ? scaled(a, asProduct(b))
        : scaled(b, asProduct(a));
    return lone(graph.withArguments(term, [a, b, ...rest].slice(0, term.args.length).map(termOf)));
  };
  return transform<Sum>(roots, (term, args) => {
    const sum = expand(term, args);
    return sum.length > LONGEST ? lone(termOf(sum)) : sum;
  }).map(termOf);
}
