// Terms as short loops over a batch of cells, in WebAssembly text. One long loop would run out of registers, and wait
// on its own divisions. Values pass from loop to loop through rows of scratch.
import { Level, type Term } from "../graph.js";

/** A batch has this many bytes of each row, so that its scratch stays in the fastest cache. */
export const BATCH = 1024;
/** Of a pass: its operations, and the longest chain of them. By measurement on the full gouge law, which is a quarter slower in one pass. */
const LONGEST = { pass: 44, chain: 18 };
/** A division or a root takes as long as this many multiplications. */
const SLOW = 5;

/** These are imported from ../../assembly, and work on a whole row. */
export const ROW_FUNCTIONS = [
  ...["exp", "expm1", "log", "log1p", "asinh", "asinhExp", "asinhExpSlope", "sin", "cos", "tan", "atan"],
  "lambertRatio",
  "roughExp",
];

/** The words of a job, after its two doubles: the bytes of a row that it covers, and the addresses of its arrays. `rough` is 1 if single precision will do. */
export const JOB_WORDS = [
  ...["first", "end", "parameters", "variables", "normalStress", "temperature"],
  ...["branch", "nextBranch", "rates", "slipRate"],
  "rough",
] as const;
export const wordAt = (name: (typeof JOB_WORDS)[number]): number => 16 + 4 * JOB_WORDS.indexOf(name);
/** After the job come the list of pairs, the rows of scratch, and the constants. */
export const LIST = 64;

/** A row of an array, or the offset of one of the job's doubles. */
export type Place = [array: (typeof JOB_WORDS)[number], row: number] | number;

/** One loop, as it would be written whole. */
export interface Phase {
  /** Over the listed pairs, and not the whole batch. */
  listed?: boolean;
  /** A comparison of inputs. Pairs with no lane in it are passed over. Such a phase can call no row function. */
  only?: Term;
  writes: [Place, Term][];
  /** For the phases after it. */
  keeps?: Term[];
  /** Masks. A pair is listed if either lane must go `again`, and the loop is in trouble unless all are `sound`. */
  again?: Term;
  sound?: Term;
}

const INSTRUCTIONS: Record<string, string> = {
  and: "v128.and",
  or: "v128.or",
  andnot: "v128.andnot",
  not: "v128.not",
};

/** Writes the functions of one module. */
export class PassWriter {
  readonly functions: string[] = [];
  readonly parameters: Term[] = [];
  private readonly constants: Term[] = [];
  private readonly kept = new Map<Term, number>();
  private rows = 1;

  /** `stride` is the bytes from one row of an array to the next. */
  constructor(
    private readonly inputs: ReadonlyMap<Term, Place>,
    private readonly stride: number,
  ) {}

  /** Doubles, of all that lies before the constants, and the constants in both lanes. They are loaded, since V8 would rebuild each at every use. */
  get memory(): { before: number; constants: number[] } {
    return {
      before: (LIST + BATCH * this.rows) / 8,
      constants: this.constants.flatMap(({ value = 0 }) => [value, value]),
    };
  }

