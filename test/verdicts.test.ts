import { expect, test } from "vitest";
import { example, workspace } from "./support/cli.js";

const { gouge, write, json, read } = workspace();

test.each(["stick-slip", "velocity-step", "shear-test", "oedometer"])(
  "what %s prints does not depend on output.times",
  (name) => {
    const printed = (text) => gouge("run", write(`${name}.toml`, text), "--out", name, "--overwrite").stdout;
    const all = printed(example(name));
    expect(all).toMatch(/Peak|Compaction/);
    expect(printed(`${example(name)}[output]\ntimes = [0, 10, 20]`)).toBe(all);
  },
);

test("a locked run and one that is too short say how long would do, in a comparison and in their reports", () => {
  const locked = write(
    "locked.toml",
    example("stick-slip", { 'slipRate = "0.5 um/s"': "state = 0", "2000 s": "500 s" }),
  );
  const short = write("short.toml", example("stick-slip", { "2000 s": "10 s" }));
  const { status, stdout } = gouge("compare", locked, short, "--out", "both");
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/stays locked for all of 500 s\. About .*too short to tell.*would do/),
  ]);
  expect(["run-a", "run-b"].map((run) => json("both", run, "summary.json").regime)).toEqual([
    "locked",
    "undecided",
  ]);
  const page = read("both", "report.html");
  gouge("report", "both");
  expect(read("both", "report.html") === page).toBe(true);
});

test("verify exits with 0 when converged, with 1 and settings to try when not, and with 2 on bad input", () => {
  expect(gouge("verify", "stick-slip")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/^Converged to 1%/),
  });
  const loose = write("loose.toml", `${example("stick-slip")}[solver]\ntolerance = 0.01`);
  const { status, stdout } = gouge("verify", loose, "--within", "0.001%", "--json");
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    {
      converged: false,
      within: 1e-5,
      settingsToTry: { "solver.tolerance": 1e-6 },
      advice: ["Try solver.tolerance = 1e-6."],
    },
  ]);
  expect(gouge("verify", "stick-slip", "--within", "5")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/5%/),
  });
  expect(gouge("verify", "oedometer")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/laboratory test/),
  });
});
