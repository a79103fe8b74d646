// What a one-node cluster cannot show, against stand-ins for Slurm's commands.
import { chmodSync, cpSync, mkdirSync, realpathSync, rmSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { preloading, workspace } from "../support/cli.js";
import { SMALL_SWEEP } from "../support/sweeps.js";

const { start, write, read, json, path } = workspace();
const sweep = (out, flags, env = {}) =>
  start(["sweep", "small.toml", "--out", out, ...flags], { PATH: path("bin"), ...env }).done;

/** A command that notes its arguments, and prints this. */
function standIn(name, output) {
  write(`bin/${name}`, `#!/bin/sh\necho "$@" >>"${path(`${name}.calls`)}"\nprintf %s '${output}'\n`);
  chmodSync(path("bin", name), 0o755);
  write(`${name}.calls`, "");
}

describe.skipIf(process.platform === "win32")("with stand-ins for Slurm", () => {
  beforeEach(() => {
    mkdirSync(path("bin"), { recursive: true });
    write("small.toml", SMALL_SWEEP);
    standIn("scontrol", "MaxArraySize = 3\nSchedulerParameters = defer,max_array_tasks=5\n");
    standIn("sbatch", "Charged to project 12\n77;far\n");
    standIn("squeue", "CLUSTER: far\n");
  });

  test("a job on another cluster is sized for that one, and looked for there", async () => {
    const { stdout } = await sweep("far", ["--slurm", "--sbatch=--clusters=near,far"]);
    expect(stdout).toMatch(/as job 77 on far, in 3 tasks/);
    expect(read("scontrol.calls")).toBe("--clusters=near show config\n--clusters=far show config\n");
    standIn("squeue", `CLUSTER: far\n77 COMPLETED ${path("far")}\n77 SUSPENDED ${path("far")}\n`);
    expect((await sweep("far", ["--slurm"], { SLURM_CLUSTERS: "near" })).stdout).toMatch(/still at work/);
    expect(read("squeue.calls")).toMatch(/--jobs=77 --clusters=far\n/);
    standIn("squeue", `CLUSTER: far\n77 TIMEOUT ${path("far")}\n`);
    expect((await sweep("far", ["--slurm"])).stdout).toMatch(/Submitted 12 runs/);
  });

  test("an answer with no job number is not taken for a submission", async () => {
    standIn("sbatch", "");
    expect(await sweep("silent", ["--slurm"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no job number/),
    });
  });

  test("a task whose runs die fails, and they are resubmitted", async () => {
    await sweep("dying", ["--slurm"]);
    const noMemory = `globalThis.Float64Array = new Proxy(Float64Array, { construct(Type, args) {
      if (args[0] > 1000) throw new RangeError("Array buffer allocation failed");
      return new Type(...args);
    } });`;
    const task = (number, env) => start(["sweep-task", "dying", "1", number], env).done;
    const ended = await Promise.all([task("0", preloading(noMemory)), task("1"), task("2")]);
    expect(ended.map(({ status }) => status)).toEqual([1, 0, 0]);
    write("dying/sweep-slurm/77_0.log", ended[0].stderr);
    expect(await sweep("dying", ["--slurm"])).toMatchObject({
      stdout: expect.stringMatching(/Submitted 4 runs/),
      stderr: expect.stringMatching(/Task 77_0 failed.*allocation failed/),
    });
  });

  test("a submission of the first release is told from its copy by the job's folder", async () => {
    await sweep("old", ["--slurm"]);
    const { folder: _, cluster: __, ...submission } = json("old", "sweep-slurm", "submission-1.json");
    write("old/sweep-slurm/submission-1.json", JSON.stringify(submission));
    cpSync(path("old"), path("old-copy"), { recursive: true });
    standIn("squeue", `77 RUNNING ${realpathSync(path("old"))}\n`);
    expect((await sweep("old", ["--slurm"], { SLURM_CLUSTERS: "far" })).stdout).toMatch(/still at work/);
    expect(read("squeue.calls")).toMatch(/--clusters=far/);
    expect(await sweep("old-copy", ["--slurm"])).toMatchObject({
      stdout: expect.stringMatching(/Submitted 12 runs/),
      stderr: expect.not.stringMatching(/failed/),
    });
  });

  test("with no Slurm, a copy is finished locally, and the original is not cleared", async () => {
    await sweep("away", ["--slurm"]);
    cpSync(path("away"), path("home"), { recursive: true });
    rmSync(path("bin"), { recursive: true });
    expect(await sweep("home", ["--resume"])).toMatchObject({
      status: 0,
      stderr: expect.not.stringMatching(/squeue|slurm/i),
    });
    expect(await sweep("away", ["--overwrite"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no squeue here.*job 77.*delete/),
    });
  });
});