  /** The calls that do it, for a caller with the locals `$job`, `$from`, `$bytes` and `$trouble`. */
  phase(phase: Phase): string {
    const { listed, writes, keeps = [], only, again, sound } = phase;
    const results = [...writes.map(([, term]) => term), ...[again, sound].flatMap((term) => term ?? [])];
    const passes = this.cut([...keeps, ...results], Boolean(only));
    // What a later pass needs gets a row. A row function's argument is written to the row of its result.
    const passOf = new Map(passes.flatMap((terms, k) => terms.map((term) => [term, k] as const)));
    const rows = new Map<Term, number>();
    const share = (term: Term, user: number): void => {
      if (!rows.has(term) && (passOf.get(term) ?? user) < user) rows.set(term, this.rows++);
    };
    for (const [term, k] of passOf) {
      for (const arg of term.args) share(arg, k);
      if (ROW_FUNCTIONS.includes(term.op)) share(term, k + 1);
    }
    for (const term of results) share(term, passes.length - 1);
    for (const term of keeps) share(term, passes.length);
    const calls = passes.map((terms, k) => {
      const last = k === passes.length - 1;
      const called = terms.filter(({ op }) => ROW_FUNCTIONS.includes(op));
      const name = `$pass${this.functions.length}`;
      this.functions.push(this.pass(name, terms, rows, last ? phase : { listed, writes: [] }));
      const rowCalls = called.map((term) => {
        const first = `(i32.add (local.get $job) (i32.const ${LIST + BATCH * (rows.get(term) as number)}))`;
        const call = (name: string): string =>
          `(call $${name} ${first} (i32.add ${first} (local.get $bytes)))`;
        if (term.op !== "roughExp") return call(term.op);
        return `(if (i32.load offset=${wordAt("rough")} (local.get $job)) (then ${call(term.op)}) (else ${call("exp")}))`;
      });
      const call = `(call ${name} (local.get $job) (local.get $from) (local.get $bytes))`;
      return [`(local.set $trouble (i32.or (local.get $trouble) ${call}))`, ...rowCalls].join("\n");
    });
    for (const term of keeps) if (rows.has(term)) this.kept.set(term, rows.get(term) as number);
    return calls.join("\n");
  }

  /** The terms to work out, pass by pass. A row function stands in the pass that gives its argument. */
  private cut(roots: Term[], whole: boolean): Term[][] {
    const isGiven = (term: Term): boolean =>
      term.level <= Level.parameter || term.op === "input" || this.kept.has(term);
    const ordered = new Set<Term>();
    const calls: Term[][] = [];
    const depths = new Map<Term, number>();
    const depthOf = (term: Term): number => {
      if (isGiven(term)) return 0;
      if (!depths.has(term)) {
        const deepest = Math.max(...term.args.map(depthOf));
        const isCall = ROW_FUNCTIONS.includes(term.op);
        if (isCall) calls[deepest] = [...(calls[deepest] ?? []), term];
        depths.set(term, deepest + Number(isCall));
      }
      return depths.get(term) as number;
    };
    roots.forEach(depthOf);
    const passes: Term[][] = [];
    const visit = (term: Term): void => {
      if (isGiven(term) || ordered.has(term)) return;
      term.args.forEach(visit);
      ordered.add(term);
    };
    for (const wanted of [...calls, roots]) {
      const before = ordered.size;
      wanted.forEach(visit);
      const terms = [...ordered].slice(before);
      passes.push(...(whole ? [terms] : shortRuns(terms)));
    }
    return passes;
  }

