// The commands and their flags.

import { readFileSync } from "node:fs";
import { convertibleLaws, scalar, whole } from "@gouge/scenario/values";
import { type Command, Option } from "commander";
import { RECORD, withRecordFlags } from "./commands/record-flags.js";
import { GougeCommand, LAW, list, listing, pairs, parsed, positive, share } from "./flags.js";

export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  const program = new GougeCommand("gouge")
    .description("Earthquake cycles with the friction of fault gouge.")
    .version(version)
    .exitOverride()
    .showHelpAfterError("Add --help to see the usage.");
  program.addHelpText("after", "\nTo begin: gouge run gouge-fault");

  // In the order of `gouge --help`.
  program
    .add("run", "run a scenario, and write its results and report")
    .scenario()
    .folder("NAME")
    .settings()
    .resumes("go on from the folder's checkpoint, or lengthen its finished run")
    .option("--checkpoint-every <time>", "wall time between checkpoints (default: 3 s)", positive("time"))
    .runs("run", () => import("./commands/run.js"));

  program
    .add("examples", "list the bundled examples, or copy one out")
    .argument("[name]", "the example to copy")
    .writes("path", "file or folder to copy it to (default: here)", "a file of that name")
    .runs("examples", () => import("./commands/examples.js"));

  program
    .add("laws", "list the friction laws, show or copy one, or check and draw a law file")
    .argument("[law]", LAW)
    .variants()
    .option("--draw", "draw a built-in law, as a file always is")
    .option(
      "--set <name=value>",
      "draw it with this parameter or starting state, as in dc=10um (repeatable)",
      pairs,
    )
    .option("--normal-stress <stress>", "draw it at this stress (default: 10 MPa)", positive("stress"))
    .option(
      "--slip-rate <rate>",
      "draw steps and holds from this rate (default: 1 um/s)",
      positive("velocity"),
    )
    .writes(
      "path",
      "the file to copy a built-in law to, or the folder for the drawings (default: results/NAME-law)",
      "that file, or earlier drawings",
    )
    .runs("laws", () => import("./commands/laws.js"));

  program
    .add("export", "write a law as one source file, for another program to call")
    .argument("<law>", LAW)
    .addOption(
      new Option("--to <language>", "C serves C++ too, and Python needs NumPy")
        .choices(["c", "fortran", "python"])
        .makeOptionMandatory(),
    )
    .option("--name <name>", "of the file and the module, and the prefix of its functions", "law")
    .variants()
    .writes("dir", "the folder to write it in", "that file", ".")
    .runs("exportCommand", () => import("./commands/laws.js"));

  program
    .add("stability", "say whether it will creep or stick and slip, without running it")
    .scenario()
    .settings()
    .runs("stability", () => import("./commands/stability.js"));

  program
    .add("verify", "rerun with tighter steps and twice the cells, and say whether the results have converged")
    .scenario()
    .option("--within <error>", "the relative error allowed, as 0.05 or 5% (default: 1%)", share)
    .settings()
    .writes(
      "dir",
      "write a page there, or add the errors to the report of the run that it holds",
      "an earlier verification in that folder",
    )
    .runs("verify", () => import("./commands/verify.js"));

  program
    .add("convert", "write the scenario with another law that has the same friction, a, b and dc")
    .scenario()
    .addOption(listing(new Option("--to <law>", "the new law"), convertibleLaws).makeOptionMandatory())
    .option(
      "--slip-rate <rate>",
      "where the laws agree (default: the last loading velocity, or the plate rate)",
      positive("velocity"),
    )
    .option(
      "--up-to <rate>",
      "match steady friction at this rate too, in place of a, which keeps the steady stress drop",
      positive("velocity"),
    )
    .option("--normal-stress <stress>", "where the laws agree (default: the scenario's)", positive("stress"))
    .addOption(new Option("--form <form>", "of the gouge law (default: full)").choices(["full", "reduced"]))
    .option(
      "--confinement <ratio>",
      "of the gouge law, which the match leaves free (default: 1)",
      positive("number"),
    )
    .option(
      "--c <number>",
      "of the nagata law, which the match leaves free",
      parsed(scalar("number", "nonNegative")),
      2,
    )
    .writes("file", "the new scenario (default: NAME-LAW.toml)")
    .runs("convert", () => import("./commands/rewrite.js"));

  program
    .add(
      "upscale",
      "lengthen a law's slip distance and keep its a and b, or put a fitted material on a fault",
    )
    .scenario()
    .option("--factor <number>", "multiply the slip distance by this", positive("number"))
    .addOption(
      new Option(
        "--onto <fault>",
        "put the material into the weakening part of this fault, with the least factor that its grid resolves",
      ).conflicts("factor"),
    )
    .addOption(
      new Option("--keep <what>", "of the gouge's pre-consolidation, with --onto (default: confinement)")
        .choices(["confinement", "pressure"])
        .conflicts("factor"),
    )
    .writes("file", "the new scenario (default: NAME-upscaled.toml, or NAME-on-FAULT.toml)")
    .runs("upscale", () => import("./commands/rewrite.js"));

  program
    .add("import", "write a scenario from an input file of QDYN")
    .argument("<input>", "the qdyn.in of a spring-block or a 1D fault, for QDYN 2 or 3")
    .writes("file", "the new scenario (default: NAME.toml)")
    .runs("importInput", () => import("./commands/rewrite.js"));

  program
    .add("compare", "run two scenarios, or a fault with and without waves, and set their events side by side")
    .usage("[options] <a> <b>\n       gouge compare [options] <a> --waves")
    .scenario("<a>")
    .argument("[b]", "another")
    .folder("A-vs-B")
    .option("--waves", "compare the fault <a> without waves and with them")
    .settings("; in both, or after a: or b: in one")
    .runs("compare", () => import("./commands/compare.js"));

  program
    .add("sweep", "run every combination in a scenario's [sweep] table, and map the regimes")
    .scenario()
    .folder("NAME")
    .settings("; sweep.KEY changes an axis")
    .resumes("go on with an interrupted sweep")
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
    .runs("sweep", () => import("./commands/sweep.js"));

  program
    .command("sweep-task <dir> <round> <task>", { hidden: true })
    .runs("sweepTask", () => import("./commands/sweep.js"));

  const measure = program
    .add("measure", "measure the steps, holds and stick-slip of a record, with no law")
    .argument("<data>", RECORD)
    .folder("NAME-measure")
    .option("--window <slip>", "use at most this much slip on each side of a step", positive("length"))
    .runs("measure", () => import("./commands/measure.js"));
  withRecordFlags(measure);

  const fit = program
    .add("fit", "fit a law to a friction experiment or an oedometer test, and say where it holds")
    .argument("<data>", RECORD)
    .folder("NAME-fit")
    .option("--law <law>", "a built-in law, a law file, or all to rank those that need no start", "gouge")
    .option(
      "--start <name=value>",
      "a starting value, as in dc=20um. A law file or shelf law is fitted in these parameters (repeatable)",
      pairs,
    )
    .option("--states <count>", "state variables of a rate-and-state law: 1 or 2", parsed(whole(1, 2)))
    .addOption(new Option("--form <form>", "of the gouge law (default: full)").choices(["full", "reduced"]))
    .option("--together", "one set of parameters for all steps and normal stresses")
    .option("--share <names>", "parameters that all changes have in common, as in stiffness", list)
    .option(
      "--on <changes>",
      "fit these and predict the rest, as in steps:1-5,holds (default: steps,holds)",
      list,
    )
    .option("--jobs <count>", "threads to use (default: every core)", parsed(whole(1, 1024)))
    .option(
      "--fix <name=value>",
      "hold a parameter, as in stiffness=150MPa/mm or trend=0 (repeatable)",
      pairs,
    )
    .option("--bound <name=low:high>", "bound a parameter, as in dc=1um:50um (repeatable)", pairs)
    .option("--window <slip>", "use at most this much slip on each side of a step", positive("length"))
    .option("--no-thickness", "fit a law that has a thickness to friction alone")
    .runs("fit", () => import("./commands/fit.js"));
  withRecordFlags(fit);

  program
    .add("report", "rebuild report.html from stored results, and save its figures")
    .argument("<dir>", "the folder of a run, verify, compare, sweep, measurement, fit or drawn law")
    .option("--svg", "save each figure as SVG in DIR/figures")
    .option("--png", "save each figure as PNG in DIR/figures")
    .runs("report", () => import("./commands/report.js"));

  program
    .add("explore", "try the laws live in a browser")
    .option("--port <number>", "on 127.0.0.1; 0 takes any that is free", parsed(whole(0, 65_535)), 0)
    .option("--no-open", "do not open a browser")
    .option("--export <dir>", "write it as a static page instead")
    .option("--overwrite", "replace that page")
    .runs("explore", () => import("./commands/explore.js"));

  program
    .add("paper", "compute and draw the paper's numerical figures")
    .folder("paper")
    .option("--png", "as PNG too")
    .runs("paper", () => import("./commands/paper.js"));

  program
    .add("schema", "print the JSON Schema of scenarios, for completion in editors")
    .runs("schema", () => import("./commands/schema.js"));
  return program;
}
