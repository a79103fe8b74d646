// Carries out the plan of a fit on every core, and shows its progress. The results do not depend on the threads.

import { availableParallelism } from "node:os";
import { builtInLaws } from "@gouge/core";
import { limitedAddressSpace } from "@gouge/fault-1d/internal";
import { type Plan, perform, type Task } from "@gouge/lab/internal";
import Tinypool from "tinypool";
import { Progress } from "../terminal/progress.js";
import type { SentTask } from "./fit-worker.js";

/** Starting a thread costs about as much as fitting this many changes. */
const FEWEST_TASKS = 4;

function sent({ choice: { law, ...choice }, ...task }: Task): SentTask {
  const { name } = law.description;
  return { ...task, choice, name, text: builtInLaws[name] === law ? undefined : law.text() };
}

/** `laws` is how many the plan fits. */
export async function carryOut<Result>(
  plan: Plan<Result>,
  laws: number,
  jobs = availableParallelism(),
): Promise<Result> {
  const progress = new Progress();
  let pool: Tinypool | undefined;
  let done = 0;
  try {
    for (let step = plan.next(); ; ) {
      if (step.done) return step.value;
      const { tasks, doing, share } = step.value;
      // V8 aborts the whole process if a thread does not fit within a limit on the address space.
      if (jobs > 1 && tasks.length * laws >= FEWEST_TASKS && tasks.length > 1 && !limitedAddressSpace()) {
        const [filename, threads] = [
          new URL("./fit-worker.js", import.meta.url).href,
          Math.min(jobs, tasks.length),
        ];
        pool ??= new Tinypool({ filename, minThreads: threads, maxThreads: threads });
      }
      let finished = 0;
      const show = (): void =>
        progress.update(
          Math.min(0.99, done / laws),
          () => `${tasks[0].choice.law.description.name} law: ${doing}, ${finished} of ${tasks.length} done`,
        );
      // The clock runs on through a long task.
      const ticking = setInterval(show, 500);
      const run = async (task: Task): Promise<unknown> => {
        const result = pool ? await pool.run(sent(task)) : perform(task);
        finished++;
        done += share / tasks.length;
        show();
        return result;
      };
      step = plan.next(await Promise.all(tasks.map(run)).finally(() => clearInterval(ticking)));
    }
  } finally {
    progress.finish();
    await pool?.destroy();
  }
}
