/** Slots of the mailbox's words. The function's arguments and its result are doubles, after them. */
const [STATE, FUNCTION, SLEEPERS] = [0, 1, 2];
const [STARTING, IDLE, POSTED, BUSY, BROKEN] = [0, 1, 2, 3, 4];
/** A call lasts microseconds, far less than waking a thread takes, so both sides spin this often, some 20 µs, before they sleep. */
const SPINS = 20_000;
/** Every call passes this many arguments, since a function ignores those it has no use for. */
const ARGUMENTS = 12;

const WORKER = `
const { modules, memory, mailbox } = require("node:worker_threads").workerData;
const [words, values] = [new Int32Array(mailbox, 0, 4), new Float64Array(mailbox, 16)];
const answer = (state) => {
  Atomics.store(words, ${STATE}, state);
  if (Atomics.load(words, ${SLEEPERS}) > 0) Atomics.notify(words, ${STATE});
};
const sleep = () => {
  Atomics.add(words, ${SLEEPERS}, 1);
  Atomics.wait(words, ${STATE}, ${IDLE});
  Atomics.sub(words, ${SLEEPERS}, 1);
};
try {
  let rows;
  const functions = modules.flatMap(([, module]) => {
    const { exports } = new WebAssembly.Instance(module, { env: { memory }, rows });
    rows ??= exports;
    return Object.values(exports);
  });
  for (;;) {
    answer(${IDLE});
    const claim = () => Atomics.load(words, ${STATE}) === ${POSTED} && Atomics.compareExchange(words, ${STATE}, ${POSTED}, ${BUSY}) === ${POSTED};
    for (let spins = 0; !claim(); spins++) if (spins > ${SPINS}) sleep();
    values[0] = functions[words[${FUNCTION}]](${Array.from({ length: ARGUMENTS }, (_, k) => `values[${k}]`)}) ?? 0;
  }
} finally {
  answer(${BROKEN});
}`;

/** The first keeps the names of its functions. The others are cell loops, which import them, and go by the name beside them. */
export type Modules = [name: string, module: WebAssembly.Module][];

const abandoned = new FinalizationRegistry<() => void>((stop) => stop());

/** A second thread that calls the module's functions on the same memory. */
export class HelperThread {
  readonly stop: () => void;
  private readonly words: Int32Array;
  private readonly values: Float64Array;
  private readonly names: string[];

  /** Only Node can start a thread without waiting on an event loop. It is asked at run time, so that browsers can load this file. */
  static get available(): boolean {
    return typeof globalThis.process?.getBuiltinModule === "function";
  }

  constructor(modules: Modules, memory: WebAssembly.Memory) {
    const mailbox = new SharedArrayBuffer(16 + 8 * ARGUMENTS);
    this.words = new Int32Array(mailbox, 0, 4);
    this.values = new Float64Array(mailbox, 16);
    this.names = modules.flatMap(([name, module]) =>
      WebAssembly.Module.exports(module).map((own) => name || own.name),
    );
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const worker = new Worker(WORKER, {
      eval: true,
      execArgv: [],
      // It runs a few lines of JavaScript, and the default would take half a gigabyte of address space.
      resourceLimits: { codeRangeSizeMb: 32 },
      workerData: { modules, memory, mailbox },
    });
    // The mailbox tells of a failure. An event that no one hears would end the process.
    worker.on("error", () => {}).unref();
    this.stop = stopperOf(worker);
    abandoned.register(this, this.stop);
    this.sleepWhile(STARTING, 60_000);
    if (Atomics.load(this.words, STATE) === IDLE) return;
    this.stop();
    throw new Error("it did not answer");
  }

  start(name: string, args: readonly number[]): void {
    const { words } = this;
    words[FUNCTION] = this.names.indexOf(name);
    this.values.set(args);
    Atomics.store(words, STATE, POSTED);
    if (Atomics.load(words, SLEEPERS) > 0) Atomics.notify(words, STATE);
  }

  /** Waits for the call, and returns its result. If the thread has not begun it, as on a busy machine, the call is taken back. */
  finish(): number | undefined {
    const { words } = this;
    if (Atomics.compareExchange(words, STATE, POSTED, IDLE) === POSTED) return undefined;
    for (let spins = 0; Atomics.load(words, STATE) === BUSY; spins++)
      if (spins > SPINS) this.sleepWhile(BUSY);
    if (words[STATE] === BROKEN)
      throw new Error("The solver's second thread failed. Set solver.threads = 1.");
    return this.values[0];
  }

  /** Sleepers are counted, since a notice that no one waits for costs as much as a short call. */
  private sleepWhile(state: number, milliseconds?: number): void {
    Atomics.add(this.words, SLEEPERS, 1);
    Atomics.wait(this.words, STATE, state, milliseconds);
    Atomics.sub(this.words, SLEEPERS, 1);
  }
}

/** Made apart, so that it does not keep the helper alive. */
function stopperOf(worker: { terminate(): unknown }): () => void {
  return () => void worker.terminate();
}
