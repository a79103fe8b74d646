// Commands that draw or print, and need no scenario.
import { whole } from "@gouge/scenario/values";
import type { Command } from "commander";
import { type Done, parsed, withFolder } from "./flags.js";

export function addReport(program: Command, done: Done): void {
  program
    .command("report")
    .description("rebuild report.html from stored results, and save its figures")
    .argument("<dir>", "the folder of a run, verify, compare, sweep, fit or drawn law")
    .option("--svg", "save each figure as SVG in DIR/figures")
    .option("--png", "save each figure as PNG in DIR/figures")
    .action(async (folder, options) =>
      done(await (await import("../commands/report.js")).report(folder, options)),
    );
}

export function addExplore(program: Command, done: Done): void {
  program
    .command("explore")
    .description("try the laws live in a browser")
    .option("--port <number>", "on 127.0.0.1; 0 takes any that is free", parsed(whole(0, 65_535)), 0)
    .option("--no-open", "do not open a browser")
    .option("--export <dir>", "write it as a static page instead")
    .option("--overwrite", "replace that page")
    .action(async (options) => done(await (await import("../commands/explore.js")).explore(options)));
}

export function addPaper(program: Command, done: Done): void {
  withFolder(program.command("paper").description("compute and draw the paper's numerical figures"), "paper")
    .option("--png", "as PNG too")
    .action(async (options) => done(await (await import("../commands/paper.js")).paper(options)));
}

export function addSchema(program: Command): void {
  program
    .command("schema")
    .description("print the JSON Schema of scenarios, for completion in editors")
    .action(async () => {
      process.stdout.write(
        `${JSON.stringify((await import("@gouge/scenario/internal")).jsonSchema(), null, 1)}\n`,
      );
    });
}
