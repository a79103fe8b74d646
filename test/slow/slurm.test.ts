import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { needs, until, workspace } from "../support/cli.js";
import { FAULT_SWEEP, SMALL_FAULT, SMALL_SWEEP } from "../support/sweeps.js";

const space = workspace();
const { gouge, write, read, json, exists } = space;

// Only the private cluster of .ci/with-slurm is used, never one that happens to be configured.
describe.skipIf(!needs("the test Slurm cluster (run .ci/with-slurm npm test)", process.env.GOUGE_TEST_SLURM))(
  "on Slurm",
  () => {
    const folder = 'it\'s a "$(touch pwned)" %j; folder';
    const sweep = (...flags) => gouge("sweep", "small.toml", "--out", folder, "--slurm", ...flags);
    const slurm = (program, ...args) => execFileSync(program, args, { encoding: "utf8" });

    test("an array within max_array_tasks, with a task lost and resubmitted, gives the local table", async () => {
      gouge("sweep", write("small.toml", SMALL_SWEEP), "--out", "local");
      expect(sweep("--partition", "nowhere")).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/sbatch refused.*partition/s),
      });
      expect(sweep("--partition", "test", "--time", "7", "--sbatch=--hold").stdout).toMatch(
        /Submitted 12 runs as job \d+, in 4 tasks/,
      );
      const { job } = json(folder, "sweep-slurm", "submission-2.json");
      expect(slurm("scontrol", "show", "job", job)).toMatch(/TimeLimit=00:07:00/);
      expect(sweep().stdout).toMatch(/still at work: 0 of 12/);
      for (const env of [
        { SQUEUE_STATES: "RUNNING" },
        { SQUEUE_NAMES: "other", SQUEUE_USERS: "nobody", SQUEUE_PARTITION: "other" },
        { SQUEUE_FORMAT2: "jobid", SQUEUE_ARRAY: "1", SLURM_CLUSTERS: "other" },
      ]) {
        const { stdout } = await space.start(["sweep", "small.toml", "--out", folder, "--slurm"], env).done;
        expect(stdout, JSON.stringify(env)).toMatch(/still at work/);
      }
      expect(gouge("sweep", "small.toml", "--out", folder, "--resume")).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/Slurm is still working/),
      });

      slurm("scancel", `${job}_1`);
      slurm("scontrol", "release", `${job}_[0,2,3]`);
      await until(() => slurm("squeue", "--noheader") === "");
      const again = sweep("--wait");
      expect(again).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(/Submitted 3 runs/),
        stderr: expect.stringContaining(`Task ${job}_1 failed with 3 runs undone`),
      });
      expect(read(folder, "sweep.csv")).toBe(read("local", "sweep.csv"));
      expect(read(folder, "sweep-events.csv")).toBe(read("local", "sweep-events.csv"));
      expect(exists(folder, "sweep-slurm", `${job}_0.log`)).toBe(true);
      expect(Object.keys(space.files(".", /(^|\/)pwned$/))).toEqual([]);
    });

    test("tasks that --chdir starts elsewhere still find their folder and their logs", () => {
      const flags = ["--out", "moved", "--slurm", "--wait", "--tasks", "1", `--sbatch=--chdir=${space.root}`];
      expect(gouge("sweep", write("small.toml", SMALL_SWEEP), ...flags)).toMatchObject({ status: 0 });
      const { job } = json("moved", "sweep-slurm", "submission-1.json");
      expect([
        exists("moved", "sweep-slurm", `${job}_0.log`),
        space.csv("moved", "sweep.csv").length,
      ]).toEqual([true, 12]);
    });

    test("linked runs keep their folders, and one that Slurm stops goes on from its checkpoint", async () => {
      const axes =
        '[sweep]\nlinked = ["fault.length", "duration"]\n"fault.length" = ["20 km", "40 km"]\nduration = ["20 yr", "40000 yr"]';
      write("kept.toml", SMALL_FAULT.replace("cells = 80", "cellSize = 500") + axes);
      const { stdout } = gouge("sweep", "kept.toml", "--out", "kept", "--slurm", "--keep-runs");
      const long = ["kept", "sweep-folders", "run-2"];
      await until(
        () => exists(...long, "series.csv") && exists("kept", "sweep-folders", "run-1", "report.html"),
      );
      slurm("scancel", `${stdout.match(/as job (\d+)/)[1]}_1`);
      await until(() => slurm("squeue", "--noheader") === "");
      expect(json(...long, "summary.json").status).toBe("interrupted");
      expect(gouge("sweep", "kept.toml", "--out", "kept", "--slurm", "--wait")).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(/Submitted 1 run /),
      });
      expect(json(...long, "summary.json").status).toBe("complete");
      gouge("sweep", "kept.toml", "--out", "unkept");
      for (const name of ["sweep.csv", "sweep-events.csv"])
        expect(read("kept", name)).toBe(read("unkept", name));
    });

    test("a copy does not wait for the original's job, and its faults run under the submitter's ulimit", async () => {
      const args = (out) => ["sweep", write("faults.toml", FAULT_SWEEP), "--out", out, "--slurm"];
      const held = await space.start([...args("original"), "--sbatch=--hold"], { SBATCH_WAIT: "1" }).done;
      const [, job] = held.stdout.match(/as job (\d+)/);
      cpSync(space.path("original"), space.path("copy"), { recursive: true });
      const copy = space.limited(4, [...args("copy"), "--wait"]);
      slurm("scancel", job);
      expect(copy).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(/Submitted 4 runs/),
        stderr: expect.stringMatching(/^copy was copied or moved from .*original\.[^\n]*\n$/),
      });
      gouge("sweep", "faults.toml", "--out", "faults");
      expect(read("copy", "sweep.csv")).toBe(read("faults", "sweep.csv"));
    });
  },
);

test("without Slurm, --slurm says what is missing", async () => {
  const { status, stderr } = await space.start(["sweep", write("small.toml", SMALL_SWEEP), "--slurm"], {
    PATH: space.root,
  }).done;
  expect([status, stderr]).toEqual([1, expect.stringMatching(/was not found.*login node/)]);
});