  private pass(
    name: string,
    terms: Term[],
    rows: Map<Term, number>,
    { listed, only, writes, again, sound }: Phase,
  ): string {
    const arrays = new Set<(typeof JOB_WORDS)[number]>();
    const locals = new Set<Term>();
    const address = ([array, row]: Exclude<Place, number>): string =>
      `offset=${row * this.stride} (i32.add (local.get $${arrays.add(array) && array}) (local.get $cell))`;
    const inRow = (row: number, at = "$at"): string => `offset=${LIST + BATCH * row} (local.get ${at})`;
    const placeOf = (term: Term): Place | undefined => {
      if (term.level !== Level.parameter) return this.inputs.get(term);
      if (!this.parameters.includes(term)) this.parameters.push(term);
      return ["parameters", this.parameters.indexOf(term)];
    };
    const loaded = (term: Term): string => {
      if (term.value !== undefined) {
        if (!this.constants.includes(term)) this.constants.push(term);
        return `(v128.load offset=@${16 * this.constants.indexOf(term)} (local.get $job))`;
      }
      const place = placeOf(term);
      if (typeof place === "number") return `(v128.load64_splat offset=${place} (local.get $job))`;
      if (place) return `(v128.load ${address(place)})`;
      const kept = this.kept.get(term);
      return `(v128.load ${kept === undefined ? inRow(rows.get(term) as number) : inRow(kept, "$cell")})`;
    };
    const get = (term: Term): string => {
      if (locals.has(term)) return `(local.get $t${term.id})`;
      locals.add(term);
      return `(local.tee $t${term.id} ${loaded(term)})`;
    };
    const compute = (term: Term): string => {
      const row = rows.get(term);
      if (ROW_FUNCTIONS.includes(term.op)) return `(v128.store ${inRow(row as number)} ${get(term.args[0])})`;
      const code = `(local.set $t${term.id} ${instruction(term, get)})`;
      locals.add(term);
      return row === undefined ? code : `${code} (v128.store ${inRow(row)} ${get(term)})`;
    };
    const guard = only && `${compute(only)} (br_if $passed (i32.eqz (v128.any_true ${get(only)})))`;
    const body = [
      ...terms.filter((term) => term !== only).map(compute),
      // All is read before anything is written.
      ...writes.map(([, term]) => `(drop ${get(term)})`),
      again && `(i32.store offset=${LIST + 4} (local.get $at) (v128.any_true ${get(again)}))`,
      again && !listed && `(i32.store offset=${LIST} (local.get $at) (local.get $at))`,
      sound && `(local.set $sound (v128.and (local.get $sound) ${get(sound)}))`,
      ...writes.map(
        ([place, term]) => `(v128.store ${address(place as Exclude<Place, number>)} ${get(term)})`,
      ),
    ];
    // `$at` is the job's address plus the pair's offset in the list, and `$cell` the same with its offset in the batch.
    const start = (array: (typeof JOB_WORDS)[number]): string =>
      `(local.set $${array} (i32.add (i32.load offset=${wordAt(array)} (local.get $job)) (i32.sub (local.get $from) (local.get $job))))`;
    return `(func ${name} (param $job i32) (param $from i32) (param $bytes i32) (result i32)
      ${["at", "cell", "end", ...arrays].map((word) => `(local $${word} i32)`).join(" ")}
      (local $sound v128) ${[...locals].map(({ id }) => `(local $t${id} v128)`).join(" ")}
      ${[...arrays].map(start).join("\n")}
      (local.set $sound (i64x2.splat (i64.const -1)))
      (local.set $end (i32.add (local.tee $at (local.get $job)) (local.get $bytes)))
      (loop $pairs
        (local.set $cell ${listed ? `(i32.load offset=${LIST} (local.get $at))` : "(local.get $at)"})
        (block $passed ${[guard, ...body].filter(Boolean).join("\n")})
        (br_if $pairs (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
      (i32.eqz (i64x2.all_true (local.get $sound))))`;
  }
}

/** Never none, since a phase's last pass also writes its results. */
function shortRuns(terms: Term[]): Term[][] {
  const runs: Term[][] = [[]];
  const chains = new Map<Term, number>();
  const chainTo = ({ op, args }: Term): number =>
    Math.max(...args.map((arg) => chains.get(arg) ?? 0)) + (op === "div" || op === "sqrt" ? SLOW : 1);
  for (const term of terms) {
    if (chainTo(term) > LONGEST.chain || chains.size === LONGEST.pass) {
      runs.push([]);
      chains.clear();
    }
    chains.set(term, chainTo(term));
    runs[runs.length - 1].push(term);
  }
  return runs;
}

function instruction({ op, args }: Term, get: (term: Term) => string): string {
  const [a, b, then, otherwise] = args;
  if (op === "ifLess") {
    if (then.value === 0) return `(v128.andnot ${get(otherwise)} (f64x2.lt ${get(a)} ${get(b)}))`;
    return `(v128.bitselect ${get(then)} ${get(otherwise)} (f64x2.lt ${get(a)} ${get(b)}))`;
  }
  // The pseudo-forms are several times quicker, but lose a NaN in their second argument.
  const pseudo = (op === "min" || op === "max") && b.level <= Level.parameter;
  return `(${INSTRUCTIONS[op] ?? `f64x2.${pseudo ? "p" : ""}${op}`} ${args.map(get).join(" ")})`;
}
