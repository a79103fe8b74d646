// Commands that run a scenario, or judge it.
import { whole } from "@gouge/scenario/values";
import type { Command } from "commander";
import { type Done, parsed, positive, resume, SCENARIO, setting, share, withFolder } from "./flags.js";

export function addRun(program: Command, done: Done): void {
  withFolder(
    program
      .command("run")
      .description("run a scenario, and write its results and report")
      .argument("<scenario>", SCENARIO),
    "NAME",
  )
    .addOption(setting())
    .addOption(resume("go on from the folder's checkpoint, or lengthen its finished run"))
    .option("--checkpoint-every <time>", "wall time between checkpoints (default: 3 s)", positive("time"))
    .action(async (source, options) => done(await (await import("../commands/run.js")).run(source, options)));
}

export function addExamples(program: Command, done: Done): void {
  program
    .command("examples")
    .description("list the bundled examples, or copy one out")
    .argument("[name]", "the example to copy")
    .option("-o, --out <path>", "file or folder to copy it to (default: here)")
    .option("--overwrite", "replace a file of that name")
    .action(async (name, options) => done((await import("../commands/examples.js")).examples(name, options)));
}

export function addStability(program: Command, done: Done): void {
  program
    .command("stability")
    .description("say whether it will creep or stick and slip, without running it")
    .argument("<scenario>", SCENARIO)
    .addOption(setting())
    .option("--json", "print JSON, in SI units")
    .action(async (source, options) =>
      done(await (await import("../commands/stability.js")).stability(source, options)),
    );
}

export function addVerify(program: Command, done: Done): void {
  program
    .command("verify")
    .description("rerun with tighter steps and twice the cells, and say whether the results have converged")
    .argument("<scenario>", SCENARIO)
    .option("--within <error>", "the relative error allowed, as 0.05 or 5% (default: 1%)", share)
    .addOption(setting())
    .option("--json", "print JSON, in SI units")
    .option("-o, --out <dir>", "write a page there, or add the errors to the report of the run that it holds")
    .option("--overwrite", "replace an earlier verification in that folder")
    .action(async (source, options) =>
      done(await (await import("../commands/verify.js")).verify(source, options)),
    );
}

export function addCompare(program: Command, done: Done): void {
  withFolder(
    program
      .command("compare")
      .description("run two scenarios, or a fault with and without waves, and set their events side by side")
      .usage("[options] <a> <b>\n       gouge compare [options] <a> --waves")
      .argument("<a>", SCENARIO)
      .argument("[b]", "another"),
    "A-vs-B",
  )
    .option("--waves", "compare the fault <a> without waves and with them")
    .addOption(setting("; in both, or after a: or b: in one"))
    .action(async (first, second, options) =>
      done(await (await import("../commands/compare.js")).compare(first, second, options)),
    );
}

export function addSweep(program: Command, done: Done): void {
  withFolder(
    program
      .command("sweep")
      .description("run every combination in a scenario's [sweep] table, and map the regimes")
      .argument("<scenario>", SCENARIO),
    "NAME",
  )
    .addOption(setting("; sweep.KEY changes an axis"))
    .addOption(resume("go on with an interrupted sweep"))
    .option("--keep-runs", "write each run's whole folder too, in sweep-folders")
    .option("-j, --jobs <count>", "runs at a time (default: one for each core)", parsed(whole(1, 1024)))
    .option("--slurm", "submit a job array; run the same command again to collect and resubmit")
    .option("--partition <name>", "for sbatch")
    .option("--time <limit>", "for sbatch, for each task")
    .option("--account <name>", "for sbatch")
    .option(
      "--sbatch <option>",
      "any other option for sbatch, as in --sbatch=--mem=2G (repeatable)",
      (option, earlier: string[] = []) => [...earlier, option],
    )
    .option(
      "--tasks <count>",
      "the most tasks in the array, which MaxArraySize also limits",
      parsed(whole(1, 1e6)),
      200,
    )
    .option("--wait", "wait for the job, then collect")
    .action(async (source, options) =>
      done(await (await import("../commands/sweep.js")).sweep(source, options)),
    );

  program
    .command("sweep-task <dir> <round> <task>", { hidden: true })
    .action(async (folder, round, task) =>
      done(await (await import("../commands/sweep.js")).sweepTask(folder, round, task)),
    );
}
