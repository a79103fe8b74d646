// Terms as WebAssembly text, on pairs of doubles.
import { schedule, type Term } from "../graph.js";
import { IMPORTED } from "./wasm-math.js";

const INSTRUCTIONS: Record<string, string> = {
  and: "v128.and",
  or: "v128.or",
  andnot: "v128.andnot",
  select: "v128.bitselect",
  addBits: "i64x2.add",
  toExponent: "i32.const 52 i64x2.shl",
  fromExponent: "i32.const 52 i64x2.shr_u",
  ...Object.fromEntries(IMPORTED.map((name) => [name, `call $${name}`])),
};

/** A function over both lanes for each of `Math` that is imported. */
export const IMPORTS = [
  ...IMPORTED.map((name) => `(import "Math" "${name}" (func $Math.${name} (param f64) (result f64)))`),
  ...IMPORTED.map(
    (name) => `(func $${name} (param $x v128) (result v128)
      (f64x2.replace_lane 1
        (f64x2.splat (call $Math.${name} (f64x2.extract_lane 0 (local.get $x))))
        (call $Math.${name} (f64x2.extract_lane 1 (local.get $x)))))`,
  ),
].join("\n");

/** Writes straight runs of code. Constants are loaded from `$constants`, since V8 would rebuild each at every use. */
export class TextWriter {
  /** Each once, in the order of their places in memory. */
  readonly constants: Term[] = [];
  private readonly used = new Set<Term>();

  get locals(): string {
    return [...this.used].map(({ id }) => `(local $t${id} v128)`).join(" ");
  }

  /** Works out `roots`, for `get`. `load` gives the code for a term that is to be had without working it out. */
  compute(roots: readonly Term[], load: (term: Term) => string | undefined): string {
    const terms = schedule(roots, (term) => term.value !== undefined || load(term) !== undefined);
    const lines = terms.flatMap((term) => {
      if (term.value !== undefined) return [];
      this.used.add(term);
      const code =
        load(term) ??
        `${term.args.map((arg) => this.get(arg)).join(" ")} ${INSTRUCTIONS[term.op] ?? `f64x2.${term.op}`}`;
      return [`${code} local.set $t${term.id}`];
    });
    return lines.join("\n");
  }

  get(term: Term): string {
    if (term.value === undefined) return `(local.get $t${term.id})`;
    if (!this.constants.includes(term)) this.constants.push(term);
    return `(v128.load offset=${16 * this.constants.indexOf(term)} (local.get $constants))`;
  }
}
