import { verificationReport } from "@gouge/report/internal";
import { expect, test } from "vitest";
import { example, workspace } from "../support/cli.js";
import { pageData, SMALL_FAULT } from "../support/sweeps.js";

const { gouge, write, read, json, exists, files } = workspace();
const page = (folder) => pageData(read(folder, "report.html"));
const showsErrors = (folder) => page(folder).charts.some(({ id }) => id === "errors");
const refused = (message) => ({ status: 2, stdout: "", stderr: expect.stringMatching(message) });

test("--out writes a page of the errors that --json gives, and report redraws it", () => {
  const fault = write("fault.toml", SMALL_FAULT.replace("cells = 80", 'cellSize = "500 m"'));
  const { status, stdout } = gouge("verify", fault, "--out", "alone", "--json");
  const found = JSON.parse(stdout);
  expect([status, found.settingsToTry]).toEqual([1, { "fault.cellSize": 125 }]);
  const { verdict, facts } = page("alone");
  const [, shown] = facts.find(([label]) => label === "Error of peak slip rate");
  const { timeStepping, grid } = found.peakSlipRate.errors;
  expect([verdict, shown]).toEqual([
    found.headline,
    `${Number((100 * (timeStepping + grid)).toPrecision(2))}%`,
  ]);
  const { x, lines } = verificationReport("", found).charts[0];
  const drawn = lines.find(({ name }) => name === "Grid");
  expect(drawn.y[drawn.x.map(Math.round).indexOf(x.names.indexOf("Peak slip rate"))]).toBe(100 * grid);
  const before = read("alone", "report.html");
  write("alone/report.html", "");
  expect(gouge("report", "alone", "--svg").status).toBe(0);
  expect(read("alone", "report.html") === before).toBe(true);
  expect(read("alone", "figures", "convergence-peak-slip-rate.svg")).toMatch(/Time stepping/);
  expect(gouge("verify", fault, "--out", "alone")).toMatchObject(refused(/already holds.*--overwrite/));
});

test("a run's report shows its errors for as long as it is the run that was verified", () => {
  const run = (...flags) => gouge("run", "stick-slip", "--out", "run", ...flags);
  const longer = ["--set", "loading.duration=9000"];
  run();
  const data = files("run", /csv|json/);
  expect(gouge("verify", "stick-slip", "--out", "run", "--set", "title=Other").status).toBe(0);
  expect(files("run", /csv|json/)).toMatchObject(data);
  expect(page("run").facts).toContainEqual(["Converged", "Yes, to 1%"]);
  expect([run("--resume").status, showsErrors("run")]).toEqual([0, true]);
  expect([gouge("report", "run").status, showsErrors("run")]).toEqual([0, true]);

  expect([run("--resume", ...longer).status, showsErrors("run")]).toEqual([0, false]);
  expect([gouge("report", "run").status, showsErrors("run")]).toEqual([0, false]);
  expect(page("run").warnings).toEqual([
    expect.stringMatching(/not shown.*differs in loading\[1\]\.duration/),
  ]);
  expect(gouge("verify", "stick-slip", "--out", "run", "--overwrite")).toMatchObject(
    refused(/another scenario/),
  );
  gouge("verify", "stick-slip", "--out", "run", "--overwrite", ...longer);
  expect(showsErrors("run")).toBe(true);

  write("run/report.html", `${read("run", "report.html")}<!-- my notes -->`);
  expect(run("--resume", ...longer)).toMatchObject(refused(/report\.html has changed/));
  run("--overwrite", ...longer, "--set", "slider.stiffness=1.9e9");
  expect(showsErrors("run")).toBe(false);
  write("run/verify.json", "{");
  expect([gouge("report", "run").status, page("run").warnings]).toEqual([
    0,
    [expect.stringMatching(/cannot be read/)],
  ]);
});

test("a folder that cannot show the errors is refused before any run", () => {
  const verify = (out, ...flags) => gouge("verify", "stick-slip", "--out", out, "--overwrite", ...flags);
  gouge("run", "stick-slip", "--out", "failed", "--set", "solver.maxSteps=20");
  expect(json("failed", "summary.json").status).toBe("failed");
  expect(verify("failed")).toMatchObject(refused(/has not finished/));
  gouge(
    "sweep",
    write("sweep.toml", `${example("stick-slip")}[sweep]\nnormalStress = [1e7]`),
    "--out",
    "sweep",
  );
  expect(verify("sweep")).toMatchObject(refused(/other results \(sweep\.json\)/));
  expect(verify("sweep.toml/inside")).toMatchObject(refused(/is a file/));
  expect(verify("none", "--set", "solver.tolerance=1e-11")).toMatchObject(refused(/too near its limit/));
  expect(exists("none")).toBe(false);
});
