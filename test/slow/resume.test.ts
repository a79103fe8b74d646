import { spawnSync } from "node:child_process";
import { cpSync, rmSync, statSync, truncateSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { CLI, example, until, workspace } from "../support/cli.js";

const space = workspace();
const { gouge, write, json, read, exists, start, path } = space;
const outputs = (folder) => space.files(folder, /\.csv$|^fltst|^fields\.zarr|^summary|^report/);
const same = (folder, reference) => {
  const [got, expected] = [outputs(folder), outputs(reference)];
  expect(Object.keys(got)).toEqual(Object.keys(expected));
  expect(Object.keys(expected).filter((name) => got[name] !== expected[name])).toEqual([]);
};

// The full law, whose slip rate depends on the branch that each cell was on.
const fault = (years) =>
  example("gouge-fault", {
    '"reduced"': '"full"',
    "cells = 400": "cells = 200",
    "1000 yr": `${years} yr`,
    "[output]": "[output]\nseas = true",
  });
const run = (folder, ...flags) => ["run", "fault.toml", "--out", folder, ...flags];
const size = (folder) => (exists(folder, "series.csv") ? statSync(path(folder, "series.csv")).size : 0);

beforeAll(() => {
  write("fault.toml", fault(600));
  expect(gouge(...run("whole")).status).toBe(0);
});

test("a run killed at seeded moments, by any signal, resumes to identical files", async () => {
  const delays = fc.sample(fc.noBias(fc.integer({ min: 0, max: 40 })), { seed: 7, numRuns: 5 });
  for (const [k, signal] of ["SIGKILL", "SIGTERM", "SIGKILL", "SIGINT", "SIGKILL"].entries()) {
    const { child, done } = start(run("killed", "--resume", "--checkpoint-every", "0.05"));
    await until(
      () =>
        size("killed") > (size("whole") * (k + 1)) / 8 &&
        exists("killed", ".lock") &&
        read("killed", ".lock").includes(child.pid),
    );
    await setTimeout(delays[k]);
    child.kill(signal);
    const { status, stderr } = await done;
    if (signal === "SIGKILL") expect(status).toBeNull();
    else
      expect([status, json("killed", "summary.json").status, stderr]).toEqual([
        signal === "SIGINT" ? 130 : 143,
        "interrupted",
        expect.stringMatching(/--resume/),
      ]);
  }
  expect(gouge(...run("killed", "--resume"))).toMatchObject({
    status: 0,
    stderr: json("whole", "summary.json")
      .warnings.map((text) => `Warning: ${text}\n`)
      .join(""),
  });
  same("killed", "whole");
});

test.skipIf(process.platform === "win32")(
  "a run that can write no more stops with whole rows, and resumes to identical files",
  () => {
    const limited = spawnSync(
      "sh",
      [
        "-c",
        'ulimit -f 1000; exec "$@"',
        "sh",
        process.execPath,
        CLI,
        ...run("full", "--checkpoint-every", "0.05"),
      ],
      { cwd: space.root, encoding: "utf8" },
    );
    expect(limited).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^(Warning: .* jumped .*\n)?Error: Cannot write to full: .*checkpoint is safe.*--resume\.\n$/,
      ),
    });
    expect(read("full", "station-1.csv").endsWith("\n")).toBe(true);
    expect(gouge(...run("full", "--resume")).status).toBe(0);
    same("full", "whole");
  },
);

test("a finished fault run can be lengthened, even from inside an earthquake", () => {
  const during = json("whole", "summary.json").events[1].time + 8;
  write("short.toml", fault(600).replace('"600 yr"', during));
  gouge("run", "short.toml", "--out", "longer");
  expect(json("longer", "summary.json").events[1].complete).toBe(false);
  expect(gouge(...run("longer", "--resume")).status).toBe(0);
  same("longer", "whole");
});

test("a finished slider run can be lengthened, by a longer stage and new ones", () => {
  const longer = write(
    "slider.toml",
    `${example("stick-slip", { "2000 s": "2500 s" })}[[loading]]\nvelocity = 2e-6\nduration = 500`,
  );
  gouge("run", longer, "--out", "slider-whole");
  gouge("run", "stick-slip", "--out", "slider");
  expect(gouge("run", longer, "--out", "slider", "--resume")).toMatchObject({ status: 0, stderr: "" });
  same("slider", "slider-whole");
});

test.each([
  [
    "a changed scenario",
    () => write("other.toml", fault(600).replace('"4 m"', '"5 m"')),
    /differs in friction\.thickness/,
  ],
  ["a shorter run", () => write("other.toml", fault(100)), /shorter/],
  [
    "a checkpoint cut short",
    () => truncateSync(path("refused", "checkpoint.json"), 500),
    /checkpoint\.json is damaged/,
  ],
  [
    "a checkpoint with a changed digit",
    () => write("refused/checkpoint.json", read("refused", "checkpoint.json").replace('"y":[2', '"y":[3')),
    /checksum/,
  ],
  [
    "an edited series",
    () => write("refused/series.csv", read("refused", "series.csv").replace("\n0,", "\n1,")),
    /series\.csv is missing or has changed/,
  ],
  [
    "an edit to the last row of a station",
    () => write("refused/station-1.csv", read("refused", "station-1.csv").replace(/\n$/, "1\n")),
    /station-1\.csv is missing or has changed since the run ended/,
  ],
  [
    "an edited catalogue",
    () => write("refused/events.csv", read("refused", "events.csv").replace("time", "onset")),
    /events\.csv has changed.*Move it out/,
  ],
  [
    "an edited attribute of the fields",
    () => write("refused/fields.zarr/.zattrs", '{"source":"me"}'),
    /fields\.zarr is missing or has changed/,
  ],
  [
    "a change to the output table",
    () => write("other.toml", fault(600).replace("seas = true", "seas = true\nevery = 2")),
    /differs in output\.every/,
  ],
  ["damaged fields", () => write("refused/fields.zarr/slip/0.0", "x"), /0\.0 is missing or damaged/],
])("%s is refused, and nothing is touched", (_, spoil, message) => {
  cpSync(path("whole"), path("refused"), { recursive: true });
  write("other.toml", fault(600));
  spoil();
  const before = JSON.stringify(space.files("refused"));
  expect(gouge("run", "other.toml", "--out", "refused", "--resume")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(JSON.stringify(space.files("refused")) === before).toBe(true);
});

test.each(["stick-slip", "oedometer"])(
  "--resume of a finished %s run keeps edits, until they are moved",
  (name) => {
    const resume = (source = name) => gouge("run", source, "--out", name, "--resume");
    gouge("run", name, "--out", name);
    const original = outputs(name);
    for (const file of ["report.html", "summary.json"]) {
      write(`${name}/${file}`, `${read(name, file)} `);
      expect(resume()).toMatchObject({ status: 2, stderr: expect.stringContaining(`${file} has changed`) });
    }
    for (const file of ["report.html", "summary.json"]) rmSync(path(name, file));
    expect(resume(write("rows.toml", `${example(name)}[output]\ntimes = [1, 2]`))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/differs in output\.times/),
    });
    expect(resume().status).toBe(0);
    expect(outputs(name)).toEqual(original);
  },
);

test("a second writer is refused", async () => {
  const first = start(["run", write("long.toml", fault(1e5)), "--out", "busy"]);
  await until(() => exists("busy", "series.csv"));
  const second = await start(["run", "long.toml", "--out", "busy", "--overwrite"]).done;
  first.child.kill("SIGTERM");
  expect(second).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`being written by process ${first.child.pid}`),
  });
  expect((await first.done).status).toBe(143);
});
