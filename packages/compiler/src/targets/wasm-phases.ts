// The force balance of a pair of cells, as terms. A cell that it cannot solve gets a slip rate of NaN.
import type { ClosedForm } from "../balance/closed-form.js";
import { quickened, tangent } from "../balance/quicken.js";
import { type Graph, Level, type Operand, schedule, substitute, type Term, transform } from "../graph.js";
import { type Model, RESTING } from "../model.js";
import { type Phase, type Place, ROW_FUNCTIONS } from "./wasm-passes.js";

/** The longest step of Newton's method in x. V is about exponential in x, so a tangent says little of what lies further. */
const LONGEST = 2;
/** Beyond this depth the closed form is right to 1e-10, since it leaves out a share of exp(−2·depth). */
const DEEP = 12;

/** The loop's own inputs: the relative error allowed in V, the roots of the last accepted step and the latest evaluation, and V so far. */
const ownInputs = (graph: Graph): Term[] =>
  ["tolerance", "accepted", "latest", "found"].map((name) => graph.input(name, Level.state));

export function placesOf({ graph, inputs }: Model): Map<Term, Place> {
  const [tolerance, accepted, latest, found] = ownInputs(graph);
  return new Map<Term, Place>([
    [inputs.damping, 0],
    [tolerance, 8],
    ...[inputs.load, ...inputs.coordinates].map((term, row): [Term, Place] => [term, ["variables", row]]),
    [inputs.normalStress, ["normalStress", 0]],
    [inputs.temperature, ["temperature", 0]],
    [accepted, ["branch", 0]],
    [latest, ["nextBranch", 0]],
    [found, ["slipRate", 0]],
    [inputs.x, ["nextBranch", 0]],
  ]);
}

class Masks {
  constructor(private readonly graph: Graph) {}

  readonly op = (name: string, ...args: Operand[]): Term => this.graph.instruction(name, ...args);
  readonly all = (...masks: Term[]): Term => masks.reduce((a, b) => this.op("and", a, b));
  readonly noneNegative = (...terms: Term[]): Term =>
    this.all(...terms.map((term) => this.op("ge", term, 0)));
  readonly onlyWhere = (mask: Term, term: Term): Term => this.op("or", term, this.op("not", mask));

  finite(...terms: Term[]): Term {
    return this.op("lt", this.op("abs", terms.reduce(this.graph.add)), Number.POSITIVE_INFINITY);
  }
}

const results = (speed: Term, rates: Term[]): Phase["writes"] => [
  [["slipRate", 0], speed],
  ...rates.map((rate, j): [Place, Term] => [["rates", 1 + j], rate]),
];

export function closedPhase({ graph, inputs }: Model, closed: ClosedForm): Phase {
  const masks = new Masks(graph);
  // The rounding of an exponential does no harm, unless ln V0 magnifies it.
  const exact = new Set(schedule([closed.logUndamped]));
  const roughly = (terms: Term[]): Term[] =>
    transform<Term>(terms, (term, args) =>
      term.op === "exp" && term.level > Level.parameter && !exact.has(term)
        ? masks.op("roughExp", ...args)
        : graph.withArguments(term, args),
    );
  const [[speed, depth], rates, margins] = [[closed.speed, closed.depth], closed.rates, closed.margins].map(
    roughly,
  );
  const sound = masks.all(
    masks.finite(speed, ...rates),
    masks.noneNegative(inputs.load, ...margins),
    masks.op("gt", depth, DEEP),
  );
  return { writes: results(masks.onlyWhere(sound, speed), rates), sound };
}

/**
 * Newton's method in x. `before` works out what depends on the state alone, and lists the pairs that are not stuck.
 * Each `sweep` then takes one iteration for those still listed. After a closed form, only the pairs that it left are listed.
 */
export function newtonPhases(
  model: Model,
  closed?: ClosedForm,
): { before: Phase[]; sweep: Phase; giveUp: Phase } {
  const { graph, chart, inputs } = model;
  const { add, sub, mul, div } = graph;
  const masks = new Masks(graph);
  const { op, all, noneNegative, onlyWhere } = masks;
  const { x, load, damping } = inputs;
  const [tolerance, accepted, latest, found] = ownInputs(graph);
  const floor = RESTING[chart];

  const { speed, stress, rates, margins } = tangent(model);
  const imbalance = sub(add(stress[0], mul(damping, speed[0])), onlyWhere(noneNegative(load), load));
  const slope = add(stress[1], mul(damping, speed[1]));
  // It cannot leap over a fold of τ(V), where it gives up.
  const sound = all(
    op("gt", slope, 0),
    masks.finite(imbalance, slope, ...rates.flat()),
    noneNegative(speed[0], ...margins),
  );
  const newton = op("pmin", op("pmax", div(imbalance, slope), -LONGEST), LONGEST);
  const change = onlyWhere(sound, op("pmin", newton, sub(x, floor)));
  const next = sub(x, change);
  // The last small change is applied through the derivatives, which saves an iteration.
  const [V, ...nextRates] = [speed, ...rates].map(([value, along]) => sub(value, mul(along, change)));
  const reach = chart === "log" ? tolerance : mul(tolerance, op("pmin", next, 1));
  const sweep: Phase = {
    listed: true,
    writes: [[["nextBranch", 0], next], ...results(op("andnot", V, op("le", next, floor)), nextRates)],
    again: op("gt", mul(change, change), reach),
    sound,
  };

  const [yieldStress, ...atRest] = quickened(
    graph,
    substitute(graph, [model.shearStress, ...model.rates, ...model.margins], [x, graph.constant(floor)]),
  );
  const restingRates = atRest.slice(0, rates.length);
  const onFloor = op("eq", latest, floor);
  const rest: Phase = {
    only: onFloor,
    writes: results(graph.constant(0), restingRates),
    again: op(
      "not",
      all(
        onFloor,
        op("le", op("abs", load), yieldStress),
        masks.finite(yieldStress, ...restingRates),
        noneNegative(yieldStress, ...atRest.slice(rates.length)),
      ),
    ),
  };

  const sticks = chart !== "log";
  const frozen = schedule([...sweep.writes.map(([, term]) => term), sweep.again as Term], (term) =>
    term.level < Level.search ? [] : term.args,
  ).filter(({ level }) => level === Level.state);
  const calledAtRest = schedule(sticks ? [yieldStress, ...atRest] : []).filter(({ op }) =>
    ROW_FUNCTIONS.includes(op),
  );
  // The latest root is the nearer, if it is on the accepted branch.
  const start = closed?.root ?? graph.apply("ifLess", op("abs", sub(latest, accepted)), 1, latest, accepted);
  const first: Phase = {
    writes: [[["nextBranch", 0], start]],
    keeps: [...frozen, ...calledAtRest],
    again: closed ? op("ne", found, found) : graph.constant(1),
  };
  return {
    before: sticks ? [first, rest] : [first],
    sweep,
    giveUp: { listed: true, writes: results(graph.constant(Number.NaN), []), sound: graph.constant(0) },
  };
}
