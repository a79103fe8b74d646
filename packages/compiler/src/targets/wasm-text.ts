// Terms as WebAssembly text, on pairs of doubles.
import { schedule, type Term } from "../graph.js";
import { IMPORTED } from "./wasm-math.js";

const INSTRUCTIONS: Record<string, string> = {
  and: "v128.and",
  or: "v128.or",
  andnot: "v128.andnot",
  select: "v128.bitselect",
  /** Its first argument is worked out only if a lane takes it. */
  selectRarely: "v128.bitselect",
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

export type Loader = (term: Term) => string | undefined;

/** Writes straight runs of code. Constants are loaded from `$constants`, since V8 would rebuild each at every use. */
export class TextWriter {
  /** Each once, in the order of their places in memory. */
  readonly constants: Term[] = [];
  private readonly used = new Set<Term>();

  get locals(): string {
    return [...this.used].map(({ id }) => `(local $t${id} v128)`).join(" ");
  }

  /**
   * Works out `roots`, for `get`. `load` gives the code for a term that is to be had without working it out.
   * `before` holds those that are done, within a branch. Branches do not nest, which keeps the code short.
   */
  compute(roots: readonly Term[], load: Loader, before?: ReadonlySet<Term>): string {
    const done = new Set<Term>();
    const isDone = (term: Term): boolean => done.has(term) || Boolean(before?.has(term));
    const branches = (term: Term): boolean => term.op === "selectRarely" && !before;
    const needs = (term: Term): readonly Term[] =>
      isDone(term) || load(term) ? [] : term.args.slice(Number(branches(term)));
    const lines = schedule(roots, needs).flatMap((term) => {
      if (term.value !== undefined || isDone(term)) return [];
      let code = load(term);
      if (code === undefined) {
        const [rare, usual, mask] = term.args;
        code = `${term.args.map((arg) => this.get(arg)).join(" ")} ${INSTRUCTIONS[term.op] ?? `f64x2.${term.op}`}`;
        if (branches(term))
          code = `(if (result v128) (v128.any_true ${this.get(mask)})
            (then ${this.compute([rare], load, done)} ${code}) (else ${this.get(usual)}))`;
      }
      done.add(term);
      this.used.add(term);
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
