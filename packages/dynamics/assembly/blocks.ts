// Sums of 12 × 12 blocks times vectors, planned by elasticity/block-plan.ts and laid out by engine/vector-blocks.ts.
import { both, mulAdd } from "../../compiler/assembly/lanes";

/** Runs the words from `program` to `end`. A sum is its address and its number of terms; a term, the addresses of a block and a vector. */
export function sumBlocks(program: usize, end: usize): void {
  for (let word = program; word < end; ) {
    const out = load<usize>(word);
    const next = word + 8 + 8 * load<usize>(word, 4);
    let a = both(0);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    for (word += 8; word < next; word += 8) {
      let column = load<usize>(word);
      for (let at = load<usize>(word, 4), last = at + 96; at < last; at += 8, column += 96) {
        const x = v128.load64_splat(at);
        a = mulAdd(v128.load(column), x, a);
        b = mulAdd(v128.load(column, 16), x, b);
        c = mulAdd(v128.load(column, 32), x, c);
        d = mulAdd(v128.load(column, 48), x, d);
        e = mulAdd(v128.load(column, 64), x, e);
        f = mulAdd(v128.load(column, 80), x, f);
      }
    }
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
    v128.store(out, e, 64);
    v128.store(out, f, 80);
  }
}
