// The vector target: the force balance τ(V) + damping·V = load of many cells, in WebAssembly SIMD.
import assemble from "watr/compile";
import type { ClosedForm } from "../balance/closed-form.js";
import type { Term } from "../graph.js";
import type { Model } from "../model.js";
import { BATCH, JOB_WORDS, LIST, PassWriter, ROW_FUNCTIONS, wordAt } from "./wasm-passes.js";
import { closedPhase, newtonPhases, placesOf } from "./wasm-phases.js";

export { JOB_WORDS };

/** Only the cost depends on this: a cell that has not settled by then is left to the law's contact. */
const MOST_ITERATIONS = 12;

/**
 * A loop solves the common case, and leaves V as NaN in any other cell. Its one function takes the address of a job,
 * and returns whether it left any. A job begins with two doubles, the damping and the relative error allowed in V,
 * and then has the `JOB_WORDS`. It covers at least two cells.
 */
export interface CellLoopCode {
  /** What the loop reads for each cell, in the order of its rows. */
  parameters: Term[];
  /** A job as it begins, with its scratch and its constants. */
  job: Float64Array;
  /** For arrays with so many cells to a row. The module imports `env.memory`, and `rows` from ../../assembly. */
  binary(stride: number): Uint8Array<ArrayBuffer>;
}

export function cellLoop(model: Model, closed?: ClosedForm): CellLoopCode {
  const written = (stride: number): { writer: PassWriter; batch: string } => {
    const writer = new PassWriter(placesOf(model), 8 * stride);
    return { writer, batch: closed ? closedFirst(model, closed, writer) : newton(model, writer) };
  };
  const { parameters, memory } = written(0).writer;
  const job = new Float64Array(memory.before + memory.constants.length);
  job.set(memory.constants, memory.before);
  return {
    parameters,
    job,
    binary(stride) {
      const { writer, batch } = written(stride);
      const functions = writer.functions
        .join("\n")
        .replace(/@(\d+)/g, (_, at) => String(8 * memory.before + Number(at)));
      return assemble(`(module
        (import "env" "memory" (memory 1))
        ${ROW_FUNCTIONS.map((name) => `(import "rows" "${name}" (func $${name} (param i32 i32)))`).join("\n")}
        (import "rows" "keepListed" (func $keepListed (param i32 i32) (result i32)))
        ${functions}
        ${eachBatch(batch)})`) as Uint8Array<ArrayBuffer>;
    },
  };
}

/** Newton's method then takes up any cell in which the closed form does not hold, as with a large direct effect. */
function closedFirst(model: Model, closed: ClosedForm, writer: PassWriter): string {
  const calm = "(local.set $trouble (i32.const 0))";
  return `(local.set $earlier (local.get $trouble)) ${calm}
    ${writer.phase(closedPhase(model, closed))}
    (if (local.get $trouble) (then ${calm} ${newton(model, writer, closed)}))
    (local.set $trouble (i32.or (local.get $trouble) (local.get $earlier)))`;
}

function newton(model: Model, writer: PassWriter, closed?: ClosedForm): string {
  const { before, sweep, giveUp } = newtonPhases(model, closed);
  return `${before.map((phase) => writer.phase(phase)).join("\n")}
    (local.set $count (i32.const ${MOST_ITERATIONS}))
    (local.set $list (i32.add (local.get $job) (i32.const ${LIST})))
    (block $settled (loop $iterations
      (br_if $settled (i32.eqz (local.tee $bytes
        (i32.sub (call $keepListed (local.get $list) (i32.add (local.get $list) (local.get $bytes))) (local.get $list)))))
      (if (i32.eqz (local.get $count)) (then ${writer.phase(giveUp)} (br $settled)))
      ${writer.phase(sweep)}
      (local.set $count (i32.sub (local.get $count) (i32.const 1)))
      (br $iterations)))`;
}

/** A last cell that has no partner takes the one before it again. */
function eachBatch(batch: string): string {
  const least = (a: string, b: string): string => `(select ${a} ${b} (i32.lt_u ${a} ${b}))`;
  const left = "(i32.and (i32.sub (local.get $end) (local.get $from)) (i32.const -16))";
  return `(func (export "run") (param $job i32) (result i32)
    ${["next", "end", "from", "bytes", "list", "count", "trouble", "earlier"].map((word) => `(local $${word} i32)`).join(" ")}
    (local.set $next (i32.load offset=${wordAt("first")} (local.get $job)))
    (local.set $end (i32.load offset=${wordAt("end")} (local.get $job)))
    (loop $batches
      (local.set $from ${least("(local.get $next)", "(i32.sub (local.get $end) (i32.const 16))")})
      (local.set $bytes ${least(left, `(i32.const ${BATCH})`)})
      (local.set $next (i32.add (local.get $from) (local.get $bytes)))
      ${batch}
      (br_if $batches (i32.lt_u (local.get $next) (local.get $end))))
    (local.get $trouble))`;
}
